package io.github.hvpde.solvers.internal.law;

import io.github.hvpde.core.Kernel;
import java.util.Arrays;

/** An ideal gas. Its eigenvectors and Riemann solution need a {@link ShearKernel} if it moves across the line. */
public final class GasKernel implements LawKernel {
    private final double gamma;
    private final GasLoops loops;
    private final GasRiemann riemann;

    private final double[] velocity;
    private final double[] enthalpy;

    public GasKernel(double gamma, Kernel kernel, int length) {
        this.gamma = gamma;
        loops = VectorCode.choose(
                kernel, GasLoops.class, kernel == Kernel.REFERENCE ? new GasLoops() : new PlainGasLoops(length));
        riemann = new GasRiemann(gamma);

        velocity = new double[length];
        enthalpy = new double[length];
    }

    @Override
    public int components() {
        return 3;
    }

    @Override
    public void linearise(
            double[][] u, double[][] direction, double[][] flux, double[][] product, double[] speed, int from, int to) {
        loops.linearise(gamma, u, direction, flux, product, speed, from, to);
    }

    @Override
    public void evaluate(double[][] u, WaveSpeeds out, int from, int to) {
        loops.evaluate(gamma, u, out, from, to);
    }

    @Override
    public void decompose(double[][] a, double[][] b, Eigenvectors out, int count) {
        loops.roeMean(gamma, a, b, velocity, enthalpy, count);
        loops.eigenvectors(gamma, velocity, enthalpy, out, count);
        for (double[] density : out.right[0]) {
            Arrays.fill(density, 0, count, 1);
        }
    }

    @Override
    public int positiveQuantities() {
        return 2;
    }

    @Override
    public double[] positiveQuantity(int quantity, double[][] u, double[] spare, int from, int to) {
        if (quantity == 0) {
            return u[0];
        }
        loops.lessKinetic(u, 1, spare, from, to);
        return spare;
    }

    @Override
    public void damp(
            double[][] u, double[][] mismatch, double[] speed, double[][] rate, LawLoops unused, int from, int to) {
        loops.damp(gamma, u, mismatch, speed, rate, from, to);
    }

    @Override
    public void solveRiemann(double[] left, double[] right, double[] state, double[] flux) {
        riemann.solve(left, right, state, flux);
    }
}
