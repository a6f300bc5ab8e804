package io.github.hvpde.solvers.internal.plan;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.internal.Interrupts;
import io.github.hvpde.solvers.internal.Smoothness;
import io.github.hvpde.solvers.internal.Text;
import io.github.hvpde.solvers.internal.partition.LineWindow;
import io.github.hvpde.solvers.internal.time.Vectors;
import io.github.hvpde.solvers.internal.transport.Mismatch;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** Finds where a speed is too rough for the nodes' equation, which needs its slope. */
public final class SpeedCheck {
    /** A smaller jump, relative to the speed beside it, leaves errors of its own size. */
    private static final double HARMLESS_JUMP = 1e-3;

    private static final double DOUBTFUL_MISMATCH = 0.02;

    /** Near a zero of the speed, it is measured against this share of the top speed. */
    private static final double LEAST_SHARE = 0.05;

    private static final int PROBES = 8192;
    private static final int MOST_PIECES = 64;

    private SpeedCheck() {}

    /** Refuses a speed with a jump, the one where a periodic grid closes included. */
    public static void requireContinuous(DoubleUnaryOperator speed, Grid grid, double fastest) {
        requireContinuous(speed, LineWindow.of(grid), fastest);
    }

    /** Does so with each process searching its own share of the line. */
    public static void requireContinuous(DoubleUnaryOperator speed, LineWindow window, double fastest) {
        window.peers().refuseTogether(() -> search(speed, window, fastest));
    }

    private static void search(DoubleUnaryOperator speed, LineWindow window, double fastest) {
        Grid grid = window.whole();
        if (grid.isPeriodic()) {
            requireNoJump(
                    grid.from(),
                    speed.applyAsDouble(grid.to()),
                    speed.applyAsDouble(grid.from()),
                    fastest,
                    ", where the periodic grid closes");
        }
        DoubleUnaryOperator onGrid = x -> speed.applyAsDouble(Math.max(grid.from(), Math.min(grid.to(), x)));
        // The constant gives the scale, so that the speed is judged against its top value everywhere.
        Smoothness smoothness = new Smoothness(
                (x, values) -> {
                    values[0] = onGrid.applyAsDouble(x);
                    values[1] = fastest;
                },
                2,
                4,
                true);
        int panels = Math.max(PROBES / 8, grid.cells() / 4);
        double length = grid.length() / panels;
        long first = window.wholeIndex(window.from());
        long endPanel = (first + window.block().cells()) * panels / grid.cells();
        for (int panel = (int) (first * panels / grid.cells()); panel < endPanel; panel++) {
            Interrupts.check();
            double from = grid.from() + length * (panel - 1.0 / 64);
            double to = grid.from() + length * (panel + 65.0 / 64);
            for (int piece = 0; piece < MOST_PIECES && from < to; piece++) {
                double end = smoothness.smoothUntil(from, to, grid.length() / PROBES, HARMLESS_JUMP * LEAST_SHARE / 10);
                if (smoothness.endedAtJump()) {
                    double beside = Smoothness.inset(from, end);
                    requireNoJump(
                            end, onGrid.applyAsDouble(end - beside), onGrid.applyAsDouble(end + beside), fastest, "");
                }
                from = end;
            }
        }
    }

    private static void requireNoJump(double x, double before, double after, double fastest, String note) {
        double size = Math.max(LEAST_SHARE * fastest, Math.max(Math.abs(before), Math.abs(after)));
        if (Math.abs(after - before) > HARMLESS_JUMP * size) {
            throw new IllegalArgumentException(
                    "The speed jumps from " + Text.brief(before) + " to " + Text.brief(after) + " at x = "
                            + Text.brief(x) + note
                            + "; it must be continuous. Spread the change over several cells, as with tanh.");
        }
    }

    /** Returns a warning if the speed, as a state of the window, changes too fast for the grid. */
    public static Optional<String> doubt(LineWindow window, double[] speed, Mismatch mismatch, double fastest) {
        double[] misfit = new double[window.block().cells()];
        mismatch.of(speed, window.from(), window.to(), misfit);
        for (int j = window.from(); j < window.to(); j++) {
            double before = speed[window.wholeIndex(j) == 0 ? j : j - 1];
            misfit[j - window.from()] /=
                    Math.max(LEAST_SHARE * fastest, Math.max(Math.abs(speed[j]), Math.abs(before)));
        }
        int own = Vectors.indexOfLargest(misfit, 0, misfit.length);
        double size = Double.isNaN(misfit[own]) ? 0 : Math.abs(misfit[own]);
        int worst = (int) window.peers().numberOfLargest(size, window.wholeIndex(window.from() + own));
        return window.peers().any("whether the speed is rough", size > DOUBTFUL_MISMATCH)
                ? Optional.of("The grid does not resolve the speed near x = "
                        + Text.brief(window.whole().node(worst)) + ". Use more cells, or a smoother speed.")
                : Optional.empty();
    }
}
