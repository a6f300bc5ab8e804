package io.github.hvpde.solvers.internal.plan.line;

import io.github.hvpde.analysis.Verdict;
import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.solvers.internal.Text;
import io.github.hvpde.solvers.internal.Warnings;
import io.github.hvpde.solvers.internal.time.Monitor;
import io.github.hvpde.solvers.internal.time.State;
import io.github.hvpde.solvers.internal.time.Vectors;
import java.util.Arrays;

/**
 * Warns when advection alone has lost its waves. In Fourier space there are no states between the first and the last,
 * but the equation keeps the L1 distance from the mean, so what is missing of that is error.
 */
final class SpreadWatch implements Monitor {
    private static final double DOUBTFUL_LOSS = 0.1;

    private final int cells;
    private final Warnings warnings;
    private double spread = Double.NaN;
    private double norm;

    SpreadWatch(int cells, Warnings warnings) {
        this.cells = cells;
        this.warnings = warnings;
    }

    private double spreadOf(double[] y) {
        double mean = Arrays.stream(y, 0, cells).sum() / cells;
        return Arrays.stream(y, 0, cells).map(u -> Math.abs(u - mean)).sum();
    }

    @Override
    public Verdict check(State state) {
        if (Double.isNaN(spread)) {
            spread = spreadOf(state.values());
            norm = Vectors.sumOfMagnitudes(state.values(), 0, cells);
        }
        return Verdict.GOOD;
    }

    @Override
    public void conclude(State state) {
        double lost = spread - spreadOf(state.values());
        if (lost > DOUBTFUL_LOSS * norm && warnings.wants("resolution")) {
            warnings.add(
                    "resolution",
                    "By t = " + Text.time(state.time())
                            + " the grid does not resolve the solution: the scheme has damped away "
                            + Math.round(100 * lost / spread) + "% of its waves. Use more cells.");
        }
    }

    @Override
    public void remember(Memento memento) {
        spread = memento.keep("spread", spread);
        norm = memento.keep("norm", norm);
    }
}
