package io.github.hvpde.solvers.internal.product;

import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.solvers.internal.law.LawLoops;
import io.github.hvpde.solvers.internal.law.Line;
import io.github.hvpde.solvers.internal.law.Runs;
import io.github.hvpde.solvers.internal.law.WaveSpeeds;
import io.github.hvpde.solvers.internal.limiter.ScalarRange;
import io.github.hvpde.solvers.internal.partition.Halo;
import io.github.hvpde.solvers.internal.time.StepFailure;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** One thread's buffers, and all that is done to a tile. No result depends on how the grid is cut into tiles. */
final class LawWorker {
    final LawFindings findings;

    private final LawProblem problem;
    private final LawTile tile;
    private final LawLoops loops;
    private final LawSweep[] sweeps;
    private final @Nullable CrossQuadrature quadrature;
    private final NodeRepair repair;
    private final @Nullable DryGround dryGround;
    private final @Nullable BedBeyondEnds bedBeyondEnds;
    private final @Nullable LawSources sources;
    private final @Nullable StiffFriction friction;
    private final @Nullable WallBalance walls;
    private final IntFunction<double[]> vetoes = this::veto;
    private final WaveSpeeds waves;
    private final double[] zeros;
    private final double[] scratch;

    LawWorker(LawProblem problem, LawInflows inflows, ScalarRange range, @Nullable Halo halo) {
        this.problem = problem;
        findings = new LawFindings(problem);
        tile = new LawTile(problem, halo);
        loops = LawLoops.of(problem.kernel, tile.length);
        sweeps = new LawSweep[problem.dimensions];
        Arrays.setAll(sweeps, axis -> new LawSweep(problem, axis, tile, loops, inflows, range));
        quadrature = sweeps.length == 1 ? null : new CrossQuadrature(problem, tile, loops, sweeps[0].kernel);
        dryGround = problem.bed.length > 0 && problem.limited ? new DryGround(problem, tile, loops) : null;
        sources = problem.terms.sources().isEmpty() && problem.terms.friction() == 0
                ? null
                : new LawSources(problem, tile, loops);
        bedBeyondEnds = problem.bed.length > 0 ? new BedBeyondEnds(problem, tile, sources) : null;
        friction = problem.terms.friction() == 0 ? null : new StiffFriction(problem, tile, loops, sweeps);
        walls = sources != null && WallBalance.isNeeded(problem)
                ? new WallBalance(problem, tile, sources, sweeps)
                : null;
        repair = new NodeRepair(problem, tile, sweeps[0].kernel, loops, range);
        waves = new WaveSpeeds(problem.components, tile.length);
        zeros = new double[tile.length];
        scratch = new double[tile.length];
    }

    /** Finds the fluxes, nodal rates and sources for an Euler step from a time; if {@code careful}, every node is limited. */
    void evaluate(double[] state, int number, double t, double step, boolean careful) {
        tile.load(state, number);
        boolean anyDry = false;
        if (dryGround != null) {
            anyDry = dryGround.settle(0, tile.filled, repair) && dryGround.moisten();
        } else if (problem.limited && sweeps.length > 1) {
            // The limiter trusts a line's cells, and in several dimensions those include faces and edges.
            repair.repair(0, tile.filled);
        }
        if (bedBeyondEnds != null) {
            bedBeyondEnds.tilt(t);
        }
        if (walls != null) {
            walls.tilt(t);
        }
        for (LawSweep sweep : sweeps) {
            sweep.evaluate();
            if (problem.limited) {
                sweep.sense(careful);
                if (sweep.bed != null) {
                    sweep.bed.findShore(anyDry);
                }
            }
        }
        for (LawSweep sweep : sweeps) {
            averageAcross(sweep);
        }
        if (sources != null) {
            averageSources(sources, number, t);
        }
        for (LawSweep sweep : sweeps) {
            double speed = sweep.finish(vetoes);
            if (speed <= Double.MAX_VALUE) {
                findings.speeds[sweep.axis] = Math.max(findings.speeds[sweep.axis], speed);
            } else {
                findings.fail(number, tile.fault(checkedBlocks()));
            }
        }
        if (walls != null) {
            walls.seal();
        }
        for (int block = 0; friction != null && sources != null && block < tile.values.length; block++) {
            friction.temper(block, step, sources.rates(block));
        }
    }

