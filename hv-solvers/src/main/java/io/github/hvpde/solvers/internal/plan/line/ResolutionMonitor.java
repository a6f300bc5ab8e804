package io.github.hvpde.solvers.internal.plan.line;

import io.github.hvpde.analysis.Verdict;
import io.github.hvpde.core.Grid;
import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.solvers.internal.ErrorEstimate;
import io.github.hvpde.solvers.internal.Text;
import io.github.hvpde.solvers.internal.Warnings;
import io.github.hvpde.solvers.internal.partition.LineWindow;
import io.github.hvpde.solvers.internal.partition.Peers;
import io.github.hvpde.solvers.internal.plan.TimeError;
import io.github.hvpde.solvers.internal.plan.Variation;
import io.github.hvpde.solvers.internal.time.Method;
import io.github.hvpde.solvers.internal.time.Monitor;
import io.github.hvpde.solvers.internal.time.State;
import io.github.hvpde.solvers.internal.time.Vectors;
import io.github.hvpde.solvers.internal.transport.Mismatch;
import io.github.hvpde.solvers.internal.transport.TransportProblem;
import io.github.hvpde.solvers.internal.transport.TransportRates;
import io.github.hvpde.solvers.internal.transport.TransportRows;
import org.jspecify.annotations.Nullable;

/**
 * Warns when the grid does not resolve the solution. The scheme damps the {@link Mismatch} of its nodes at the rate
 * |c|/h, so the sum of that over time estimates the L1 error. The steps add their
 * {@link TimeError}. Both forget what leaves the grid or diffuses away.
 */
final class ResolutionMonitor implements Monitor {
    private static final int RANGE = 1024;

    private final Grid grid;
    private final LineWindow window;
    private final Peers peers;
    private final TransportRows rows;
    private final TransportRates rates;
    private final Warnings warnings;
    private final Mismatch mismatch;
    private final Variation variation;
    private final double[] buffer;
    private double time = Double.NaN;
    private double accumulated;
    private double present;
    private double largestNorm;
    private double peak;
    private double worst;
    private double worstPlace;

    private final @Nullable TimeError timeError;
    private long steps;
    private double fromSteps;

    ResolutionMonitor(
            TransportProblem problem, Method method, Mismatch mismatch, TransportRates rates, Warnings warnings) {
        grid = problem.grid();
        window = problem.window();
        peers = window.peers();
        rows = rates.rows();
        this.mismatch = mismatch;
        timeError = TimeError.of(method, window, problem.operator().loops());
        variation = new Variation(Layout.of(window.block()), method, peers);
        this.rates = rates;
        this.warnings = warnings;
        buffer = new double[Math.min(RANGE, grid.cells())];
    }

    @Override
    public Verdict check(State state) {
        if (!warnings.wants(ErrorEstimate.TOPIC)) {
            return Verdict.GOOD;
        }
        double[] y = window.view(state.values());
        double lossRate = 0;
        present = 0;
        for (int from = window.from(); from < window.to(); from += RANGE) {
            int count = load(y, from);
            double sum = Vectors.sumOfMagnitudes(buffer, 0, count);
            present += sum;
            lossRate += rows.speeds().isConstant() ? rows.speeds().fastest() * sum : weightedBySpeed(from, count);
        }
        largestNorm = Math.max(largestNorm, variation.measure(state.values()));
        present = peers.total(present);
        boolean noise = variation.isNoise(present);
        present = noise ? 0 : present;
        lossRate = noise ? 0 : peers.total(lossRate);
        double width = rows.width();
        double forgetting = rows.diffusivity() / width / width
                + (grid.isPeriodic() ? 0 : rows.speeds().fastest() / grid.length());
        double elapsed = state.time() > time ? state.time() - time : 0;
        double remembered = ErrorEstimate.remembered(forgetting, elapsed);
        double kept = ErrorEstimate.kept(forgetting, elapsed);
        accumulated = Math.max(
                present, kept * accumulated + (lossRate == 0 ? 0 : ErrorEstimate.LOSS * lossRate / width * remembered));
        if (timeError != null) {
            double step = elapsed / (double) Math.max(1, state.steps() - steps);
            double courant = step * rows.speeds().typical(window) / width;
            fromSteps =
                    timeError.add(state.values(), grid.cells(), elapsed == 0 ? 0 : remembered / step, courant, kept);
        }
        time = state.time();
        steps = state.steps();
        worst *= kept;
        // The place is where the solution is roughest now, unless it was far rougher elsewhere.
        if (present > worst / 20 && accumulated + fromSteps > ErrorEstimate.DOUBTFUL_ERROR / 64 * largestNorm) {
            worst = Math.max(worst, present);
            worstPlace = grid.node(roughestNode(y, false));
        }
        return Verdict.GOOD;
    }

    /** Fills the buffer with the mismatch of a range, but for the kinks that a narrow source makes, and returns its length. */
    private int load(double[] y, int from) {
        int count = Math.min(RANGE, window.to() - from);
        mismatch.of(y, from, from + count, buffer);
        rates.excuseSources(from, count, buffer);
        return count;
    }

    private double weightedBySpeed(int from, int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += Math.abs(rows.speeds().at(from + i) * buffer[i]);
        }
        return sum;
    }

    @Override
    public void conclude(State state) {
        if (!warnings.wants(ErrorEstimate.TOPIC)) {
            return;
        }
        double error = (accumulated + fromSteps) / largestNorm;
        if (error > ErrorEstimate.DOUBTFUL_ERROR) {
            ErrorEstimate.warnOfError(warnings, state.time(), Text.point(worstPlace), error, fromSteps > accumulated);
        } else if (rows.diffusivity() > 0 && present > 0 && state.steps() > 0 && time == state.time()) {
            int node = roughestNode(window.view(state.values()), true);
            double largest = variation.largest(state.values());
            if (peak > ErrorEstimate.DOUBTFUL_KINK * Math.max(largestNorm / grid.cells(), largest)) {
                ErrorEstimate.warnOfKink(warnings, state.time(), Text.point(grid.node(node)));
            }
        }
    }

    /** Returns the node of the whole line with the largest mismatch, and sets {@code peak} to that. */
    private int roughestNode(double[] y, boolean onlyKinks) {
        int roughest = window.from();
        double own = 0;
        for (int from = window.from(); from < window.to(); from += RANGE) {
            for (int i = 0, count = load(y, from); i < count; i++) {
                if (Math.abs(buffer[i]) > own && (!onlyKinks || allowsNoJump(from + i))) {
                    own = Math.abs(buffer[i]);
                    roughest = from + i;
                }
            }
        }
        peak = peers.largest("the largest mismatch", own);
        return (int) peers.numberOfLargest(own, window.wholeIndex(roughest));
    }

    /** Returns whether diffusion outweighs the flow at a node, or the flow runs into a given value beside it. */
    private boolean allowsNoJump(int j) {
        double speed = rows.speeds().at(j);
        boolean layer = speed > 0 ? j == rows.cells() - 1 && rates.isGiven(1) : j == 1 && rates.isGiven(0);
        return layer || Math.abs(speed) * rows.width() < 2 * rows.diffusivity();
    }

    @Override
    public void remember(Memento memento) {
        time = memento.keep("time", time);
        accumulated = memento.keep("accumulated", accumulated);
        largestNorm = memento.keep("largestNorm", largestNorm);
        worst = memento.keep("worst", worst);
        worstPlace = memento.keep("worstPlace", worstPlace);
        steps = memento.keep("steps", steps);
        fromSteps = memento.keep("fromSteps", fromSteps);
        memento.visit(timeError);
    }
}
