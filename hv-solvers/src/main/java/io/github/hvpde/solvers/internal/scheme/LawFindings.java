package io.github.hvpde.solvers.internal.scheme;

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

    /** The extremes of a limited scalar. */
    double least;

    double most;

    /** Of the lowest tile that has one. */
    @Nullable
    StepFailure failure;

    private long failureRank;

    LawFindings(int dimensions) {
        speeds = new double[dimensions];
        clear();
    }

    void clear() {
        Arrays.fill(speeds, 0);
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

    void add(LawFindings other) {
        for (int axis = 0; axis < speeds.length; axis++) {
            speeds[axis] = Math.max(speeds[axis], other.speeds[axis]);
        }
        least = Math.min(least, other.least);
        most = Math.max(most, other.most);
        stiffness = Math.max(stiffness, other.stiffness);
        note(other.failureRank, other.failure);
    }

    /** Adds the findings of all other processes. */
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
