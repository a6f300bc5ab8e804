package io.github.hvpde.solvers.internal.diagnostics;

import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.core.internal.kernel.WorkerPool;
import io.github.hvpde.solvers.internal.ErrorEstimate;
import io.github.hvpde.solvers.internal.Text;
import io.github.hvpde.solvers.internal.Warnings;
import io.github.hvpde.solvers.internal.partition.Peers;
import io.github.hvpde.solvers.internal.scheme.LawProblem;
import io.github.hvpde.solvers.internal.scheme.LawRates;
import io.github.hvpde.solvers.internal.scheme.RunWatch;
import io.github.hvpde.solvers.internal.time.State;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * Turns what passes over a state have found into warnings: of a shock without the limiter, of smooth waves that
 * the grid wears away, and of narrow peaks that the limiter does. All processes come to the same verdict.
 */
public final class LawWatch implements RunWatch, LawRates.StepObserver {
    /** A run is searched once in so many steps, and at the end of each call. */
    private static final int STEPS_BETWEEN_SEARCHES = 16;

    /** A rough node is taken for a shock if its mismatch is this share of its component's range. */
    private static final double SHOCK = 0.02;

    /** That range is at least this share of the largest so far, or the ripples that waves leave behind would count. */
    private static final double LEAST_RANGE = 0.1;

    /** A component that varies by less than this share of the strongest one may be only its error. */
    private static final double FAINT = 0.05;

    private static final String SHOCK_TOPIC = "shock";

    private final LawProblem problem;
    private final LawRates rates;
    private final WaveSearch[] searches;
    private final WaveFindings total;
    private final WorkerPool.Job job;
    private final DoubleUnaryOperator stepError;
    private final Peers peers;
    private final Warnings warnings;
    private final PeakWatch peaks;
    private final double[] spreads;
    private final double[] latestSizes;
    private final double[] lengths;
    private final double cells;
    private final double[] term = new double[1];

    // By component: the mean loss so far, the largest range, and the largest size of the state.
    private final double[] losses;
    private final double[] largestSpreads;
    private final double[] sizes;
    // The time and the count of steps at the latest search, and that count now.
    private double time;
    private long steps;
    private long stepsEnded;

    // What the running search looks at.
    private double[] searched = {};
    private double searchTime;

    /** Takes the error of a step on a wave, by its phase. */
    public LawWatch(
            LawProblem problem,
            LawRates rates,
            DoubleUnaryOperator stepError,
            State start,
            Peers peers,
            Warnings warnings) {
        this.rates = rates;
        this.stepError = stepError;
        searches = rates.workers().stream().map(WaveSearch::new).toArray(WaveSearch[]::new);
        total = new WaveFindings(problem.dimensions, problem.components);
        job = (worker, tile) -> searches[worker].search(searched, tile, searchTime);
        this.problem = problem;
        this.peers = peers;
        this.warnings = warnings;
        spreads = new double[problem.components];
        latestSizes = new double[problem.components];
        lengths = new double[problem.dimensions];
        Arrays.setAll(lengths, axis -> problem.layout.axis(axis).whole().length());
        cells = problem.block.wholeCells();
        peaks = new PeakWatch(problem, peers, warnings);
        losses = new double[problem.components];
        largestSpreads = new double[problem.components];
        sizes = new double[problem.components];
        time = start.time();
        if (problem.limited && isSearching()) {
            // The start is searched for narrow peaks alone.
            gatherSizes(search(time, start.values()));
            findWornPeaks(time, total);
        }
    }

    private WaveFindings search(double t, double[] state) {
        searched = state;
        searchTime = t;
        for (WaveSearch search : searches) {
            search.findings.clear();
        }
        rates.inspect(job, state);
        total.clear();
        for (WaveSearch search : searches) {
            total.add(search.findings);
        }
        return total;
    }

    @Override
    public void stepEnded(double t, double[] state) {
        if (++stepsEnded % STEPS_BETWEEN_SEARCHES == 0 && isSearching()) {
            judge(t, search(t, state));
        }
    }

    @Override
    public void afterCall(State state) {
        if (isSearching()) {
            judge(state.time(), search(state.time(), state.values()));
        }
    }

    /** Returns whether a search could still lead to a warning. */
    private boolean isSearching() {
        return warnings.wants(ErrorEstimate.TOPIC) && warnings.wants(SHOCK_TOPIC);
    }

