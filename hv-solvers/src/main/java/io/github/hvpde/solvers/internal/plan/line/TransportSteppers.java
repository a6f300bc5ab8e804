package io.github.hvpde.solvers.internal.plan.line;

import io.github.hvpde.core.ButcherTableau;
import io.github.hvpde.core.Grid;
import io.github.hvpde.core.internal.kernel.Circulant;
import io.github.hvpde.core.internal.kernel.Horner;
import io.github.hvpde.core.internal.kernel.PolynomialSteps;
import io.github.hvpde.core.internal.kernel.TiledPolynomial;
import io.github.hvpde.core.internal.kernel.TunedLoops;
import io.github.hvpde.core.internal.kernel.WorkerPool;
import io.github.hvpde.solvers.internal.Warnings;
import io.github.hvpde.solvers.internal.partition.LineWindow;
import io.github.hvpde.solvers.internal.periodic.BlockSteps;
import io.github.hvpde.solvers.internal.periodic.CirculantSolver;
import io.github.hvpde.solvers.internal.periodic.DecayingSteps;
import io.github.hvpde.solvers.internal.periodic.FourierStepper;
import io.github.hvpde.solvers.internal.periodic.PatchedStepper;
import io.github.hvpde.solvers.internal.periodic.TiledStepper;
import io.github.hvpde.solvers.internal.plan.Bands;
import io.github.hvpde.solvers.internal.plan.PartitionCheck;
import io.github.hvpde.solvers.internal.plan.Settings;
import io.github.hvpde.solvers.internal.time.BandedLinearisation;
import io.github.hvpde.solvers.internal.time.ExplicitRk;
import io.github.hvpde.solvers.internal.time.FixedStepController;
import io.github.hvpde.solvers.internal.time.Linearisation;
import io.github.hvpde.solvers.internal.time.Method;
import io.github.hvpde.solvers.internal.time.OdeProblem;
import io.github.hvpde.solvers.internal.time.State;
import io.github.hvpde.solvers.internal.time.StepController;
import io.github.hvpde.solvers.internal.time.StepPolicy;
import io.github.hvpde.solvers.internal.time.Stepper;
import io.github.hvpde.solvers.internal.transport.TransportMatrix;
import io.github.hvpde.solvers.internal.transport.TransportProblem;
import io.github.hvpde.solvers.internal.transport.TransportRates;
import io.github.hvpde.solvers.internal.transport.TransportRows;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Chooses the fastest stepper that fits an advection problem. */
final class TransportSteppers {
    /** A deeper halo saves few exchanges more, and is stepped in vain. */
    private static final int DEEPEST_HALO = 256;

    private final TransportProblem problem;
    private final Grid grid;
    private final TransportRows rows;
    private final Settings settings;
    private final WorkerPool pool;

    private final State clock;

    /** The stages that read the data: those of the whole grid, or of its ends where tiles do the rest. */
    private TransportStages stages;

    TransportSteppers(TransportProblem problem, Settings settings, TransportRates rates, State clock, WorkerPool pool) {
        this.clock = clock;

        this.problem = problem;
        this.settings = settings;
        this.pool = pool;
        grid = problem.grid();
        rows = problem.rows();
        stages = new TransportStages(rates, settings.method, problem, clock);
    }

    double supplied() {
        return stages.supplied();
    }

    StepController controller(StepPolicy policy) {
        Stepper shortCut = settings.needsFourierSpace() ? fourier() : tuned(policy.size());
        return shortCut == null
                ? settings.method.controller(general(), policy)
                : new FixedStepController(shortCut, policy);
    }

    private Stepper fourier() {
        Method method = settings.method;
        return new FourierStepper(
                        problem.operator().uniform(), grid.cells(), method.isExact() ? null : method.tableau())
                .decaying(problem.terms().decay());
    }

    private OdeProblem general() {
        return new OdeProblem(
                stages,
                problem.window().block().unknowns(),
                problem.hasConstantJacobian(),
                this::linearisation,
                settings.hook);
    }

    private Linearisation linearisation() {
        double decay = problem.terms().decay();
        int reach = problem.reach();
        Supplier<Linearisation> banded = () -> problem.hasConstantJacobian()
                ? new BandedLinearisation(new TransportMatrix(rows, decay)::entries, Bands.of(grid, 1, reach))
                : new BandedLinearisation((t, y, dydt) -> stages.slope(0, t, y, dydt), false, Bands.of(grid, 1, reach));
        boolean circulant = grid.isPeriodic()
                && rows.speeds().isConstant()
                && rows.diffusivity() == 0
                && decay == 0
                && problem.hasConstantJacobian();
        return circulant
                ? new CirculantSolver(problem.operator().uniform(), settings.loops, rows.line(), banded)
                : banded.get();
    }

    /** Returns a stepper that uses the linearity of the problem, or null if none fits. */
    private @Nullable Stepper tuned(double step) {
        double decay = problem.terms().decay();
        if (!(settings.loops instanceof TunedLoops loops)
                || !settings.method.isExplicitWithFixedSteps()
                || !problem.hasConstantJacobian()
                || !problem.terms().pointSources().isEmpty()
                || decay * step > DecayingSteps.MOST_DECAY_PER_STEP
                || settings.hook != null) {
            return null;
        }
        ButcherTableau tableau = settings.method.tableau();
        Horner polynomial = new Horner(tableau.stabilityNumerator());
        PolynomialSteps tiles = tiles(loops, polynomial, tableau.stages() * rows.reach());
        tiles = decay == 0 ? tiles : new DecayingSteps(tiles, polynomial, decay);
        if (grid.isPeriodic()) {
            return new TiledStepper(tiles);
        }
        int spread = tiles.stepsPerRound() * tableau.stages() * rows.reach();
        int closure = rows.widestReach();
        int shortCells = PatchedStepper.shortCells(spread, closure);
        if (2 * shortCells > grid.cells()) {
            return null;
        }
        TransportProblem shortGrid = problem.joinedEnds(shortCells);
        stages = new TransportStages(
                new TransportRates(shortGrid, new WorkerPool(1, null), new Warnings(true)),
                settings.method,
                problem,
                clock);
        return new PatchedStepper(
                tiles, new ExplicitRk(tableau, stages, 2 * shortCells + 1, null), problem.window(), spread, closure);
    }

    private PolynomialSteps tiles(TunedLoops loops, Horner polynomial, int reachOfStep) {
        LineWindow own = problem.window();
        Circulant uniform = problem.operator().uniform();
        boolean constant = rows.speeds().isConstant();
        if (constant && own.isWhole() && grid.isPeriodic()) {
            return PolynomialSteps.of(loops, uniform, polynomial, grid.cells(), pool);
        }
        int depth = Math.min(PartitionCheck.requireBlocks(settings, reachOfStep + 1), reachOfStep + DEEPEST_HALO);
        LineWindow deep = own.withDepth(depth);
        TiledPolynomial tiles = constant
                ? TiledPolynomial.of(loops, uniform, polynomial, deep.shape().cells(), pool)
                : TiledPolynomial.of(loops, rows.varying(own, deep), polynomial, pool);
        return new BlockSteps(tiles, deep, depth, reachOfStep);
    }
}
