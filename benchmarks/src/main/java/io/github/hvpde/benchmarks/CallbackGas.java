package io.github.hvpde.benchmarks;

import io.github.hvpde.solvers.ConservationLaw;
import io.github.hvpde.solvers.GasDynamics;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The Euler equations along one axis, as a user would write them with the methods on one state. */
record CallbackGas(int axes, int normal) implements ConservationLaw {
    private static final double GAMMA = 1.4;

    private double pressure(double[] u) {
        double squared = 0;
        for (int c = 1; c <= axes; c++) {
            squared += u[c] * u[c];
        }
        return (GAMMA - 1) * (u[axes + 1] - squared / (2 * u[0]));
    }

    @Override
    public int components() {
        return axes + 2;
    }

    @Override
    public void flux(double[] u, double[] flux) {
        double v = u[normal] / u[0];
        double p = pressure(u);
        for (int c = 0; c <= axes; c++) {
            flux[c] = u[c] * v;
        }
        flux[normal] += p;
        flux[axes + 1] = (u[axes + 1] + p) * v;
    }

    @Override
    public double maxWaveSpeed(double[] u) {
        return Math.abs(u[normal] / u[0]) + Math.sqrt(GAMMA * pressure(u) / u[0]);
    }

    @Override
    public Optional<Characteristics> characteristics() {
        return GasDynamics.ideal(GAMMA).inDimensions(axes).along(normal - 1).characteristics();
    }

    @Override
    public List<PositiveQuantity> positiveQuantities() {
        return List.of(new PositiveQuantity("density", u -> u[0]), new PositiveQuantity("pressure", this::pressure));
    }

    @Override
    public Set<Integer> reflectedComponents() {
        return Set.of(normal);
    }
}
