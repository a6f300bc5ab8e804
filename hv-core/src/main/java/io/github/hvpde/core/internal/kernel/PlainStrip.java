package io.github.hvpde.core.internal.kernel;

/** A strip whose rows are arrays of their own, so that every loop has the one index that JDK 17 vectorises. */
final class PlainStrip extends Strip {
    static final Factory FACTORY = new Factory(576, PlainStrip::new);

    /** Indexed by slot, block and column. */
    private final double[][][] rows;

    /** Copies of one row, moved by each offset of the window. */
    private final double[][] shifted;

    private final double[][] window = new double[WINDOW][];

    PlainStrip(int slots, int columns) {
        rows = new double[slots][4][columns];
        shifted = new double[WINDOW][columns];
    }

    @Override
    double[] array(int slot, int block) {
        return rows[slot][block];
    }

    @Override
    int origin(int slot, int block) {
        return 0;
    }

    @Override
    void stage(double[] weights, double xFactor, double yFactor, int[] in, int base, int out, int from, int to) {
        double[][] own = rows[in[BEHIND]];
        double[][] result = rows[out];
        for (int cells = 0; cells < 4; cells += 2) {
            int nodes = cells + 1;
            shift(own[cells], from, to);
            addWindow(result[nodes], rows[base][nodes], xFactor, weights, 0, from, to);
            shift(own[nodes], from, to);
            addWindow(result[nodes], result[nodes], xFactor, weights, WINDOW, from, to);
            addDifference(result[cells], rows[base][cells], xFactor, from, to);
        }
        for (int cells = 0; cells < 2; cells++) {
            int nodes = cells + 2;
            select(in, cells);
            addWindow(result[nodes], result[nodes], yFactor, weights, 0, from, to);
            select(in, nodes);
            addWindow(result[nodes], result[nodes], yFactor, weights, WINDOW, from, to);
            addDifference(result[cells], result[cells], yFactor, from, to);
        }
    }

    /** Points the window along x. */
    private void shift(double[] row, int from, int to) {
        for (int k = 0; k < WINDOW; k++) {
            window[k] = k == BEHIND ? row : shifted[k];
            if (k != BEHIND) {
                System.arraycopy(row, from + k - BEHIND, shifted[k], from, to - from);
            }
        }
    }

    /** Points the window along y. */
    private void select(int[] slots, int block) {
        for (int k = 0; k < WINDOW; k++) {
            window[k] = rows[slots[k]][block];
        }
    }

    private void addWindow(double[] out, double[] base, double factor, double[] weights, int at, int from, int to) {
        double w0 = factor * weights[at],
                w1 = factor * weights[at + 1],
                w2 = factor * weights[at + 2],
                w3 = factor * weights[at + 3];
        double[] x0 = window[0], x1 = window[1], x2 = window[2], x3 = window[3];
        for (int i = from; i < to; i++) {
            out[i] = base[i] + ((w0 * x0[i] + w1 * x1[i]) + (w2 * x2[i] + w3 * x3[i]));
        }
    }

    private void addDifference(double[] out, double[] base, double factor, int from, int to) {
        double[] here = window[BEHIND], next = window[BEHIND + 1];
        for (int i = from; i < to; i++) {
            out[i] = base[i] + factor * (next[i] - here[i]);
        }
    }
}
