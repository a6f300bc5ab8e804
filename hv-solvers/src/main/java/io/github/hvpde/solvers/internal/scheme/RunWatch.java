package io.github.hvpde.solvers.internal.scheme;

import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.core.internal.Resumable;
import io.github.hvpde.solvers.internal.time.State;
import io.github.hvpde.solvers.internal.time.StepBound;

/** Follows a run of a law: it may end steps early, and looks at the states that are accepted. */
public interface RunWatch extends Resumable {
    default StepBound bound() {
        return StepBound.NONE;
    }

    default void afterStep(State state) {}

    /** Takes the state that a call hands to the user. */
    default void afterCall(State state) {}

    @Override
    default void remember(Memento memento) {}
}
