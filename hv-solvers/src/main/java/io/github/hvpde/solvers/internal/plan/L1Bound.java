package io.github.hvpde.solvers.internal.plan;

import io.github.hvpde.analysis.Verdict;
import io.github.hvpde.core.Grid;
import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.solvers.internal.Text;
import io.github.hvpde.solvers.internal.Warnings;
import io.github.hvpde.solvers.internal.partition.Ownership;
import io.github.hvpde.solvers.internal.partition.Peers;
import io.github.hvpde.solvers.internal.time.Monitor;
import io.github.hvpde.solvers.internal.time.State;
import io.github.hvpde.solvers.internal.time.Vectors;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/** Holds transport to its equation: the L1 norm is at most that of the start, plus what the inflows and the source supply. */
public final class L1Bound implements Monitor {
    /** Ringing at features of a cell's width can double the norm. */
    private static final double DOUBTFUL = 2.5;

    /** On a line. Each further axis rings too, and doubles this. */
    private static final double LOST = 5;

    private final Layout layout;
    private final double cellVolume;
    private final Ownership ownership;
    private final int[] uncounted;
    private final boolean hasSource;
    private final DoubleSupplier supplied;
    private final Warnings warnings;
    private double atStart = Double.NaN;
    private double ratio;

    private final double noise;
    private Peers peers = Peers.ALONE;

    /**
     * Watches a run on a grid, or on a block of one.
     *
     * @param given the unknowns that boundaries set, which do not count
     * @param tolerance the size of the values that error control does not tell from 0
     */
    public L1Bound(
            Grid grid, int[] given, boolean hasSource, DoubleSupplier supplied, double tolerance, Warnings warnings) {
        noise = LOST * tolerance * grid.whole().volume() + Double.MIN_NORMAL;
        layout = Layout.of(grid);
        cellVolume = grid.cellVolume();
        ownership = new Ownership(layout);
        uncounted = IntStream.concat(Arrays.stream(given), ownership.shared())
                .distinct()
                .sorted()
                .toArray();
        this.hasSource = hasSource;
        this.supplied = supplied;
        this.warnings = warnings;
    }

    /** Takes the processes that hold the other blocks. All must know the whole supply. */
    public L1Bound across(Peers others) {
        peers = others;
        return this;
    }

    @Override
    public Verdict check(State state) {
        double[] y = state.values();
        double largest = 0;
        double mean = 0;
        for (int block = 0, next = 0; block < layout.blocks(); block++) {
            int from = layout.offset(block);
            int to = from + layout.size(block);
            double sum = 0;
            for (; next < uncounted.length && uncounted[next] < to; from = uncounted[next++] + 1) {
                sum += Vectors.sumOfMagnitudes(y, from, uncounted[next]);
            }
            sum = peers.total(sum + Vectors.sumOfMagnitudes(y, from, to));
            largest = Math.max(largest, sum);
            mean += sum / layout.blocks();
        }
        if (Double.isNaN(atStart)) {
            atStart = cellVolume * largest;
        }
        ratio = cellVolume * mean / (atStart + supplied.getAsDouble() + noise);
        return ratio > Math.scalb(LOST, layout.dimensions() - 1)
                ? Verdict.LOST
                : ratio > DOUBTFUL ? Verdict.DOUBTFUL : Verdict.GOOD;
    }

    @Override
    public void conclude(State state) {
        if (ratio > DOUBTFUL && warnings.wants("L1 norm")) {
            warnings.add("L1 norm", "At t = " + Text.time(state.time()) + " " + explain(state));
        }
    }

    @Override
    public String explain(State state) {
        return "the solution's L1 norm is " + Text.brief(ratio)
                + " times what its start, inflow and source allow, and it peaks at "
                + peak(state.values()) + ". The grid is too coarse there"
                + (hasSource ? ", or the step too long for the source" : "")
                + ". Use more cells, a narrower upwind stencil or shorter steps.";
    }

    private String peak(double[] y) {
        int peak = 0;
        for (int i = 1; i < y.length; i++) {
            peak = Math.abs(y[i]) > Math.abs(y[peak]) && !ownership.isShared(i) ? i : peak;
        }
        double[] position = layout.position(peak);
        return peers.textOfLargest(Math.abs(y[peak]), ownership.number(peak), () -> Text.point(position));
    }

    @Override
    public void remember(Memento memento) {
        atStart = memento.keep("atStart", atStart);
        ratio = memento.keep("ratio", ratio);
    }
}
