package io.github.hvpde.solvers.internal.plan;

import io.github.hvpde.core.Grid;
import io.github.hvpde.solvers.internal.time.Method;
import java.util.function.DoubleSupplier;

/**
 * The step of an advection problem, before its source or its data shorten it.
 *
 * @param width that of a cell, in the unit of length of the two speeds
 * @param fastest the top speed of the flow
 * @param smoothing the speed that stands for diffusion
 */
public record UsualStep(double width, double fastest, double smoothing, boolean hasSource) {

    /** Returns the speed at which diffusion smooths the longest wave of an axis. */
    public static double smoothingSpeed(double diffusivity, Grid axis) {
        return 2 * Math.PI * diffusivity / axis.length();
    }

    public double size(Settings settings, DoubleSupplier stableLimit) {
        Method method = settings.method;
        boolean atRest = fastest == 0 && smoothing == 0 && !hasSource;
        if (settings.step.kind() == StepRule.Kind.FIXED) {
            return settings.step.value();
        }
        if (settings.step.kind() == StepRule.Kind.COURANT) {
            if (fastest == 0 && !atRest) {
                throw new IllegalArgumentException(
                        "A Courant number sets no step at speed 0. Give timeStep(dt), or neither.");
            }
            return settings.step.value() * width / fastest;
        }
        if (atRest || method.isExact()) {
            return Double.POSITIVE_INFINITY;
        }
        if (fastest == 0 && smoothing == 0 && !method.controlsError()) {
            throw new IllegalArgumentException(
                    "At speed 0 nothing tells how fast a source will act. Give timeStep(dt), or use Integrator.dormandPrince.");
        }
        double dt = StepRule.UNLIMITED_COURANT * width / (fastest + smoothing);
        if (method.controlsError()) {
            return Math.min(dt, Double.MAX_VALUE);
        }
        double limit = stableLimit.getAsDouble();
        if (limit == 0) {
            throw settings.scheme.noStableStep(method);
        }
        return Double.isFinite(limit) ? StepRule.SAFE_SHARE * limit : dt;
    }
}
