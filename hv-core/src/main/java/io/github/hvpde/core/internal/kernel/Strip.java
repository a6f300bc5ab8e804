package io.github.hvpde.core.internal.kernel;

/**
 * Storage and arithmetic for the rows of a {@link PlaneWavefront}. A slot holds one row of cells: a
 * row of each of the plane's four blocks.
 *
 * <p>The flow goes towards higher columns and rows. Along each axis a result reads the cells and nodes
 * from {@link #BEHIND} before it to {@link #AHEAD} after it. Both axes have the same weights: four on those
 * cells, and then four on those nodes.
 */
abstract class Strip {
    static final int BEHIND = 2;
    static final int AHEAD = 1;
    static final int WINDOW = BEHIND + 1 + AHEAD;

    /** Makes a strip of so many slots and columns. */
    @FunctionalInterface
    interface Maker {
        Strip make(int slots, int columns);
    }

    /** A kernel's strips, which are at most {@code mostColumns} wide. */
    record Factory(int mostColumns, Maker maker) {}

    /** Readies the strip for a tile. Its rows may move, and their values are lost. */
    void begin() {}

    /** Returns the array that holds a block's row in a slot. */
    abstract double[] array(int slot, int block);

    /** Returns where column 0 of a block's row lies in its array. */
    abstract int origin(int slot, int block);

    /**
     * Sets {@code out} to {@code base} plus a factor times the scheme along each axis, on a range of columns. It may spoil
     * the others.
     *
     * @param in the slots of the window of rows
     */
    abstract void stage(
            double[] weights, double xFactor, double yFactor, int[] in, int base, int out, int from, int to);

    /**
     * Copies scaled values from a block's row, with 0 for those smaller than {@code tiny}. The row may be its own target.
     *
     * @return the largest of {@code largest} and their magnitudes, or NaN if a value is not finite
     */
    double flush(double[] row, int at, double[] out, int outAt, int count, double scale, double tiny, double largest) {
        if (scale != 1) {
            for (int i = at; i < at + count; i++) {
                row[i] *= scale;
            }
        }
        return Tile.copyOut(row, at, 1, out, outAt, 1, count, tiny, largest);
    }
}
