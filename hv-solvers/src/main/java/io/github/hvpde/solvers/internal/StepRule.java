package io.github.hvpde.solvers.internal;

/** How the step is chosen: by the solver, from a Courant number, or as a fixed size. */
public record StepRule(Kind kind, double value) {
    public enum Kind {
        AUTOMATIC,
        COURANT,
        FIXED
    }
}
