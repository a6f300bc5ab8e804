package io.github.hvpde.solvers.internal.plan.line;

import io.github.hvpde.core.Ddo;
import io.github.hvpde.core.Grid;
import io.github.hvpde.core.HybridField;
import io.github.hvpde.core.Norm;
import io.github.hvpde.core.internal.Require;
import io.github.hvpde.core.internal.kernel.Line;
import io.github.hvpde.core.internal.kernel.WorkerPool;
import io.github.hvpde.solvers.OdeSystem;
import io.github.hvpde.solvers.Partition;
import io.github.hvpde.solvers.internal.Warnings;
import io.github.hvpde.solvers.internal.boundary.Derivatives;
import io.github.hvpde.solvers.internal.boundary.Ends;
import io.github.hvpde.solvers.internal.partition.LineWindow;
import io.github.hvpde.solvers.internal.partition.Peers;
import io.github.hvpde.solvers.internal.plan.BoundaryCheck;
import io.github.hvpde.solvers.internal.plan.ClosureChoice;
import io.github.hvpde.solvers.internal.plan.L1Bound;
import io.github.hvpde.solvers.internal.plan.PartitionCheck;
import io.github.hvpde.solvers.internal.plan.Plan;
import io.github.hvpde.solvers.internal.plan.Settings;
import io.github.hvpde.solvers.internal.plan.SpeedCheck;
import io.github.hvpde.solvers.internal.plan.StepLimit;
import io.github.hvpde.solvers.internal.plan.StiffnessWatch;
import io.github.hvpde.solvers.internal.plan.ToleranceWatch;
import io.github.hvpde.solvers.internal.plan.TransportStep;
import io.github.hvpde.solvers.internal.time.Method;
import io.github.hvpde.solvers.internal.time.Monitor;
import io.github.hvpde.solvers.internal.time.SafetyNet;
import io.github.hvpde.solvers.internal.time.State;
import io.github.hvpde.solvers.internal.time.StepController;
import io.github.hvpde.solvers.internal.time.StepPolicy;
import io.github.hvpde.solvers.internal.transport.Mismatch;
import io.github.hvpde.solvers.internal.transport.SourceFunction;
import io.github.hvpde.solvers.internal.transport.SourceSites;
import io.github.hvpde.solvers.internal.transport.SourceTerm;
import io.github.hvpde.solvers.internal.transport.Speeds;
import io.github.hvpde.solvers.internal.transport.Transport;
import io.github.hvpde.solvers.internal.transport.TransportMatrix;
import io.github.hvpde.solvers.internal.transport.TransportOperator;
import io.github.hvpde.solvers.internal.transport.TransportProblem;
import io.github.hvpde.solvers.internal.transport.TransportRates;
import io.github.hvpde.solvers.internal.transport.TransportRows;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/** An advection equation on a line: discretises it, or refuses it with the reason. */
public final class TransportPlan implements Plan {
    /** A check costs about as much as four steps on tiles, one step by stages, or a tenth of one with a source. */
    private static final int MOST_STEPS_PER_CHECK = 384;

    private static final int MOST_STEPS_PER_CHECK_WITH_SOURCE = 32;

    /** What passes through a bounded grid is seen several times on its way. */
    private static final int CHECKS_PER_CROSSING = 8;

    private static final int LEAST_STEPS_PER_CHECK = 4;

    private static final int WIDEST_WITHOUT_GHOSTS = 11;

    /** The checks of stability tell no longer grid from one of so many cells. */
    private static final int OUTLINE_CELLS = StepLimit.FEW_CELLS + 2;

    private final Settings settings;
    private final LineWindow window;
    private final TransportProblem problem;
    private final List<Complex> boundaryRates;
    private final TransportStep step;
    private final Mismatch mismatch;
    private final Optional<String> speedDoubt;

