package io.github.hvpde.solvers.internal.scheme;

import io.github.hvpde.core.internal.Interrupts;
import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.core.internal.Require;
import io.github.hvpde.core.internal.kernel.WorkerPool;
import io.github.hvpde.solvers.OdeSystem;
import io.github.hvpde.solvers.internal.data.LawInflows;
import io.github.hvpde.solvers.internal.partition.Halo;
import io.github.hvpde.solvers.internal.partition.Peers;
import io.github.hvpde.solvers.internal.time.EventScanner;
import io.github.hvpde.solvers.internal.time.StageRates;
import io.github.hvpde.solvers.internal.time.StepFailure;
import io.github.hvpde.solvers.internal.time.Vectors;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The right-hand side of a conservation law on a grid, a tile at a time. Speeds are given as crossing rates: the
 * sum over the axes of the top wave speed over the cell width, which times the step is the Courant number.
 * Diffusion and stiff sources add to it.
 */
public final class LawRates implements StageRates, OdeSystem {

    /** The explicit methods are stable for a decay rate times the step of at least this many times their Courant limit. */
    private static final double DECAY_PER_COURANT = 2.5;

    private final LawProblem problem;
    private final WorkerPool pool;

    private final Peers peers;
    private final @Nullable Halo halo;
    private final ScalarRange range = new ScalarRange();
    private final boolean forced;
    private final double diffusionRate;
    private final LawInflows inflows;
    private final LawWorker[] workers;
    private final LawFindings total;
    private final WorkerPool.Job ratesJob;
    private final WorkerPool.Job eulerJob;
    private final WorkerPool.Job startJob;
    private final WorkerPool.Job endJob;

    /** The top speed along each axis in any stage of the step, and in the latest state that was checked. */
    private final double[] stageSpeeds;

    private final double[] stateSpeeds;
    private final double[] inflowSpeeds;

    // The arguments of the running job.
    private double[] input = {};
    private double[] output = {};
    private double time;
    private double eulerStep;
    private @Nullable StageMix mix;
    private boolean careful;

    private double stepStart = Double.NaN;
    private double stepSize;
    private double stiffness;
    private StepObserver observer = (t, state) -> {};
    private boolean inRange;

    /** Looks at the result of each step that has been checked, whether or not it is then accepted. */
    public interface StepObserver {
        void stepEnded(double t, double[] state);
    }

    public LawRates(LawProblem problem, WorkerPool pool, Peers peers) {
        this.problem = problem;
        this.peers = peers;
        halo = peers.isAlone() ? null : new Halo(problem.layout, problem.components, problem.block.haloDepth(), peers);
        this.pool = pool;

        forced = problem.isForced();
        diffusionRate = problem.terms.stream()
                .mapToDouble(term -> term.decayRate(problem))
                .sum();
        inflows = new LawInflows(
                problem.block,
                problem.states,
                problem.ddo.stencil().order(),
                problem.boundsScalar() ? range::include : value -> {});
        LawWorker[] team = new LawWorker[problem.block.workers(pool.size())];
        Arrays.setAll(team, worker -> new LawWorker(problem, inflows, range, halo));
        workers = team;
        total = new LawFindings(problem.dimensions);
        stageSpeeds = new double[problem.dimensions];
        stateSpeeds = new double[problem.dimensions];
        inflowSpeeds = new double[problem.dimensions];
        ratesJob = (worker, tile) -> {
            team[worker].evaluate(input, tile, time, careful);
            team[worker].storeRates(stepSize, output);
        };
        eulerJob = (worker, tile) -> {
            team[worker].evaluate(input, tile, time, careful);
            team[worker].storeEulerStep(eulerStep, mix, output);
        };
        startJob = (worker, tile) -> team[worker].check(input, tile, time, false);
        endJob = (worker, tile) -> team[worker].check(input, tile, time, true);
    }

    /** Runs a job on every tile. Whatever is known of the whole grid is gathered here. */
    private LawFindings run(WorkerPool.Job job, double[] state) {
        input = state;
        for (LawWorker worker : workers) {
            worker.findings.clear();
        }
        if (halo == null) {
            pool.run(workers.length, problem.block.tileCount(), job);
        } else {
            halo.exchange(state);
            together("a pass over the tiles", () -> pool.run(workers.length, problem.block.tileCount(), job));
        }
        total.clear();
        for (LawWorker worker : workers) {
            total.add(worker.findings);
        }
        if (halo != null) {
            total.addOthers(peers);
        }
        return total;
    }

    /** Does work in which a step may fail on some processes only. It then fails on all. */
    private void together(String purpose, Runnable work) {
        StepFailure failure = null;
        try {
            work.run();
        } catch (StepFailure mine) {
            failure = mine;
        }
        peers.throwIfAny(purpose, failure);
    }

    /** Reads the inflows, and raises the speeds and a scalar's range to theirs. */
    private void readInflows(double t, double[] speeds) {
        if (halo == null) {
            inflows.readStates(t, speeds);
        } else if (inflows.signals() > 0) {
            together("the inflows", () -> inflows.readStates(t, speeds));
            peers.max("the inflows' speeds", speeds);
            range.includeOthers(peers);
        }
    }

    /** Gives a complete state the nodes that it shares with its neighbours, as they have them. */
    private void fillSharedNodes(double[] state) {
        if (halo != null) {
            halo.exchange(state);
            halo.fillSharedNodes(state);
        }
    }

