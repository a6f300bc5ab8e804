package io.github.hvpde.solvers.internal.plan;

import io.github.hvpde.analysis.internal.Lazy;
import io.github.hvpde.solvers.internal.boundary.End;
import io.github.hvpde.solvers.internal.boundary.Ends;
import io.github.hvpde.solvers.internal.periodic.Symbol;
import io.github.hvpde.solvers.internal.transport.Speeds;
import io.github.hvpde.solvers.internal.transport.TransportRows;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;

/** The largest stable step of a transport problem as a function of its top speed, from a few speeds that are worked out. */
public final class LimitsBySpeed {
    /** The speeds are at cell Péclet numbers of 2^(level / PER_OCTAVE), for levels from -MOST_LEVEL to MOST_LEVEL. */
    private static final int PER_OCTAVE = 2;

    private static final int MOST_LEVEL = 8 * PER_OCTAVE;
    private static final End GIVEN = new End(End.Kind.INFLOW, List.of((first, second, t) -> 0), 0);

    private final TransportRows rows;
    private final Settings settings;
    private final double unit;
    private final List<Complex> ratesAtRest;
    private final List<Lazy<Double>> inverses = new ArrayList<>();

    /** Refuses a stencil or a grid that cannot have the problem's ends. */
    public LimitsBySpeed(TransportRows rows, Settings settings) {
        this.rows = rows;
        this.settings = settings;
        boolean diffuses = rows.diffusivity() > 0;
        unit = diffuses ? rows.diffusivity() / rows.width() : 1;
        Ends ends = rows.ends();
        ratesAtRest = ends != null && diffuses
                ? BoundaryCheck.stableRates(rows.withSpeeds(Speeds.constant(0)), ends, settings)
                : List.of();
        for (int level = -MOST_LEVEL; level <= MOST_LEVEL; level++) {
            double speed = speedAt(level);
            inverses.add(new Lazy<>(() -> 1 / largestStep(speed)));
        }
        // Now, so that a refusal comes before the run.
        inverse(MOST_LEVEL);
    }

    private double speedAt(int level) {
        return unit * Math.pow(2, (double) level / PER_OCTAVE);
    }

    private double inverse(int level) {
        return inverses.get(level + MOST_LEVEL).get();
    }

    private double largestStep(double speed) {
        TransportRows steady = rows.withSpeeds(Speeds.constant(speed));
        List<Complex> rates = new ArrayList<>(ratesAtRest);
        if (rows.ends() != null) {
            Ends through = new Ends(GIVEN, End.OUTFLOW);
            steady = steady.withEnds(through);
            rates.addAll(BoundaryCheck.stableRates(steady, through, settings));
        }
        if (settings.method.isExact() || settings.method.controlsError()) {
            return Double.POSITIVE_INFINITY;
        }
        if (rows.diffusivity() > 0) {
            rates.addAll(Symbol.decayRates(rows.frozen(0), 32));
        }
        return new StepLimit(steady, settings.scheme, settings.method, rates, 0).largestStep();
    }

    /** Returns the limit, which may be 0 or infinite. */
    public double at(double speed) {
        double level = PER_OCTAVE * Math.log(speed / unit) / Math.log(2);
        if (rows.diffusivity() == 0 || level >= MOST_LEVEL) {
            return speed == 0 ? Double.POSITIVE_INFINITY : speedAt(MOST_LEVEL) / speed / inverse(MOST_LEVEL);
        }
        if (level <= -MOST_LEVEL) {
            return 1 / inverse(-MOST_LEVEL);
        }
        int below = (int) Math.floor(level);
        double share = (speed - speedAt(below)) / (speedAt(below + 1) - speedAt(below));
        return 1 / ((1 - share) * inverse(below) + Math.max(Double.MIN_NORMAL, share) * inverse(below + 1));
    }
}
