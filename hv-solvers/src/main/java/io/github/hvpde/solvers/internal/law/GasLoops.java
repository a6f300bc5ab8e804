package io.github.hvpde.solvers.internal.law;

import java.util.Arrays;

/**
 * The Euler equations of an ideal gas. The components are density, the momentum along the line, any momenta across
 * it, and last the total energy. The velocity is v along the line and w across it.
 */
public class GasLoops {

    /** See {@link LawKernel#linearise}. */
    void linearise(
            double gamma,
            double[][] u,
            double[][] direction,
            double[][] flux,
            double[][] product,
            double[] speed,
            int from,
            int to) {
        int last = u.length - 1;
        for (int i = from; i < to; i++) {
            double volume = 1 / u[0][i];
            double momentum = u[1][i], dDensity = direction[0][i], dMomentum = direction[1][i];
            double v = momentum * volume;
            // The energy and its change, without the motion across the line.
            double energy = u[last][i], dEnergy = direction[last][i];
            for (int c = 2; c < last; c++) {
                double w = u[c][i] * volume;
                double densityTimesDw = direction[c][i] - w * dDensity;
                flux[c][i] = momentum * w;
                product[c][i] = v * densityTimesDw + w * dMomentum;
                energy -= u[c][i] * w * 0.5;
                dEnergy -= w * (direction[c][i] + densityTimesDw) * 0.5;
            }
            double advected = momentum * v;
            double p = (energy - advected * 0.5) * (gamma - 1);
            double enthalpy = u[last][i] + p;
            double densityTimesDv = dMomentum - v * dDensity;
            double dAdvected = v * (dMomentum + densityTimesDv);
            double dp = (dEnergy - dAdvected * 0.5) * (gamma - 1);
            speed[i] = p > 0 ? Math.sqrt(p * volume * gamma) + Math.abs(v) : Double.NaN;
            flux[0][i] = momentum;
            flux[1][i] = advected + p;
            flux[last][i] = enthalpy * v;
            product[0][i] = dMomentum;
            product[1][i] = dAdvected + dp;
            product[last][i] = v * (direction[last][i] + dp) + enthalpy * volume * densityTimesDv;
        }
    }

    /** The waves are v − c and v + c, and then v for the contact and each shear wave. */
    void evaluate(double gamma, double[][] u, WaveSpeeds out, int from, int to) {
        int last = u.length - 1;
        double[] density = u[0], momentum = u[1], total = u[last];
        double[] momentumFlux = out.flux[1], energyFlux = out.flux[last], top = out.top;
        double[] backward = out.waves[0], forward = out.waves[1], contact = out.waves[last];
        for (int i = from; i < to; i++) {
            double volume = 1 / density[i];
            double v = momentum[i] * volume;
            double energy = total[i];
            for (int c = 2; c < last; c++) {
                double w = u[c][i] * volume;
                out.flux[c][i] = momentum[i] * w;
                out.waves[c][i] = v;
                energy -= u[c][i] * w * 0.5;
            }
            double advected = momentum[i] * v;
            double p = (energy - advected * 0.5) * (gamma - 1);
            double sound = p > 0 ? Math.sqrt(p * volume * gamma) : Double.NaN;
            momentumFlux[i] = advected + p;
            energyFlux[i] = (total[i] + p) * v;
            backward[i] = v - sound;
            forward[i] = v + sound;
            contact[i] = v;
            top[i] = sound + Math.abs(v);
        }
        System.arraycopy(momentum, from, out.flux[0], from, to - from);
    }

