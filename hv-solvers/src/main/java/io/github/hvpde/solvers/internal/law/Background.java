package io.github.hvpde.solvers.internal.law;

import org.jspecify.annotations.Nullable;

/** A steady field under the state, over which the first component may vanish, such as the ground under water. */
public interface Background {
    Background NONE = new Background() {};

    /** Returns whether a state with this first component holds nothing that moves. */
    default boolean isVacuum(double first) {
        return false;
    }

    /** Makes a state that holds nothing fit to evaluate. */
    default void fillVacuum(double[] u) {}

    /** Returns what a cell's first component adds up to with the background, which is uniform at rest. */
    default double level(int cell, double first) {
        return first;
    }

    /** Returns what the first component must be, if this value is refused although the law admits it, and else null. */
    default @Nullable String refusal(double first) {
        return null;
    }
}
