package io.github.hvpde.solvers.internal.law;

/**
 * The kernel that needs no flags. JDK 17 vectorises only short loops in which all arrays have the
 * same index, so neighbours are read from shifted copies.
 */
final class PlainLawLoops extends LawLoops {
    private final double[][] copies;

    PlainLawLoops(int length) {
        copies = new double[3][length];
    }

    private double[] shifted(double[] x, int by, int copy, int from, int to) {
        if (by == 0) {
            return x;
        }
        System.arraycopy(x, from + by, copies[copy], from, to - from);
        return copies[copy];
    }

    @Override
    public void addPair(
            double[] base, double a, int before, double b, int after, double[] x, double[] out, int from, int to) {
        double[] west = shifted(x, before, 0, from, to);
        double[] east = shifted(x, after, 1, from, to);
        for (int i = from; i < to; i++) {
            out[i] = base[i] + (a * west[i] + b * east[i]);
        }
    }

    @Override
    public void combineWithEnds(
            double a,
            double[] x,
            double b,
            double[] y,
            double c,
            double[] ends,
            int stride,
            double[] out,
            int from,
            int to) {
        double[] next = shifted(ends, stride, 0, from, to);
        for (int i = from; i < to; i++) {
            out[i] = (a * x[i] + b * y[i]) + c * (ends[i] + next[i]);
        }
    }

    @Override
    public void addDifference(double[] base, double weight, double[] flux, int stride, double[] out, int from, int to) {
        double[] next = shifted(flux, stride, 0, from, to);
        for (int i = from; i < to; i++) {
            out[i] = base[i] + weight * (flux[i] - next[i]);
        }
    }

    @Override
    void oddAndEven(
            CentralStencil stencil,
            double[] centre,
            double[] other,
            int stride,
            double[] odd,
            double[] even,
            int from,
            int to) {
        CentralStencil.Pair[] pairs = stencil.pairs;
        if (pairs.length == 0) {
            super.oddAndEven(stencil, centre, other, stride, odd, even, from, to);
            return;
        }
        // The first pair writes, which saves clearing the sums.
        double[] x = pairs[0].likeCentre() ? centre : other;
        double[] west = shifted(x, pairs[0].before() * stride, 0, from, to);
        double[] east = shifted(x, pairs[0].after() * stride, 1, from, to);
        double oddWeight = pairs[0].odd();
        double evenWeight = pairs[0].even();
        for (int i = from; i < to; i++) {
            double difference = east[i] - west[i];
            double bend = (east[i] + west[i]) - (centre[i] + centre[i]);
            odd[i] = oddWeight * difference;
            even[i] = evenWeight * bend;
        }
        for (int k = 1; k < pairs.length; k++) {
            addStencilPair(pairs[k], centre, pairs[k].likeCentre() ? centre : other, stride, odd, even, from, to);
        }
    }

    @Override
    void addStencilPair(
            CentralStencil.Pair pair,
            double[] centre,
            double[] x,
            int stride,
            double[] odd,
            double[] even,
            int from,
            int to) {
        double[] west = shifted(x, pair.before() * stride, 0, from, to);
        double[] east = shifted(x, pair.after() * stride, 1, from, to);
        double oddWeight = pair.odd();
        double evenWeight = pair.even();
        for (int i = from; i < to; i++) {
            odd[i] += oddWeight * (east[i] - west[i]);
        }
        for (int i = from; i < to; i++) {
            even[i] += evenWeight * ((east[i] + west[i]) - (centre[i] + centre[i]));
        }
    }

    @Override
    void largestNearby(double[] x, int stride, double[] out, int from, int to) {
        double[] west = shifted(x, -stride, 0, from, to);
        double[] east = shifted(x, stride, 1, from, to);
        for (int i = from; i < to; i++) {
            out[i] = Math.max(Math.max(west[i], east[i]), x[i]);
        }
    }

    @Override
    public void variation(double[] cells, int stride, double[] out, int from, int to) {
        double[] farWest = shifted(cells, -2 * stride, 0, from, to);
        double[] west = shifted(cells, -stride, 1, from, to);
        double[] farEast = shifted(cells, stride, 2, from, to);
        for (int i = from; i < to; i++) {
            out[i] = (Math.abs(west[i] - farWest[i]) + Math.abs(farEast[i] - cells[i])) + Math.abs(cells[i] - west[i]);
        }
    }
}
