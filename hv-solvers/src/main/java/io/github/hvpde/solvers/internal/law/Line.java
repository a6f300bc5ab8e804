package io.github.hvpde.solvers.internal.law;

import org.jspecify.annotations.Nullable;

/**
 * Cell averages and nodal values along a direction, with what the scheme finds at each node. Arrays
 * are indexed by component and then by position. Node i lies between cells {@code i - stride} and
 * {@code i}, so with a stride above 1 the arrays hold many parallel lines. Ghost cells surround them.
 */
public final class Line {
    public final double[][] cells;
    public final double[][] nodes;
    public final int stride;

    /** h times the mean of the two upwind derivatives. */
    public final double[][] slope;

    /** h times half their difference, which is small where nodes and averages fit one smooth curve. */
    public final double[][] mismatch;

    public final double[][] flux;

    /** First the flux Jacobian times the slope; in the end, h times the rate of the nodal value. */
    public final double[][] rate;

    /** The top wave speed, or NaN where the state is not admissible. */
    public final double[] speed;

    /** Exactly 0 where the solution is smooth. */
    public final double[] alarm;

    /** The nodes that are evaluated: those whose rates are wanted, and a margin. */
    public int from;

    public int to;

    /** The ground under shallow water, if there is any, and the nodes that {@code Shore} solves in place of the limiter. */
    public @Nullable Line bed;

    public boolean[] shore = {};

    public Line(double[][] cells, double[][] nodes, int stride) {
        this.cells = cells;
        this.nodes = nodes;
        this.stride = stride;
        int length = cells[0].length;
        slope = new double[cells.length][length];
        mismatch = new double[cells.length][length];
        flux = new double[cells.length][length];
        rate = new double[cells.length][length];
        speed = new double[length];
        alarm = new double[length];
    }

    public void layOn(Line ground) {
        bed = ground;
        shore = new boolean[alarm.length];
    }

    /** Returns the first component of a cell. A depth is measured from the ground at a node. */
    public double depthSeenFrom(int node, int cell) {
        return bed == null ? cells[0][cell] : cells[0][cell] + bed.cells[0][cell] - bed.nodes[0][node];
    }

    /** Returns how far the level rises from a cell at an open end to the ghost cell beside it, which has its depth. */
    public double riseBeyond(int cell, int ghost) {
        return bed == null ? 0 : bed.cells[0][ghost] - bed.cells[0][cell];
    }

    /** Returns the first component at an open end from the cell there. On a shore a depth stays within reach of the cell's. */
    public double depthAtEnd(int node, int cell, int ghost) {
        double depth = depthSeenFrom(node, cell) + riseBeyond(cell, ghost) / 2;
        return bed != null && shore[node]
                ? Math.max(1e-3 * cells[0][cell], Math.min(2 * cells[0][cell], depth))
                : depth;
    }

    /** Returns whether a node or one of its two neighbours has raised the alarm. */
    public boolean isFlagged(int i) {
        return !(alarm[i - stride] + alarm[i] + alarm[i + stride] == 0);
    }
}
