package io.github.hvpde.solvers.internal.law;

import io.github.hvpde.core.Kernel;
import java.util.Arrays;

/**
 * The loops of the line operator, over the indices from {@code from} up to {@code to}. As written
 * here they are the reference kernel. Every kernel rounds alike, and adds mirror images first, so
 * that symmetric data stay symmetric to the last bit.
 *
 * <p>A loop that writes an array may run on past {@code to}, by less than {@link #PADDING}. Loops
 * that search or reduce see their range alone.
 */
public class LawLoops {
    /** The doubles in the widest vector of any processor. */
    public static final int PADDING = 32;

    LawLoops() {}

    /** Returns one thread's loops, for arrays up to a length. */
    public static LawLoops of(Kernel kernel, int length) {
        return VectorCode.choose(
                kernel, LawLoops.class, kernel == Kernel.REFERENCE ? new LawLoops() : new PlainLawLoops(length));
    }

    /** Returns the smaller of two slopes, or 0 if their signs differ. */
    public static double minmod(double a, double b) {
        return Math.min(Math.max(a, Math.min(b, 0)), Math.max(b, 0));
    }

    /** Sets {@code out = a x + b y}. */
    public void combine(double a, double[] x, double b, double[] y, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = a * x[i] + b * y[i];
        }
    }

    /** Sets {@code out = x y}. */
    public void multiply(double[] x, double[] y, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = x[i] * y[i];
        }
    }

    /** Sets {@code out = |x|}. */
    void magnitude(double[] x, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = Math.abs(x[i]);
        }
    }

    /** Sets {@code out[i] = base[i] + a x[i + before] + b x[i + after]}, adding the last two first. */
    public void addPair(
            double[] base, double a, int before, double b, int after, double[] x, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = base[i] + (a * x[i + before] + b * x[i + after]);
        }
    }

    /** Sets {@code out[i] = (a x[i] + b y[i]) + c (ends[i] + ends[i + stride])}: the last terms of a Lobatto rule. */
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
        for (int i = from; i < to; i++) {
            out[i] = (a * x[i] + b * y[i]) + c * (ends[i] + ends[i + stride]);
        }
    }

    /** Sets {@code out[i] = base[i] + weight (flux[i] - flux[i + stride])}. */
    public void addDifference(double[] base, double weight, double[] flux, int stride, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = base[i] + weight * (flux[i] - flux[i + stride]);
        }
    }

    /** Adds the terms of a pair of unknowns of {@code x} to the two parts of a stencil. */
    void addStencilPair(
            CentralStencil.Pair pair,
            double[] centre,
            double[] x,
            int stride,
            double[] odd,
            double[] even,
            int from,
            int to) {
        int before = pair.before() * stride;
        int after = pair.after() * stride;
        for (int i = from; i < to; i++) {
            odd[i] += pair.odd() * (x[i + after] - x[i + before]);
            even[i] += pair.even() * ((x[i + after] + x[i + before]) - (centre[i] + centre[i]));
        }
    }

    /** Writes the two parts of a stencil; {@code other} holds the unknowns of the other kind than the centre. */
    void oddAndEven(
            CentralStencil stencil,
            double[] centre,
            double[] other,
            int stride,
            double[] odd,
            double[] even,
            int from,
            int to) {
        Arrays.fill(odd, from, to, 0);
        Arrays.fill(even, from, to, 0);
        for (CentralStencil.Pair pair : stencil.pairs) {
            addStencilPair(pair, centre, pair.likeCentre() ? centre : other, stride, odd, even, from, to);
        }
    }

    /** Writes the values at the two points of a {@linkplain CentralStencil#ofValuesInCell rule} in each cell. */
    public void interpolate(
            CentralStencil rule,
            double[] cells,
            double[] nodes,
            int stride,
            double[] low,
            double[] high,
            int from,
            int to) {
        oddAndEven(rule, cells, nodes, stride, low, high, from, to);
        for (int i = from; i < to; i++) {
            double odd = low[i];
            double even = cells[i] + high[i];
            low[i] = even - odd;
            high[i] = even + odd;
        }
    }

    /** Sets {@code out[i]} to the sum of the sizes of the three differences of the four cells around node i. */
    public void variation(double[] cells, int stride, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            double outer = Math.abs(cells[i - stride] - cells[i - 2 * stride]) + Math.abs(cells[i + stride] - cells[i]);
            out[i] = outer + Math.abs(cells[i] - cells[i - stride]);
        }
    }

    /** Sets {@code out} to the largest of each value and its two neighbours. */
    void largestNearby(double[] x, int stride, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = Math.max(Math.max(x[i - stride], x[i + stride]), x[i]);
        }
    }

    /** Sets {@code rate = -rate - speed mismatch}. */
    void damp(double[] speed, double[] mismatch, double[] rate, int from, int to) {
        for (int i = from; i < to; i++) {
            rate[i] = -rate[i] - speed[i] * mismatch[i];
        }
    }

    /** Copies {@code x} to {@code out} where {@code veto} is 0. */
    public void copyUnless(double[] veto, double[] x, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = veto[i] == 0 ? x[i] : out[i];
        }
    }

    /** Returns the largest of {@code most} and the values, or NaN if one of them is NaN. */
    public double largest(double most, double[] x, int from, int to) {
        for (int i = from; i < to; i++) {
            if (!(x[i] <= most)) {
                most = Math.max(most, x[i]);
            }
        }
        return most;
    }

    /** Returns the smallest of {@code least} and the values, or NaN if one of them is NaN. */
    public double smallest(double least, double[] x, int from, int to) {
        for (int i = from; i < to; i++) {
            if (!(x[i] >= least)) {
                least = Math.min(least, x[i]);
            }
        }
        return least;
    }

    /** Returns the first index where {@code x >= share y} does not hold, or {@code to}. */
    public int firstBelow(double[] x, double share, double[] y, int from, int to) {
        int i = from;
        while (i < to && x[i] >= share * y[i]) {
            i++;
        }
        return i;
    }
}
