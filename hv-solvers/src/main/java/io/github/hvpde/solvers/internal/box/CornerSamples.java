package io.github.hvpde.solvers.internal.box;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.solvers.IntegrationException;
import io.github.hvpde.solvers.internal.Text;
import io.github.hvpde.solvers.internal.partition.Window;
import io.github.hvpde.solvers.internal.time.StepFailure;
import java.util.Arrays;

/** Reads a flow that changes with time at the corners of the cells. */
final class CornerSamples {
    private final Flow.Unsteady flow;
    private final Window window;
    private final Layout layout;
    private final double[][] nodes = {{0}, {0}, {0}};

    /** The mean slope of a stream function along each periodic axis, which is taken out of its samples. */
    private final double[] drift = new double[2];

    /** Its value at the first corner, which is taken out too, so that a constant has no rounding in its slopes. */
    private double level;

    CornerSamples(Flow.Unsteady flow, Window window) {
        this.flow = flow;
        this.window = window;
        layout = window.whole();
        for (int axis = 0; axis < layout.dimensions(); axis++) {
            nodes[axis] = layout.axis(axis).nodePositions();
        }
    }

    /** Finds what a stream function gains over each period, so that the rest of it is periodic. */
    void prepare(double t) {
        level = flow.isStreamFunction() ? value(0, nodes[0][0], nodes[1][0], 0, t) : 0;
        for (int axis = 0; flow.isStreamFunction() && axis < drift.length; axis++) {
            Grid line = layout.axis(axis);
            double far = value(0, axis == 0 ? line.to() : nodes[0][0], axis == 1 ? line.to() : nodes[1][0], 0, t);
            drift[axis] = line.isPeriodic() ? (far - level) / line.length() : 0;
        }
    }

    double drift(int axis) {
        return drift[axis];
    }

    /** Writes the owned part of the window's row at (j, k) of one of the flow's functions, to a block of corners. */
    void readRow(int function, int j, int k, double t, double[] out) {
        double[] xs = nodes[0];
        double y = nodes[1][window.wholePlace(1, j)];
        double z = nodes[2][window.wholePlace(2, k)];
        double rowLevel = level + drift[1] * (y - nodes[1][0]);
        int at = window.layout().rowStart(layout.corners(), j, k) - window.wholePlace(0, 0);
        int end = window.wholePlace(0, window.to(layout.corners(), 0));
        for (int i = window.wholePlace(0, window.from(0)); i < end; i++) {
            out[at + i] = value(function, xs[i], y, z, t) - (rowLevel + drift[0] * (xs[i] - xs[0]));
        }
    }

    /** Returns about the velocity along an axis at a corner of the whole grid, from as few calls as can be. */
    double probe(int axis, int[] corner, double t) {
        double x = nodes[0][corner[0]];
        double y = nodes[1][corner[1]];
        if (!flow.isStreamFunction()) {
            return value(axis, x, y, nodes[2][corner[2]], t);
        }
        Grid across = layout.axis(1 - axis);
        int cell = Math.min(corner[1 - axis], across.cells() - 1);
        double low = across.node(cell);
        double high = across.node(cell + 1);
        double rise = axis == 0
                ? value(0, x, high, 0, t) - value(0, x, low, 0, t)
                : value(0, low, y, 0, t) - value(0, high, y, 0, t);
        return rise / across.cellWidth();
    }

    private double value(int function, double x, double y, double z, double t) {
        double value = flow.functions().get(function).at(x, y, z, t);
        if (!(Math.abs(value) <= Double.MAX_VALUE)) {
            String name = flow.isStreamFunction() ? "stream function" : "velocity along " + Layout.axisName(function);
            throw new StepFailure(
                    IntegrationException.Reason.NOT_FINITE,
                    "the " + name + " at " + Text.point(Arrays.copyOf(new double[] {x, y, z}, layout.dimensions()))
                            + " and t = " + t + " is " + value + "; it must be finite.");
        }
        return value;
    }
}