    /** Damps the mismatch at the top speed, and gives the contact and the shear waves that of sound back. */
    void damp(double gamma, double[][] u, double[][] mismatch, double[] speed, double[][] rate, int from, int to) {
        int last = u.length - 1;
        for (int i = from; i < to; i++) {
            double volume = 1 / u[0][i];
            double v = u[1][i] * volume;
            double sound = speed[i] - Math.abs(v);
            double dDensity = mismatch[0][i];
            double dHeat = mismatch[last][i];
            for (int c = 1; c < last; c++) {
                double w = u[c][i] * volume;
                dHeat -= w * (mismatch[c][i] - w * dDensity * 0.5);
            }
            double contact = sound * dDensity - dHeat * (gamma - 1) / sound;
            double energyRate = (-rate[last][i] - speed[i] * mismatch[last][i]) + contact * v * v * 0.5;
            for (int c = 2; c < last; c++) {
                double w = u[c][i] * volume;
                double shear = sound * (mismatch[c][i] - w * dDensity);
                rate[c][i] = (-rate[c][i] - speed[i] * mismatch[c][i]) + (shear + contact * w);
                energyRate += w * (shear + contact * w * 0.5);
            }
            rate[0][i] = (-rate[0][i] - speed[i] * dDensity) + contact;
            rate[1][i] = (-rate[1][i] - speed[i] * mismatch[1][i]) + contact * v;
            rate[last][i] = energyRate;
        }
    }

    /** Writes Roe's mean of the velocity, and of the specific enthalpy without its kinetic part. */
    void roeMean(double gamma, double[][] a, double[][] b, double[] velocity, double[] enthalpy, int count) {
        for (int i = 0; i < count; i++) {
            double volumeA = 1 / a[0][i], volumeB = 1 / b[0][i];
            double rootA = Math.sqrt(a[0][i]), rootB = Math.sqrt(b[0][i]);
            double scale = 1 / (rootA + rootB);
            double shareA = rootA * scale, shareB = rootB * scale;
            double vA = a[1][i] * volumeA, vB = b[1][i] * volumeB;
            double heatA = a[2][i] * volumeA - vA * vA * 0.5, heatB = b[2][i] * volumeB - vB * vB * 0.5;
            double jump = vA - vB;
            velocity[i] = shareA * vA + shareB * vB;
            enthalpy[i] = (shareA * heatA + shareB * heatB) * gamma + shareA * shareB * (jump * jump) * 0.5;
        }
    }

    /** Writes the last two rows of the right eigenvectors; the first is all ones. */
    void eigenvectors(double gamma, double[] velocity, double[] enthalpy, Eigenvectors out, int count) {
        double[][][] right = out.right, left = out.left;
        for (int i = 0; i < count; i++) {
            double v = velocity[i];
            double sound = Math.sqrt(enthalpy[i] * (gamma - 1));
            double kinetic = v * v * 0.5;
            double half = 0.5 / enthalpy[i];
            double halfSlowness = sound * half * (1 / (gamma - 1));
            right[1][0][i] = v - sound;
            right[1][1][i] = v + sound;
            right[1][2][i] = v;
            right[2][0][i] = (enthalpy[i] + kinetic) - v * sound;
            right[2][1][i] = (enthalpy[i] + kinetic) + v * sound;
            right[2][2][i] = kinetic;
            left[0][0][i] = half * kinetic + v * halfSlowness;
            left[1][0][i] = half * kinetic - v * halfSlowness;
            left[2][0][i] = half * kinetic * -2 + 1;
            left[0][1][i] = -(half * v + halfSlowness);
            left[1][1][i] = halfSlowness - half * v;
            left[2][1][i] = half * v * 2;
            left[0][2][i] = half;
            left[1][2][i] = half;
            left[2][2][i] = half * -2;
        }
    }

    /**
     * Sets {@code out} to the energy less the kinetic energy of the momenta from component {@code first} on. Those are
     * summed first, so that swapping x and y changes no bit.
     */
    void lessKinetic(double[][] u, int first, double[] out, int from, int to) {
        double[] density = u[0], energy = u[u.length - 1];
        Arrays.fill(out, from, to, 0);
        for (int c = first; c < u.length - 1; c++) {
            double[] momentum = u[c];
            for (int i = from; i < to; i++) {
                out[i] += momentum[i] * (1 / density[i]) * momentum[i];
            }
        }
        for (int i = from; i < to; i++) {
            out[i] = energy[i] - out[i] * 0.5;
        }
    }
}
