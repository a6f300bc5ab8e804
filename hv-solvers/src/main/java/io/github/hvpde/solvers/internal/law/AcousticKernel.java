package io.github.hvpde.solvers.internal.law;

import java.util.Arrays;

/** Linear acoustics in pressure, the velocity along the line, and any velocities across it, which have no flux. */
public final class AcousticKernel implements LawKernel {
    private final double sound;
    private final double impedance;
    private final int components;
    private final LawLoops loops;

    public AcousticKernel(double sound, double impedance, int dimensions, LawLoops loops) {
        this.sound = sound;
        this.impedance = impedance;
        this.components = 1 + dimensions;
        this.loops = loops;
    }

    @Override
    public int components() {
        return components;
    }

    @Override
    public void linearise(
            double[][] u, double[][] direction, double[][] flux, double[][] product, double[] speed, int from, int to) {
        multiply(u, flux, from, to);
        multiply(direction, product, from, to);
        Arrays.fill(speed, from, to, sound);
    }

    private void multiply(double[][] u, double[][] out, int from, int to) {
        loops.combine(sound * impedance, u[1], 0, u[1], out[0], from, to);
        loops.combine(sound / impedance, u[0], 0, u[0], out[1], from, to);
        for (int c = 2; c < components; c++) {
            Arrays.fill(out[c], from, to, 0);
        }
    }

    @Override
    public void evaluate(double[][] u, WaveSpeeds out, int from, int to) {
        multiply(u, out.flux, from, to);
        for (int wave = 0; wave < components; wave++) {
            Arrays.fill(out.waves[wave], from, to, wave < 2 ? (2 * wave - 1) * sound : 0);
        }
        Arrays.fill(out.top, from, to, sound);
    }

    @Override
    public void decompose(double[][] a, double[][] b, Eigenvectors out, int count) {
        out.setIdentity(count);
        for (int wave = 0; wave < 2; wave++) {
            int direction = 2 * wave - 1;
            Arrays.fill(out.right[0][wave], 0, count, 1);
            Arrays.fill(out.right[1][wave], 0, count, direction / impedance);
            Arrays.fill(out.left[wave][0], 0, count, 0.5);
            Arrays.fill(out.left[wave][1], 0, count, direction * impedance / 2);
        }
    }

    @Override
    public void damp(
            double[][] u, double[][] mismatch, double[] speed, double[][] rate, LawLoops loops, int from, int to) {
        LawKernel.super.damp(u, mismatch, speed, rate, loops, from, to);
        for (int c = 2; c < components; c++) {
            Arrays.fill(rate[c], from, to, 0);
        }
    }

    @Override
    public void solveRiemann(double[] left, double[] right, double[] state, double[] flux) {
        state[0] = (left[0] + right[0] + impedance * (left[1] - right[1])) / 2;
        state[1] = (left[1] + right[1] + (left[0] - right[0]) / impedance) / 2;
        flux[0] = sound * impedance * state[1];
        flux[1] = sound / impedance * state[0];
        for (int c = 2; c < components; c++) {
            state[c] = (left[c] + right[c]) / 2;
            flux[c] = 0;
        }
    }
}
