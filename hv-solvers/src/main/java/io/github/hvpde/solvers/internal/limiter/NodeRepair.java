package io.github.hvpde.solvers.internal.limiter;

import io.github.hvpde.formula.internal.graph.Expr;
import io.github.hvpde.formula.internal.graph.Exprs;
import io.github.hvpde.formula.internal.loops.Buffer;
import io.github.hvpde.formula.internal.loops.Loop;
import io.github.hvpde.formula.internal.loops.Parameter;
import io.github.hvpde.solvers.internal.law.Admissibility;
import io.github.hvpde.solvers.internal.law.LawKernel;
import io.github.hvpde.solvers.internal.mesh.Region;
import io.github.hvpde.solvers.internal.mesh.Tile;
import io.github.hvpde.solvers.internal.scheme.Discretisation;
import io.github.hvpde.solvers.internal.scheme.StateRepair;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Keeps the unknowns on faces, edges and corners admissible. Nothing conserves them, so each can be drawn towards the mean
 * of the cells round it, until its positive quantities are at least a share of the least among those cells. A scalar is
 * put back in its range.
 */
final class NodeRepair implements StateRepair, IntPredicate {
    private static final double SHARE = 0.5;

    /** Where the first component changes by this factor, an unknown may be only so much faster than its cells. */
    private static final double CONTRAST = 1.5;

    private static final double MOST_SPEEDUP = 1.25;

    private final Discretisation scheme;
    private final Tile tile;
    private final Admissibility states;
    private final boolean boundsScalar;

    /** Beside a vacuum a face can take any velocity, and being a cell of some line it would then set the step. */
    private final boolean replacesRunaways;

    private final Parameter low;
    private final Parameter high;

    private final Loop search;

    /** By staggering, how far before an unknown its cells lie. */
    private final int[][] offsets;

    private final double[] u;
    private final double[] mean;

    /** The staggering that is being repaired. */
    private int repaired;

    NodeRepair(Discretisation scheme) {
        this.scheme = scheme;
        tile = scheme.tile;
        states = scheme.problem.states;
        boundsScalar = scheme.problem.boundsScalar();
        replacesRunaways = scheme.problem.dimensions > 1 && states.positiveCount() > 0;
        low = scheme.workspace.parameter(0);
        high = scheme.workspace.parameter(0);

        offsets = new int[tile.values.length][];
        Arrays.setAll(offsets, tile::cellsRound);
        search = scheme.workspace.loop(() ->
                IntStream.range(1, offsets.length).forEach(kind -> suspect(kind).assign(suspicion(kind))));
        u = new double[states.components()];
        mean = new double[u.length];
    }

    /** Borrows a buffer of a line, which holds nothing until the repair is done. */
    private Buffer suspect(int staggering) {
        return scheme.line(Integer.numberOfTrailingZeros(staggering), staggering).speed;
    }

    /** Returns what is not 0 wherever an unknown may need a repair. One of its cells is enough to clear nearly all. */
    private Expr suspicion(int staggering) {
        LawKernel law = scheme.kernels[0];
        Expr[] own = Buffer.load(tile.values[staggering]);
        Expr sum = boundsScalar
                ? low.load().minus(own[0]).max(own[0].minus(high.load())).max(0)
                : scheme.workspace.constant(0);
        if (states.positiveCount() == 0) {
            Expr speed = law.evaluate(own).speed();
            return sum.plus(speed.minus(speed));
        }
        Expr[] inCell = law.positiveQuantities(Buffer.load(tile.values[0]));
        Expr[] atNode = law.positiveQuantities(own);
        sum = sum.plus(Exprs.sum(
                inCell.length,
                q -> inCell[q].times(1.01 * SHARE).minus(atNode[q]).twicePositivePart()));
        if (replacesRunaways) {
            int[] cells = offsets[staggering];
            Expr change = Exprs.sum(
                    cells.length,
                    k -> own[0].minus(tile.values[0][0].load(-cells[k])).abs());
            sum = sum.plus(
                    change.minus(own[0].abs().times(0.99 * (1 - 1 / CONTRAST))).twicePositivePart());
        }
        return sum;
    }

