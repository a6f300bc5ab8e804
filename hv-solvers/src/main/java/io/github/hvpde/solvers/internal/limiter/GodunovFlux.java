package io.github.hvpde.solvers.internal.limiter;

import io.github.hvpde.formula.internal.loops.Callback;
import io.github.hvpde.solvers.internal.law.RiemannSolver;

/** The flux of the Riemann problem between two states, which follow a first argument. It is solved where that is above 0. */
final class GodunovFlux implements Callback {
    private final RiemannSolver solver;
    private final double[] west;
    private final double[] east;
    private final double[] state;
    private final double[] flux;

    GodunovFlux(RiemannSolver solver, int components) {
        this.solver = solver;
        west = new double[components];
        east = new double[components];
        state = new double[components];
        flux = new double[components];
    }

    @Override
    public void apply(double[][] arguments, double[][] results, int count) {
        for (int i = 0; i < count; i++) {
            if (arguments[0][i] > 0) {
                for (int c = 0; c < west.length; c++) {
                    west[c] = arguments[1 + c][i];
                    east[c] = arguments[1 + west.length + c][i];
                }
                solver.solve(west, east, 1, state, flux);
                for (int c = 0; c < west.length; c++) {
                    results[c][i] = flux[c];
                }
            }
        }
    }
}
