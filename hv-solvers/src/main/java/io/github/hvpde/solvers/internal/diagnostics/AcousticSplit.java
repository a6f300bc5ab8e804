package io.github.hvpde.solvers.internal.diagnostics;

import io.github.hvpde.solvers.internal.law.PointLaw;

/** Splits the change of a state beside an open end into its fastest wave that leaves and its fastest one that enters. */
final class AcousticSplit {
    private final PointLaw law;
    private final double[] change;
    private double leaving;
    private double entering;

    AcousticSplit(PointLaw law) {
        this.law = law;
        change = new double[law.components()];
    }

    /**
     * Finds what the two waves change in a component, and returns whether waves go both ways. The end looks towards {@code
     * outward}, which is −1 or 1.
     */
    boolean split(double[] from, double[] to, int outward, int component) {
        leaving = 0;
        entering = 0;
        if (!law.decompose(to)) {
            return false;
        }
        int out = law.fastestWave(outward);
        int in = law.fastestWave(-outward);
        boolean bothWays = outward * law.speeds[out] > 0 && outward * law.speeds[in] < 0;
        if (!law.decompose(from, to)) {
            return false;
        }
        for (int c = 0; c < change.length; c++) {
            change[c] = to[c] - from[c];
        }
        leaving = law.right[out][component] * law.strength(out, change);
        entering = law.right[in][component] * law.strength(in, change);
        return bothWays && Double.isFinite(leaving + entering);
    }

    double leaving() {
        return leaving;
    }

    double entering() {
        return entering;
    }
}
