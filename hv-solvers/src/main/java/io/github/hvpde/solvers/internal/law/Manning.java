package io.github.hvpde.solvers.internal.law;

/**
 * Manning's friction, which takes a discharge q away at the rate k |q| q, with the resistance k = g n²/h^(7/3).
 *
 * @param coefficient g n²
 * @param film the depth up to which water counts as dry ground
 */
public record Manning(double coefficient, double film) {

    public double resistance(double depth) {
        return coefficient == 0 || !(depth > film) ? 0 : coefficient / (depth * depth * Math.cbrt(depth));
    }

    /** Returns the size of the discharge at an index of arrays by component, which begin with the depth. */
    public static double discharge(double[][] u, int i) {
        return u.length == 2 ? Math.abs(u[1][i]) : Math.sqrt(u[1][i] * u[1][i] + u[2][i] * u[2][i]);
    }
}
