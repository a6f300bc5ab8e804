package io.github.hvpde.solvers;

import io.github.hvpde.core.internal.Require;
import io.github.hvpde.solvers.internal.law.FormulaLaw;

/**
 * Many states of a {@link ConservationLaw}, with room for what its batch methods find. Arrays are indexed
 * by component and then by state, from 0 up to {@link #size()}. They are the batch's own, not copies, so a
 * batch belongs to one thread at a time.
 */
public final class StateBatch {
    /** Balances truncation and round-off in a central difference. */
    private static final double NUDGE = 6e-6;

    private final double[][] states;
    private final double[][] fluxes;
    private final double[] speeds;
    private final double[][] directions;
    private final double[][] products;
    private int size;

    // For the law's methods on one state.

    private final double[] point;
    private final double[] result;

    private StateBatch(ConservationLaw law, int capacity) {
        int components = law.components();
        states = new double[components][capacity];
        fluxes = new double[components][capacity];
        speeds = new double[capacity];
        directions = new double[components][capacity];
        products = new double[components][capacity];
        size = capacity;

        point = new double[components];
        result = new double[components];
    }

    /** Returns a batch of so many states of a law, all 0. */
    public static StateBatch of(ConservationLaw law, int size) {
        return new StateBatch(
                Require.present("The law", law),
                Require.between("The size of a batch", size, 1, Integer.MAX_VALUE - 8));
    }

    /** Returns the number of states in use. */
    public int size() {
        return size;
    }

    /** Uses only the first so many states, up to the size that the batch began with. */
    public void resize(int size) {
        this.size = Require.between("The size of the batch", size, 0, speeds.length);
    }

    /** Returns the states. */
    public double[][] states() {
        return states;
    }

    /** Returns the flux of each state, which {@link ConservationLaw#fluxes} writes. */
    public double[][] fluxes() {
        return fluxes;
    }

    /** Returns the bound on each state's wave speeds, which {@link ConservationLaw#fluxes} writes. */
    public double[] speeds() {
        return speeds;
    }

    /** Returns the vector that each state's flux Jacobian is to multiply. */
    public double[][] directions() {
        return directions;
    }

    /** Returns those products, which {@link ConservationLaw#jacobianProducts} writes. */
    public double[][] products() {
        return products;
    }

    private double[] point(int i) {
        for (int c = 0; c < point.length; c++) {
            point[c] = states[c][i];
        }
        return point;
    }

    void fluxesOneByOne(ConservationLaw law) {
        for (int i = 0; i < size; i++) {
            law.flux(point(i), result);
            speeds[i] = law.maxWaveSpeed(point);
            for (int c = 0; c < point.length; c++) {
                fluxes[c][i] = result[c];
            }
        }
    }

    void productsOneByOne(FormulaLaw law) {
        for (int i = 0; i < size; i++) {
            for (int c = 0; c < point.length; c++) {
                result[c] = directions[c][i];
            }
            law.multiply(point(i), result, result);
            for (int c = 0; c < point.length; c++) {
                products[c][i] = result[c];
            }
        }
    }

    void productsOneByOne(ConservationLaw law) {
        for (int i = 0; i < size; i++) {
            for (double[] product : products) {
                product[i] = 0;
            }
            differentiate(law, i);
        }
    }

    /** A central difference, in which no component moves by more than a small share of its own size. */
    private void differentiate(ConservationLaw law, int i) {
        double steepest = 0;
        for (int c = 0; c < point.length; c++) {
            double change = Math.abs(directions[c][i]);
            // Multiplied through by the speed, which may be 0.
            double scale = speeds[i] * (Math.abs(states[c][i]) + change) + Math.abs(fluxes[c][i]);
            if (change * speeds[i] > steepest * scale) {
                steepest = change * speeds[i] / scale;
            }
        }
        double step = NUDGE / steepest;
        for (int sign = -1; step < 1e150 && sign <= 1; sign += 2) {
            for (int c = 0; c < point.length; c++) {
                point[c] = states[c][i] + sign * step * directions[c][i];
            }
            law.flux(point, result);
            for (int c = 0; c < point.length; c++) {
                // A nudge past the edge of the flux's domain, as at a nearly dry bed, adds nothing.
                double rise = result[c] - fluxes[c][i];
                products[c][i] += Double.isNaN(rise) ? 0 : rise * (sign * steepest / (2 * NUDGE));
            }
        }
    }
}
