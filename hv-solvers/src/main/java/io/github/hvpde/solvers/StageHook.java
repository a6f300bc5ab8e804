package io.github.hvpde.solvers;

import io.github.hvpde.core.HybridField;

/** Code that sees, and may change, the state after each stage of a step. */
@FunctionalInterface
public interface StageHook {
    /**
     * Is called with each intermediate state of an explicit method, and with the result of every
     * step that is tried.
     *
     * @param t the time that the state belongs to
     * @param state the run's own buffer, laid out as {@link HybridField#state()}; do not keep it
     */
    void afterStage(double t, double[] state);
}