    private void judge(double t, WaveFindings found) {
        gatherSizes(found);
        for (int c = 0; c < spreads.length; c++) {
            double jump = peers.largest("the largest jump", found.jumps[c]);
            if (!problem.limited && jump > 0 && jump > SHOCK * Math.max(spreads[c], LEAST_RANGE * largestSpreads[c])) {
                warnings.add(
                        SHOCK_TOPIC,
                        "At t = " + Text.time(t) + ", " + problem.states.names.get(c)
                                + " has a shock, or a feature that the grid does not resolve, near "
                                + peers.first(jump == found.jumps[c] ? problem.block.describe(found.jumpPoints[c]) : "")
                                + ". Without a limiter it oscillates, and a shock may be in the wrong place. Use limiter(Limiter.convex()), or more cells.");
            }
        }
        findWornPeaks(t, found);
        addLosses(t - time, (t - time) / (double) Math.max(1, stepsEnded - steps), found);
        steps = stepsEnded;
        time = t;
        int main = 0;
        for (int c = 1; c < sizes.length; c++) {
            main = largestSpreads[c] * sizes[main] > largestSpreads[main] * sizes[c] ? c : main;
        }
        // The other components may be no more than the errors of this one. Its size is that of a sine of its range.
        double loss = losses[main] / (largestSpreads[main] / Math.PI);
        if (loss > ErrorEstimate.DOUBTFUL_ERROR
                && largestSpreads[main] > 1e-10 * sizes[main]
                && warnings.wants(SHOCK_TOPIC)) {
            warnings.add(
                    ErrorEstimate.TOPIC,
                    "By t = " + Text.time(t) + " the grid and the steps have worn away or displaced about "
                            + Math.round(100 * Math.min(1, loss))
                            + "% of the smooth waves in " + problem.states.names.get(main)
                            + ". Use more cells, or shorter steps and a wider stencil.");
        }
    }

    /** Takes each component's range and size from all processes. */
    private void gatherSizes(WaveFindings found) {
        for (int c = 0; c < spreads.length; c++) {
            spreads[c] = peers.largest("the largest value", found.highs[c])
                    - peers.smallest("the smallest value", found.lows[c]);
            latestSizes[c] = peers.largest("the size of the state", found.sizes[c]);
        }
    }

    private void findWornPeaks(double t, WaveFindings found) {
        if (!problem.limited) {
            return;
        }
        double strongest = 0;
        for (int c = 0; c < spreads.length; c++) {
            strongest = latestSizes[c] > 0 ? Math.max(strongest, spreads[c] / latestSizes[c]) : strongest;
        }
        for (int c = 0; c < spreads.length; c++) {
            double range = Math.max(largestSpreads[c], FAINT * strongest * latestSizes[c]);
            peaks.judge(t, t - time, found, c, spreads[c], range, latestSizes[c]);
        }
    }

    private void addLosses(double elapsed, double step, WaveFindings found) {
        // What was lost leaves by the open ends with the fastest waves.
        double leavingRate = 0;
        for (int axis = 0; axis < problem.dimensions; axis++) {
            boolean open = problem.block.isOpen(axis, 0) || problem.block.isOpen(axis, 1);
            leavingRate += open ? rates.stateSpeed(axis) / lengths[axis] : 0;
        }
        double kept = ErrorEstimate.kept(leavingRate, elapsed);
        double remembered = ErrorEstimate.remembered(leavingRate, elapsed);
        for (int c = 0; c < losses.length; c++) {
            double rate = ErrorEstimate.LOSS * sum(found.damping[c]) + lossByStepping(c, step, found);
            losses[c] = kept * losses[c] + rate / cells * remembered;
            largestSpreads[c] = Math.max(largestSpreads[c], spreads[c]);
            sizes[c] = Math.max(sizes[c], latestSizes[c]);
        }
    }

    /** Treats a component as one wave, whose wave number along each axis is the ratio of its bends to its slopes. */
    private double lossByStepping(int c, double step, WaveFindings found) {
        double frequency = 0;
        double amount = 0;
        for (int axis = 0; axis < problem.dimensions; axis++) {
            double slopes = sum(found.slopes[axis][c]);
            double waveNumber = sum(found.bends[axis][c]) / slopes;
            double speed = Math.min(rates.stateSpeed(axis), sum(found.transports[axis][c]) / slopes);
            if (slopes > 0 && waveNumber > 0) {
                frequency += speed
                        * Math.min(Math.PI, waveNumber)
                        / problem.layout.axis(axis).cellWidth();
                amount = Math.max(amount, slopes / waveNumber);
            }
        }
        return step > 0 ? amount * stepError.applyAsDouble(frequency * step) / step : 0;
    }

    private double sum(double mine) {
        term[0] = mine;
        return peers.sum(term);
    }

    @Override
    public void remember(Memento memento) {
        memento.keepAll("losses", losses);
        memento.keepAll("largestSpreads", largestSpreads);
        memento.keepAll("sizes", sizes);
        memento.visit(peaks);
        time = memento.keep("time", time);
        steps = memento.keep("steps", steps);
        stepsEnded = memento.keep("stepsEnded", stepsEnded);
    }
}
