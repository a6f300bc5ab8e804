package io.github.hvpde.solvers;

import io.github.hvpde.core.internal.Require;
import io.github.hvpde.solvers.internal.law.FormulaLaw;
import io.github.hvpde.solvers.internal.law.PointArrays;
import java.util.Arrays;

/**
 * Many states of a {@link ConservationLaw}, with room for what its batch methods find. Arrays are indexed
 * by component and then by state, from 0 up to {@link #size()}. They are the batch's own, not copies, so a
 * batch belongs to one thread at a time.
 */
public final class StateBatch {
    /** Balances truncation and round-off in a central difference. */
    private static final double NUDGE = 6e-6;

    /** The law's methods on one state are called for so many in a row. */
    private static final int CHUNK = 256;

    private final double[][] states;
    private final double[][] fluxes;
    private final double[] speeds;
    private final double[][] directions;
    private final double[][] products;
    private int size;

    // For the law's methods on one state.

    private final PointArrays points;
    private final PointArrays results;
    private final double[] steps;

    private StateBatch(ConservationLaw law, int capacity) {
        int components = law.components();
        states = new double[components][capacity];
        fluxes = new double[components][capacity];
        speeds = new double[capacity];
        directions = new double[components][capacity];
        products = new double[components][capacity];
        size = capacity;

        points = new PointArrays(Math.min(CHUNK, capacity), components);
        results = new PointArrays(points.states.length, components);
        steps = new double[points.states.length];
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

    void fluxesOneByOne(ConservationLaw law) {
        for (int from = 0; from < size; from += CHUNK) {
            int count = Math.min(CHUNK, size - from);
            points.set(states, from, count);
            for (int i = 0; i < count; i++) {
                law.flux(points.states[i], results.states[i]);
                speeds[from + i] = law.maxWaveSpeed(points.states[i]);
            }
            results.get(fluxes, from, count);
        }
    }

    void productsOneByOne(FormulaLaw law) {
        for (int from = 0; from < size; from += CHUNK) {
            int count = Math.min(CHUNK, size - from);
            points.set(states, from, count);
            results.set(directions, from, count);
            for (int i = 0; i < count; i++) {
                law.multiply(points.states[i], results.states[i], results.states[i]);
            }
            results.get(products, from, count);
        }
    }

    /** Takes central differences of the flux. */
    void productsOneByOne(ConservationLaw law) {
        for (int from = 0; from < size; from += CHUNK) {
            int count = Math.min(CHUNK, size - from);
            findSteps(from, count);
            for (double[] product : products) {
                Arrays.fill(product, from, from + count, 0);
            }
            addOneSide(law, -1, from, count);
            addOneSide(law, 1, from, count);
            for (double[] product : products) {
                for (int i = 0; i < count; i++) {
                    product[from + i] = steps[i] == 0 ? 0 : product[from + i] / (2 * steps[i]);
                }
            }
        }
    }

    /** Finds the multiple of each direction by which no component moves more than a small share of its own size, or 0. */
    private void findSteps(int from, int count) {
        Arrays.fill(steps, Double.POSITIVE_INFINITY);
        for (int c = 0; c < states.length; c++) {
            double[] u = states[c], flux = fluxes[c], direction = directions[c];
            for (int i = from; i < from + count; i++) {
                // Multiplied through by the speed, which may be 0.
                double change = Math.abs(direction[i]) * speeds[i];
                double step = (speeds[i] * Math.abs(u[i]) + change + Math.abs(flux[i])) / change;
                steps[i - from] = step < steps[i - from] ? step : steps[i - from];
            }
        }
        for (int i = 0; i < count; i++) {
            steps[i] = steps[i] < 1e155 ? NUDGE * steps[i] : 0;
        }
    }

    private void addOneSide(ConservationLaw law, double sign, int from, int count) {
        double[][] nudged = points.states, there = results.states;
        for (int c = 0; c < states.length; c++) {
            double[] u = states[c], direction = directions[c];
            for (int i = 0; i < count; i++) {
                nudged[i][c] = u[from + i] + sign * steps[i] * direction[from + i];
            }
        }
        for (int i = 0; i < count; i++) {
            if (steps[i] != 0) {
                law.flux(nudged[i], there[i]);
            }
        }
        for (int c = 0; c < states.length; c++) {
            double[] flux = fluxes[c], product = products[c];
            for (int i = 0; i < count; i++) {
                // A nudge past the edge of the flux's domain, as at a nearly dry bed, adds nothing.
                double rise = there[i][c] - flux[from + i];
                product[from + i] += Double.isNaN(rise) ? 0 : sign * rise;
            }
        }
    }
}
