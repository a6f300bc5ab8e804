package io.github.hvpde.solvers.internal.scheme;

/**
 * How the cells of a line look from its nodes, where a term holds the state at rest in a profile that is not uniform. The
 * limiter and the open ends see the cells through this, and so keep that rest. By default they see them as they are.
 */
public interface Equilibrium {
    Equilibrium UNIFORM = new Equilibrium() {};

    /** Returns whether a component is constant at rest. */
    default boolean isUniform(int component) {
        return true;
    }

    /** Returns how much a cell's component changes if it is continued at rest to a node. */
    default double change(int component, int cell, int node) {
        return 0;
    }

    /** Continues the state of the cell at an open end to the node there; {@code inward} is 1 at the low end, else −1. */
    default void continueToEnd(double[] state, int end, int inward) {}

    /** Returns h times the rate that the profile beyond an open end gives a component of its node. */
    default double forceBeyond(int component, int end, int inward) {
        return 0;
    }

    /** Returns whether the term solves a troubled node itself, in place of the limiter. */
    default boolean solves(int node) {
        return false;
    }
}
