package io.github.hvpde.solvers.internal.product;

import io.github.hvpde.solvers.internal.law.BedLoops;
import io.github.hvpde.solvers.internal.law.LawLoops;

/**
 * Keeps shallow water over a bed fit to evaluate where it runs dry. A film has no discharge. A depth off the cells is
 * not conserved, so it is kept from going below 0, and its velocity from passing that of the cells around it by much.
 */
final class DryGround {
    /** Stands in for a depth of 0 while a tile is evaluated, so that nothing divides by 0. */
    static final double TRACE = 1e-100;

    /** A depth may fall below 0 by this share of a film through round-off. */
    private static final double ROUND_OFF = 1e-3;

    private final LawTile tile;
    private final LawLoops loops;
    private final BedLoops bedLoops;
    private final double gravity;
    private final double film;

    DryGround(LawProblem problem, LawTile tile, LawLoops loops) {
        this.loops = loops;
        bedLoops = BedLoops.of(problem.kernel);
        this.tile = tile;
        gravity = problem.gravity;
        film = problem.film;
    }

    /** Repairs a range of every block, and gives dry ground a depth of exactly 0. Returns false if all of it is wet and slow. */
    boolean settle(int from, int to, NodeRepair neighbours) {
        boolean any = false;
        for (int block = 0; block < tile.values.length; block++) {
            double[][] u = tile.values[block];
            int[] offsets = neighbours.offsetsOfCells(block);
            int first = to;
            for (int c = 1; c < u.length; c++) {
                first = bedLoops.firstThinOrFast(u[0], film, u[c], 4 * gravity, from, first);
            }
            any |= first < to;
            for (int i = Math.max(first, neighbours.offset(block)); i < to; i++) {
                double h = u[0][i];
                if (h <= film) {
                    boolean lost = block == 0 && h < -ROUND_OFF * film;
                    u[0][i] = h < 1e10 * TRACE && !lost ? 0 : h;
                }
                for (int c = 1; c < u.length; c++) {
                    if (h <= film) {
                        u[c][i] = 0;
                    } else if (block > 0 && u[c][i] * u[c][i] > h * (4 * gravity) * h * h) {
                        double most = h * (2 * Math.sqrt(gravity * h) + fastestCell(c, i, offsets));
                        u[c][i] = Math.max(-most, Math.min(most, u[c][i]));
                    }
                }
            }
        }
        return any;
    }

    private double fastestCell(int c, int i, int[] offsets) {
        double[][] cells = tile.values[0];
        double fastest = 0;
        for (int offset : offsets) {
            double h = cells[0][i - offset];
            fastest = h > film
                    ? Math.max(fastest, Math.abs(cells[c][i - offset]) / h + 2 * Math.sqrt(gravity * h))
                    : fastest;
        }
        return fastest;
    }

    /** Puts a trace of water wherever the depth is exactly 0, and returns whether any ground is dry. */
    boolean moisten() {
        boolean anyDry = false;
        for (double[][] block : tile.values) {
            double[] depth = block[0];
            boolean dry = !(loops.smallest(1 + film, depth, 0, tile.filled) > film);
            for (int i = 0; dry && i < tile.filled; i++) {
                depth[i] = depth[i] == 0 ? TRACE : depth[i];
            }
            anyDry |= dry;
        }
        return anyDry;
    }
}
