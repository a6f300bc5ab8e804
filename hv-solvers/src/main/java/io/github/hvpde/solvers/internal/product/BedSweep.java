package io.github.hvpde.solvers.internal.product;

import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.solvers.internal.law.BedLoops;
import io.github.hvpde.solvers.internal.law.LawLoops;
import io.github.hvpde.solvers.internal.law.Line;
import io.github.hvpde.solvers.internal.law.Runs;
import io.github.hvpde.solvers.internal.limiter.Shore;
import java.util.Arrays;

/**
 * The bed's part in shallow water along one axis, balanced so that still water has rates of 0 to round-off.
 *
 * <p>Wet, smooth water takes the {@link BedForce}. A cell beside a flagged node takes the second-order form of {@link Shore}.
 */
final class BedSweep {
    /** The shore takes in this many nodes on each side of a steep one, where the limiter would reach over a step. */
    private static final int BESIDE_STEEP = 2;

    final BedForce force;

    private final LawProblem problem;
    private final LawTile tile;
    private final LawLoops loops;
    private final int axis;
    private final Line[] lines;
    private final int[] nodalBlocks;
    private final Line[] beds;
    private final double gravity;
    private final Shore shore;
    private final BedLoops bedLoops;
    private final boolean[] solved;

    BedSweep(LawProblem problem, LawTile tile, LawLoops loops, int axis, Line[] lines, int[] nodalBlocks) {
        this.problem = problem;
        this.tile = tile;
        this.loops = loops;
        this.axis = axis;
        this.lines = lines;
        this.nodalBlocks = nodalBlocks;
        gravity = problem.gravity;
        shore = new Shore(gravity, problem.film, tile.length);
        beds = new Line[lines.length];
        solved = new boolean[tile.length];
        bedLoops = BedLoops.of(problem.kernel);
        for (int k = 0; k < lines.length; k++) {
            int cells = Layout.averaged(nodalBlocks[k], axis);
            beds[k] = new Line(
                    new double[][] {tile.bed[cells]}, new double[][] {tile.bed[nodalBlocks[k]]}, lines[k].stride);
            lines[k].layOn(beds[k]);
        }
        force = new BedForce(problem, tile, loops, axis, lines, beds);
    }

    /** Returns the bed under a line, over the same range. */
    Line bed(int number) {
        beds[number].from = lines[number].from;
        beds[number].to = lines[number].to;
        return beds[number];
    }

    /** Marks the nodes on the shore, and raises their alarm. Takes whether the tile has any dry ground. */
    void findShore(boolean anyDry) {
        for (int k = 0; k < lines.length; k++) {
            Line line = lines[k];
            Arrays.fill(line.shore, false);
            int beside = BESIDE_STEEP * line.stride;
            int end = line.to + beside;
            for (int i = bedLoops.firstSteep(line, beds[k], line.from - beside, end);
                    i < end;
                    i = bedLoops.firstSteep(line, beds[k], i + 1, end)) {
                for (int j = i - beside; j <= i + beside; j += line.stride) {
                    putOnShore(line, j);
                }
            }
            for (int i = line.from; anyDry && i < line.to; i++) {
                if (!line.shore[i] && isNearDryGround(k, i)) {
                    putOnShore(line, i);
                }
            }
        }
    }

    private static void putOnShore(Line line, int node) {
        if (node >= line.from && node < line.to) {
            line.shore[node] = true;
            line.alarm[node] = 1;
        }
    }

    /** Returns whether a range of nodes, and so many more after it along the line, have no alarm. */
    private boolean isCalm(double[] alarm, int from, int to, int stride, int more) {
        if (stride == 1) {
            return loops.largest(0, alarm, from, to + more) == 0;
        }
        boolean calm = true;
        for (int k = 0; calm && k <= more; k++) {
            calm = loops.largest(0, alarm, from + k * stride, to + k * stride) == 0;
        }
        return calm;
    }

    /** Looks at every cell that the node's stencil and its quadrature across the line read. */
    private boolean isNearDryGround(int number, int i) {
        Line line = lines[number];
        int reach = Math.max(3, problem.stencil.reach());
        int across = problem.dimensions == 1 ? 0 : tile.strides[1 - axis];
        int rows = problem.dimensions == 1 ? 0 : problem.margin + 1;
        int lastRow = problem.dimensions > 1 && Layout.isNodal(nodalBlocks[number], 1 - axis) ? rows - 1 : rows;
        double[] cells = tile.values[0][0];
        for (int j = i - reach * line.stride; j < i + reach * line.stride; j += line.stride) {
            boolean dry = line.cells[0][j] <= problem.film
                    || (j > i - reach * line.stride && line.nodes[0][j] <= problem.film);
            for (int row = -rows; row <= lastRow && !dry; row++) {
                dry = cells[j + row * across] <= problem.film;
            }
            if (dry) {
                return true;
            }
        }
        return false;
    }

    /** Completes the flagged nodes after the limiter, and solves those on the shore. */
    void limit(int number, Runs nodes) {
        Line line = lines[number];
        Arrays.fill(solved, false);
        for (int run = 0; run < nodes.count; run++) {
            int from = nodes.starts[run], to = from + nodes.length;
            if (isCalm(line.alarm, from - line.stride, to - line.stride, line.stride, 2)) {
                continue;
            }
            for (int i = from; i < to; i++) {
                if (line.shore[i]) {
                    shore.solve(line, beds[number], i);
                    solved[i] = true;
                } else if (line.isFlagged(i)) {
                    // The limiter took the slope of the level for that of the depth in the advective terms too.
                    int west = i - line.stride;
                    double depth = line.cells[0][west] + line.cells[0][i];
                    double climb = (line.cells[1][west] + line.cells[1][i]) / depth * beds[number].slope[0][i];
                    for (int c = 1; c < line.cells.length; c++) {
                        line.rate[c][i] -= climb * (line.cells[c][west] + line.cells[c][i]) / depth;
                    }
                }
            }
        }
    }

    /** Replaces the source in the cells that have a flagged node, or whose quadrature the veto rules out at one. */
    void balanceRoughCells(int number, Runs cells, double[] veto) {
        Line line = lines[number];
        for (int run = 0; run < cells.count; run++) {
            int from = cells.starts[run], to = from + cells.length;
            if (isCalm(line.alarm, from - line.stride, to - line.stride, line.stride, 3)
                    && (number == 0 || isCalm(veto, from, to, line.stride, 1))) {
                continue;
            }
            for (int i = from; i < to; i++) {
                int next = i + line.stride;
                for (int node = i; node <= next; node += line.stride) {
                    if (line.shore[node] && !solved[node]) {
                        shore.followAtOpenEnd(line, beds[number], node);
                    }
                }
                if (line.isFlagged(i) || line.isFlagged(next) || !(veto[i] + veto[next] == 0)) {
                    double rate = shore.cellRate(line, beds[number], i, solved[i], solved[next]);
                    double unevenness = unevenPressure(number, i) - unevenPressure(number, next);
                    force.sources[number][i] = rate - unevenness - (line.flux[1][i] - line.flux[1][next]);
                }
            }
        }
    }

    /** Returns what a bed that is uneven along a face adds to the average pressure of still water there. */
    private double unevenPressure(int number, int node) {
        double ground = beds[number].nodes[0][node];
        return lines[number].isFlagged(node) ? 0 : gravity * (force.squares[number][node] - ground * ground) / 2;
    }
}
