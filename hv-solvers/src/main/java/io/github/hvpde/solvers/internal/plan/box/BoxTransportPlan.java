package io.github.hvpde.solvers.internal.plan.box;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.core.internal.Memory;
import io.github.hvpde.core.internal.Require;
import io.github.hvpde.core.internal.kernel.WorkerPool;
import io.github.hvpde.solvers.OdeSystem;
import io.github.hvpde.solvers.Partition;
import io.github.hvpde.solvers.internal.Warnings;
import io.github.hvpde.solvers.internal.boundary.Closures;
import io.github.hvpde.solvers.internal.box.BoxMatrix;
import io.github.hvpde.solvers.internal.box.BoxProblem;
import io.github.hvpde.solvers.internal.box.BoxRates;
import io.github.hvpde.solvers.internal.box.BoxSource;
import io.github.hvpde.solvers.internal.box.BoxSourceTerm;
import io.github.hvpde.solvers.internal.box.BoxTransport;
import io.github.hvpde.solvers.internal.box.Flow;
import io.github.hvpde.solvers.internal.box.GivenValues;
import io.github.hvpde.solvers.internal.box.InflowSide;
import io.github.hvpde.solvers.internal.box.NodalVelocity;
import io.github.hvpde.solvers.internal.box.VaryingVelocity;
import io.github.hvpde.solvers.internal.box.VelocityField;
import io.github.hvpde.solvers.internal.partition.Peers;
import io.github.hvpde.solvers.internal.partition.Window;
import io.github.hvpde.solvers.internal.plan.PartitionCheck;
import io.github.hvpde.solvers.internal.plan.Plan;
import io.github.hvpde.solvers.internal.plan.Settings;
import io.github.hvpde.solvers.internal.time.Method;
import io.github.hvpde.solvers.internal.time.State;
import io.github.hvpde.solvers.internal.time.StepController;
import io.github.hvpde.solvers.internal.time.StepPolicy;
import io.github.hvpde.solvers.internal.transport.PointSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;

/** An advection equation on a plane or box: discretises it, or refuses it with the reason. */
public final class BoxTransportPlan implements Plan {
    /** A jump in a velocity is found by an eighth difference. */
    private static final int LEAST_HALO = 4;

    private final Grid grid;
    private final Settings settings;
    private final List<BoxAxis> axes = new ArrayList<>();
    private final BoxProblem problem;
    private final BoxStep step;

    public BoxTransportPlan(BoxTransport terms, Grid grid, Settings settings) {
        this.grid = grid;
        this.settings = settings;
        Window window = window();
        Flow flow = terms.flow();
        VelocityField field =
                flow instanceof Flow.Uniform || flow instanceof Flow.Unsteady ? null : sample(flow, window);
        double[] speeds = new double[grid.dimensions()];
        double sumOfTops = 0;
        for (int axis = 0; axis < speeds.length; axis++) {
            speeds[axis] = flow instanceof Flow.Uniform uniform
                    ? uniform.components().get(axis)
                    : field == null ? 0 : field.fastest(axis);
            sumOfTops += Math.abs(speeds[axis]) / grid.axis(axis).cellWidth();
            requireOnAxis(terms.common().pointSources(), axis);
        }
        double crossingRate =
                Require.finite("The speed over the cell width", field == null ? sumOfTops : field.crossingRate());
        NodalVelocity steady = field == null ? (axis, index) -> speeds[axis] : field;
        List<InflowSide> sides = BoxSides.of(
                window, flow instanceof Flow.Unsteady ? null : steady, crossingRate, terms.diffusivity(), settings);
        // The axes may have their top speeds at different places; the fastest place counts.
        double share = sumOfTops == 0 ? 1 : crossingRate / sumOfTops;
        for (int axis = 0; axis < speeds.length; axis++) {
            axes.add(new BoxAxis(grid.axis(axis), axis, share * speeds[axis], field, terms, settings));
        }
        BoxSource source = terms.source();
        problem = new BoxProblem(
                terms,
                window,
                IntStream.range(0, axes.size())
                        .mapToObj(
                                axis -> axes.get(axis).operator(window.layout().axis(axis)))
                        .toList(),
                steady,
                source == null
                        ? null
                        : new BoxSourceTerm(
                                source, window, settings.scheme.ddo().order()),
                new GivenValues(sides, terms.common().pointSources()));
        step = new BoxStep(problem, axes, settings, crossingRate);
    }

