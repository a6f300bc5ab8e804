package io.github.hvpde.solvers.internal.plan.box;

import io.github.hvpde.core.ButcherTableau;
import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.core.internal.kernel.BoxLoops;
import io.github.hvpde.solvers.internal.box.BoxRates;
import io.github.hvpde.solvers.internal.time.Stepper;
import java.util.Arrays;

/**
 * An explicit Runge-Kutta step in which each stage needs only the slope before it, as RK4's do. Each row
 * of a slope goes into the next stage and into the result while it is in cache, so no slope is stored,
 * and each stage takes the place of the one before.
 */
final class BoxStepper implements Stepper {
    private final BoxStages rates;
    private final double[] times;
    private final double[] toNextStage;
    private final double[] toResult;
    private final double[] staged;
    private volatile boolean finite;

    BoxStepper(ButcherTableau tableau, BoxStages rates, int size) {
        this.rates = rates;
        int count = tableau.stages();
        times = new double[count];
        toNextStage = new double[count - 1];
        toResult = new double[count];
        Arrays.setAll(times, i -> tableau.c(i).doubleValue());
        Arrays.setAll(toNextStage, i -> tableau.a(i + 1, i).doubleValue());
        Arrays.setAll(toResult, i -> tableau.b(i).doubleValue());
        staged = new double[count > 1 ? size : 0];
    }

    static boolean suits(ButcherTableau tableau) {
        for (int i = 0; i < tableau.stages(); i++) {
            for (int j = 0; j < i - 1; j++) {
                if (tableau.a(i, j).signum() != 0) {
                    return false;
                }
            }
        }
        return true;
    }

    @Override
    public boolean advance(double[] from, double[] to, double t, double dt, long steps) {
        rates.beginStep(t, dt);
        finite = true;
        for (int i = 0; i < times.length; i++) {
            rates.slope(i, t + times[i] * dt, i == 0 ? from : staged, new Update(i, from, to, dt));
        }
        return rates.finish(finite, t + dt, to);
    }

    /** Adds a stage's slope to the result and to the next stage. */
    private final class Update implements BoxRates.Sink {
        final int stage;
        final double[] from;
        final double[] to;
        final double dt;

        Update(int stage, double[] from, double[] to, double dt) {
            this.stage = stage;
            this.from = from;
            this.to = to;
            this.dt = dt;
        }

        @Override
        public void accept(BoxLoops loops, int at, double[] slope, int count) {
            loops.addScaled(to, stage == 0 ? from : to, at, dt * toResult[stage], slope, count);
            if (stage < toNextStage.length) {
                loops.addScaled(staged, from, at, dt * toNextStage[stage], slope, count);
            } else if (!isFinite(to, at, count)) {
                finite = false;
            }
        }

        @Override
        public boolean overwritesState() {
            return stage > 0 && stage < toNextStage.length;
        }
    }

    static boolean isFinite(double[] values, int at, int count) {
        for (int i = at; i < at + count; i++) {
            if (!(Math.abs(values[i]) <= Double.MAX_VALUE)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void remember(Memento memento) {
        memento.visit(rates);
    }
}
