package io.github.hvpde.solvers.internal.product;

import io.github.hvpde.solvers.IntegrationException;
import io.github.hvpde.solvers.internal.partition.Peers;
import io.github.hvpde.solvers.internal.time.StepFailure;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What a pass over tiles finds out about a state. The findings of several threads add up to those of one. */
final class LawFindings {
    /** The top wave speed along each axis. */
    final double[] speeds;

    /** The largest eigenvalue of the sources' Jacobian. */
    double stiffness;

    /** The extremes of the first component. */
    double least;

    double most;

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

    /** By source and component, the sums over cells of its size and of what the quadrature misses. */
    final double[] sourceSizes;

    final double[] sourceMisses;

    /** Of the lowest tile that has one. */
    @Nullable
    StepFailure failure;

    private long failureRank;

    LawFindings(LawProblem problem) {
        speeds = new double[problem.dimensions];
        jumps = new double[problem.components];
        slopes = new double[problem.dimensions][problem.components];
        bends = new double[problem.dimensions][problem.components];
        transports = new double[problem.dimensions][problem.components];
        lows = new double[problem.components];
        highs = new double[problem.components];
        sizes = new double[problem.components];
        damping = new double[problem.components];
        peaks = new double[problem.components];
        peakRates = new double[problem.components];
        sourceSizes = new double[problem.terms.sources().size() * problem.components];
        sourceMisses = new double[sourceSizes.length];
        jumpPoints = new double[problem.components][problem.dimensions];
        clear();
    }

    void clear() {
        Arrays.fill(speeds, 0);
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
        Arrays.fill(sourceSizes, 0);
        Arrays.fill(sourceMisses, 0);
        least = Double.POSITIVE_INFINITY;
        most = Double.NEGATIVE_INFINITY;
        failure = null;
        stiffness = 0;
        failureRank = Long.MAX_VALUE;
    }

    /** Notes that a tile failed; without a fault of its own, the cause is most likely in a neighbour. */
    void fail(int tile, @Nullable StepFailure fault) {
        note(
                fault == null ? Long.MAX_VALUE - 1 : tile,
                fault != null
                        ? fault
                        : new StepFailure(IntegrationException.Reason.NOT_FINITE, "a wave speed is not finite."));
    }

    private void note(long rank, @Nullable StepFailure fault) {
        if (rank < failureRank) {
            failureRank = rank;
            failure = fault;
        }
    }

    /** Keeps the higher peak, and of two that are as high the faster. */
    void notePeak(int component, double height, double rate) {
        if (height > peaks[component] || (height == peaks[component] && rate > peakRates[component])) {
            peaks[component] = height;
            peakRates[component] = rate;
        }
    }

    void add(LawFindings other) {
        for (int axis = 0; axis < speeds.length; axis++) {
            speeds[axis] = Math.max(speeds[axis], other.speeds[axis]);
            for (int c = 0; c < jumps.length; c++) {
                slopes[axis][c] += other.slopes[axis][c];
                bends[axis][c] += other.bends[axis][c];
                transports[axis][c] += other.transports[axis][c];
            }
        }
        for (int c = 0; c < jumps.length; c++) {
            lows[c] = Math.min(lows[c], other.lows[c]);
            highs[c] = Math.max(highs[c], other.highs[c]);
            sizes[c] = Math.max(sizes[c], other.sizes[c]);
            damping[c] += other.damping[c];
            notePeak(c, other.peaks[c], other.peakRates[c]);
            if (other.jumps[c] > jumps[c]) {
                jumps[c] = other.jumps[c];
                jumpPoints[c] = other.jumpPoints[c];
            }
        }
        for (int v = 0; v < sourceSizes.length; v++) {
            sourceSizes[v] += other.sourceSizes[v];
            sourceMisses[v] += other.sourceMisses[v];
        }
        least = Math.min(least, other.least);
        most = Math.max(most, other.most);
        stiffness = Math.max(stiffness, other.stiffness);
        note(other.failureRank, other.failure);
    }

    /** Adds the speeds, extremes, stiffness and failures of all other processes. */
    void addOthers(Peers peers) {
        int axes = speeds.length;
        double[] values = Arrays.copyOf(speeds, axes + 4);
        double clarity = failure == null ? 0 : failureRank == Long.MAX_VALUE - 1 ? 1 : 2;
        values[axes] = -least;
        values[axes + 1] = most;
        values[axes + 2] = clarity;
        values[axes + 3] = stiffness;
        peers.max("a stage's findings", values);
        System.arraycopy(values, 0, speeds, 0, axes);
        least = -values[axes];
        most = values[axes + 1];
        stiffness = values[axes + 3];
        if (values[axes + 2] > 0) {
            failure = peers.first(clarity == values[axes + 2] ? failure : null);
        }
    }
}