    /** Returns this process's part of the grid, or refuses what cannot run on parts. */
    private Window window() {
        Partition partition = settings.partition;
        if (partition == null || partition.processes() == 1) {
            return Window.alone(grid);
        }
        if (settings.needsFourierSpace()) {
            throw settings.noFourierSpace("a mode covers the blocks of all processes");
        }
        if (Layout.unknownsOf(grid) > 2.0 * Grid.MAX_CELLS + 1) {
            throw Require.refusal(
                    "The number of unknowns",
                    Layout.unknownsOf(grid),
                    "below 2.1e9 in all blocks together for Advection; use fewer cells, or ConservationLaw.ofAxes");
        }
        // The widest stencils are those that give slopes from nodes alone, and a side's rows read one cell further.
        int depth = Math.max(LEAST_HALO, settings.scheme.ddo().stencil().order() / 2 + 1);
        // The closure at an inflow may read across the block and into its halo.
        boolean bounded = IntStream.range(0, grid.dimensions()).anyMatch(axis -> settings.ends(axis) != null);
        int closure = bounded ? Closures.cellsAtInflow(settings.scheme.ddo()) : 0;
        PartitionCheck.requireBlocks(settings, Math.max(depth, closure - depth) + 1);
        return new Window(partition.local(), depth, new Peers(partition));
    }

    private VelocityField sample(Flow flow, Window window) {
        int order = settings.scheme.ddo().order();
        VelocityField field = Memory.allocating(
                () -> "A varying velocity on " + grid,
                // Its components and their slopes are whole fields while it is made.
                (VaryingVelocity.copies(grid.dimensions(), order) + 2 * grid.dimensions())
                        * window.layout().unknowns(),
                () -> VelocityField.of(flow, window, order));
        if (!settings.allowUnstable) {
            VelocityCheck.requireContinuous(flow, field, grid);
        }
        return field;
    }

    private void requireOnAxis(List<PointSource> points, int axis) {
        for (PointSource point : points) {
            Require.between(
                    "The point source's " + Layout.axisName(axis),
                    point.position().get(axis),
                    grid.axis(axis).from(),
                    grid.axis(axis).to());
        }
    }

    @Override
    public Grid grid() {
        return grid;
    }

    @Override
    public int components() {
        return 1;
    }

    @Override
    public OdeSystem rightHandSide() {
        return new BoxSystem(problem, settings.kernel, this::matrix, step);
    }

    @Override
    public DMatrixSparseCSC matrix() {
        return BoxMatrix.of(problem, settings.scheme.ddo().order(), settings.kernel);
    }

    @Override
    public StepController start(State start, WorkerPool pool, Warnings warnings) {
        Method method = settings.method;
        problem.whyNotLinearAndConstant().ifPresent(method::refuseIfLinearOnly);
        if (method.isImplicit()) {
            throw new IllegalArgumentException("Implicit steps are not offered on " + grid.dimensions()
                    + " axes, where the band of the system is as wide as a whole side. Use an explicit integrator such as"
                    + " Integrator.rk4(), or give matrix(grid) to an iterative solver.");
        }
        if (settings.needsFourierSpace()) {
            requireFourierSpace();
        }
        BoxSteppers steppers =
                new BoxSteppers(problem, axes, settings, whyModesCouple().isEmpty());
        BoxMonitors monitors = new BoxMonitors(grid, problem, settings, warnings);
        double copies = steppers.copies() + (monitors.mayStop() ? 1 : 0);
        return Memory.allocating(
                () -> "A run with " + method + " on " + grid,
                copies * problem.layout().unknowns(),
                () -> {
                    BoxRates rates = new BoxRates(problem, settings.kernel, pool);
                    StepPolicy policy = step.policy(start, rates, warnings);
                    if (!step.isAutomatic() && !method.controlsError()) {
                        monitors.watchStiffness(
                                rates, Math.min(policy.size(), policy.bound().longestStep()));
                    }
                    return monitors.around(steppers.controller(policy, rates, pool), rates, steppers::supplied, start);
                });
    }

    private void requireFourierSpace() {
        if (!settings.method.isExact()) {
            throw settings.noFourierSpace(
                    "the powers of a step do not split by axis, as those of Integrator.exact() do");
        }
        Optional<String> reason = whyModesCouple();
        if (reason.isPresent()) {
            throw settings.noFourierSpace(reason.get());
        }
    }

    private Optional<String> whyModesCouple() {
        if (IntStream.range(0, grid.dimensions()).anyMatch(axis -> settings.ends(axis) != null)) {
            return Optional.of("the grid is bounded");
        }
        if (problem.hasSources()) {
            return Optional.of("the equation has a source");
        }
        if (!problem.isUniform()) {
            return Optional.of("the velocity varies, which couples the modes");
        }
        return settings.hook == null ? Optional.empty() : Optional.of("there are no stages there for a hook");
    }
}
