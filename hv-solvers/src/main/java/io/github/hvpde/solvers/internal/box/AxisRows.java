package io.github.hvpde.solvers.internal.box;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.internal.kernel.BoxLoops;
import io.github.hvpde.core.internal.kernel.RowTerms;
import io.github.hvpde.core.internal.kernel.StencilRow;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A stencil for each cell, or for each node, of one axis. Away from the ends all are the same, and only
 * the others are stored.
 */
public final class AxisRows {
    private final int cells;
    private final boolean wraps;
    private final int count;
    private final StencilRow[] low;
    private final StencilRow[] high;
    private final StencilRow interior;

    /**
     * Takes the rows of so many cells or nodes.
     *
     * @param depth how far from an end a row may differ from those inside
     */
    public AxisRows(Grid axis, int count, int depth, IntFunction<StencilRow> rows) {
        this.count = count;
        cells = axis.cells();
        wraps = axis.isPeriodic();
        interior = rows.apply(count / 2);
        int lowCount = wraps ? 0 : Math.min(depth, count / 2);
        int highCount = wraps ? 0 : Math.min(depth, count - count / 2);
        while (lowCount > 0 && isInterior(rows.apply(lowCount - 1))) {
            lowCount--;
        }
        while (highCount > 0 && isInterior(rows.apply(count - highCount))) {
            highCount--;
        }
        low = IntStream.range(0, lowCount).mapToObj(rows).toArray(StencilRow[]::new);
        high = IntStream.range(count - highCount, count).mapToObj(rows).toArray(StencilRow[]::new);
    }

    private boolean isInterior(StencilRow row) {
        int reach = Math.max(reach(row), reach(interior));
        return IntStream.rangeClosed(-reach, reach)
                .allMatch(k -> row.cell(k) == interior.cell(k) && row.node(k) == interior.node(k));
    }

    private static int reach(StencilRow row) {
        return Math.max(row.leftReach(), row.rightReach());
    }

    /** Returns how many cells to a side any row reads. */
    int reach() {
        int reach = reach(interior);
        for (StencilRow[] rows : List.of(low, high)) {
            for (StencilRow row : rows) {
                reach = Math.max(reach, reach(row));
            }
        }
        return reach;
    }

    int count() {
        return count;
    }

    StencilRow at(int j) {
        return j < low.length ? low[j] : j >= count - high.length ? high[j - (count - high.length)] : interior;
    }

    /** Returns the number of cell or node j after wrapping. On a bounded axis no row reads beyond an end. */
    int place(int j) {
        return !wraps || (j >= 0 && j < cells) ? j : Math.floorMod(j, cells);
    }

    /** Writes rows {@code from} up to {@code to} for a line whose cells and nodes each lie side by side. */
    void apply(BoxLoops loops, RowTerms terms, double[] in, int cellsAt, int nodesAt, double[] out, int from, int to) {
        int innerFrom = Math.min(to, Math.max(from, Math.max(low.length, interior.leftReach())));
        int innerEnd = Math.min(count - high.length, cells - interior.rightReach());
        int innerTo = Math.max(innerFrom, Math.min(to, innerEnd));
        if (innerFrom < innerTo) {
            collect(terms, cellsAt, nodesAt, innerFrom);
            loops.sum(terms, in, out, innerFrom, innerTo);
        }

        for (int edge = 0; edge < (innerFrom - from) + (to - innerTo); edge++) {
            int j = from + edge < innerFrom ? from + edge : from + edge + (innerTo - innerFrom);
            if (wraps) {
                // The same loop as inside, so that no bit depends on where a periodic axis is cut.
                collect(terms, cellsAt, nodesAt, j);
                loops.sum(terms, in, out, j, j + 1);
            } else {
                out[j] = sum(at(j), in, cellsAt, nodesAt, j);
            }
        }
    }

    /** Returns a row's sum at place j of a bounded line. */
    private double sum(StencilRow row, double[] in, int cellsAt, int nodesAt, int j) {
        double sum = 0;
        for (int k = Math.max(-j, row.firstCell()); k <= Math.min(cells - 1 - j, row.lastCell()); k++) {
            sum += row.cell(k) * in[cellsAt + j + k];
        }
        for (int k = Math.max(-j, row.firstNode()); k <= Math.min(cells - j, row.lastNode()); k++) {
            sum += row.node(k) * in[nodesAt + j + k];
        }
        return sum;
    }

    /** Collects the terms of the interior row at place j, as offsets from j. */
    private void collect(RowTerms terms, int cellsAt, int nodesAt, int j) {
        terms.clear();
        for (int k = interior.firstCell(); k <= interior.lastCell(); k++) {
            terms.add(interior.cell(k), cellsAt + place(j + k) - j);
        }
        for (int k = interior.firstNode(); k <= interior.lastNode(); k++) {
            terms.add(interior.node(k), nodesAt + place(j + k) - j);
        }
    }
}
