package io.github.hvpde.solvers.internal.plan;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.solvers.internal.partition.Peers;
import io.github.hvpde.solvers.internal.time.Method;
import io.github.hvpde.solvers.internal.time.Vectors;
import java.util.Arrays;

/**
 * The size against which the error of transport is judged: the L1 norm of the cell averages, less a constant background
 * where that makes up most of it. A temperature is then judged alike in kelvin and as an anomaly.
 */
public final class Variation {
    /** The background is the median of so many cells. */
    private static final int SAMPLES = 63;

    /** By axis, the irrational share of its length from one sample to the next, so that they fall in with no wave. */
    private static final double[] STRIDES = {(Math.sqrt(5) - 1) / 2, Math.sqrt(2) - 1, Math.sqrt(3) - 1};

    /** A background is taken off if less than this share of the norm is left. */
    private static final double MOST_LEFT = 1.0 / 3;

    /** Round-off leaves less than this share of a constant as noise, and a loose tolerance is excused no more than that. */
    private static final double LEAST_NOISE = 1e-10;

    private static final double MOST_NOISE = 1e-2;

    private final Method method;
    private final Peers peers;
    private final int cells;
    private final double wholeCells;

    /** The samples' indices in the block's state, or −1 for those of other processes. */
    private final int[] places = new int[SAMPLES];

    private final double[] samples = new double[SAMPLES];
    private double background;
    private double variation;
    private double noise;

    public Variation(Layout block, Method method, Peers peers) {
        this.method = method;
        this.peers = peers;
        cells = block.size(0);
        wholeCells = peers.total(cells);
        Arrays.setAll(places, sample -> place(block, sample));
    }

    private static int place(Layout block, int sample) {
        int index = 0;
        for (int axis = 0; axis < block.dimensions(); axis++) {
            Grid line = block.axis(axis);
            int j = (int) ((sample + 0.5) * STRIDES[axis] % 1 * line.whole().cells()) - line.firstCell();
            if (j < 0 || j >= line.cells()) {
                return -1;
            }
            index += j * block.stride(0, axis);
        }
        return index;
    }

    /** Measures a block's state, and returns the size of the whole as a sum over its cells. Every process calls it. */
    public double measure(double[] state) {
        double norm = peers.total(Vectors.sumOfMagnitudes(state, 0, cells));
        double median = median(state);
        double left = norm;
        // A smaller median cannot make up enough of the norm.
        if (Math.abs(median) * wholeCells > (1 - MOST_LEFT) * norm) {
            left = peers.total(sumOfDistances(state, median));
        }
        boolean takenOff = left < MOST_LEFT * norm;
        background = takenOff ? median : 0;
        variation = takenOff ? left : norm;
        double tolerated = method.relativeTolerance() * norm + method.absoluteTolerance() * wholeCells;
        noise = Math.min(MOST_NOISE * norm, LEAST_NOISE * norm + ToleranceWatch.NOISE * tolerated);
        return Math.max(variation, noise);
    }

    private double median(double[] state) {
        for (int i = 0; i < SAMPLES; i++) {
            samples[i] = places[i] < 0 ? Double.NEGATIVE_INFINITY : state[places[i]];
        }
        peers.max("samples of the background", samples);
        // By insertion, since the library's sort may allocate.
        for (int i = 1; i < SAMPLES; i++) {
            double value = samples[i];
            int at = i;
            for (; at > 0 && samples[at - 1] > value; at--) {
                samples[at] = samples[at - 1];
            }
            samples[at] = value;
        }
        return samples[SAMPLES / 2];
    }

    private double sumOfDistances(double[] state, double level) {
        double sum = 0;
        for (int i = 0; i < cells; i++) {
            sum += Math.abs(state[i] - level);
        }
        return sum;
    }

    /** Returns whether the latest state, with this sum of its nodes' mismatch, is a constant but for noise. */
    public boolean isNoise(double mismatch) {
        return variation + mismatch < noise;
    }

    /** Returns the largest distance of an unknown from the latest background. Every process calls it. */
    public double largest(double[] state) {
        double largest = 0;
        for (double value : state) {
            double distance = Math.abs(value - background);
            if (distance > largest) {
                largest = distance;
            }
        }
        return peers.largest("the largest value", largest);
    }
}
