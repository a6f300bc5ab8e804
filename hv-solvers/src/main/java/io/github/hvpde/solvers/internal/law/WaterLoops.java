package io.github.hvpde.solvers.internal.law;

/** The shallow water equations in depth, the discharge along the line, and any across it, at velocities v and w. */
public class WaterLoops {

    /** See {@link LawKernel#linearise}. */
    void linearise(
            double gravity,
            double[][] u,
            double[][] direction,
            double[][] flux,
            double[][] product,
            double[] speed,
            int from,
            int to) {
        double[] depth = u[0], discharge = u[1], dDepth = direction[0], dDischarge = direction[1];
        double[] momentumFlux = flux[1], dMomentumFlux = product[1];
        for (int i = from; i < to; i++) {
            double v = discharge[i] / depth[i];
            double squaredCelerity = depth[i] * gravity;
            speed[i] = Math.sqrt(squaredCelerity) + Math.abs(v);
            momentumFlux[i] = discharge[i] * v + squaredCelerity * depth[i] * 0.5;
            dMomentumFlux[i] = (squaredCelerity - v * v) * dDepth[i] + (v + v) * dDischarge[i];
        }
        System.arraycopy(discharge, from, flux[0], from, to - from);
        System.arraycopy(dDischarge, from, product[0], from, to - from);
        if (u.length > 2) {
            double[] across = u[2], dAcross = direction[2], dCarried = product[2];
            carry(u, flux[2], from, to);
            for (int i = from; i < to; i++) {
                double w = across[i] / depth[i];
                dCarried[i] = discharge[i] / depth[i] * (dAcross[i] - w * dDepth[i]) + w * dDischarge[i];
            }
        }
    }

    private static void carry(double[][] u, double[] flux, int from, int to) {
        double[] depth = u[0], along = u[1], across = u[2];
        for (int i = from; i < to; i++) {
            flux[i] = along[i] * (across[i] / depth[i]);
        }
    }

    /** The waves are v − c and v + c, and v for a shear wave. */
    void evaluate(double gravity, double[][] u, WaveSpeeds out, int from, int to) {
        double[] depth = u[0], discharge = u[1];
        double[] momentumFlux = out.flux[1], backward = out.waves[0], forward = out.waves[1], top = out.top;
        for (int i = from; i < to; i++) {
            double v = discharge[i] / depth[i];
            double squaredCelerity = depth[i] * gravity;
            double celerity = Math.sqrt(squaredCelerity);
            momentumFlux[i] = discharge[i] * v + squaredCelerity * depth[i] * 0.5;
            backward[i] = v - celerity;
            forward[i] = v + celerity;
            top[i] = celerity + Math.abs(v);
        }
        System.arraycopy(discharge, from, out.flux[0], from, to - from);
        if (u.length > 2) {
            carry(u, out.flux[2], from, to);
            double[] shear = out.waves[2];
            for (int i = from; i < to; i++) {
                shear[i] = discharge[i] / depth[i];
            }
        }
    }

    /** Gives back the damping of the shear wave's mismatch, from the top speed down to |v|. */
    void spareShear(double[][] u, double[][] mismatch, double[] speed, double[] rate, int from, int to) {
        double[] depth = u[0], along = u[1], across = u[2], dDepth = mismatch[0], dAcross = mismatch[2];
        for (int i = from; i < to; i++) {
            double volume = 1 / depth[i];
            rate[i] += (speed[i] - Math.abs(along[i] * volume)) * (dAcross[i] - across[i] * volume * dDepth[i]);
        }
    }

    /** Writes the eigenvectors at Roe's mean, but for the first row of the right ones, which is all ones. */
    void eigenvectors(double gravity, double[][] a, double[][] b, Eigenvectors out, int count) {
        for (int i = 0; i < count; i++) {
            double rootA = Math.sqrt(a[0][i]), rootB = Math.sqrt(b[0][i]);
            double v = (a[1][i] / rootA + b[1][i] / rootB) / (rootA + rootB);
            double celerity = Math.sqrt((a[0][i] + b[0][i]) * (gravity / 2));
            double halfSlowness = 0.5 / celerity;
            out.right[1][0][i] = v - celerity;
            out.right[1][1][i] = v + celerity;
            out.left[0][0][i] = (celerity + v) * halfSlowness;
            out.left[1][0][i] = (celerity - v) * halfSlowness;
            out.left[0][1][i] = -halfSlowness;
            out.left[1][1][i] = halfSlowness;
        }
    }
}
