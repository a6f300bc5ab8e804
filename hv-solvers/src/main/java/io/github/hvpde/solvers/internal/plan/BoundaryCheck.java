package io.github.hvpde.solvers.internal.plan;

import io.github.hvpde.analysis.Verdict;
import io.github.hvpde.core.internal.Require;
import io.github.hvpde.solvers.internal.boundary.End;
import io.github.hvpde.solvers.internal.boundary.Ends;
import io.github.hvpde.solvers.internal.transport.Speeds;
import io.github.hvpde.solvers.internal.transport.TransportRows;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;

/** Refuses boundaries that cannot work, and finds the modes of those that can. */
public final class BoundaryCheck {
    /** Past (8,7), the one-sided rows at an outflow amplify errors a hundredfold and more. */
    private static final int WIDEST = 15;

    /** Boundary modes decay within this many cells, so a longer grid has no others. */
    static final int MODEL_CELLS = 24;

    /** A speed this small beside the fastest is a zero with round-off, such as sin(π). */
    private static final double STILL = 1e-12;

    private static final double EIGENVALUE_NOISE = 1e-9;

    private BoundaryCheck() {}

    /** Returns the rates λ, as in y' = -λy, of the modes of a bounded grid, if none grows. */
    public static List<Complex> stableRates(TransportRows rows, Ends ends, Settings settings) {
        Scheme scheme = settings.scheme;
        requireWorkable(rows, ends, scheme);
        List<Complex> rates = new ArrayList<>(decayRates(rows, ends));
        if (ends.hasMixed() && !rows.speeds().isConstant() && rows.diffusivity() > 0) {
            rates.addAll(decayRates(rows.withSpeeds(Speeds.constant(0)), ends));
        }
        if (settings.allowUnstable) {
            return rates;
        }
        if (rows.diffusivity() == 0
                && rows.speeds().fastest() > 0
                && scheme.stability().verdict() != Verdict.STABLE) {
            throw noClosure(scheme, "it does not damp what the ends reflect");
        }
        double noise = EIGENVALUE_NOISE
                * rates.stream().mapToDouble(Complex::abs).max().orElse(0);
        if (Spectrum.slowestDecay(rates) < -noise - physicalGrowth(rows, ends)) {
            throw noClosure(scheme, "on this grid a boundary mode grows");
        }
        return rates.stream().filter(rate -> rate.getReal() > noise).toList();
    }

    /** Returns a bound on the growth that the equation itself has, where a Robin end lets in more the more there is, in a layer that the grid resolves. */
    private static double physicalGrowth(TransportRows rows, Ends ends) {
        double mu = rows.diffusivity();
        double growth = 0;
        for (int side = 0; side < 2; side++) {
            End.Robin robin = ends.side(side).robin();
            if (robin != null && robin.slope() != 0) {
                double gain =
                        (1 - 2 * side) * (rows.speeds().at(side * rows.cells()) + mu * robin.value() / robin.slope());
                double length = rows.width() * Math.min(rows.cells(), MODEL_CELLS);
                growth += gain > 0 && gain * rows.width() <= 2 * mu ? 2 * gain * (gain / mu + 1 / length) : 0;
            }
        }
        return growth;
    }

    private static void requireWorkable(TransportRows rows, Ends ends, Scheme scheme) {
        ends.requireComponents(1);
        for (int side = 0; side < 2; side++) {
            double speed = rows.speeds().at(side * rows.cells());
            double inwards = Math.abs(speed) <= STILL * rows.speeds().fastest() ? 0 : side == 0 ? speed : -speed;
            End end = ends.side(side);
            String place = "The speed at the " + Ends.name(side) + " end is " + speed;
            if (end.kind() == End.Kind.ROBIN && rows.diffusivity() == 0) {
                throw new IllegalArgumentException("The " + end + " on the " + Ends.name(side)
                        + " needs diffusion. Give a diffusivity, or use Boundary.inflow or outflow.");
            }
            if (end.hasData() && inwards <= 0 && rows.diffusivity() == 0) {
                throw new IllegalArgumentException(
                        place + ", so it is downwind and nothing can flow in. Use Boundary.outflow() there.");
            }
            if (!end.hasData() && inwards > 0) {
                throw new IllegalArgumentException(place + ", so the flow enters there. Use Boundary.inflow(g).");
            }
            if (end.isWall() && inwards < 0) {
                throw new IllegalArgumentException(
                        place + ", and at a wall it must be 0. Use Boundary.outflow() there.");
            }
        }
        if (scheme.ddo().stencil().order() > WIDEST) {
            throw noClosure(scheme, "L + R is above " + WIDEST);
        }
        // A mixed end must not read the other one.
        int least = rows.closureCells() + (ends.hasMixed() ? 1 : 0);
        if (rows.cells() < least) {
            throw Require.refusal(
                    "The number of cells",
                    rows.cells(),
                    "at least " + least + " for the boundary closure of "
                            + scheme
                            + "; use more, or a narrower stencil");
        }
    }

    /** Refuses ends that cannot work when the flow may turn. */
    public static void requireWorkableInATide(Ends ends, double diffusivity) {
        ends.requireComponents(1);
        if (ends.hasMixed() && diffusivity == 0) {
            throw new IllegalArgumentException(
                    "The ends are " + ends
                            + ", but where the speed changes with time a flux, gradient or Robin end needs diffusion. Use Boundary.inflow.");
        }
    }

    private static IllegalArgumentException noClosure(Scheme scheme, String reason) {
        return new IllegalArgumentException("There is no stable boundary closure for "
                + scheme
                + ": "
                + reason
                + ". Use a stable upwind stencil up to (6,5), such as (4,3).");
    }

    /** Returns the rates of a short grid with the same ends and the top speed. */
    private static List<Complex> decayRates(TransportRows rows, Ends ends) {
        Ends modelEnds = ends;
        Speeds speeds = rows.speeds();
        if (!speeds.isConstant()) {
            speeds = Speeds.constant(speeds.fastest());
            End given = new End(End.Kind.INFLOW, List.of((first, second, t) -> 0), 0);
            boolean bothGiven = rows.diffusivity() > 0
                    && ends.left().hasData()
                    && ends.right().hasData();
            modelEnds = new Ends(given, bothGiven ? given : End.OUTFLOW);
        }
        int cells = Math.min(rows.cells(), MODEL_CELLS);
        return Spectrum.decayRates(
                new TransportRows(cells, rows.width(), modelEnds, speeds, rows.diffusivity(), rows.derivatives()));
    }
}
