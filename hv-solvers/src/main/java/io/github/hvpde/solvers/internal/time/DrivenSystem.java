package io.github.hvpde.solvers.internal.time;

import io.github.hvpde.solvers.OdeSystem;

/** A system that knows its own data and structure, and so can be stepped better than through its rates alone. */
public interface DrivenSystem extends OdeSystem {

    /** Returns the stepping of a state forwards in time, by a method that is not the exact one. */
    StepController controller(Method method, double step, State state);

    /** Returns the stepping of any system to a time: its own where that helps, and else that of its rates alone. */
    static StepController controllerOf(OdeSystem system, Method method, double step, State state, double to) {
        // With no data to follow, explicit steps keep the bits that they give on any other system with these rates.
        boolean plain = method.isExact() || (system.isLinearAndConstant() && !method.isImplicit());
        if (system instanceof DrivenSystem driven && to > state.time() && !plain) {
            return driven.controller(method, step, state);
        }
        return method.controller(
                OdeProblem.of(system, state), new StepPolicy(step, Double.POSITIVE_INFINITY, StepBound.NONE, null));
    }
}
