package io.github.hvpde.solvers.internal.plan.line;

import io.github.hvpde.analysis.Verdict;
import io.github.hvpde.core.Grid;
import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.solvers.internal.Text;
import io.github.hvpde.solvers.internal.Warnings;
import io.github.hvpde.solvers.internal.partition.LineWindow;
import io.github.hvpde.solvers.internal.time.Monitor;
import io.github.hvpde.solvers.internal.time.State;
import io.github.hvpde.solvers.internal.transport.Speeds;

/** Warns when a speed that changes with time has come to vary too fast for the grid. */
final class SpeedWatch implements Monitor {
    /** The order of the difference that is watched, and so the nodes that it reads after its first. */
    static final int ORDER = 8;

    /** A wave of six cells stays below this, and a jump of 4% passes it. */
    private static final double DOUBTFUL_DIFFERENCE = 0.005;

    private static final double LEAST_SHARE = 0.05;

    private final Speeds speeds;
    private final LineWindow window;
    private final Warnings warnings;
    private double largest;

    SpeedWatch(Speeds speeds, LineWindow window, Warnings warnings) {
        this.speeds = speeds;
        this.window = window;
        this.warnings = warnings;
    }

    @Override
    public Verdict check(State state) {
        largest = Math.max(largest, speeds.fastest());
        if (!warnings.wants("speed")) {
            return Verdict.GOOD;
        }
        double node = window.peers().smallest("where the speed is rough", firstRoughNode());
        if (Double.isFinite(node)) {
            Grid grid = window.whole();
            warnings.add(
                    "speed",
                    "At t = " + Text.time(state.time()) + " the grid does not resolve the speed near x = "
                            + Text.brief(grid.node((int) node % grid.cells()))
                            + ". Use more cells, or a smoother speed.");
        }
        return Verdict.GOOD;
    }

    /** Returns the middle of this process's first run of nodes that is rough, counted on the whole line, or infinity. */
    private double firstRoughNode() {
        int cells = window.shape().cells();
        int end = window.whole().isPeriodic() ? window.to() : Math.min(window.to(), cells + 1 - ORDER);
        for (int first = window.from(); first < end; first++) {
            double difference = 0;
            double size = LEAST_SHARE * largest;
            double weight = Math.scalb(1.0, -ORDER);
            for (int k = 0; k <= ORDER; k++) {
                double speed = speeds.at(first + k <= cells ? first + k : (first + k) % cells);
                difference += weight * speed;
                size = Math.abs(speed) > size ? Math.abs(speed) : size;
                weight *= (double) (k - ORDER) / (k + 1);
            }
            if (Math.abs(difference) > DOUBTFUL_DIFFERENCE * size) {
                return window.wholeIndex(first) + ORDER / 2.0;
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public void remember(Memento memento) {
        largest = memento.keep("largest", largest);
    }
}
