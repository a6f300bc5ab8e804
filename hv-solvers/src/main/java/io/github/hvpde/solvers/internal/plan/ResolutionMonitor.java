package io.github.hvpde.solvers.internal.plan;

import io.github.hvpde.analysis.Verdict;
import io.github.hvpde.core.Grid;
import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.solvers.internal.ErrorEstimate;
import io.github.hvpde.solvers.internal.Text;
import io.github.hvpde.solvers.internal.Warnings;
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
    private final TransportRows rows;
    private final TransportRates rates;
    private final Warnings warnings;
    private final Mismatch mismatch;
    private final double[] buffer;
    private double time = Double.NaN;
    private double accumulated;
    private double present;
    private double largestNorm;
    private double kink;
    private double worst;
    private double worstPlace;

    private final @Nullable TimeError timeError;
    private long steps;
    private double fromSteps;

    ResolutionMonitor(
            TransportProblem problem, Method method, Mismatch mismatch, TransportRates rates, Warnings warnings) {
        grid = problem.grid();
        rows = rates.rows();
        this.mismatch = mismatch;
        timeError = TimeError.of(method, grid, problem.operator().loops());
        this.rates = rates;
        this.warnings = warnings;
        buffer = new double[Math.min(RANGE, grid.cells())];
    }

    @Override
    public Verdict check(State state) {
        if (!warnings.wants(ErrorEstimate.TOPIC)) {
            return Verdict.GOOD;
        }
        double[] y = state.values();
        int cells = rows.cells();
        double lossRate = 0;
        int worstRange = 0;
        double worstSum = -1;
        present = 0;
        for (int from = 0; from < cells; from += RANGE) {
            int count = load(y, from);
            double sum = Vectors.sumOfMagnitudes(buffer, 0, count);
            present += sum;
            lossRate += rows.speeds().isConstant() ? rows.speeds().fastest() * sum : weightedBySpeed(from, count);
            worstRange = sum > worstSum ? from : worstRange;
            worstSum = Math.max(worstSum, sum);
        }
        largestNorm = Math.max(largestNorm, Vectors.sumOfMagnitudes(y, 0, cells));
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
            double courant = step * rows.speeds().typical() / width;
            fromSteps = timeError.add(y, cells, elapsed == 0 ? 0 : remembered / step, courant, kept);
        }
        time = state.time();
        steps = state.steps();
        worst *= kept;
        // The place is where the solution is roughest now, unless it was far rougher elsewhere.
        if (present > worst / 20 && accumulated + fromSteps > ErrorEstimate.DOUBTFUL_ERROR / 64 * largestNorm) {
            worst = Math.max(worst, present);
            worstPlace = grid.node(worstRange + Vectors.indexOfLargest(buffer, 0, load(y, worstRange)));
        }
        return Verdict.GOOD;
    }

    /** Fills the buffer with the mismatch of a range, but for the kinks that a narrow source makes, and returns its length. */
    private int load(double[] y, int from) {
        int count = Math.min(RANGE, rows.cells() - from);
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
        } else if (rows.diffusivity() > 0 && state.steps() > 0 && time == state.time()) {
            int node = sharpestKink(state.values());
            if (kink > ErrorEstimate.DOUBTFUL_KINK * largestNorm / rows.cells()
                    && kink > ErrorEstimate.DOUBTFUL_KINK * Vectors.largest(state.values())) {
                ErrorEstimate.warnOfKink(warnings, state.time(), Text.point(grid.node(node)));
            }
        }
    }

    /** Looks where diffusion outweighs the flow, and beside a given value that the flow runs into. */
    private int sharpestKink(double[] y) {
        int cells = rows.cells();
        int sharpest = 0;
        kink = 0;
        for (int from = 0; from < cells; from += RANGE) {
            for (int i = load(y, from) - 1; i >= 0; i--) {
                int j = from + i;
                double speed = rows.speeds().at(j);
                boolean viscous = Math.abs(speed) * rows.width() < 2 * rows.diffusivity();
                boolean layer = speed > 0 ? j == cells - 1 && rates.isGiven(1) : j == 1 && rates.isGiven(0);
                if (Math.abs(buffer[i]) > kink && (viscous || layer)) {
                    kink = Math.abs(buffer[i]);
                    sharpest = j;
                }
            }
        }
        return sharpest;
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
