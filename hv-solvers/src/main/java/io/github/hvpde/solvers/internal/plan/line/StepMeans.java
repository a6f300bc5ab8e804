package io.github.hvpde.solvers.internal.plan.line;

import io.github.hvpde.core.ButcherTableau;
import io.github.hvpde.core.internal.GaussLegendre;
import io.github.hvpde.solvers.internal.time.EventScanner;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Gives the stage values of a signal its true mean over the step. The shift is of the method's order, and with it the right mass enters whatever that order is. */
final class StepMeans {
    private final GaussLegendre rule;
    private final double[] weights;
    private final double[] times;

    StepMeans(ButcherTableau tableau) {
        rule = new GaussLegendre(Math.max(5, tableau.order() + 1));
        weights = new double[tableau.stages()];
        Arrays.setAll(weights, i -> tableau.b(i).doubleValue());
        times = new double[weights.length];
        Arrays.setAll(times, i -> tableau.c(i).doubleValue());
    }

    /** Shifts {@code staged[stage][column]}, the values of a signal in a step. */
    void match(DoubleUnaryOperator signal, double t, double dt, double[][] staged, int column) {
        // From the first value, so that constant data stay exactly constant.
        double base = staged[0][column];
        double shift = 0;
        for (int i = 0; i < rule.points(); i++) {
            shift += rule.weight(i)
                    * (signal.applyAsDouble(EventScanner.inside(t + dt * rule.position(i), t, dt)) - base);
        }
        for (int stage = 0; stage < staged.length; stage++) {
            shift -= weights[stage] * (staged[stage][column] - base);
        }
        shift(staged, column, shift);
    }

    /**
     * Shifts the values of a signal that is carried in at a speed that changes with time. The mean of a product is not the
     * product of the means, so both means are weighted by the speed, which is not negative.
     */
    void matchCarried(DoubleUnaryOperator signal, DoubleUnaryOperator speed, double t, double dt, double[][] staged) {
        double base = staged[0][0];
        double meanSpeed = 0;
        double meanFlux = 0;
        for (int i = 0; i < rule.points(); i++) {
            double time = EventScanner.inside(t + dt * rule.position(i), t, dt);
            double weight = rule.weight(i) * speed.applyAsDouble(time);
            meanSpeed += weight;
            meanFlux += weight * (signal.applyAsDouble(time) - base);
        }
        double stagedSpeed = 0;
        double stagedFlux = 0;
        for (int stage = 0; stage < staged.length; stage++) {
            double weight = weights[stage] * speed.applyAsDouble(EventScanner.inside(t + dt * times[stage], t, dt));
            stagedSpeed += weight;
            stagedFlux += weight * (staged[stage][0] - base);
        }
        if (meanSpeed > 0 && stagedSpeed > meanSpeed / 2) {
            shift(staged, 0, meanFlux / meanSpeed - stagedFlux / stagedSpeed);
        } else {
            // At slack water the stages may see no flow to weigh by.
            match(signal, t, dt, staged, 0);
        }
    }

    private static void shift(double[][] staged, int column, double shift) {
        for (double[] stage : staged) {
            stage[column] += shift;
        }
    }
}
