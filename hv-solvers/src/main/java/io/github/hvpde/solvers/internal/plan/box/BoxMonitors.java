package io.github.hvpde.solvers.internal.plan.box;

import io.github.hvpde.core.Grid;
import io.github.hvpde.solvers.internal.Warnings;
import io.github.hvpde.solvers.internal.box.BoxProblem;
import io.github.hvpde.solvers.internal.box.BoxRates;
import io.github.hvpde.solvers.internal.box.BoxSourceSites;
import io.github.hvpde.solvers.internal.box.BoxSourceTerm;
import io.github.hvpde.solvers.internal.box.NodalVelocity;
import io.github.hvpde.solvers.internal.box.SideSampler;
import io.github.hvpde.solvers.internal.box.UnsteadyVelocity;
import io.github.hvpde.solvers.internal.box.VelocityField;
import io.github.hvpde.solvers.internal.partition.Window;
import io.github.hvpde.solvers.internal.plan.L1Bound;
import io.github.hvpde.solvers.internal.plan.Settings;
import io.github.hvpde.solvers.internal.plan.StiffnessWatch;
import io.github.hvpde.solvers.internal.time.Monitor;
import io.github.hvpde.solvers.internal.time.SafetyNet;
import io.github.hvpde.solvers.internal.time.State;
import io.github.hvpde.solvers.internal.time.StepController;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/** Puts the safety net under a run of advection on a box. */
final class BoxMonitors {
    /** A check costs about as much as three steps of the wavefront kernel, or half of one by stages. */
    private static final int STEPS_PER_CHECK_WHEN_UNIFORM = 384;

    private static final int STEPS_PER_CHECK = 24;

    private final Grid grid;
    private final BoxProblem problem;
    private final Settings settings;
    private final Warnings warnings;
    private final List<Monitor> monitors = new ArrayList<>();

    BoxMonitors(Grid grid, BoxProblem problem, Settings settings, Warnings warnings) {
        this.grid = grid;
        this.problem = problem;
        this.settings = settings;
        this.warnings = warnings;
    }

    /** At a constant velocity alone the guard has judged every mode. A hook may add what it likes. */
    boolean mayStop() {
        return (problem.source() != null || !problem.isUniform()) && settings.hook == null && !settings.allowUnstable;
    }

    /** Watches whether a step that the caller gave follows the source. */
    void watchStiffness(BoxRates rates, double step) {
        BoxSourceTerm source = problem.source();
        if (source != null) {
            monitors.add(new StiffnessWatch(
                    new BoxSourceSites(source.function(), problem.window(), rates.narrow()), step, warnings));
        }
    }

    StepController around(StepController controller, BoxRates rates, DoubleSupplier supplied, State start) {
        if (settings.allowUnstable) {
            return controller;
        }
        NodalVelocity velocity = rates.velocity();
        Window window = problem.window();
        if (mayStop()) {
            int[] given = IntStream.range(0, problem.given().count())
                    .map(problem.given()::index)
                    .map(window::blockIndex)
                    .toArray();
            monitors.add(new L1Bound(
                            window.local(),
                            given,
                            problem.source() != null,
                            supplied,
                            settings.method.absoluteTolerance(),
                            warnings)
                    .across(window.peers()));
        }
        monitors.add(new BoxResolutionMonitor(problem, velocity, settings, warnings));
        if (velocity instanceof VelocityField field) {
            VelocityCheck.doubt(field, grid).ifPresent(doubt -> warnings.add("speed", doubt));
        } else if (velocity instanceof UnsteadyVelocity unsteady) {
            monitors.add(state -> {
                if (warnings.wants("speed")) {
                    VelocityCheck.doubt(unsteady.largestJump(), unsteady.topSpeedEver())
                            .ifPresent(doubt -> warnings.add("speed", doubt));
                }
                return Monitor.Verdict.GOOD;
            });
        }
        if (problem.source() != null) {
            monitors.add(new UnseenWatch("the source", rates.narrow()::isSeen, warnings));
        }
        for (SideSampler side : rates.varyingSides()) {
            monitors.add(new UnseenWatch("the inflow at " + side.side(), side::isSeen, warnings));
        }
        boolean uniform =
                problem.isUniform() && problem.whyNotLinearAndConstant().isEmpty();
        return new SafetyNet(
                controller, monitors, uniform ? STEPS_PER_CHECK_WHEN_UNIFORM : STEPS_PER_CHECK, mayStop(), start);
    }
}
