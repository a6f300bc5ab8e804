package io.github.hvpde.solvers.internal.diagnostics;

import java.util.Arrays;

/** What a search finds out about the waves of a state. The findings of several threads add up to those of one. */
final class WaveFindings {
    /** The largest mismatch of each component at a rough node, and where it is. */
    final double[] jumps;

    final double[][] jumpPoints;

    /** By component: its extremes, the largest size of the state, and the sum over smooth nodes of the rate of their damping. */
    final double[] lows;

    final double[] highs;
    final double[] sizes;
    final double[] damping;

    /** By axis and component, the sums over smooth nodes of h |u_x|, of h² |u_xx| and of h |f_x|. */
    final double[][] slopes;

    final double[][] bends;
    final double[][] transports;

    /** By component, the height of the highest narrow peak that the limiter acts on, and the cells that it crosses in unit time. */
    final double[] peaks;

    final double[] peakRates;

    WaveFindings(int dimensions, int components) {
        jumps = new double[components];
        jumpPoints = new double[components][dimensions];
        lows = new double[components];
        highs = new double[components];
        sizes = new double[components];
        damping = new double[components];
        slopes = new double[dimensions][components];
        bends = new double[dimensions][components];
        transports = new double[dimensions][components];
        peaks = new double[components];
        peakRates = new double[components];
    }

    void clear() {
        for (int axis = 0; axis < slopes.length; axis++) {
            Arrays.fill(slopes[axis], 0);
            Arrays.fill(bends[axis], 0);
            Arrays.fill(transports[axis], 0);
        }
        Arrays.fill(jumps, 0);
        Arrays.fill(lows, Double.POSITIVE_INFINITY);
        Arrays.fill(highs, Double.NEGATIVE_INFINITY);
        Arrays.fill(sizes, 0);
        Arrays.fill(damping, 0);
        Arrays.fill(peaks, 0);
        Arrays.fill(peakRates, 0);
    }

    /** Keeps the higher peak, and of two that are as high the faster. */
    void notePeak(int component, double height, double rate) {
        if (height > peaks[component] || (height == peaks[component] && rate > peakRates[component])) {
            peaks[component] = height;
            peakRates[component] = rate;
        }
    }

    void add(WaveFindings other) {
        for (int c = 0; c < jumps.length; c++) {
            for (int axis = 0; axis < slopes.length; axis++) {
                slopes[axis][c] += other.slopes[axis][c];
                bends[axis][c] += other.bends[axis][c];
                transports[axis][c] += other.transports[axis][c];
            }
            lows[c] = Math.min(lows[c], other.lows[c]);
            highs[c] = Math.max(highs[c], other.highs[c]);
            sizes[c] = Math.max(sizes[c], other.sizes[c]);
            damping[c] += other.damping[c];
            notePeak(c, other.peaks[c], other.peakRates[c]);
            if (other.jumps[c] > jumps[c]) {
                jumps[c] = other.jumps[c];
                System.arraycopy(other.jumpPoints[c], 0, jumpPoints[c], 0, slopes.length);
            }
        }
    }
}