    public TransportPlan(Transport terms, Grid grid, Settings settings) {
        this.settings = settings;
        Ddo ddo = settings.scheme.ddo();
        Ends ends = settings.ends(0);
        Derivatives derivatives = derivatives(terms, ddo, grid, ends);
        window = window(
                grid,
                new TransportRows(
                        grid.cells(), 1, ends, Speeds.constant(1), terms.diffusivity() > 0 ? 1 : 0, derivatives),
                settings);
        mismatch = new Mismatch(ddo.order(), Line.of(window.shape()), settings.loops);
        DoubleUnaryOperator profile = terms.profile();
        double[] sampled = profile == null ? null : window.view(sample(profile).state());
        // Each run samples a speed that changes with time for itself, and any speed stands for it here.
        Speeds speeds = sampled == null
                ? Speeds.constant(terms.unsteady() == null ? terms.speed() : 1)
                : Speeds.of(window, sampled, ddo.order());
        double width = grid.cellWidth();
        Require.finite("The speed over the cell width", speeds.fastest() / width);
        Require.finite("The diffusivity over the squared cell width", terms.diffusivity() / width / width);
        if (profile != null && !settings.allowUnstable) {
            SpeedCheck.requireContinuous(profile, window, speeds.fastest());
        }
        speedDoubt = sampled == null ? Optional.empty() : SpeedCheck.doubt(window, sampled, mismatch, speeds.fastest());
        TransportRows seen = new TransportRows(
                window.shape().cells(),
                width,
                ends == null ? null : window.seen(ends),
                speeds,
                terms.diffusivity(),
                derivatives);
        TransportRows outline = seen.joined(window, ends, Math.min(grid.cells(), OUTLINE_CELLS));
        List<Complex> rates = new ArrayList<>();
        if (ends != null && terms.unsteady() == null) {
            rates.addAll(BoundaryCheck.stableRates(outline, ends, settings));
            outline = ClosureChoice.forRealSpeed(outline, ends, rates);
        } else if (ends != null) {
            BoundaryCheck.requireWorkableInATide(ends, terms.diffusivity());
        }
        boundaryRates = rates;
        SourceFunction source = terms.source();
        problem = new TransportProblem(
                terms,
                window,
                new TransportOperator(seen.withDerivatives(outline.derivatives()), settings.loops),
                outline,
                source == null ? null : new SourceTerm(source, window, ddo.order()));
        step = new TransportStep(problem, settings, boundaryRates);
    }

    /** Returns this process's block, with a halo for all that one stage reads. Takes rows that reach as far as the real ones. */
    private static LineWindow window(Grid grid, TransportRows model, Settings settings) {
        Partition partition = settings.partition;
        if (partition == null) {
            return LineWindow.of(grid);
        }
        if (settings.needsFourierSpace()) {
            throw settings.noFourierSpace("a transform couples the blocks of all processes");
        }
        // A node reads the source in the cells of its row, and each of those reconstructs the solution.
        int forSource = model.reach() + 2 + settings.scheme.ddo().order() / 4 + 1;
        int depth = Math.max(SpeedWatch.ORDER, Math.max(forSource, model.widestReach() + 2));
        // No cell may lie in both halos, and no halo may reach the closures of an end.
        PartitionCheck.requireBlocks(settings, 2 * depth);
        return new LineWindow(grid, partition.local(), depth, new Peers(partition));
    }

    private HybridField sample(DoubleUnaryOperator speed) {
        HybridField[] sampled = new HybridField[1];
        window.peers().refuseTogether(() -> sampled[0] = Speeds.sample(speed, window.block()));
        return sampled[0];
    }

    /** Ghost cells hold a value that is carried unchanged. A table's kinks would pass through them, so it has them only if it must. */
    private static Derivatives derivatives(Transport terms, Ddo ddo, Grid grid, @Nullable Ends ends) {
        Derivatives inside = new Derivatives(ddo, false);
        boolean possible = ends == null
                || (ddo.stencil().order() <= WIDEST_WITHOUT_GHOSTS && grid.cells() >= inside.closureCells(true, false));
        boolean unwanted = ends != null && (ends.hasMixed() || (!ends.tables().isEmpty() && possible));
        return terms.isPureAndConstant() && !unwanted ? new Derivatives(ddo, true) : inside;
    }

    @Override
    public Grid grid() {
        return problem.grid();
    }

    @Override
    public int components() {
        return 1;
    }

    @Override
    public OdeSystem rightHandSide() {
        Warnings warnings = new Warnings(settings.allowUnstable);
        speedDoubt.ifPresent(doubt -> warnings.add("speed", doubt));
        return new TransportSystem(this, problem, warnings);
    }

    @Override
    public DMatrixSparseCSC matrix() {
        SourceTerm source = problem.source();
        if (problem.terms().unsteady() != null) {
            throw new IllegalArgumentException(
                    "The speed changes with time, so there is no one matrix. Use rightHandSide(grid).");
        }
        return source == null
                ? new TransportMatrix(problem.rows(), problem.terms().decay()).toSparse()
                : SourceMatrix.of(problem, source);
    }