    /** The limiter trusts a line's cells, and in several dimensions those include faces and edges. */
    @Override
    public boolean precedesStages() {
        return scheme.problem.dimensions > 1;
    }

    @Override
    public boolean repair(Region region) {
        low.set(scheme.range.low());
        high.set(scheme.range.high());
        tile.run(search, region);
        boolean changed = false;
        for (repaired = 1; repaired < offsets.length; repaired++) {
            changed |= tile.amongCells(region, repaired).anyWhereNonZero(suspect(repaired), this);
        }
        return changed;
    }

    /** Repairs the unknown at an index, and returns whether it changed. */
    @Override
    public boolean test(int i) {
        boolean changed = boundsScalar && clamp(tile.values[repaired][0], i);
        // A law that names no positive quantities shows by its wave speed where it has broken down.
        if (states.positiveCount() == 0
                && !(scheme.pointLaws[0].evaluate(state(repaired, i), mean) <= Double.MAX_VALUE)) {
            changed |= replace(repaired, i);
        }
        for (int q = 0; q < states.positiveCount(); q++) {
            changed |= raise(q, repaired, i);
        }
        return (replacesRunaways && isRunaway(repaired, i) && replace(repaired, i)) || changed;
    }

    private boolean clamp(Buffer values, int i) {
        double value = values.get(i);
        values.set(i, Math.max(scheme.range.low(), Math.min(scheme.range.high(), value)));
        return values.get(i) != value;
    }

    private boolean isRunaway(int staggering, int i) {
        double own = tile.values[staggering][0].get(i);
        boolean steep = false;
        for (int offset : offsets[staggering]) {
            double cell = tile.values[0][0].get(i - offset);
            steep |= Math.abs(own) > CONTRAST * Math.abs(cell) || Math.abs(cell) > CONTRAST * Math.abs(own);
        }
        double fastest = 0;
        for (int k = 0; steep && k < offsets[staggering].length; k++) {
            fastest = Math.max(fastest, speed(state(0, i - offsets[staggering][k])));
        }
        return steep && speed(state(staggering, i)) > MOST_SPEEDUP * fastest;
    }

    private double speed(double[] state) {
        double fastest = 0;
        for (int axis = 0; axis < scheme.problem.dimensions; axis++) {
            fastest = Math.max(fastest, states.speed(axis, state));
        }
        return fastest;
    }

    private boolean raise(int quantity, int staggering, int i) {
        double value = states.positive(quantity, state(staggering, i));
        double floor = Double.POSITIVE_INFINITY;
        for (int k = 0; k < offsets[staggering].length && !(value >= floor); k++) {
            floor = Math.min(floor, SHARE * states.positive(quantity, state(0, i - offsets[staggering][k])));
        }
        if (value >= floor || !(floor > 0)) {
            return false;
        }
        findMean(staggering, i);
        // A concave quantity lies above its chord. The margin allows for round-off when the value is far below 0.
        double safe = states.positive(quantity, mean);
        double kept = (safe - floor) / (safe - value) * (1 - 1e-12);
        for (int c = 0; c < u.length; c++) {
            Buffer values = tile.values[staggering][c];
            values.set(i, kept > 0 ? mean[c] + kept * (values.get(i) - mean[c]) : mean[c]);
        }
        return true;
    }

    private boolean replace(int staggering, int i) {
        findMean(staggering, i);
        Buffer.set(tile.values[staggering], i, mean);
        return true;
    }

    private void findMean(int staggering, int i) {
        int[] round = offsets[staggering];
        for (int c = 0; c < u.length; c++) {
            Buffer cells = tile.values[0][c];
            mean[c] = 0;
            for (int k = 0; k < round.length; k += 2) {
                mean[c] += (cells.get(i - round[k]) + cells.get(i - round[k + 1])) / round.length;
            }
        }
    }

    private double[] state(int staggering, int i) {
        return Buffer.get(tile.values[staggering], i, u);
    }
}
