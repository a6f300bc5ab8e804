package io.github.hvpde.solvers.internal.time;

/** Whole-array arithmetic, in loops simple enough for the compiler to vectorise. */
public final class Vectors {
    private Vectors() {}

    /** Sets {@code out = base + a * x}. */
    static void add(double[] out, double[] base, double a, double[] x) {
        for (int i = 0; i < out.length; i++) {
            out[i] = base[i] + a * x[i];
        }
    }

    /** Sets {@code out = base + a * x + b * y}. */
    static void add(double[] out, double[] base, double a, double[] x, double b, double[] y) {
        for (int i = 0; i < out.length; i++) {
            out[i] = base[i] + (a * x[i] + b * y[i]);
        }
    }

    static boolean allFinite(double[] values) {
        for (double value : values) {
            if (!(Math.abs(value) <= Double.MAX_VALUE)) {
                return false;
            }
        }
        return true;
    }

    /** Returns the largest magnitude, or NaN if there is one. */
    public static double largest(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }

    /**
     * Sets {@code out = base + a * x} and returns whether that is finite, in one pass over memory.
     */
    public static boolean addChecked(double[] out, double[] base, double a, double[] x) {
        for (int i = 0; i < out.length; i++) {
            out[i] = base[i] + a * x[i];
            if (!(Math.abs(out[i]) <= Double.MAX_VALUE)) {
                return false;
            }
        }
        return true;
    }
}
