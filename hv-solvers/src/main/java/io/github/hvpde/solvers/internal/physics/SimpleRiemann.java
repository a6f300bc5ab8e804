package io.github.hvpde.solvers.internal.physics;

import io.github.hvpde.solvers.internal.law.RiemannSolver;

/** The Riemann problems whose solutions are short formulas. */
public final class SimpleRiemann {
    private SimpleRiemann() {}

    public static RiemannSolver ofBurgers() {
        return (outside, inside, inward, state, flux) -> {
            double fromLeft = Math.max((inward > 0 ? outside : inside)[0], 0);
            double fromRight = Math.min((inward > 0 ? inside : outside)[0], 0);
            state[0] = fromLeft >= -fromRight ? fromLeft : fromRight;
            flux[0] = state[0] * state[0] / 2;
        };
    }

    /** The components are pressure and the velocity along each axis. Those across the line have no flux. */
    public static RiemannSolver ofAcoustics(double sound, double impedance, int axis) {
        int v = 1 + axis;
        return (outside, inside, inward, state, flux) -> {
            for (int c = 0; c < state.length; c++) {
                state[c] = (outside[c] + inside[c]) / 2;
                flux[c] = 0;
            }
            state[0] += inward * impedance * (outside[v] - inside[v]) / 2;
            state[v] += inward * (outside[0] - inside[0]) / impedance / 2;
            flux[0] = sound * impedance * state[v];
            flux[v] = sound / impedance * state[0];
        };
    }
}
