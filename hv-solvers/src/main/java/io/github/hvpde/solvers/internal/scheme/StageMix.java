package io.github.hvpde.solvers.internal.scheme;

import io.github.hvpde.solvers.internal.mesh.Tile;

/**
 * How the result E of an Euler step becomes a Runge-Kutta stage: u + own (E − u) + earlier (v − u), where u is
 * the step's start and v an earlier stage.
 */
public final class StageMix implements Tile.RowMix {
    private double[] start = {};
    private double[] stage = {};
    private double own;
    private double earlier;

    public StageMix set(double[] u, double ownWeight, double[] v, double earlierWeight) {
        start = u;
        stage = v;
        own = ownWeight;
        earlier = earlierWeight;
        return this;
    }

    /** Mixes a range of the Euler step's result in place. */
    @Override
    public void apply(double[] result, int from, int to) {
        double[] u = start, v = stage;
        double a = own, b = earlier;
        if (b == 0) {
            for (int i = from; i < to; i++) {
                result[i] = u[i] + a * (result[i] - u[i]);
            }
            return;
        }
        for (int i = from; i < to; i++) {
            result[i] = u[i] + (a * (result[i] - u[i]) + b * (v[i] - u[i]));
        }
    }
}
