package io.github.hvpde.solvers.internal.mesh;

/** A box of indices round a tile's cells. It takes in so many more before the first cell and after the last, by axis. */
public final class Region {
    public static final Region CELLS = new Region(new int[3], new int[3]);

    /** The cells, and the nodes that bound them. */
    public static final Region NODES = CELLS.widened(-1, 0, 1);

    final int[] before;
    final int[] after;

    private Region(int[] before, int[] after) {
        this.before = before;
        this.after = after;
    }

    /** Returns the unknowns of a staggering that lie in or on the cells. */
    public static Region of(int staggering) {
        return CELLS.widened(staggering, 0, 1);
    }

    /** Widens the region along a set of axes, given as bits. */
    public Region widened(int axes, int low, int high) {
        int[] first = before.clone();
        int[] last = after.clone();
        for (int axis = 0; axis < 3; axis++) {
            first[axis] += (axes >> axis & 1) * low;
            last[axis] += (axes >> axis & 1) * high;
        }
        return new Region(first, last);
    }
}