    private void averageAcross(LawSweep sweep) {
        if (quadrature != null && !problem.laws[sweep.axis].isLinear()) {
            quadrature.average(sweep, vetoes);
        }
        if (sweep.bed != null) {
            sweep.bed.force.add(veto(sweep.nodalBlock(sweep.lines.length - 1)));
        }
    }

    private void averageSources(LawSources terms, int number, double t) {
        terms.average(t);
        for (int block = 0; block < tile.values.length; block++) {
            StepFailure failure = terms.useOwnValuesWhereRough(block, veto(block));
            if (failure != null) {
                findings.fail(number, failure);
            }
        }
    }

    /** With the limiter, corners may be inadmissible within a step. */
    private int checkedBlocks() {
        return problem.limited ? problem.layout.corners() : problem.layout.blocks();
    }

    /** Returns an array that is 0 where nothing at the rim of a block's face or edge has raised an alarm. */
    private double[] veto(int block) {
        double[] sum = zeros;
        for (int across = 0; problem.limited && across < sweeps.length; across++) {
            int rim = Layout.nodal(block, across);
            for (int axis = 0; rim != block && axis < sweeps.length; axis++) {
                if (Layout.isNodal(rim, axis)) {
                    double[] alarm = sweeps[axis].lineOf(rim).alarm;
                    loops.addPair(sum, 1, 0, 1, tile.strides[across], alarm, scratch, tile.before(0), tile.beyond(0));
                    sum = scratch;
                }
            }
        }
        return sum;
    }

    /** Writes the rates that were evaluated. */
    void storeRates(double[] rates) {
        for (int block = 0; block < tile.values.length; block++) {
            for (int c = 0; c < problem.components; c++) {
                sumRates(block, c, 1);
                tile.store(scratch, block, c, rates, null);
            }
        }
    }

    /** Writes the result of an Euler step with the rates that were evaluated. */
    void storeEulerStep(double dt, @Nullable StageMix mix, double[] result) {
        for (int block = 0; block < tile.values.length; block++) {
            for (int c = 0; c < problem.components; c++) {
                double[] u = tile.values[block][c];
                if (sweeps.length == 1 && sources == null) {
                    sweeps[0].addRate(block, c, dt, u, scratch);
                } else {
                    // The axes are summed first, so that swapping x and y changes no bit.
                    sumRates(block, c, dt);
                    loops.combine(1, u, 1, scratch, scratch, tile.before(0), tile.beyond(0));
                }
                tile.store(scratch, block, c, result, mix);
            }
        }
    }

    private void sumRates(int block, int component, double dt) {
        for (LawSweep sweep : sweeps) {
            sweep.addRate(block, component, dt, sweep.axis == 0 ? zeros : scratch, scratch);
        }
        if (sources != null) {
            loops.combine(1, scratch, dt, sources.rates(block)[component], scratch, tile.before(0), tile.beyond(0));
        }
    }

