package io.github.hvpde.solvers.internal.plan.law;

import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.solvers.internal.scheme.LawRates;
import io.github.hvpde.solvers.internal.time.StepFailure;
import io.github.hvpde.solvers.internal.time.Stepper;

/**
 * Makes the limiter's bounds hold even where the sensor missed: a step that breaks them is taken again with the
 * limiter at every node.
 */
final class LawRetry implements Stepper {
    private final Stepper stepper;
    private final LawRates rates;
    private final boolean promisesRange;

    /** Takes whether the method and its step are ones that keep a scalar in its range. */
    LawRetry(Stepper stepper, LawRates rates, boolean promisesRange) {
        this.stepper = stepper;
        this.rates = rates;
        this.promisesRange = promisesRange;
    }

    @Override
    public boolean advance(double[] from, double[] to, double t, double dt, long steps) {
        try {
            if (stepper.advance(from, to, t, dt, steps) && (rates.endedInRange() || !promisesRange)) {
                return true;
            }
        } catch (StepFailure failure) {
            // The second try reports it, if it fails too.
        }
        rates.limitEverywhere(true);
        try {
            return stepper.advance(from, to, t, dt, steps);
        } finally {
            rates.limitEverywhere(false);
        }
    }

    @Override
    public void remember(Memento memento) {
        memento.visit(stepper);
    }
}
