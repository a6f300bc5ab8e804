package io.github.hvpde.solvers.internal.plan.box;

import io.github.hvpde.analysis.internal.Lazy;
import io.github.hvpde.solvers.internal.Text;
import io.github.hvpde.solvers.internal.plan.Scheme;
import io.github.hvpde.solvers.internal.plan.Settings;
import io.github.hvpde.solvers.internal.plan.StepLimit;
import io.github.hvpde.solvers.internal.time.GrowthGuard;
import io.github.hvpde.solvers.internal.time.Method;
import java.util.List;

/**
 * The stable steps of an advection problem on a box. Each mode's rate is a sum of one rate from each
 * axis, so the axes share the step: the sum of Δt over each axis's own limit may be at most 1. For pure
 * advection that is the limit on the sum of the Courant numbers, and the analysis lowers it where a sum
 * of modes leaves the method's stability region sooner.
 */
final class BoxStepLimit implements GrowthGuard {
    private final Scheme scheme;
    private final Method method;
    private final List<StepLimit> axes;
    private final double[] crossingRates;
    private final double crossingRate;

    private final boolean pureAdvection;
    private final Lazy<Double> largestStep = new Lazy<>(this::findLargestStep);

    /**
     * Combines the axes.
     *
     * @param crossingRate the Courant number of a unit step
     * @param damping the fastest rate at which a source or the slope of the velocity may damp
     */
    BoxStepLimit(List<BoxAxis> axes, Settings settings, double crossingRate, double damping, boolean diffuses) {
        scheme = settings.scheme;
        method = settings.method;
        this.axes = axes.stream().map(axis -> axis.limit(damping / axes.size())).toList();
        crossingRates = axes.stream().mapToDouble(BoxAxis::crossingRate).toArray();
        this.crossingRate = crossingRate;

        pureAdvection = !diffuses && crossingRate > 0;
    }

    /** Returns the step up to which all are stable; may be 0 or infinite. */
    double largestStep() {
        return largestStep.get();
    }

    private double findLargestStep() {
        double shares = 0;
        for (StepLimit axis : axes) {
            shares += 1 / axis.largestStep();
        }
        double advective = pureAdvection
                ? scheme.stability().maxCourant(method.tableau(), crossingRates) / crossingRate
                : Double.POSITIVE_INFINITY;
        return Math.min(advective, 1 / shares);
    }

    private boolean followsTheOperator() {
        return method.isExact() || method.controlsError();
    }

    @Override
    public double logGrowth(double dt) {
        if (followsTheOperator()) {
            return axes.stream().mapToDouble(axis -> axis.logGrowth(dt)).sum();
        }
        if (dt <= largestStep()) {
            return 0;
        }
        double growth = pureAdvection ? scheme.stability().worstLogGrowth(method.tableau(), dt * crossingRate) : 0;
        for (StepLimit axis : axes) {
            // Each axis is taken as far past its own limit as the sum is past the common one.
            double own = largestStep() > 0 ? dt * (axis.largestStep() / largestStep()) : dt;
            growth = Double.isFinite(own) ? Math.max(growth, axis.logGrowth(own)) : growth;
        }
        return growth;
    }

    @Override
    public String explain(double dt) {
        if (followsTheOperator() || (largestStep() == 0 && scheme.isUnstable())) {
            return scheme.instability();
        }
        double unit = pureAdvection ? 1 / crossingRate : 1;
        return (pureAdvection
                        ? "Courant number " + Text.brief(dt / unit) + ", the sum over the axes,"
                        : "Time step " + Text.brief(dt))
                + " is unstable for " + scheme + " with " + method + "; the limit is "
                + Text.brief(largestStep() / unit)
                + ". Lower it, or call allowUnstable().";
    }
}
