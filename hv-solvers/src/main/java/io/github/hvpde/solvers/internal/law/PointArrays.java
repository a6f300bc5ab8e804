package io.github.hvpde.solvers.internal.law;

/**
 * Some states as one array each, as a law's methods on one state take them. They are filled and read a component at a time,
 * since a loop over a few components costs more to enter than to run.
 */
public final class PointArrays {
    /** By state and component. */
    public final double[][] states;

    public PointArrays(int capacity, int components) {
        states = new double[capacity][components];
    }

    /** Sets a component of the first so many states from an array, from an index on. */
    public void set(int component, double[] values, int from, int count) {
        for (int i = 0; i < count; i++) {
            states[i][component] = values[from + i];
        }
    }

    /** Does so for all components. */
    public void set(double[][] byComponent, int from, int count) {
        for (int c = 0; c < states[0].length; c++) {
            set(c, byComponent[c], from, count);
        }
    }

    public void get(double[][] byComponent, int from, int count) {
        for (int c = 0; c < states[0].length; c++) {
            double[] values = byComponent[c];
            for (int i = 0; i < count; i++) {
                values[from + i] = states[i][c];
            }
        }
    }
}
