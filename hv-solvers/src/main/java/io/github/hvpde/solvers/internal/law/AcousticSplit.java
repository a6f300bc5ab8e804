package io.github.hvpde.solvers.internal.law;

/** Splits the change of a state beside an open end into its fastest wave that leaves and its fastest one that enters. */
public final class AcousticSplit {
    private final AxisLaw law;
    private final LawKernel kernel;
    private final WaveSplit split;
    private final double[][] before;
    private final double[][] after;
    private double leaving;
    private double entering;

    public AcousticSplit(AxisLaw law, LawKernel kernel) {
        this.law = law;
        this.kernel = kernel;
        split = new WaveSplit(law.order.length, LawLoops.PADDING);
        before = new double[law.order.length][LawLoops.PADDING];
        after = new double[law.order.length][LawLoops.PADDING];
    }

    /**
     * Finds what the two waves change in a component, and returns whether waves go both ways. The end looks towards
     * {@code outward}, which is −1 or 1.
     */
    public boolean split(double[] from, double[] to, int outward, int component) {
        for (int c = 0; c < from.length; c++) {
            before[c][0] = from[law.order[c]];
            after[c][0] = to[law.order[c]];
        }
        kernel.evaluate(after, split.speeds, 0, 1);
        double[][] speeds = split.speeds.waves;
        int out = 0;
        int in = 0;
        for (int wave = 1; wave < speeds.length; wave++) {
            out = outward * speeds[wave][0] > outward * speeds[out][0] ? wave : out;
            in = outward * speeds[wave][0] < outward * speeds[in][0] ? wave : in;
        }

        kernel.decompose(before, after, split.vectors, 1);
        leaving = change(out, law.order[component]);
        entering = change(in, law.order[component]);
        return outward * speeds[out][0] > 0 && outward * speeds[in][0] < 0 && Double.isFinite(leaving + entering);
    }

    private double change(int wave, int component) {
        double strength = 0;
        for (int c = 0; c < before.length; c++) {
            strength += split.vectors.left[wave][c][0] * (after[c][0] - before[c][0]);
        }
        return split.vectors.right[component][wave][0] * strength;
    }

    public double leaving() {
        return leaving;
    }

    public double entering() {
        return entering;
    }
}
