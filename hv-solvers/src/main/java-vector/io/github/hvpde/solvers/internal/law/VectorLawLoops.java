package io.github.hvpde.solvers.internal.law;

import static io.github.hvpde.solvers.internal.law.Lanes.LANES;
import static io.github.hvpde.solvers.internal.law.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/** The loops of the line operator on the Vector API. */
public final class VectorLawLoops extends LawLoops {

    @Override
    public void combine(double a, double[] x, double b, double[] y, double[] out, int from, int to) {
        for (int i = from; i < to; i += LANES) {
            fromArray(SPECIES, x, i).mul(a).add(fromArray(SPECIES, y, i).mul(b)).intoArray(out, i);
        }
    }

    @Override
    public void multiply(double[] x, double[] y, double[] out, int from, int to) {
        for (int i = from; i < to; i += LANES) {
            fromArray(SPECIES, x, i).mul(fromArray(SPECIES, y, i)).intoArray(out, i);
        }
    }

    @Override
    void magnitude(double[] x, double[] out, int from, int to) {
        for (int i = from; i < to; i += LANES) {
            fromArray(SPECIES, x, i).abs().intoArray(out, i);
        }
    }

    @Override
    public void addPair(
            double[] base, double a, int before, double b, int after, double[] x, double[] out, int from, int to) {
        for (int i = from; i < to; i += LANES) {
            DoubleVector pair = fromArray(SPECIES, x, i + before)
                    .mul(a)
                    .add(fromArray(SPECIES, x, i + after).mul(b));
            fromArray(SPECIES, base, i).add(pair).intoArray(out, i);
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
        for (int i = from; i < to; i += LANES) {
            DoubleVector inner =
                    fromArray(SPECIES, x, i).mul(a).add(fromArray(SPECIES, y, i).mul(b));
            inner.add(fromArray(SPECIES, ends, i)
                            .add(fromArray(SPECIES, ends, i + stride))
                            .mul(c))
                    .intoArray(out, i);
        }
    }

    @Override
    public void addDifference(double[] base, double weight, double[] flux, int stride, double[] out, int from, int to) {
        for (int i = from; i < to; i += LANES) {
            DoubleVector difference = fromArray(SPECIES, flux, i).sub(fromArray(SPECIES, flux, i + stride));
            fromArray(SPECIES, base, i).add(difference.mul(weight)).intoArray(out, i);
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
        if (pairs.length < 3) {
            super.oddAndEven(stencil, centre, other, stride, odd, even, from, to);
            return;
        }
        threePairs(pairs, centre, other, stride, odd, even, from, to);
        for (int k = 3; k < pairs.length; k++) {
            addStencilPair(pairs[k], centre, pairs[k].likeCentre() ? centre : other, stride, odd, even, from, to);
        }
    }

    /** The seven innermost unknowns in one pass, which is all of stencil (3,2). */
    private static void threePairs(
            CentralStencil.Pair[] pairs,
            double[] centre,
            double[] other,
            int stride,
            double[] odd,
            double[] even,
            int from,
            int to) {
        double odd0 = pairs[0].odd(), odd1 = pairs[1].odd(), odd2 = pairs[2].odd();
        double even0 = pairs[0].even(), even1 = pairs[1].even(), even2 = pairs[2].even();
        int before = pairs[0].before() * stride, after = pairs[0].after() * stride;
        for (int i = from; i < to; i += LANES) {
            DoubleVector west0 = fromArray(SPECIES, other, i + before), east0 = fromArray(SPECIES, other, i + after);
            DoubleVector west1 = fromArray(SPECIES, centre, i - stride), east1 = fromArray(SPECIES, centre, i + stride);
            DoubleVector west2 = fromArray(SPECIES, other, i + before - stride),
                    east2 = fromArray(SPECIES, other, i + after + stride);
            DoubleVector twice = fromArray(SPECIES, centre, i).mul(2);
            DoubleVector inner = east0.sub(west0).mul(odd0).add(east1.sub(west1).mul(odd1));
            inner.add(east2.sub(west2).mul(odd2)).intoArray(odd, i);
            DoubleVector near = east0.add(west0).sub(twice).mul(even0);
            DoubleVector next = east1.add(west1).sub(twice).mul(even1);
            near.add(next).add(east2.add(west2).sub(twice).mul(even2)).intoArray(even, i);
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
        int before = pair.before() * stride, after = pair.after() * stride;
        double oddWeight = pair.odd(), evenWeight = pair.even();
        for (int i = from; i < to; i += LANES) {
            DoubleVector west = fromArray(SPECIES, x, i + before), east = fromArray(SPECIES, x, i + after);
            DoubleVector bend = east.add(west).sub(fromArray(SPECIES, centre, i).mul(2));
            fromArray(SPECIES, odd, i).add(east.sub(west).mul(oddWeight)).intoArray(odd, i);
            fromArray(SPECIES, even, i).add(bend.mul(evenWeight)).intoArray(even, i);
        }
    }

    /** The rule of two pairs, which stencil (3,2) uses, takes one pass. */
    @Override
    public void interpolate(
            CentralStencil rule,
            double[] cells,
            double[] nodes,
            int stride,
            double[] low,
            double[] high,
            int from,
            int to) {
        if (rule.pairs.length != 2) {
            super.interpolate(rule, cells, nodes, stride, low, high, from, to);
            return;
        }
        double odd0 = rule.pairs[0].odd(), odd1 = rule.pairs[1].odd();
        double even0 = rule.pairs[0].even(), even1 = rule.pairs[1].even();
        for (int i = from; i < to; i += LANES) {
            DoubleVector centre = fromArray(SPECIES, cells, i), twice = centre.add(centre);
            DoubleVector lowNode = fromArray(SPECIES, nodes, i), highNode = fromArray(SPECIES, nodes, i + stride);
            DoubleVector lowCell = fromArray(SPECIES, cells, i - stride),
                    highCell = fromArray(SPECIES, cells, i + stride);
            DoubleVector odd =
                    highNode.sub(lowNode).mul(odd0).add(highCell.sub(lowCell).mul(odd1));
            DoubleVector near = highNode.add(lowNode).sub(twice).mul(even0);
            DoubleVector even =
                    centre.add(near.add(highCell.add(lowCell).sub(twice).mul(even1)));
            even.sub(odd).intoArray(low, i);
            even.add(odd).intoArray(high, i);
        }
    }

    @Override
    void largestNearby(double[] x, int stride, double[] out, int from, int to) {
        for (int i = from; i < to; i += LANES) {
            DoubleVector beside = fromArray(SPECIES, x, i - stride).max(fromArray(SPECIES, x, i + stride));
            beside.max(fromArray(SPECIES, x, i)).intoArray(out, i);
        }
    }

    @Override
    void damp(double[] speed, double[] mismatch, double[] rate, int from, int to) {
        for (int i = from; i < to; i += LANES) {
            DoubleVector damping = fromArray(SPECIES, speed, i).mul(fromArray(SPECIES, mismatch, i));
            fromArray(SPECIES, rate, i).neg().sub(damping).intoArray(rate, i);
        }
    }

    @Override
    public void copyUnless(double[] veto, double[] x, double[] out, int from, int to) {
        for (int i = from; i < to; i += LANES) {
            fromArray(SPECIES, out, i)
                    .blend(fromArray(SPECIES, x, i), fromArray(SPECIES, veto, i).eq(0))
                    .intoArray(out, i);
        }
    }

    @Override
    public double largest(double most, double[] x, int from, int to) {
        // The extreme is seldom beaten, so whole vectors are only compared with it.
        int i = from;
        for (; i + LANES <= to; i += LANES) {
            if (!fromArray(SPECIES, x, i).compare(VectorOperators.LE, most).allTrue()) {
                most = Math.max(most, fromArray(SPECIES, x, i).reduceLanes(VectorOperators.MAX));
            }
        }
        return super.largest(most, x, i, to);
    }

    @Override
    public double smallest(double least, double[] x, int from, int to) {
        int i = from;
        for (; i + LANES <= to; i += LANES) {
            if (!fromArray(SPECIES, x, i).compare(VectorOperators.GE, least).allTrue()) {
                least = Math.min(least, fromArray(SPECIES, x, i).reduceLanes(VectorOperators.MIN));
            }
        }
        return super.smallest(least, x, i, to);
    }

    @Override
    public int firstBelow(double[] x, double share, double[] y, int from, int to) {
        int i = from;
        while (i < to
                && fromArray(SPECIES, x, i)
                        .compare(VectorOperators.GE, fromArray(SPECIES, y, i).mul(share))
                        .allTrue()) {
            i += LANES;
        }
        return super.firstBelow(x, share, y, Math.min(i, to), to);
    }
}
