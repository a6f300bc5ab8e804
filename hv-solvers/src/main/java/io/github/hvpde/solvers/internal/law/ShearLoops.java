package io.github.hvpde.solvers.internal.law;

/** The velocity w across the line of a fluid whose component 0 is its density. */
public class ShearLoops {

    /** Writes Roe's mean of w. */
    void roeMean(double[][] a, double[][] b, int across, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            double rootA = Math.sqrt(a[0][i]), rootB = Math.sqrt(b[0][i]);
            out[i] = (a[across][i] / rootA + b[across][i] / rootB) / (rootA + rootB);
        }
    }
}