    /**
     * Checks a tile of a state, and finds its speeds and extremes. The result of a step is first completed in
     * place: nothing moves through a wall, and with the limiter the nodes are repaired.
     */
    void check(double[] state, int number, double t, boolean complete) {
        tile.load(state, number);
        boolean settled = dryGround != null && dryGround.settle(tile.before(0), tile.beyond(0), repair);
        if (complete
                && (settled
                        || (problem.limited && dryGround == null && repair.repair(tile.before(0), tile.beyond(0)))
                        || touchesWall())) {
            // Other tiles may be reading these cells, and what changes in a dry one means nothing to them.
            for (int block = dryGround == null ? 1 : 0; block < tile.values.length; block++) {
                for (int c = 0; c < problem.components; c++) {
                    tile.store(tile.values[block][c], block, c, state, null);
                }
            }
        }
        if (dryGround != null && settled) {
            dryGround.moisten();
        }
        if (sources != null) {
            findings.stiffness = Math.max(findings.stiffness, sources.stiffness(t));
        }
        boolean good = true;
        for (int block = 0; block < tile.values.length; block++) {
            Runs own = tile.ownedRuns(block);
            for (int c = 0; c < problem.components; c++) {
                double least = smallest(tile.values[block][c], own);
                double most = largest(tile.values[block][c], own);
                good &= Double.isFinite(least) && Double.isFinite(most);
                findings.least = c == 0 ? Math.min(findings.least, least) : findings.least;
                findings.most = c == 0 ? Math.max(findings.most, most) : findings.most;
            }
            good &= findSpeeds(block, own);
        }
        if (!good) {
            findings.fail(number, tile.fault(tile.values.length));
        }
    }

    private boolean touchesWall() {
        for (int k = 0; k < 2 * sweeps.length; k++) {
            if (tile.touchesWall(k / 2, k % 2)) {
                return true;
            }
        }
        return false;
    }

    private boolean findSpeeds(int block, Runs own) {
        boolean good = true;
        for (LawSweep sweep : sweeps) {
            Line line = sweep.lineOf(block);
            boolean nodal = Layout.isNodal(block, sweep.axis);
            sweep.kernel.evaluate(nodal ? line.nodes : line.cells, waves, tile.before(0), tile.beyond(0));
            double speed = largest(waves.top, own);
            good &= speed <= Double.MAX_VALUE;
            // A rough node of a system moves at the speed of its limited value, which is near that of the cells.
            if (good && !(nodal && problem.limited && problem.components > 1)) {
                findings.speeds[sweep.axis] = Math.max(findings.speeds[sweep.axis], speed);
            }
        }
        return good;
    }

    private double largest(double[] values, Runs runs) {
        double most = values[runs.starts[0]];
        for (int run = 0; run < runs.count; run++) {
            most = loops.largest(most, values, runs.starts[run], runs.starts[run] + runs.length);
        }
        return most;
    }

    private double smallest(double[] values, Runs runs) {
        double least = values[runs.starts[0]];
        for (int run = 0; run < runs.count; run++) {
            least = loops.smallest(least, values, runs.starts[run], runs.starts[run] + runs.length);
        }
        return least;
    }

    /** Measures how well the quadrature follows the sources in a tile of a state. */
    void surveySources(double[] state, int number, double t, int panels) {
        tile.load(state, number);
        if (dryGround != null) {
            dryGround.moisten();
        }
        LawSourceSurvey.survey(problem, tile, t, panels, findings);
    }

    /** Finds the extremes, the jumps and the damping in a tile of a state. */
    void search(double[] state, int number, double t) {
        tile.load(state, number);
        boolean anyDry = dryGround != null && dryGround.moisten();
        if (walls != null) {
            walls.tilt(t);
        }
        for (int c = 0; c < problem.components; c++) {
            findings.lows[c] = Math.min(findings.lows[c], smallest(tile.values[0][c], tile.ownedRuns(0)));
            findings.highs[c] = Math.max(findings.highs[c], largest(tile.values[0][c], tile.ownedRuns(0)));
        }
        for (LawSweep sweep : sweeps) {
            sweep.evaluate();
            sweep.sense(false);
            if (!problem.limited) {
                sweep.findJumps(findings);
            } else if (sweep.bed != null) {
                sweep.bed.findShore(anyDry);
            }
            if (problem.limited && sweep.bed == null) {
                findNarrowPeaks(sweep);
            }
            sweep.measureDamping(findings);
        }
    }

    private void findNarrowPeaks(LawSweep sweep) {
        Line line = sweep.lineOf(0);
        sweep.kernel.evaluate(line.cells, waves, tile.before(NarrowPeaks.REACH), tile.beyond(NarrowPeaks.REACH));
        NarrowPeaks.find(problem, sweep.axis, line, tile.ownedRuns(0), waves, findings);
    }
}
