package io.github.hvpde.solvers.internal.scheme;

import io.github.hvpde.core.Kernel;
import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.core.internal.Memory;
import io.github.hvpde.core.internal.kernel.LoopProvider;
import io.github.hvpde.formula.internal.graph.Expr;
import io.github.hvpde.formula.internal.graph.Exprs;
import io.github.hvpde.formula.internal.loops.Buffer;
import io.github.hvpde.formula.internal.loops.Loop;
import io.github.hvpde.solvers.internal.data.LawInflows;
import io.github.hvpde.solvers.internal.mesh.Region;
import io.github.hvpde.solvers.internal.mesh.Runs;
import io.github.hvpde.solvers.internal.mesh.Tile;
import io.github.hvpde.solvers.internal.partition.Halo;
import io.github.hvpde.solvers.internal.time.StepFailure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One thread's buffers, and all that is done to a tile. No result depends on how the grid is cut into tiles. */
public final class LawWorker {
    public final Discretisation scheme;

    final LawFindings findings;

    private final LawProblem problem;
    private final Tile tile;
    private final LineOperator[] operators;

    /** By axis; none without the limiter. */
    private final LineLimiter[] limiters;

    private final StateRepair repair;
    private final StageUpdate update;
    private final Loop speeds;
    private final IntSupplier alignment;

    LawWorker(LawProblem problem, LawInflows inflows, ScalarRange range, @Nullable Halo halo) {
        this.problem = problem;
        findings = new LawFindings(problem.dimensions);
        tile = new Tile(
                problem.block,
                problem.reflected,
                halo,
                problem.backend(),
                problem.axes.get(0).programs());
        scheme = new Discretisation(problem, tile, inflows, range);
        List<LineOperator> all = new ArrayList<>();
        for (Line line : scheme.lines) {
            all.add(new LineOperator(scheme, line, List.copyOf(all)));
        }
        operators = all.toArray(new LineOperator[0]);
        LineLimiter.Factory limiter = problem.limiter;
        limiters = IntStream.range(0, limiter == null ? 0 : problem.dimensions)
                .mapToObj(axis -> Objects.requireNonNull(limiter).along(axis, scheme))
                .toArray(LineLimiter[]::new);
        repair = limiter == null
                ? StateRepair.NONE
                : Arrays.stream(scheme.terms)
                        .map(Term.Contribution::repair)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElseGet(() -> limiter.repair(scheme));
        update = new StageUpdate(scheme);
        speeds = tile.workspace.loop(this::assignSpeeds);
        Supplier<String> what = () -> "A tile for " + problem.ddo.stencil();
        Memory.requireArray(what, tile.workspace.size());
        alignment = Memory.allocating(what, tile.workspace.size(), () -> {
            tile.workspace.allocate();
            return LoopProvider.of(problem.kernel == Kernel.VECTOR ? Kernel.VECTOR : Kernel.PLAIN)
                    .alignment(tile.workspace.array());
        });
    }

    private void load(double[] state, int number) {
        tile.workspace.alignAt(alignment.getAsInt());
        if (problem.kernel == Kernel.REFERENCE) {
            // Whatever reads a value that an earlier tile left behind then differs from the other kernels.
            tile.workspace.clear();
        }
        tile.load(state, number);
    }

    /** Finds the fluxes, nodal rates and sources of a tile at a time; if {@code careful}, every node is limited. */
    void evaluate(double[] state, int number, double t, boolean careful) {
        load(state, number);
        if (repair.precedesStages() && repair.repair(tile.withGhosts)) {
            repair.fillVacuum();
        }
        scheme.fillGhosts(t);
        for (LineOperator operator : operators) {
            operator.evaluate(careful);
        }
        for (Term.Contribution term : scheme.terms) {
            StepFailure failure = term.evaluate(t);
            if (failure != null) {
                findings.fail(number, failure);
            }
        }
        for (Line line : scheme.lines) {
            finish(line);
            double speed = tile.nodesAlong(line.staggering, line.axis, 0, tile.size[line.axis])
                    .largest(findings.speeds[line.axis], line.speed);
            if (speed <= Double.MAX_VALUE) {
                findings.speeds[line.axis] = speed;
            } else {
                // With the limiter, corners may be inadmissible within a step.
                findings.fail(number, fault(tile.values.length - (problem.limited ? 1 : 0)));
            }
        }
    }

    private void finish(Line line) {
        BoundaryCondition low = scheme.boundary(line.axis, 0);
        BoundaryCondition high = scheme.boundary(line.axis, 1);
        if (problem.limited) {
            low.showOutside(line);
            high.showOutside(line);
            limiters[line.axis].limit(line);
            for (Term.Contribution term : scheme.terms) {
                term.limit(line);
            }
        }
        low.closeFlux(line);
        high.closeFlux(line);
        for (Term.Contribution term : scheme.terms) {
            term.addFluxes(line);
        }
        low.correctFlux(line);
        high.correctFlux(line);
    }

    /** Writes the rates that were evaluated, for a step of a size. */
    void storeRates(double step, double[] rates) {
        update.toRates(step);
        store(0, rates, null);
    }

