package io.github.hvpde.solvers.internal.plan.box;

import io.github.hvpde.core.ButcherTableau;
import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.core.internal.Rationals;
import io.github.hvpde.core.internal.kernel.BoxLoops;
import io.github.hvpde.solvers.internal.box.BoxRates;
import io.github.hvpde.solvers.internal.time.Stepper;
import java.util.Arrays;

/**
 * An explicit step on y' = Ay as the method's polynomial in nested form, y + c₁ Δt A (y + c₂ Δt A (…)). Each bracket
 * takes the place of the one inside it, so the step needs no array beside its start and its result.
 */
final class NestedBoxStepper implements Stepper {
    private final BoxStages rates;

    /** From the innermost bracket outwards. */
    private final double[] factors;

    private volatile boolean finite;

    NestedBoxStepper(ButcherTableau tableau, BoxStages rates) {
        this.rates = rates;
        double[] coefficients = Rationals.rounded(tableau.stabilityNumerator());
        int degree = coefficients.length - 1;
        factors = new double[degree];
        Arrays.setAll(factors, i -> coefficients[degree - i] / coefficients[degree - i - 1]);
    }

    static boolean suits(ButcherTableau tableau) {
        double[] coefficients = Rationals.rounded(tableau.stabilityNumerator());
        return coefficients.length > 1 && Arrays.stream(coefficients).allMatch(coefficient -> coefficient > 0);
    }

    @Override
    public boolean advance(double[] from, double[] to, double t, double dt, long steps) {
        rates.beginStep(t, dt);
        finite = true;
        for (int i = 0; i < factors.length; i++) {
            int bracket = i;
            rates.slope(0, t, i == 0 ? from : to, new BoxRates.Sink() {
                @Override
                public void accept(BoxLoops loops, int at, double[] slope, int count) {
                    loops.addScaled(to, from, at, dt * factors[bracket], slope, count);
                    if (bracket == factors.length - 1 && !BoxStepper.isFinite(to, at, count)) {
                        finite = false;
                    }
                }

                @Override
                public boolean overwritesState() {
                    return bracket > 0;
                }
            });
        }
        return rates.finish(finite, t + dt, to);
    }

    @Override
    public void remember(Memento memento) {
        memento.visit(rates);
    }
}
