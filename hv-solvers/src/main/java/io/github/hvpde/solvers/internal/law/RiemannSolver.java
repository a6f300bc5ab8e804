package io.github.hvpde.solvers.internal.law;

/** Finds the state and the flux that arise at a jump between two states. Each thread has its own. */
public interface RiemannSolver {
    /** Takes the direction from the first state to the second: 1 if the first is on the left, and else −1. */
    void solve(double[] outside, double[] inside, int inward, double[] state, double[] flux);
}
