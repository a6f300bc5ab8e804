package io.github.hvpde.solvers;

import io.github.hvpde.analysis.internal.JarCheck;
import io.github.hvpde.core.Ddo;
import io.github.hvpde.core.Grid;
import io.github.hvpde.core.HybridField;
import io.github.hvpde.core.Kernel;
import io.github.hvpde.core.Stencil;
import io.github.hvpde.core.internal.Overlap;
import io.github.hvpde.core.internal.Require;
import io.github.hvpde.core.internal.kernel.LoopProvider;
import io.github.hvpde.core.internal.kernel.WorkerPool;
import io.github.hvpde.solvers.internal.Warnings;
import io.github.hvpde.solvers.internal.boundary.Ends;
import io.github.hvpde.solvers.internal.partition.Peers;
import io.github.hvpde.solvers.internal.plan.Plan;
import io.github.hvpde.solvers.internal.plan.Scheme;
import io.github.hvpde.solvers.internal.plan.Settings;
import io.github.hvpde.solvers.internal.plan.SettingsRecord;
import io.github.hvpde.solvers.internal.plan.StepRule;
import io.github.hvpde.solvers.internal.plan.law.LawPlan;
import io.github.hvpde.solvers.internal.time.State;
import io.github.hvpde.solvers.internal.time.StepFailure;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/**
 * How to solve an equation. Nothing but the equation has to be set: the solver picks a stencil, an
 * integrator and a safe step, and refuses a run that would blow up.
 *
 * <pre>{@code
 * HybridField end = Solver.of(Advection.withSpeed(1)).stencil(4, 3).courant(0.5).solve(start, 10);
 * }</pre>
 *
 * <p>Each setting returns a new solver. Settings that cannot work together are refused, with the
 * reason, when a run starts. A solver remembers its stability analysis, so keep it for repeated
 * runs; any number of threads may use it at once.
 */
public final class Solver {
    private static final int MAX_THREADS = 1024;

    private final Equation equation;
    private final Settings settings;

    /** The equation on the latest grid. Racing threads build equal ones. */
    private volatile @Nullable Plan latest;

    static {
        JarCheck.run();
    }

    private Solver(Equation equation, Settings settings) {
        this.equation = equation;
        this.settings = settings;
    }

    /**
     * Returns a solver with the defaults: stencil (4,3) and RK4 for {@link Advection}, and (3,2)
     * and SSP-RK(10,4) for a {@link ConservationLaw}.
     */
    public static Solver of(Equation equation) {
        boolean linear = Require.present("The equation", equation) instanceof Advection;
        Scheme scheme = new Scheme(Ddo.optimal(linear ? Stencil.of(4, 3) : Stencil.of(3, 2)));
        return new Solver(equation, new Settings(scheme, (linear ? Integrator.rk4() : Integrator.sspRk104()).method()));
    }

    private Solver with(Consumer<Settings> change) {
        Settings changed = new Settings(settings);
        change.accept(changed);
        return new Solver(equation, changed);
    }

    /** Uses the optimal operator on a stencil, which is mirrored where the flow goes left. */
    public Solver stencil(int upwind, int downwind) {
        return stencil(Stencil.of(upwind, downwind));
    }

    /** Uses the optimal operator on a stencil whose left side is the upwind one. */
    public Solver stencil(Stencil stencil) {
        return ddo(Ddo.optimal(stencil));
    }

    /** Uses an operator as it is where the flow goes right, and mirrored where it goes left. */
    public Solver ddo(Ddo ddo) {
        return with(next -> next.scheme = new Scheme(Require.present("The operator", ddo)));
    }

    /** Uses an integrator. */
    public Solver integrator(Integrator integrator) {
        return with(next ->
                next.method = Require.present("The integrator", integrator).method());
    }

