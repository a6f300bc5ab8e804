package io.github.hvpde.solvers.internal.plan;

import io.github.hvpde.analysis.Instability;
import io.github.hvpde.analysis.Stability;
import io.github.hvpde.analysis.Verdict;
import io.github.hvpde.analysis.internal.Lazy;
import io.github.hvpde.analysis.internal.StepGrowth;
import io.github.hvpde.solvers.internal.Text;
import io.github.hvpde.solvers.internal.periodic.Symbol;
import io.github.hvpde.solvers.internal.time.GrowthGuard;
import io.github.hvpde.solvers.internal.time.Method;
import io.github.hvpde.solvers.internal.transport.TransportRows;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;

/**
 * The stable steps of an advection problem. Pure advection is settled by the exact analysis at the
 * top speed. Diffusion, boundaries and decay add modes that are known in doubles.
 */
public final class StepLimit implements GrowthGuard {
    private static final int SAMPLED_MODES = 128;

    /** Up to this many cells, only the modes that the grid has are held against a run. */
    public static final int FEW_CELLS = 256;

    /** Up to this many cells, the eigenvalues of the whole grid take a fraction of a second. */
    private static final int MOST_CELLS_FOR_EIGENVALUES = 128;

    private final TransportRows rows;
    private final Scheme scheme;
    private final Method method;
    private final boolean pureAdvection;
    private final double crossingTime;
    private final double steepest;
    private final double damping;
    private final Modes modes;
    private final Lazy<StepGrowth> step;
    private final Lazy<Double> undampedRate = new Lazy<>(this::findUndampedRate);
    private final Lazy<Double> largestStep = new Lazy<>(this::findLargestStep);

    /** Takes the modes of the boundaries, and the fastest rate at which other terms may damp. */
    public StepLimit(TransportRows rows, Scheme scheme, Method method, List<Complex> boundaryRates, double damping) {
        this.rows = rows;
        this.scheme = scheme;
        this.method = method;
        double fastest = rows.speeds().fastest();
        pureAdvection = rows.diffusivity() == 0 && fastest > 0;
        crossingTime = rows.width() / fastest;
        steepest = rows.speeds().steepest();
        this.damping = damping;
        List<Complex> rates = new ArrayList<>(boundaryRates);
        List<Complex> interior = rows.diffusivity() > 0 || damping > 0
                ? Symbol.decayRates(rows.frozen(fastest), SAMPLED_MODES)
                : List.of();
        if (rows.diffusivity() > 0) {
            rates.addAll(interior);
            if (!rows.speeds().isConstant()) {
                rates.addAll(Symbol.decayRates(rows.frozen(0), SAMPLED_MODES));
            }
        }
        if (damping > 0) {
            Stream.concat(boundaryRates.stream(), interior.stream()).forEach(rate -> rates.add(rate.add(damping)));
        }
        modes = new Modes(rates);
        step = new Lazy<>(() -> new StepGrowth(method.tableau()));
    }

    /** Returns whether only the operator can make a mode grow, and not the size of the steps. */
    private boolean followsTheOperator() {
        return method.isExact() || method.controlsError();
    }

    /** Returns the step up to which all are stable; may be 0 or infinite. */
    public double largestStep() {
        return largestStep.get();
    }

    private double findLargestStep() {
        double advective = pureAdvection
                ? scheme.stability().maxCourant(method.tableau()) * crossingTime
                : Double.POSITIVE_INFINITY;
        return modes.isEmpty() ? advective : Math.min(advective, modes.largestStep(step.get()));
    }

    /**
     * Returns the rate at which a varying speed feeds the short waves of a stencil that does not damp them. It is at most
     * that of the equation's own energy estimate. On a longer grid it is left to the safety net.
     */
    private double findUndampedRate() {
        if (!pureAdvection
                || steepest == 0
                || scheme.stability().verdict() != Verdict.NEUTRAL
                || rows.cells() > MOST_CELLS_FOR_EIGENVALUES) {
            return 0;
        }
        return Math.max(0, Math.min(steepest / 2, -Spectrum.slowestDecay(Spectrum.decayRates(rows))));
    }

    private double undampedRate() {
        return undampedRate.get();
    }

    @Override
    public double logGrowth(double dt) {
        return frozenLogGrowth(dt) + dt * undampedRate();
    }

    private double frozenLogGrowth(double dt) {
        if (followsTheOperator()) {
            double advective = pureAdvection
                    ? scheme.stability()
                                    .instability()
                                    .map(Instability::growthRate)
                                    .orElse(0.0)
                            / crossingTime
                    : 0;
            return dt * Math.max(advective, modes.growthRate());
        }
        if (dt <= largestStep()) {
            return 0;
        }
        return Math.max(
                0,
                Math.max(pureAdvection ? advectiveLogGrowth(dt / crossingTime) : 0, modes.logGrowth(step.get(), dt)));
    }

    private double advectiveLogGrowth(double courant) {
        Stability stability = scheme.stability();
        int cells = rows.cells();
        if (cells > FEW_CELLS || rows.ends() != null || !rows.speeds().isConstant()) {
            return stability.worstLogGrowth(method.tableau(), courant);
        }
        double worst = Double.NEGATIVE_INFINITY;
        for (int k = 0; k <= cells / 2; k++) {
            worst = Math.max(worst, stability.logGrowth(method.tableau(), courant, 2 * Math.PI * k / cells));
        }
        return worst;
    }

    @Override
    public String explain(double dt) {
        if (undampedRate() > 0 && frozenLogGrowth(dt) <= dt * undampedRate()) {
            return "A varying speed makes short waves grow, and "
                    + scheme
                    + " does not damp them. Use an upwind stencil such as (4,3), or call allowUnstable().";
        }
        if (followsTheOperator() || (largestStep() == 0 && scheme.isUnstable())) {
            return scheme.instability();
        }
        double unit = pureAdvection ? crossingTime : 1;
        return (pureAdvection ? "Courant number " : "Time step ")
                + Text.brief(dt / unit)
                + " is unstable for "
                + scheme
                + " with "
                + method
                + "; the limit is "
                + Text.brief(largestStep() / unit)
                + (damping * dt > 0.1
                        ? ", since a source, a decay or the speed's slope acts at a rate of up to "
                                + Text.brief(damping)
                        : "")
                + ". Lower it, use Integrator.implicitMidpoint(), or call allowUnstable().";
    }
}