    @Override
    public StepController start(State start, WorkerPool pool, Warnings warnings) {
        problem.whyNotLinearAndConstant().ifPresent(settings.method::refuseIfLinearOnly);
        if (settings.needsFourierSpace()) {
            requireFourierSpace();
        }
        speedDoubt.ifPresent(doubt -> warnings.add("speed", doubt));
        DoubleBinaryOperator unsteady = problem.terms().unsteady();
        if (unsteady != null && !settings.allowUnstable) {
            DoubleUnaryOperator atStart = x -> unsteady.applyAsDouble(x, start.time());
            double fastest =
                    window.peers().largest("the top speed", sample(atStart).norm(Norm.MAX));
            SpeedCheck.requireContinuous(atStart, window, fastest);
        }
        return controller(settings, step, !settings.allowUnstable, start, pool, warnings);
    }

    /** Returns the stepping for an integrator that was given the right-hand side. Its step is not refused. */
    StepController startAlone(Method method, double size, State start) {
        Settings alone = settings.forIntegrator(method, size);
        return controller(
                alone,
                new TransportStep(problem, alone, boundaryRates),
                false,
                start,
                new WorkerPool(1, null),
                new Warnings(settings.allowUnstable));
    }

    private StepController controller(
            Settings chosen, TransportStep steps, boolean guarded, State start, WorkerPool pool, Warnings warnings) {
        TransportRates rates = new TransportRates(problem, pool, warnings);
        StepPolicy policy = steps.policy(start, rates, guarded, warnings);
        TransportSteppers steppers = new TransportSteppers(problem, chosen, rates, start, pool);
        StepController controller = steppers.controller(policy);
        if (chosen.allowUnstable) {
            return controller;
        }
        SourceTerm source = problem.source();
        List<Monitor> monitors = new ArrayList<>();
        // At a constant speed alone the guard has judged every mode. A hook may add what it likes.
        boolean mayStop = (source != null || !rates.rows().speeds().isConstant() || !guarded) && chosen.hook == null;
        if (mayStop) {
            monitors.add(new L1Bound(
                            window.block(),
                            givenNodes(),
                            source != null,
                            steppers::supplied,
                            chosen.method.absoluteTolerance(),
                            warnings)
                    .across(window.peers()));
        }
        if (chosen.needsFourierSpace() && problem.terms().isPureAndConstant()) {
            monitors.add(new SpreadWatch(grid().cells(), warnings));
        }
        if (chosen.method.controlsError()) {
            monitors.add(new ToleranceWatch(chosen.method.absoluteTolerance(), warnings).across(window.peers()));
        }
        if (chosen.method.isImplicit()
                && !chosen.method.dampsStiffModes()
                && !steps.isAutomatic()
                && !chosen.needsFourierSpace()
                && problem.rows().diffusivity() > 0) {
            monitors.add(new RingingWatch(
                    rates.rows(), Math.min(policy.size(), policy.bound().longestStep()), warnings));
        }
        monitors.add(new ResolutionMonitor(problem, chosen.method, mismatch, rates, warnings));
        if (rates.unsteadySpeeds() != null) {
            monitors.add(new SpeedWatch(rates.rows().speeds(), window, warnings));
        }
        if (source != null && !steps.isAutomatic() && !chosen.method.controlsError()) {
            monitors.add(new StiffnessWatch(
                            SourceSites.nodesOf(source),
                            Math.min(policy.size(), policy.bound().longestStep()),
                            warnings)
                    .forDampingMethod(chosen.method.dampsStiffModes()));
        }
        return new SafetyNet(controller, monitors, stepsPerCheck(), mayStop, start);
    }

    private int[] givenNodes() {
        return IntStream.of(0, problem.rows().cells())
                .filter(problem.rows()::isGiven)
                .map(j -> window.block().cells() + j - window.from())
                .toArray();
    }

    private int stepsPerCheck() {
        if (problem.whyNotLinearAndConstant().isEmpty()) {
            return MOST_STEPS_PER_CHECK;
        }
        int most = problem.source() == null ? MOST_STEPS_PER_CHECK : MOST_STEPS_PER_CHECK_WITH_SOURCE;
        return Math.max(LEAST_STEPS_PER_CHECK, Math.min(most, grid().cells() / CHECKS_PER_CROSSING));
    }

    private void requireFourierSpace() {
        if (!grid().isPeriodic()) {
            throw settings.noFourierSpace("the grid is bounded");
        }
        if (problem.source() != null || !problem.terms().pointSources().isEmpty()) {
            throw settings.noFourierSpace("the equation has a source");
        }
        if (!problem.rows().speeds().isConstant() || problem.terms().unsteady() != null) {
            throw settings.noFourierSpace("the speed varies, which couples the modes");
        }
        if (settings.method.controlsError()) {
            throw settings.noFourierSpace("error control takes unequal steps");
        }
        if (settings.hook != null) {
            throw settings.noFourierSpace("there are no stages there for a hook");
        }
    }
}