    /** Takes steps in which the fastest wave crosses this many cells, in place of any time step. */
    public Solver courant(double courant) {
        return with(next ->
                next.step = new StepRule(StepRule.Kind.COURANT, Require.positive("The Courant number", courant)));
    }

    /** Takes steps of this size, in place of any Courant number. */
    public Solver timeStep(double dt) {
        return with(next -> next.step = new StepRule(StepRule.Kind.FIXED, Require.positive("The time step", dt)));
    }

    /**
     * Takes no step longer than this, whether the step is given, chosen by the solver or by error control. Data are
     * searched for events within each step, so this also finds briefer ones.
     */
    public Solver maxStep(double dt) {
        return with(next -> next.maxStep = Require.positive("The longest step", dt));
    }

    /** Sets what holds at the two ends of a bounded grid, or of the first axis of a product. */
    public Solver boundaries(Boundary left, Boundary right) {
        return boundaries(0, left, right);
    }

    /** Sets what holds at the low and the high end of a bounded axis, counted from 0. */
    public Solver boundaries(int axis, Boundary low, Boundary high) {
        Require.between("The axis", axis, 0, Settings.MOST_AXES - 1);
        Ends ends = new Ends(
                Require.present("The left boundary", low).end(),
                Require.present("The right boundary", high).end());
        return with(next -> next.endsByAxis[axis] = ends);
    }

    /** Uses a limiter, which only a {@link ConservationLaw} can have. */
    public Solver limiter(Limiter limiter) {
        if (Require.present("The limiter", limiter).limits() && equation instanceof Advection) {
            throw new IllegalArgumentException(
                    "A limiter needs a ConservationLaw, and this is Advection. Use ConservationLaw.scalar(u -> c * u, u -> Math.abs(c)).");
        }
        return with(next -> next.limited = limiter.limits());
    }

    /** Lifts the checks of stability: no step is refused as too long, no run is stopped for its growth, and none warns. */
    public Solver allowUnstable() {
        return with(next -> next.allowUnstable = true);
    }

    /**
     * Takes n equal steps as one matrix power for each Fourier mode, in O(N log N + N log n). The
     * result is that of stepping, to round-off. It needs a periodic grid, constant speed and
     * diffusivity, no source and no stage hook, and an integrator with fixed steps.
     */
    public Solver inFourierSpace() {
        return with(next -> next.inFourierSpace = true);
    }

    /**
     * Shares the work on large grids among so many threads, the caller's included. They end with
     * each call, and the result is the same bit for bit for any count.
     */
    public Solver threads(int count) {
        return with(next -> {
            next.threads = Require.between("The number of threads", count, 1, MAX_THREADS);
            next.executor = null;
        });
    }

    /** Works as {@link #threads(int)}, with all threads but the caller's from an executor. */
    public Solver threads(int count, Executor executor) {
        return threads(count).with(next -> next.executor = Require.present("The executor", executor));
    }

    /**
     * Runs on this process's block of a grid, with the result of one process bit for bit. Every
     * process makes the same calls with the same settings. A run starts from a field on the block, or takes its block
     * from a field on the whole, and gives fields on the block. Boundaries are those of the whole.
     */
    public Solver across(Partition partition) {
        Require.present("The partition", partition);
        return with(next -> next.partition = partition);
    }

    /** Uses a kernel, which must be available, in place of {@link Kernel#preferred()}. */
    public Solver kernel(Kernel kernel) {
        return with(next -> {
            next.loops = LoopProvider.of(kernel);
            next.kernel = kernel;
        });
    }

    /** Returns the kernel that runs will use. */
    public Kernel kernel() {
        return settings.kernel;
    }

    /** Calls a hook after each stage. Stages then cover the whole grid in turn, which is slower. */
    public Solver afterEachStage(StageHook hook) {
        return with(next -> next.hook = Require.present("The hook", hook));
    }

    /** Returns the solution at a time, from a field at time 0. See {@link Run#advanceTo}. */
    public HybridField solve(HybridField start, double time) {
        Require.finite("The end time", time);
        return start(start).advanceTo(time).field();
    }

