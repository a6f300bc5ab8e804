package io.github.hvpde.solvers.internal.box;

import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.solvers.internal.partition.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An advection equation, discretised on this process's window of a plane or box. It is shared between runs.
 *
 * @param steady the velocity, unless it changes with time, when each run samples its own
 */
public record BoxProblem(
        BoxTransport terms,
        Window window,
        List<AxisOperator> axes,
        NodalVelocity steady,
        @Nullable BoxSourceTerm source,
        GivenValues given) {

    /** Returns the layout of the window, which the axes, the velocity and the given values share. */
    public Layout layout() {
        return window.layout();
    }

    BoxProblem withSource(@Nullable BoxSourceTerm other) {
        return new BoxProblem(terms, window, axes, steady, other, given);
    }

    /** Returns whether the velocity is the same everywhere and always, and so among the axes' constant terms. */
    public boolean isUniform() {
        return terms.flow() instanceof Flow.Uniform;
    }

    public boolean isUnsteady() {
        return terms.flow() instanceof Flow.Unsteady;
    }

    public boolean hasSources() {
        return source != null || !terms.common().pointSources().isEmpty();
    }

    /** Returns why the problem is not y' = Ay with a constant A, if it is not. */
    public Optional<String> whyNotLinearAndConstant() {
        if (hasSources()) {
            return Optional.of("this one has a source");
        }
        if (isUnsteady()) {
            return Optional.of("this one's velocity changes with time");
        }
        return !given.sides().isEmpty() ? Optional.of("this one has an inflow") : Optional.empty();
    }

    /** Returns how many cells along an axis, to either side, a rate of a steady flow may depend on. */
    int reach(int axis) {
        if (steady instanceof VaryingVelocity velocity) {
            return given.hasFlux() ? layout().count(0, axis) : Math.max(velocity.reach(axis), reachOfStencils(axis));
        }
        return reachOfStencils(axis);
    }

    /** Returns how many cells along an axis, to either side, its operator and the source read. */
    int reachOfStencils(int axis) {
        AxisOperator operator = axes.get(axis);
        List<TensorStencil> stencils = new ArrayList<>(operator.constant());
        stencils.addAll(operator.upwind());
        int reach =
                stencils.stream().mapToInt(stencil -> stencil.reach(axis)).max().orElse(0);
        return Math.max(Math.max(operator.rows().widestReach(), reach), source == null ? 0 : source.reach(axis));
    }
}
