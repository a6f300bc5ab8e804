package io.github.hvpde.solvers.internal.plan.line;

import io.github.hvpde.analysis.internal.Lazy;
import io.github.hvpde.core.internal.Require;
import io.github.hvpde.core.internal.kernel.WorkerPool;
import io.github.hvpde.solvers.internal.Warnings;
import io.github.hvpde.solvers.internal.time.DrivenSystem;
import io.github.hvpde.solvers.internal.time.Method;
import io.github.hvpde.solvers.internal.time.State;
import io.github.hvpde.solvers.internal.time.StepController;
import io.github.hvpde.solvers.internal.transport.Inflow;
import io.github.hvpde.solvers.internal.transport.NarrowSources;
import io.github.hvpde.solvers.internal.transport.TransportProblem;
import io.github.hvpde.solvers.internal.transport.TransportRates;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixSparseCSC;

/** An advection equation for another integrator. Its stages are not known, so data are taken at the time itself. */
final class TransportSystem implements DrivenSystem {
    private final TransportPlan plan;
    private final TransportProblem problem;
    private final TransportRates rates;

    private final Lazy<DMatrixSparseCSC> matrix;
    private double surveyed = Double.NaN;

    TransportSystem(TransportPlan plan, TransportProblem problem, Warnings warnings) {
        this.plan = plan;
        this.problem = problem;
        rates = new TransportRates(problem, new WorkerPool(1, null), warnings);
        matrix = new Lazy<>(plan::matrix);
    }

    @Override
    public StepController controller(Method method, double step, State state) {
        return plan.startAlone(method, step, state);
    }

    @Override
    public void evaluate(double t, double[] y, double[] dydt) {
        int size = problem.grid().unknowns();
        Require.buffers(y, size, dydt, size);
        List<Inflow> inflows = rates.inflows();
        for (int i = 0; i < inflows.size(); i++) {
            inflows.get(i).sample(t, rates.signals(inflows.get(i).side()));
        }
        for (int i = 0; i < rates.pointRates().length; i++) {
            rates.pointRates()[i] = problem.terms().pointSources().get(i).rate(t);
        }
        rates.chooseEnds(t);
        NarrowSources narrow = rates.narrowSources();
        if (narrow != null) {
            narrow.freeze(t == surveyed ? t : Double.POSITIVE_INFINITY, y);
            if (t != surveyed) {
                narrow.survey(t, 0);
                surveyed = t;
            }
        }
        rates.evaluate(t, y, dydt);
        for (int i = 0; i < inflows.size(); i++) {
            Inflow inflow = inflows.get(i);
            // The condition is linear, so it ties the rates as it ties the values.
            dydt[inflow.node()] = rates.endValue(inflow.side(), inflow.rateOfChange(t), dydt);
        }
    }

    @Override
    public boolean isLinearAndConstant() {
        return problem.whyNotLinearAndConstant().isEmpty();
    }

    @Override
    public Optional<Jacobian> jacobian() {
        return problem.hasConstantJacobian() ? Optional.of((t, y) -> matrix.get()) : Optional.empty();
    }
}
