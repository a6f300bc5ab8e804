package io.github.hvpde.solvers.internal.law;

import io.github.hvpde.core.Kernel;
import java.util.Arrays;

/**
 * A fluid that also moves across the line. That motion is only carried along, so the fluid obeys its
 * one-dimensional law once the kinetic energy of that motion is set aside, and gains a shear wave for
 * each direction across. The fluid's own kernel knows the fluxes and speeds; this one extends its eigenvectors and its
 * Riemann solution.
 *
 * <p>The components are density, the momentum along the line, the momenta across it, and the energy
 * if the fluid has one. The shear waves come after the fluid's own.
 */
public final class ShearKernel implements LawKernel {
    private static final int FIRST_ACROSS = 2;

    private final LawKernel fluid;
    private final int components;

    /** The number of components and waves of the fluid in one dimension. */
    private final int own;

    private final int endAcross;
    private final boolean hasEnergy;
    private final LawLoops loops;
    private final ShearLoops shear;
    private final GasLoops gas;

    // Views of the arguments as the one-dimensional fluid takes them.
    private final double[][] first;
    private final double[][] second;
    private final Eigenvectors vectors;

    private final double[] firstEnergy;
    private final double[] secondEnergy;
    private final double[] scratch;
    private final double[][] points;

    public ShearKernel(LawKernel fluid, int dimensions, Kernel kernel, LawLoops loops, int length) {
        this.fluid = fluid;
        this.loops = loops;
        own = fluid.components();
        components = own + dimensions - 1;
        endAcross = 1 + dimensions;
        hasEnergy = own > FIRST_ACROSS;
        shear = VectorCode.choose(kernel, ShearLoops.class, new ShearLoops());
        gas = VectorCode.choose(kernel, GasLoops.class, new GasLoops());
        first = new double[own][];
        second = new double[own][];
        vectors = new Eigenvectors(new double[own][own][], new double[own][own][]);
        firstEnergy = new double[length];
        secondEnergy = new double[length];
        scratch = new double[length];
        points = new double[4][own];
    }

    @Override
    public int components() {
        return components;
    }

    /** Returns which component is the fluid's own component c. */
    private int index(int c) {
        return c < FIRST_ACROSS ? c : endAcross;
    }

    private double[][] view(double[][] all, double[][] part) {
        for (int c = 0; c < own; c++) {
            part[c] = all[index(c)];
        }
        return part;
    }

    /** Returns states without their motion across the line. */
    private double[][] reduce(double[][] u, double[][] part, double[] energy, int count) {
        view(u, part);
        if (hasEnergy) {
            gas.lessKinetic(u, FIRST_ACROSS, energy, 0, count);
            part[2] = energy;
        }
        return part;
    }

    @Override
    public void linearise(
            double[][] u, double[][] direction, double[][] flux, double[][] product, double[] speed, int from, int to) {
        fluid.linearise(u, direction, flux, product, speed, from, to);
    }

    @Override
    public void evaluate(double[][] u, WaveSpeeds out, int from, int to) {
        fluid.evaluate(u, out, from, to);
    }

    private int shearWave(int across) {
        return own + across - FIRST_ACROSS;
    }

    @Override
    public void decompose(double[][] a, double[][] b, Eigenvectors out, int count) {
        out.setIdentity(count);
        for (int wave = 0; wave < own; wave++) {
            view(out.left[wave], vectors.left[wave]);
            System.arraycopy(out.right[index(wave)], 0, vectors.right[wave], 0, own);
        }
        fluid.decompose(reduce(a, first, firstEnergy, count), reduce(b, second, secondEnergy, count), vectors, count);
        for (int across = FIRST_ACROSS; across < endAcross; across++) {
            shear.roeMean(a, b, across, scratch, count);
            addShearWave(across, scratch, out, count);
        }
    }

    /**
     * The fluid's waves carry their mass across at velocity w, which adds momentum w and energy w²/2. The
     * shear wave has momentum 1 and energy w, and its strength is the momentum less w times the density.
     */
    private void addShearWave(int across, double[] w, Eigenvectors out, int count) {
        int shearWave = shearWave(across);
        for (int k = 0; k < components; k++) {
            Arrays.fill(out.right[across][k], 0, count, k == shearWave ? 1 : 0);
            Arrays.fill(out.left[shearWave][k], 0, count, k == across ? 1 : 0);
        }
        loops.combine(-1, w, 0, w, out.left[shearWave][0], 0, count);
        for (int wave = 0; wave < own; wave++) {
            System.arraycopy(w, 0, out.right[across][wave], 0, count);
        }
        if (!hasEnergy) {
            return;
        }
        System.arraycopy(w, 0, out.right[endAcross][shearWave], 0, count);
        double[] squared = firstEnergy;
        double[] term = secondEnergy;
        loops.multiply(w, w, squared, 0, count);
        for (int wave = 0; wave < own; wave++) {
            double[][] left = out.left[wave];
            loops.combine(1, out.right[endAcross][wave], 0.5, squared, out.right[endAcross][wave], 0, count);
            loops.multiply(left[endAcross], squared, term, 0, count);
            loops.combine(1, left[0], 0.5, term, left[0], 0, count);
            loops.multiply(left[endAcross], w, term, 0, count);
            loops.combine(-1, term, 0, term, left[across], 0, count);
        }
    }

    @Override
    public int positiveQuantities() {
        return fluid.positiveQuantities();
    }

    @Override
    public double[] positiveQuantity(int quantity, double[][] u, double[] spare, int from, int to) {
        return fluid.positiveQuantity(quantity, u, spare, from, to);
    }

    @Override
    public void damp(
            double[][] u, double[][] mismatch, double[] speed, double[][] rate, LawLoops loops, int from, int to) {
        fluid.damp(u, mismatch, speed, rate, loops, from, to);
    }

    @Override
    public void solveRiemann(double[] left, double[] right, double[] state, double[] flux) {
        fluid.solveRiemann(reduce(left, points[0]), reduce(right, points[1]), points[2], points[3]);
        for (int c = 0; c < own; c++) {
            state[index(c)] = points[2][c];
            flux[index(c)] = points[3][c];
        }
        double[] upwind = flux[0] >= 0 ? left : right;
        for (int across = FIRST_ACROSS; across < endAcross; across++) {
            double w = upwind[across] / upwind[0];
            state[across] = state[0] * w;
            flux[across] = flux[0] * w;
            if (hasEnergy) {
                state[endAcross] += state[across] * w / 2;
                flux[endAcross] += flux[across] * w / 2;
            }
        }
    }

    private double[] reduce(double[] u, double[] part) {
        for (int c = 0; c < own; c++) {
            part[c] = u[index(c)];
        }
        for (int across = FIRST_ACROSS; hasEnergy && across < endAcross; across++) {
            part[2] -= u[across] / u[0] * u[across] / 2;
        }
        return part;
    }
}