    /** Returns a run at time 0. */
    public Run start(HybridField start) {
        return start(start, 0);
    }

    /** Returns a run that takes up a field at a time, as for a restart. */
    public Run start(HybridField start, double time) {
        return starting(time, () -> newRun(start, time, 0, new Warnings(settings.allowUnstable)));
    }

    /**
     * Returns a run that goes on where another was saved. Given the same observers and end times, it takes the same
     * steps to the same bits; where another release or kernel rules that out, it warns.
     *
     * @throws IllegalArgumentException if the equation or a setting differs. Functions, such as a speed, a source or an
     *     inflow, cannot be compared, and the number of threads is free.
     */
    public Run resume(HybridField field, RestartData saved) {
        Require.present("The restart data", saved);
        return starting(saved.time(), () -> resumedRun(field, saved));
    }

    private Run resumedRun(HybridField field, RestartData saved) {
        SettingsRecord.requireFit(saved.settings(), record());
        Warnings warnings = new Warnings(settings.allowUnstable);
        warnings.addSaved(saved.warnings());
        String kernel = saved.settings().get(SettingsRecord.KERNEL);
        if (!kernel().name().equals(kernel)) {
            warnings.add(
                    "resumed kernel",
                    "The run was saved on the " + kernel + " kernel and goes on with the " + kernel()
                            + " kernel, so it may not equal the unbroken run bit for bit. For that, use the same kernel.");
        }
        // Planned from the first start, the run makes the choices that the saved one made.
        Run run = newRun(field, saved.startTime(), saved.steps(), warnings);
        if (run.restore(saved)) {
            return run;
        }
        warnings.add(
                "resumed history",
                "The run's history of steps was saved by another release or kernel. It goes on from the saved field, but may not equal the unbroken run bit for bit. For that, use what saved it.");
        return newRun(field, saved.time(), saved.steps(), warnings);
    }

    private Run starting(double time, Supplier<Run> builder) {
        Peers peers = new Peers(settings.partition);
        try {
            if (!peers.isAlone()) {
                peers.requireSame("The solver", record());
                peers.requireSame("The start time", time);
            }
            Run run = translatingFailures(time, builder);
            peers.any("the start of a run", false);
            return run;
        } catch (RuntimeException | Error refusal) {
            peers.fail(refusal);
            throw refusal;
        }
    }

    private static Run translatingFailures(double time, Supplier<Run> builder) {
        try {
            return builder.get();
        } catch (StepFailure unworkable) {
            throw new IllegalArgumentException(unworkable.getMessage(), unworkable);
        } catch (CancellationException interrupt) {
            throw Failures.translate(interrupt, time);
        }
    }

    private Run newRun(HybridField start, double time, long steps, Warnings warnings) {
        Grid grid = gridOfRun(Require.present("The start", start).grid());
        Plan plan = plan(equation instanceof Advection ? grid.whole() : grid);
        if (start.components() != plan.components()) {
            throw Require.refusal(
                    "The start's number of components", start.components(), plan.components() + " for this equation");
        }
        Require.finite("The start time", time);
        State state = new State(stateOn(grid, start), time);
        state.resumeAt(time, steps);
        WorkerPool pool = new WorkerPool(settings.threads, settings.executor);
        return new Run(this, grid, state, plan.start(state, pool, warnings), pool, warnings);
    }

    private Grid gridOfRun(Grid given) {
        Partition partition = settings.partition;
        if (partition == null) {
            return requireWhole(given);
        }
        if (!given.equals(partition.local()) && !given.equals(partition.whole())) {
            throw Require.refusal("The start's grid", given, "the partition's local(), " + partition.local());
        }
        return partition.local();
    }

