package io.github.hvpde.solvers.internal.physics;

import io.github.hvpde.solvers.internal.law.RiemannSolver;

/**
 * The Riemann problem of a fluid that may also move across the line. That motion is only carried along, so the fluid obeys
 * its one-dimensional law once the kinetic energy of that motion is set aside.
 *
 * <p>The components are density, the momentum along each axis, and the energy if the fluid has one.
 */
public final class FluidRiemann implements RiemannSolver {
    /** The exact solution on a line, at the place of the jump. */
    interface OnALine {
        void solve(double[] left, double[] right, double[] state, double[] flux);
    }

    private final OnALine fluid;
    private final int dimensions;
    private final int normal;
    private final boolean hasEnergy;

    /** The two states, the solution and its flux, as the fluid on a line takes them. */
    private final double[][] reduced;

    private FluidRiemann(OnALine fluid, int dimensions, int axis, boolean hasEnergy) {
        this.fluid = fluid;
        this.dimensions = dimensions;
        this.hasEnergy = hasEnergy;
        normal = 1 + axis;
        reduced = new double[4][3];
    }

    public static RiemannSolver ofGas(double gamma, int dimensions, int axis) {
        return new FluidRiemann(new GasRiemann(gamma), dimensions, axis, true);
    }

    public static RiemannSolver ofWater(double gravity, int dimensions, int axis) {
        return new FluidRiemann(new WaterRiemann(gravity), dimensions, axis, false);
    }

    @Override
    public void solve(double[] outside, double[] inside, int inward, double[] state, double[] flux) {
        double[] left = inward > 0 ? outside : inside;
        double[] right = inward > 0 ? inside : outside;
        fluid.solve(reduce(left, reduced[0]), reduce(right, reduced[1]), reduced[2], reduced[3]);
        double[] upwind = reduced[3][0] >= 0 ? left : right;
        extend(reduced[2], upwind, state);
        extend(reduced[3], upwind, flux);
    }

    private double[] reduce(double[] u, double[] part) {
        part[0] = u[0];
        part[1] = u[normal];
        part[2] = hasEnergy ? u[dimensions + 1] : 0;
        for (int c = 1; c <= dimensions; c++) {
            part[2] -= c == normal ? 0 : u[c] / u[0] * u[c] / 2;
        }
        return part;
    }

    /** Gives the mass of a state or a flux the velocity across the line that the upwind side has. */
    private void extend(double[] part, double[] upwind, double[] whole) {
        double energy = part[2];
        whole[0] = part[0];
        for (int c = 1; c <= dimensions; c++) {
            double velocity = upwind[c] / upwind[0];
            whole[c] = c == normal ? part[1] : part[0] * velocity;
            energy += c == normal ? 0 : whole[c] * velocity / 2;
        }
        if (hasEnergy) {
            whole[dimensions + 1] = energy;
        }
    }
}
