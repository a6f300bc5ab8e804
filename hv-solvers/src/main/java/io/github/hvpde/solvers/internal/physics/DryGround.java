package io.github.hvpde.solvers.internal.physics;

import io.github.hvpde.formula.internal.graph.Expr;
import io.github.hvpde.formula.internal.graph.Exprs;
import io.github.hvpde.formula.internal.loops.Buffer;
import io.github.hvpde.formula.internal.loops.Loop;
import io.github.hvpde.formula.internal.loops.Parameter;
import io.github.hvpde.solvers.internal.mesh.Region;
import io.github.hvpde.solvers.internal.mesh.Tile;
import io.github.hvpde.solvers.internal.scheme.Discretisation;
import io.github.hvpde.solvers.internal.scheme.Line;
import io.github.hvpde.solvers.internal.scheme.StateRepair;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;

/**
 * Keeps shallow water over a bed fit to evaluate where it runs dry. Water within the dry tolerance has no discharge. A depth
 * off the cells is not conserved, so it is kept from going below 0, and its velocity from passing that of the cells round it
 * by much.
 */
final class DryGround implements StateRepair, IntPredicate {
    /** Stands in for a depth of 0 while a tile is evaluated, so that nothing divides by 0. */
    static final double DEPTH_FLOOR = 1e-100;

    /** A depth may fall below 0 by this share of the dry tolerance through round-off. */
    private static final double ROUND_OFF = 1e-3;

    private final Tile tile;
    private final double gravity;
    private final double dry;
    private final int[][] offsets;
    private final Buffer marks;
    private final Loop thinOrFast;
    private final Loop floors;
    private boolean anyDry;

    DryGround(Discretisation scheme, double gravity) {
        this.gravity = gravity;
        tile = scheme.tile;
        dry = Bed.dryTolerance(scheme.problem.block);
        offsets = new int[tile.values.length][];
        Arrays.setAll(offsets, tile::cellsRound);
        marks = scheme.scratch[0];
        Parameter leastWet = scheme.workspace.parameter(Math.nextUp(dry));
        Parameter fourG = scheme.workspace.parameter(4 * gravity);
        IntFunction<Expr> thin = staggering ->
                leastWet.load().minus(tile.values[staggering][0].load()).twicePositivePart();
        thinOrFast = scheme.workspace.loop(() -> marks.assign(Exprs.sum(offsets.length, staggering -> {
            Expr[] u = Buffer.load(tile.values[staggering]);
            Expr bound = u[0].times(fourG.load()).times(u[0]).times(u[0]);
            return staggering == 0
                    ? thin.apply(0)
                    : thin.apply(staggering)
                            .plus(Exprs.sum(
                                    u.length - 1,
                                    k -> u[k + 1].squared().minus(bound).twicePositivePart()));
        })));
        floors = scheme.workspace.loop(() -> {
            marks.assign(Exprs.sum(offsets.length, thin));
            for (Buffer[] u : tile.values) {
                u[0].assign(Line.ifSmooth(u[0].load().abs(), scheme.workspace.constant(DEPTH_FLOOR), u[0].load()));
            }
        });
    }

    @Override
    public boolean precedesStages() {
        return true;
    }

    @Override
    public boolean changesCells() {
        return true;
    }

    /** Gives dry ground a depth of exactly 0. Returns false if all is wet and slow. */
    @Override
    public boolean repair(Region region) {
        anyDry = false;
        tile.run(thinOrFast, region);
        return tile.runs(region).anyWhereNonZero(marks, this);
    }

    /** Repairs the unknowns at an index. */
    @Override
    public boolean test(int i) {
        for (int staggering = 0; staggering < offsets.length; staggering++) {
            Buffer[] u = tile.values[staggering];
            double h = u[0].get(i);
            if (h <= dry) {
                boolean lost = staggering == 0 && h < -ROUND_OFF * dry;
                u[0].set(i, h < 1e10 * DEPTH_FLOOR && !lost ? 0 : h);
            }
            for (int c = 1; c < u.length; c++) {
                double q = u[c].get(i);
                if (h <= dry) {
                    u[c].set(i, 0);
                } else if (staggering > 0 && q * q > h * (4 * gravity) * h * h) {
                    double most = h * (2 * Math.sqrt(gravity * h) + fastestCell(c, i, offsets[staggering]));
                    u[c].set(i, Math.max(-most, Math.min(most, q)));
                }
            }
        }
        return true;
    }

    private double fastestCell(int c, int i, int[] round) {
        Buffer[] cells = tile.values[0];
        double fastest = 0;
        for (int offset : round) {
            double h = cells[0].get(i - offset);
            fastest = h > dry
                    ? Math.max(fastest, Math.abs(cells[c].get(i - offset)) / h + 2 * Math.sqrt(gravity * h))
                    : fastest;
        }
        return fastest;
    }

    @Override
    public void fillVacuum() {
        tile.run(floors, tile.withGhosts);
        anyDry = !tile.runs(tile.withGhosts).isZero(marks);
    }

    /** Returns whether the present tile has dry ground. */
    boolean anyDry() {
        return anyDry;
    }
}