    /** Checks a run's start, whose range a scalar then keeps. */
    public void begin(double t, double[] state) {
        time = t;
        LawFindings found = run(startJob, state);
        if (found.failure != null) {
            throw found.failure;
        }
        System.arraycopy(found.speeds, 0, stateSpeeds, 0, stateSpeeds.length);
        stiffness = found.stiffness;
        resetRange(found);
        try {
            readInflows(t, stateSpeeds);
        } catch (StepFailure failure) {
            throw new IllegalArgumentException(
                    "A boundary's data are not admissible: " + failure.detail()
                            + " An inflow takes the conserved variables " + problem.states.names + ".",
                    failure);
        }
        fillSharedNodes(state);
    }

    /** Another integrator's start is not known, so a scalar's range is that of the state itself. */
    @Override
    public void evaluate(double t, double[] state, double[] rates) {
        Require.buffers(state, problem.size(), rates, problem.size());
        if (problem.boundsScalar()) {
            time = t;
            LawFindings found = run(startJob, state);
            resetRange(found);
        }
        output = rates;
        stage(ratesJob, t, state);
    }

    @Override
    public void beginStep(double t, double dt) {
        stepStart = t;
        stepSize = dt;
        Arrays.fill(stageSpeeds, 0);
    }

    @Override
    public void slope(int stage, double t, double[] state, double[] rates) {
        Interrupts.check();
        output = rates;
        stage(ratesJob, t, state);
    }

    /** Writes a stage of a step in one pass: an Euler step from a state, mixed with earlier stages if need be. */
    public void eulerStage(double t, double[] state, double dt, @Nullable StageMix stageMix, double[] result) {
        Interrupts.check();
        output = result;
        eulerStep = dt;
        mix = stageMix;
        stage(eulerJob, t, state);
    }

    /** Keeps a stage's time on its step's side of a jump in the data. */
    private void setTime(double t) {
        time = Double.isNaN(stepStart) ? t : EventScanner.inside(t, stepStart, stepSize);
        inflows.setTime(time);
    }

    private void resetRange(LawFindings found) {
        range.reset(found.least, found.most);
        if (forced) {
            range.lift();
        }
    }

    private void stage(WorkerPool.Job job, double t, double[] state) {
        setTime(t);
        readInflows(time, stageSpeeds);
        LawFindings found = run(job, state);
        for (int axis = 0; axis < stageSpeeds.length; axis++) {
            stageSpeeds[axis] = Math.max(stageSpeeds[axis], found.speeds[axis]);
        }
        failWithAdvice(found);
    }

    @Override
    public void endStep(double t, double[] state) {
        setTime(t);
        LawFindings found = run(endJob, state);
        failWithAdvice(found);
        System.arraycopy(found.speeds, 0, stateSpeeds, 0, stateSpeeds.length);
        stiffness = found.stiffness;
        fillSharedNodes(state);
        inRange = !problem.boundsScalar() || (range.holds(found.least) && range.holds(found.most));
        observer.stepEnded(t, state);
    }

    @Override
    public boolean isFinite(double[] state) {
        return !peers.any("whether a result is finite", !Vectors.allFinite(state));
    }

    @Override
    public double mean(double[] values) {
        return peers.sum(values) / problem.wholeSize();
    }

    private void failWithAdvice(LawFindings found) {
        StepFailure failure = found.failure;
        if (failure == null) {
            return;
        }
        String advice = !problem.limited
                ? "For shocks, use limiter(Limiter.convex())."
                : problem.states.positiveCount() == 0
                        ? problem.axes.get(0).adviceWithoutPositiveQuantities()
                        : "Take smaller steps, with a strong stability preserving integrator.";
        if (hasSources()) {
            advice += " A source must not take more than is there: let it fall to 0 with what it drains.";
        }
        throw new StepFailure(failure.reason(), "in the next step " + failure.detail() + " " + advice);
    }

    /** Runs a diagnostic's job on every tile of a state, whose halo is then up to date. */
    public void inspect(WorkerPool.Job job, double[] state) {
        run(job, state);
    }

    /** Returns the workers that a job's numbers stand for. */
    public List<LawWorker> workers() {
        return List.of(workers);
    }

    public void observeSteps(StepObserver next) {
        observer = next;
    }

    /** Returns the top speed along an axis in the latest state that was checked. */
    public double stateSpeed(int axis) {
        return stateSpeeds[axis];
    }

    /** Sets whether the limiter acts at every node, as it does in a step that is taken again. */
    public void limitEverywhere(boolean everywhere) {
        careful = everywhere;
    }

    /** Returns whether the latest step kept a limited scalar in its range. */
    public boolean endedInRange() {
        return inRange;
    }

    public LawInflows inflows() {
        return inflows;
    }

    /** Returns the crossing rate of the latest state that was checked. */
    public double stateCrossingRate() {
        return crossingRate(stateSpeeds) + (diffusionRate + stiffness) / DECAY_PER_COURANT;
    }

    /** Returns the largest eigenvalue of the sources' Jacobian in that state. */
    public double stiffness() {
        return stiffness;
    }

    public boolean hasSources() {
        return !problem.given.sources().isEmpty();
    }

    /** Returns the crossing rate of the latest step's stages and of its inflows. */
    public double stageCrossingRate() {
        return crossingRate(stageSpeeds) + diffusionRate / DECAY_PER_COURANT;
    }

    /** Returns the crossing rate of the inflows as a step begins. */
    public double inflowCrossingRate(double t, double dt) {
        Arrays.fill(inflowSpeeds, 0);
        readInflows(EventScanner.inside(t, t, dt), inflowSpeeds);
        return crossingRate(inflowSpeeds);
    }

    private double crossingRate(double[] speeds) {
        double sum = 0;
        for (int axis = 0; axis < speeds.length; axis++) {
            sum += speeds[axis] / problem.block.width(axis);
        }
        return sum;
    }

    @Override
    public void remember(Memento memento) {
        memento.keepAll("stateSpeeds", stateSpeeds);

        stiffness = memento.keep("stiffness", stiffness);
        memento.visit(range);
    }
}
