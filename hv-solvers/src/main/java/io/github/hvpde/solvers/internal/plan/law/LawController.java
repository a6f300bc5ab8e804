package io.github.hvpde.solvers.internal.plan.law;

import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.solvers.internal.Text;
import io.github.hvpde.solvers.internal.Warnings;
import io.github.hvpde.solvers.internal.product.BasinWatch;
import io.github.hvpde.solvers.internal.product.EchoWatch;
import io.github.hvpde.solvers.internal.product.LawRates;
import io.github.hvpde.solvers.internal.product.LawSourceWatch;
import io.github.hvpde.solvers.internal.time.State;
import io.github.hvpde.solvers.internal.time.StepController;
import org.jspecify.annotations.Nullable;

/** Steps a conservation law with any controller, and looks at each state that is handed to the caller. */
record LawController(
        StepController steps,
        LawRates rates,
        @Nullable LawSourceWatch sources,
        EchoWatch echoes,
        @Nullable BasinWatch basin,
        Warnings warnings)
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
        if (state.steps() > before) {
            echoes.observe(state);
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
        rates.search(state.time(), state.values());
        if (sources != null) {
            sources.finish(state);
        }
        if (basin != null) {
            basin.judge(state);
        }
    }

    @Override
    public double stepSize() {
        return steps.stepSize();
    }

    @Override
    public void remember(Memento memento) {
        memento.visit(rates);
        memento.visit(echoes);
        memento.visit(basin);
        memento.visit(steps);
    }
}
