package io.github.hvpde.solvers.internal.limiter;

import io.github.hvpde.solvers.internal.scheme.Discretisation;
import io.github.hvpde.solvers.internal.scheme.LineLimiter;
import io.github.hvpde.solvers.internal.scheme.StateRepair;

/** Makes the parts of {@code Limiter.convex()}. */
public final class ConvexLimiter implements LineLimiter.Factory {
    @Override
    public int ghosts(int components) {
        return components == 1 ? ScalarLimiter.REACH : 0;
    }

    @Override
    public LineLimiter along(int axis, Discretisation scheme) {
        return scheme.problem.components == 1 ? new ScalarLimiter(scheme, axis) : new SystemLimiter(scheme, axis);
    }

    @Override
    public StateRepair repair(Discretisation scheme) {
        return new NodeRepair(scheme);
    }
}
