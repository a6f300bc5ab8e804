package io.github.hvpde.solvers.internal.scheme;

import io.github.hvpde.solvers.internal.mesh.Region;

/** Keeps the unknowns that nothing conserves admissible. Each thread has its own. */
public interface StateRepair {
    StateRepair NONE = region -> false;

    /** Repairs a region of the tile, and returns whether anything may have changed. */
    boolean repair(Region region);

    /** Returns whether each stage needs it, and not only the result of a step. */
    default boolean precedesStages() {
        return false;
    }

    default boolean changesCells() {
        return false;
    }

    /** Makes the places of the tile that hold nothing fit to evaluate. This is not stored. */
    default void fillVacuum() {}
}
