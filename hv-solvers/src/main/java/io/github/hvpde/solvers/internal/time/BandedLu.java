package io.github.hvpde.solvers.internal.time;

import java.util.Arrays;

/** LU factorisation of a band matrix with partial pivoting, which EJML does not offer. */
final class BandedLu {
    /** Fill-in decays along the band; it is dropped long before it turns subnormal and slow. */
    private static final double NEGLIGIBLE = 1e-100;

    private final int size;
    private final int band;

    /**
     * Row i holds columns from {@code i - band} to {@code i + 2 band}: room for what swaps bring.
     */
    private final double[][] rows;

    private final int[] pivots;

    /** For each pivot, the last row with a multiplier and the last column with an entry. */
    private final int[] lastRow;

    private final int[] lastColumn;

    BandedLu(int size, int band) {
        this.size = size;
        this.band = band;
        rows = new double[size][3 * band + 1];
        pivots = new int[size];
        lastRow = new int[size];
        lastColumn = new int[size];
    }

    void clear() {
        for (double[] row : rows) {
            Arrays.fill(row, 0);
        }
    }

    void set(int row, int column, double value) {
        rows[row][column - row + band] = Math.abs(value) < NEGLIGIBLE ? 0 : value;
    }

    private double get(int row, int column) {
        return rows[row][column - row + band];
    }

    /** Returns false if the matrix is singular or not finite. */
    boolean factor() {
        for (int k = 0; k < size; k++) {
            int pivot = k;
            lastRow[k] = k;
            for (int row = k + 1; row <= Math.min(size - 1, k + band); row++) {
                pivot = Math.abs(get(row, k)) > Math.abs(get(pivot, k)) ? row : pivot;
                lastRow[k] = get(row, k) == 0 ? lastRow[k] : row;
            }
            if (get(pivot, k) == 0 || !Double.isFinite(get(pivot, k))) {
                return false;
            }
            pivots[k] = pivot;
            for (int column = k; column <= Math.min(size - 1, k + 2 * band); column++) {
                double value = get(pivot, column);
                set(pivot, column, get(k, column));
                set(k, column, value);
                lastColumn[k] = value == 0 ? lastColumn[k] : column;
            }
            for (int row = k + 1; row <= lastRow[k]; row++) {
                double multiplier = get(row, k) / get(k, k);
                set(row, k, multiplier);
                for (int column = k + 1; column <= lastColumn[k]; column++) {
                    set(row, column, get(row, column) - multiplier * get(k, column));
                }
            }
        }
        return true;
    }

    void solve(double[] x) {
        for (int k = 0; k < size; k++) {
            double value = x[pivots[k]];
            x[pivots[k]] = x[k];
            x[k] = value;
            for (int row = k + 1; row <= lastRow[k]; row++) {
                x[row] -= get(row, k) * value;
            }
        }
        for (int k = size - 1; k >= 0; k--) {
            double value = x[k];
            for (int column = lastColumn[k]; column > k; column--) {
                value -= get(k, column) * x[column];
            }
            x[k] = value / get(k, k);
        }
    }
}
