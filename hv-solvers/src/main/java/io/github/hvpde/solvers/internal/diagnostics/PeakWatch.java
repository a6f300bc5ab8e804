package io.github.hvpde.solvers.internal.diagnostics;

import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.core.internal.Resumable;
import io.github.hvpde.solvers.internal.ErrorEstimate;
import io.github.hvpde.solvers.internal.Text;
import io.github.hvpde.solvers.internal.Warnings;
import io.github.hvpde.solvers.internal.partition.Peers;
import io.github.hvpde.solvers.internal.scheme.LawProblem;

/**
 * Warns when the limiter wears down a {@linkplain NarrowPeaks narrow peak}. Where nothing else can lower one, the loss is
 * measured. Elsewhere it is enough that the peak has moved some way on troubled nodes.
 */
final class PeakWatch implements Resumable {
    /** A peak counts if it has this share of its component's range, and this share of the size of the state. */
    private static final double TALL = 0.25;

    private static final double NOISE = 1e-10;
    private static final double CELLS_CROSSED = 2;

    private final LawProblem problem;
    private final Peers peers;
    private final Warnings warnings;

    // By component: the cells that the latest search's peak crosses in unit time, and that such peaks have crossed.
    private final double[] rates;
    private final double[] paths;

    /** The range when the peak was first seen, or 0 if none is in sight. */
    private final double[] firstSpreads;

    PeakWatch(LawProblem problem, Peers peers, Warnings warnings) {
        this.problem = problem;
        this.peers = peers;
        this.warnings = warnings;
        rates = new double[problem.components];
        paths = new double[problem.components];
        firstSpreads = new double[problem.components];
    }

    /** Takes a search's findings for a component, the time since the last one, its range now and at its largest, and its size. */
    void judge(double t, double elapsed, WaveFindings found, int c, double spread, double largestSpread, double size) {
        double height = peers.largest("the highest narrow peak", found.peaks[c]);
        double rate = peers.largest("its speed", found.peaks[c] == height ? found.peakRates[c] : 0);

        boolean tall = height > TALL * Math.max(spread, largestSpread) && height > NOISE * size;
        paths[c] += elapsed * rates[c];
        rates[c] = tall ? rate : 0;
        boolean inSight = tall || (firstSpreads[c] > 0 && height > TALL * spread);
        firstSpreads[c] = !inSight ? 0 : firstSpreads[c] > 0 ? firstSpreads[c] : spread;
        boolean worn = NarrowPeaks.keepTheirHeight(problem)
                ? spread < (1 - ErrorEstimate.DOUBTFUL_ERROR) * firstSpreads[c]
                : paths[c] > CELLS_CROSSED;
        if (worn) {
            warnings.add(
                    ErrorEstimate.TOPIC,
                    "By t = " + Text.time(t) + " the limiter has worn down a peak or a dip of "
                            + problem.states.names.get(c)
                            + " that is only a few cells wide, since it takes that for a jump. Use more cells.");
        }
    }

    @Override
    public void remember(Memento memento) {
        memento.keepAll("rates", rates);
        memento.keepAll("paths", paths);
        memento.keepAll("firstSpreads", firstSpreads);
    }
}
