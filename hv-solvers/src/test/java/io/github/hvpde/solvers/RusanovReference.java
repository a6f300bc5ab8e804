package io.github.hvpde.solvers;

import io.github.hvpde.core.Grid;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;

/**
 * A first-order finite volume scheme on many cells of [0, 1], which shares only the law's flux and wave speed with the
 * library. Water over a bed takes the hydrostatic reconstruction, for unit gravity.
 *
 * @param bed the ground, which is 0 for other laws
 * @param low gives the ghost cell from the first cell, as {@code high} does from the last
 */
record RusanovReference(
        ConservationLaw law,
        DoubleUnaryOperator bed,
        double diffusivity,
        Reaction reaction,
        UnaryOperator<double[]> low,
        UnaryOperator<double[]> high) {
    private static final int CELLS = 1600;
    private static final double DRY = 1e-12;

    /** Takes a state through a step of the sources alone. */
    interface Reaction {
        void advance(double[] state, double dt);
    }

    static double[] mirror(double[] inside) {
        double[] outside = inside.clone();
        outside[1] = -inside[1];
        return outside;
    }

    /** Returns the averages of the first component. */
    double[] solve(DoubleFunction<double[]> start, double end) {
        Grid grid = Grid.bounded(0, 1, CELLS);
        double[][] u = new double[CELLS + 2][];
        double[] ground = new double[CELLS + 2];
        for (int i = 0; i < u.length; i++) {
            double x = grid.centre(Math.max(0, Math.min(CELLS - 1, i - 1)));
            u[i] = start.apply(x);
            ground[i] = bed.applyAsDouble(x);
        }
        for (double t = 0; t < end; ) {
            u[0] = low.apply(u[1]);
            u[CELLS + 1] = high.apply(u[CELLS]);
            double speed = 1;
            for (double[] cell : u) {
                speed = Math.max(speed, law.maxWaveSpeed(cell));
            }
            double dt = Math.min(end - t, 0.8 / (speed * CELLS + 2 * diffusivity * CELLS * CELLS));
            step(u, ground, dt);
            t += dt;
        }
        double[] first = new double[CELLS];
        for (int i = 0; i < CELLS; i++) {
            first[i] = u[i + 1][0];
        }
        return first;
    }

    private void step(double[][] u, double[] ground, double dt) {
        int components = law.components();
        double[] west = new double[components], east = new double[components];
        double[] westFlux = new double[components], eastFlux = new double[components];
        double[] entering = new double[components];
        for (int i = 0; i <= CELLS; i++) {
            double westPressure = lift(u[i], ground[i + 1] - ground[i], west);
            double eastPressure = lift(u[i + 1], ground[i] - ground[i + 1], east);
            law.flux(west, westFlux);
            law.flux(east, eastFlux);
            double damping = Math.max(law.maxWaveSpeed(west), law.maxWaveSpeed(east)) / 2
                    + (i == 0 || i == CELLS ? 0 : diffusivity * CELLS);
            for (int c = 0; c < components; c++) {
                double flux = (westFlux[c] + eastFlux[c]) / 2 - damping * (east[c] - west[c]);
                u[i][c] += dt * CELLS * (entering[c] - flux - (c == 1 ? westPressure : 0));
                entering[c] = flux + (c == 1 ? eastPressure : 0);
            }
            reaction.advance(u[i], dt);
        }
    }

    /** Writes the state on top of a step, and returns the pressure on the step's face. */
    private static double lift(double[] state, double step, double[] lifted) {
        double share = step <= 0 ? 1 : state[0] > DRY ? Math.max(0, 1 - step / state[0]) : 0;
        for (int c = 0; c < state.length; c++) {
            lifted[c] = share * state[c];
        }
        return (state[0] * state[0] - lifted[0] * lifted[0]) / 2;
    }
}
