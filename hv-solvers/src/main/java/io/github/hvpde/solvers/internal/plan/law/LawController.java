package io.github.hvpde.solvers.internal.plan.law;

import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.solvers.internal.Text;
import io.github.hvpde.solvers.internal.Warnings;
import io.github.hvpde.solvers.internal.scheme.LawRates;
import io.github.hvpde.solvers.internal.scheme.RunWatch;
import io.github.hvpde.solvers.internal.time.State;
import io.github.hvpde.solvers.internal.time.StepController;
import java.util.List;

/** Steps a conservation law with any controller, and shows the states that are accepted to what watches the run. */
record LawController(StepController steps, LawRates rates, List<RunWatch> watches, Warnings warnings)
        implements StepController {
    @Override
    public void admit(State state, double target) {
        steps.admit(state, target);
    }

    @Override
    public void plan(State state, double target) {
        steps.plan(state, target);
    }

    @Override
    public void advance(State state, double target, long mostSteps) {
        long before = state.steps();
        steps.advance(state, target, mostSteps);
        for (int k = 0; state.steps() > before && k < watches.size(); k++) {
            watches.get(k).afterStep(state);
        }
        if (state.steps() > before && !rates.endedInRange() && warnings.wants("range")) {
            warnings.add(
                    "range",
                    "At t = " + Text.time(state.time())
                            + " the solution has left the range of its start and inflow. The limiter keeps it there only with a strong stability preserving integrator, such as Integrator.sspRk104(), and a maxWaveSpeed that bounds every wave.");
        }
    }

    @Override
    public void finish(State state) {
        steps.finish(state);
        for (int k = 0; k < watches.size(); k++) {
            watches.get(k).afterCall(state);
        }
    }

    @Override
    public double stepSize() {
        return steps.stepSize();
    }

    @Override
    public void remember(Memento memento) {
        memento.visit(rates);
        watches.forEach(memento::visit);
        memento.visit(steps);
    }
}
