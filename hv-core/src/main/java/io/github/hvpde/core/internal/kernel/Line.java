package io.github.hvpde.core.internal.kernel;

import io.github.hvpde.core.Grid;

/** Where the averages and the nodes of one component lie in an array, and whether they wrap. */
public record Line(int cellsAt, int cells, int nodesAt, int nodes, boolean wraps) {

    public static Line of(Grid grid) {
        return new Line(0, grid.cells(), grid.cells(), grid.nodeCount(), grid.isPeriodic());
    }

    /** Returns the array index of cell j, or -1 if it lies beyond an end. */
    public int cellIndex(int j) {
        return index(cellsAt, cells, j);
    }

    /** Returns the array index of node j, or -1 if it lies beyond an end. */
    public int nodeIndex(int j) {
        return index(nodesAt, nodes, j);
    }

    /** Returns the average of cell j, or zero beyond an end. */
    public double cell(double[] values, int j) {
        int index = cellIndex(j);
        return index < 0 ? 0 : values[index];
    }

    /** Returns the value at node j, or zero beyond an end. */
    public double node(double[] values, int j) {
        int index = nodeIndex(j);
        return index < 0 ? 0 : values[index];
    }

    private int index(int at, int count, int j) {
        if (j >= 0 && j < count) {
            return at + j;
        }
        return wraps ? at + Math.floorMod(j, count) : -1;
    }
}
