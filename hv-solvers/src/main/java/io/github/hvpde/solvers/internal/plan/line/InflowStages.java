package io.github.hvpde.solvers.internal.plan.line;

import io.github.hvpde.core.ButcherTableau;
import io.github.hvpde.solvers.internal.time.EventScanner;
import io.github.hvpde.solvers.internal.time.StageValues;
import io.github.hvpde.solvers.internal.time.State;
import io.github.hvpde.solvers.internal.transport.Inflow;
import io.github.hvpde.solvers.internal.transport.SourceFunction;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** One inflow's signals in each stage of the current step. */
final class InflowStages {
    private static final int MOST_SECANT_STEPS = 30;

    private final Inflow inflow;
    private final StageValues stageValues;
    private final @Nullable SourceFunction source;
    private final double x;
    private final StepMeans means;
    private final DoubleUnaryOperator data;
    private final @Nullable DoubleUnaryOperator speed;
    private final double[][] matrix;

    private final double[] times;
    private final double[][] sampled;
    private final double[][] staged;
    private final double[] sourceDefects;
    private double meanRate;

    /** Takes the position of the end, where any source is read, and the speed that carries the data in, if it changes. */
    InflowStages(
            Inflow inflow,
            ButcherTableau tableau,
            @Nullable SourceFunction source,
            double x,
            @Nullable DoubleUnaryOperator speed) {
        this.speed = speed;
        this.inflow = inflow;
        this.source = source;
        this.x = x;
        stageValues = new StageValues(tableau);
        means = new StepMeans(tableau);
        data = inflow::value;
        int stages = tableau.stages();
        matrix = new double[stages][stages];

        times = new double[stages];
        for (int i = 0; i < stages; i++) {
            times[i] = tableau.c(i).doubleValue();
            for (int j = 0; j <= i; j++) {
                matrix[i][j] = tableau.a(i, j).doubleValue();
            }
        }
        // One more column, for the source at the end node.
        sampled = new double[stageValues.samples()][inflow.signals() + 1];
        staged = new double[stages][inflow.signals()];
        sourceDefects = new double[stages];
    }

    double[] signals(int stage) {
        return staged[stage];
    }

    void beginStep(double t, double dt, State clock) {
        inflow.prepare(t, t + dt, clock.horizon(), EventScanner.Standard.INFLOW.spacing(clock));
        int signals = inflow.signals();
        for (int sample = 0; sample < sampled.length; sample++) {
            double time = EventScanner.inside(t + dt * stageValues.position(sample), t, dt);
            inflow.sample(time, sampled[sample]);
            sampled[sample][signals] = source == null ? 0 : source.at(x, time, sampled[sample][0]);
        }
        meanRate = (sampled[sampled.length - 1][0] - sampled[0][0]) / dt;
        for (int stage = 0; stage < staged.length; stage++) {
            for (int signal = 0; signal < signals; signal++) {
                staged[stage][signal] = stageValues.at(stage, sampled, signal);
            }
        }
        if (speed == null) {
            means.match(data, t, dt, staged, 0);
        } else {
            means.matchCarried(data, speed, t, dt, staged);
        }
        if (source != null) {
            followSource(source, t, dt);
        }
    }

    /** The interior takes its source at the stages themselves, so the end node does too. */
    private void followSource(SourceFunction function, double t, double dt) {
        for (int stage = 0; stage < staged.length; stage++) {
            double known = staged[stage][0];
            for (int j = 0; j < stage; j++) {
                known += dt * matrix[stage][j] * sourceDefects[j];
            }
            double time = EventScanner.inside(t + times[stage] * dt, t, dt);
            double expected = stageValues.at(stage, sampled, inflow.signals());
            double diagonal = dt * matrix[stage][stage];
            double value = solveStage(function, time, known - diagonal * expected, diagonal, known);
            staged[stage][0] = value;
            sourceDefects[stage] = diagonal == 0 ? function.at(x, time, value) - expected : (value - known) / diagonal;
        }
    }

    /** Solves u = known + diagonal s(u) by the secant method, from a guess. */
    private double solveStage(SourceFunction function, double time, double known, double diagonal, double guess) {
        if (diagonal == 0) {
            return known;
        }
        double u = guess;
        double residual = u - known - diagonal * function.at(x, time, u);
        double step =
                -Math.copySign(Math.min(Math.abs(residual), u == 0 ? Double.MAX_VALUE : 1e-6 * Math.abs(u)), residual);
        for (int i = 0; i < MOST_SECANT_STEPS && Math.abs(step) > 4 * Math.ulp(u); i++) {
            double next = u + step - known - diagonal * function.at(x, time, u + step);
            if (next == residual || !Double.isFinite(next)) {
                break;
            }
            u += step;
            step *= next / (residual - next);
            residual = next;
        }
        return u;
    }

    /** Returns the end node's rate of change over the whole step. */
    double meanRate() {
        return meanRate;
    }
}