    private Grid requireWhole(Grid grid) {
        if (settings.partition != null) {
            throw new IllegalArgumentException(
                    "A solver across processes gives runs only. Take a right-hand side or matrix from one without across.");
        }
        if (!Require.present("The grid", grid).equals(grid.whole())) {
            throw Require.refusal("The grid", grid, "a whole one; a block needs solver.across(partition)");
        }
        return grid;
    }

    private static double[] stateOn(Grid grid, HybridField start) {
        if (grid.equals(start.grid())) {
            return start.state();
        }
        double[] block = new double[start.components() * grid.unknowns()];
        new Overlap(start.grid(), grid).copy(start.state(), block);
        return block;
    }

    /**
     * Returns the semi-discrete equations, for another integrator. The state is laid out as {@link
     * HybridField#state()}. Each call gives a new system, for use by one thread at a time.
     */
    public OdeSystem rightHandSide(Grid grid) {
        return plan(requireWhole(grid)).rightHandSide();
    }

    /**
     * Returns the A of a linear problem's right-hand side, A y + b(t). An end node with a given
     * value has an empty row and column, since its effect is in b.
     */
    public DMatrixSparseCSC matrix(Grid grid) {
        return plan(requireWhole(grid)).matrix();
    }

    Map<String, String> record() {
        List<String> components = equation instanceof ConservationLaw law ? law.componentNames() : List.of("u");
        return SettingsRecord.of(equation.toString(), components, settings);
    }

    Optional<Partition> partition() {
        return Optional.ofNullable(settings.partition);
    }

    Equation equation() {
        return equation;
    }

    private Plan plan(Grid grid) {
        Plan plan = latest;
        if (plan == null || !plan.grid().equals(grid)) {
            requireMatchingEnds(grid.whole());
            plan = equation instanceof Advection advection
                    ? advection.plan(grid, settings)
                    : planOf((ConservationLaw) equation, grid);
            latest = plan;
        }
        return plan;
    }

    private Plan planOf(ConservationLaw law, Grid grid) {
        return new LawPlan(
                law,
                LawModels.of(law),
                LawModels.termsOf(law),
                state -> WrappedTerms.hiddenIn(law, state),
                grid,
                settings);
    }

    private void requireMatchingEnds(Grid grid) {
        int dimensions = grid.dimensions();
        for (int axis = 0; axis < Settings.MOST_AXES; axis++) {
            Ends ends = settings.ends(axis);
            boolean bounded = axis < dimensions && !grid.axis(axis).isPeriodic();
            String name = dimensions == 1 && axis == 0 ? grid.toString() : "Axis " + axis + " of " + grid;
            if (ends == null && bounded) {
                throw new IllegalArgumentException(name + " needs boundaries. Call "
                        + (dimensions == 1 ? "boundaries(left, right)" : "boundaries(" + axis + ", low, high)")
                        + ", or use Grid.periodic.");
            }
            if (ends != null && axis >= dimensions) {
                throw new IllegalArgumentException(
                        grid + " has no axis " + axis + " for boundaries. Axes count from 0.");
            }
            if (ends != null && !bounded) {
                throw new IllegalArgumentException(
                        name + " has no ends for boundaries. Use Grid.bounded, or set none.");
            }
            if (ends != null) {
                ends.requireDimensions(dimensions);
            }
            if (ends != null
                    && equation instanceof Advection
                    && (ends.left().response() != null || ends.right().response() != null)) {
                throw new IllegalArgumentException(
                        "Only a ConservationLaw takes an end with a state outside. For Advection use Boundary.inflow, flux or robin.");
            }
            if (ends != null && ends.hasMixed() && !(equation instanceof Advection)) {
                throw new IllegalArgumentException(
                        "The ends of " + name + " are " + ends
                                + ", but flux, gradient and Robin ends are for Advection. Use Boundary.inflow, outflow or wall.");
            }
        }
    }

    /** Returns the equation and the settings. */
    @Override
    public String toString() {
        return "a solver for " + equation + ": " + settings;
    }
}
