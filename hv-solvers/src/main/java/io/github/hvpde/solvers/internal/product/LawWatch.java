package io.github.hvpde.solvers.internal.product;

import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.core.internal.Resumable;
import io.github.hvpde.solvers.internal.ErrorEstimate;
import io.github.hvpde.solvers.internal.Text;
import io.github.hvpde.solvers.internal.Warnings;
import io.github.hvpde.solvers.internal.partition.Peers;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * Turns what passes over a state have found into warnings: of a shock without the limiter, of smooth waves that
 * the grid wears away, and of narrow peaks that the limiter does. All processes come to the same verdict.
 */
final class LawWatch implements Resumable {
    /** A rough node is taken for a shock if its mismatch is this share of its component's range. */
    private static final double SHOCK = 0.02;

    /** That range is at least this share of the largest so far, or the ripples that waves leave behind would count. */
    private static final double LEAST_RANGE = 0.1;

    /** A component that varies by less than this share of the strongest one may be only its error. */
    private static final double FAINT = 0.05;

    private static final String SHOCK_TOPIC = "shock";

    private final LawProblem problem;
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
    private double time = Double.NaN;
    private long steps;
    private DoubleUnaryOperator stepError = y -> 0;

    LawWatch(LawProblem problem, Peers peers, Warnings warnings) {
        this.problem = problem;
        this.peers = peers;
        this.warnings = warnings;
        spreads = new double[problem.components];
        latestSizes = new double[problem.components];
        lengths = new double[problem.dimensions];
        Arrays.setAll(lengths, axis -> problem.layout.axis(axis).whole().length());
        cells = problem.wholeSize() / problem.components / problem.layout.blocks();
        peaks = new PeakWatch(problem, peers, warnings);
        losses = new double[problem.components];
        largestSpreads = new double[problem.components];
        sizes = new double[problem.components];
    }

    void begin(double t, DoubleUnaryOperator errorOfAStep) {
        time = t;
        stepError = errorOfAStep;
    }

    /** Returns whether a search could still lead to a warning. */
    boolean isSearching() {
        return warnings.wants(ErrorEstimate.TOPIC) && warnings.wants(SHOCK_TOPIC);
    }

    /** Takes the findings of a search, and the top speed along each axis. */
    void judge(double t, long stepsSoFar, LawFindings found, double[] speeds) {
        gatherSizes(found);
        for (int c = 0; c < spreads.length; c++) {
            double jump = peers.largest("the largest jump", found.jumps[c]);
            if (!problem.limited && jump > 0 && jump > SHOCK * Math.max(spreads[c], LEAST_RANGE * largestSpreads[c])) {
                warnings.add(
                        SHOCK_TOPIC,
                        "At t = " + Text.time(t) + ", " + problem.names.get(c)
                                + " has a shock, or a feature that the grid does not resolve, near "
                                + peers.first(jump == found.jumps[c] ? problem.describe(found.jumpPoints[c]) : "")
                                + ". Without a limiter it oscillates, and a shock may be in the wrong place. Use limiter(Limiter.convex()), or more cells.");
            }
        }
        findWornPeaks(t, found);
        addLosses(t - time, (t - time) / (double) Math.max(1, stepsSoFar - steps), found, speeds);
        steps = stepsSoFar;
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
                            + "% of the smooth waves in " + problem.names.get(main)
                            + ". Use more cells, or shorter steps and a wider stencil.");
        }
    }

    /** Takes each component's range and size from all processes. */
    private void gatherSizes(LawFindings found) {
        for (int c = 0; c < spreads.length; c++) {
            spreads[c] = peers.largest("the largest value", found.highs[c])
                    - peers.smallest("the smallest value", found.lows[c]);
            latestSizes[c] = peers.largest("the size of the state", found.sizes[c]);
        }
    }

    /** Looks for narrow peaks that the limiter wears down. The start is searched for these alone. */
    void judgePeaks(double t, LawFindings found) {
        gatherSizes(found);
        findWornPeaks(t, found);
    }

    private void findWornPeaks(double t, LawFindings found) {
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

    private void addLosses(double elapsed, double step, LawFindings found, double[] speeds) {
        // What was lost leaves by the open ends with the fastest waves.
        double leavingRate = 0;
        for (int axis = 0; axis < speeds.length; axis++) {
            boolean open = problem.wholeOpenEnd(axis, 0) != null || problem.wholeOpenEnd(axis, 1) != null;
            leavingRate += open ? speeds[axis] / lengths[axis] : 0;
        }
        double kept = ErrorEstimate.kept(leavingRate, elapsed);
        double remembered = ErrorEstimate.remembered(leavingRate, elapsed);
        for (int c = 0; c < losses.length; c++) {
            double rate = ErrorEstimate.LOSS * sum(found.damping[c]) + lossByStepping(c, step, found, speeds);
            losses[c] = kept * losses[c] + rate / cells * remembered;
            largestSpreads[c] = Math.max(largestSpreads[c], spreads[c]);
            sizes[c] = Math.max(sizes[c], latestSizes[c]);
        }
    }

    /** Treats a component as one wave, whose wave number along each axis is the ratio of its bends to its slopes. */
    private double lossByStepping(int c, double step, LawFindings found, double[] speeds) {
        double frequency = 0;
        double amount = 0;
        for (int axis = 0; axis < speeds.length; axis++) {
            double slopes = sum(found.slopes[axis][c]);
            double waveNumber = sum(found.bends[axis][c]) / slopes;
            double speed = Math.min(speeds[axis], sum(found.transports[axis][c]) / slopes);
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
    }
}
