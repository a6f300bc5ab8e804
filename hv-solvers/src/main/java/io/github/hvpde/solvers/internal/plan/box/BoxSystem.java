package io.github.hvpde.solvers.internal.plan.box;

import io.github.hvpde.analysis.internal.Lazy;
import io.github.hvpde.core.Kernel;
import io.github.hvpde.core.internal.Require;
import io.github.hvpde.core.internal.kernel.WorkerPool;
import io.github.hvpde.solvers.OdeSystem;
import io.github.hvpde.solvers.internal.box.BoxProblem;
import io.github.hvpde.solvers.internal.box.BoxRates;
import io.github.hvpde.solvers.internal.box.BoxSourceTerm;
import io.github.hvpde.solvers.internal.box.GivenValues;
import io.github.hvpde.solvers.internal.box.SourceSurvey;
import io.github.hvpde.solvers.internal.box.UnsteadyVelocity;
import io.github.hvpde.solvers.internal.time.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/** An advection equation on a box for another integrator. Its stages are not known, so data are taken at the time itself. */
final class BoxSystem implements OdeSystem {
    /** The one-sided difference of fourth order, times 12, on the changes from its first point. */
    private static final int[] DIFFERENCE = {48, -36, 16, -3};

    private final BoxProblem problem;
    private final BoxRates rates;
    private final Lazy<DMatrixSparseCSC> matrix;
    private final BoxStep step;
    private final double[] now;
    private final double[] later;
    private final double[] change;

    private @Nullable SourceSurvey survey;
    private boolean sidesSearched;

    BoxSystem(BoxProblem problem, Kernel kernel, Supplier<DMatrixSparseCSC> matrix, BoxStep step) {
        this.problem = problem;
        this.matrix = new Lazy<>(matrix);
        this.step = step;

        rates = new BoxRates(problem, kernel, new WorkerPool(1, null));
        now = new double[problem.given().signals()];
        later = new double[now.length];
        change = new double[now.length];
    }

    @Override
    public void evaluate(double t, double[] y, double[] dydt) {
        int size = problem.layout().unknowns();
        Require.buffers(y, size, dydt, size);
        BoxSourceTerm source = problem.source();
        if (source != null && survey == null) {
            survey = new SourceSurvey(source, rates.narrow());
            survey.around(y[Vectors.indexOfLargest(y, 0, size)]).everywhere(t);
        }
        GivenValues given = problem.given();
        if (!sidesSearched) {
            rates.varyingSides().forEach(side -> side.search(t));
            sidesSearched = true;
        }
        rates.sampleData(t, now);
        rates.evaluate(t, y, now, BoxRates.into(dydt));
        if (survey != null && survey.examineSuspects()) {
            rates.evaluate(t, y, now, BoxRates.into(dydt));
        }
        if (given.count() == 0) {
            return;
        }
        double renewal = step.renewalRate(rates.velocity() instanceof UnsteadyVelocity flow ? flow.topRateEver() : 0);
        // Data may not exist before t, so their rate comes from values just after it.
        double dt = (t + Math.max(renewal == 0 ? 0 : 1 / renewal / 128, 1024 * Math.ulp(t))) - t;
        Arrays.fill(change, 0);
        for (int n = 0; n < DIFFERENCE.length; n++) {
            rates.sampleData(t + (n + 1) * dt, later);
            for (int i = 0; i < change.length; i++) {
                change[i] += DIFFERENCE[n] * (later[i] - now[i]) / (12 * dt);
            }
        }
        rates.impose(t, change, dydt);
    }

    @Override
    public boolean isLinearAndConstant() {
        return problem.whyNotLinearAndConstant().isEmpty();
    }

    @Override
    public Optional<Jacobian> jacobian() {
        return problem.source() == null && !problem.isUnsteady()
                ? Optional.of((t, y) -> matrix.get())
                : Optional.empty();
    }
}