    /** Writes the result of an Euler step with the rates that were evaluated. */
    void storeEulerStep(double step, @Nullable StageMix mix, double[] result) {
        update.takeEulerStep(step);
        store(0, result, mix);
    }

    private void store(int firstStaggering, double[] state, @Nullable StageMix mix) {
        for (int staggering = firstStaggering; staggering < tile.values.length; staggering++) {
            tile.store(staggering, state, mix);
        }
    }

    /**
     * Checks a tile of a state, and finds its speeds and extremes. The result of a step is first completed in place: nothing
     * moves through a wall, and with the limiter the nodes are repaired.
     */
    void check(double[] state, int number, double t, boolean complete) {
        load(state, number);
        boolean repaired = (complete || repair.changesCells()) && repair.repair(Region.NODES);
        if (complete && (repaired || touchesWall())) {
            // Other tiles may be reading these unknowns, and what a repair changes means nothing to them.
            store(repair.changesCells() ? 0 : 1, state, null);
        }
        if (repaired) {
            repair.fillVacuum();
        }
        for (Term.Contribution term : scheme.terms) {
            findings.stiffness = Math.max(findings.stiffness, term.stiffness(t));
        }
        tile.run(speeds, Region.NODES);
        boolean good = true;
        for (int staggering = 0; staggering < tile.values.length; staggering++) {
            good &= noteSpeedsAndExtremes(staggering);
        }
        if (!good) {
            findings.fail(number, fault(tile.values.length));
        }
    }

    private boolean touchesWall() {
        for (int k = 0; k < 2 * problem.dimensions; k++) {
            if (tile.touchesBoundary(k / 2, k % 2) && !problem.block.isOpen(k / 2, k % 2)) {
                return true;
            }
        }
        return false;
    }

    /** Returns where a check puts the speeds of a staggering along an axis. */
    private Buffer speedsOf(int staggering, int axis) {
        Line line = scheme.line(axis, staggering);
        return staggering == line.staggering ? line.speed : line.indicator;
    }

    private void assignSpeeds() {
        for (int staggering = 0; staggering < tile.values.length; staggering++) {
            Expr[] u = Buffer.load(tile.values[staggering]);
            Expr zeroIfFinite = Exprs.sum(u.length, c -> u[c].minus(u[c]));
            for (int axis = 0; axis < problem.dimensions; axis++) {
                Expr speed = scheme.kernels[axis].evaluate(u).speed();
                // A speed below 0 is as wrong as one that is not finite.
                speedsOf(staggering, axis)
                        .assign(speed.wherePositive(speed.plus(Double.MIN_NORMAL))
                                .plus(zeroIfFinite));
            }
        }
    }

    private boolean noteSpeedsAndExtremes(int staggering) {
        Runs own = tile.owned(staggering);
        if (problem.boundsScalar()) {
            findings.least = Math.min(findings.least, own.smallest(tile.values[staggering][0]));
            findings.most = Math.max(findings.most, own.largest(tile.values[staggering][0]));
        }
        boolean good = true;
        for (int axis = 0; axis < problem.dimensions; axis++) {
            double speed = own.largest(findings.speeds[axis], speedsOf(staggering, axis));
            good &= speed <= Double.MAX_VALUE;
            // A rough node of a system moves at the speed of its limited value, which is near that of the cells.
            if (good && !(Layout.isNodal(staggering, axis) && problem.limited && problem.components > 1)) {
                findings.speeds[axis] = Math.max(findings.speeds[axis], speed);
            }
        }
        return good;
    }

    /** Returns why one of the tile's own unknowns of the first so many staggerings is not admissible, or null. */
    private @Nullable StepFailure fault(int staggerings) {
        double[] u = new double[problem.components];
        double[] point = new double[problem.dimensions];
        StepFailure first = null;
        int firstIndex = Integer.MAX_VALUE;
        for (int staggering = staggerings - 1; staggering >= 0; staggering--) {
            Runs own = tile.owned(staggering);
            for (int run = 0; run < own.count; run++) {
                for (int i = own.starts[run]; i < own.end(run) && i < firstIndex; i++) {
                    StepFailure fault = problem.states.fault(
                            Buffer.get(tile.values[staggering], i, u), tile.locate(staggering, i, point));
                    firstIndex = fault == null ? firstIndex : i;
                    first = fault == null ? first : fault;
                }
            }
        }
        return first;
    }

    /** Loads a tile of a state for a diagnostic. */
    public void inspect(double[] state, int number, double t) {
        load(state, number);
        repair.fillVacuum();
        scheme.fillGhosts(t);
    }

    /** Returns the line through the cells along an axis, whose flux and rate are then f and J g of its own values. */
    public Line inspectLine(int axis) {
        Line line = scheme.line(axis, 0);
        for (LineOperator operator : operators) {
            if (operator.line.equals(line)) {
                operator.evaluateOwnValues();
            }
        }
        return line;
    }

    /** Returns what upwinding takes off h times the nodal rates of a line that has been inspected. */
    public Expr[] dissipation(Line line) {
        return LineOperator.dissipation(line, scheme.kernels[line.axis], Buffer.load(line.mismatch), line.speed.load());
    }
}
