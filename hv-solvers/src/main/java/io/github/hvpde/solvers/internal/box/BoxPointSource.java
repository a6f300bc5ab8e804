package io.github.hvpde.solvers.internal.box;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.solvers.internal.partition.Window;
import io.github.hvpde.solvers.internal.transport.PointSource;
import io.github.hvpde.solvers.internal.transport.PointWeights;
import io.github.hvpde.solvers.internal.transport.Speeds;
import io.github.hvpde.solvers.internal.transport.TransportRows;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A point source on a box. Its weights are the product of those that it has on each axis, so its mass enters exactly. */
final class BoxPointSource {
    private final Window window;
    private final Layout layout;
    private final List<AxisOperator> axes;
    private final PointSource point;

    /** The nearest corner, or −1 if another process owns it. */
    private final int corner;

    private final Map<List<Integer>, double[][]> byRegime = new HashMap<>();

    /** By axis, the weights of its cells and of its nodes. */
    private final double[][][] weights = {{}, {{1}}, {{1}}};

    private double rate;

    BoxPointSource(Window window, List<AxisOperator> axes, PointSource point) {
        this.window = window;
        layout = window.layout();
        this.axes = axes;
        this.point = point;
        int[] place = new int[3];
        for (int axis = 0; axis < layout.dimensions(); axis++) {
            Grid line = window.whole().axis(axis);
            double cells = (point.position().get(axis) - line.from()) / line.cellWidth();
            place[axis] = (int) Math.rint(cells) % line.nodeCount();
        }
        corner = window.indexOf(window.whole().index(layout.corners(), place[0], place[1], place[2]));
    }

    /** Takes the rate for the next rows, and fits the weights to the flow at the point. Every process calls it. */
    void prepare(double newRate, NodalVelocity velocity) {
        rate = newRate;
        double[] speeds = new double[layout.dimensions()];
        Arrays.setAll(speeds, axis -> corner < 0 ? Double.NEGATIVE_INFINITY : velocity.at(axis, corner));
        window.peers().max("the velocity at a point source", speeds);
        for (int axis = 0; axis < layout.dimensions(); axis++) {
            TransportRows rows = axes.get(axis).rows();
            double speed = speeds[axis];
            boolean diffusive = Math.abs(speed) * rows.width() < 2 * rows.diffusivity();
            int along = axis;
            weights[axis] = byRegime.computeIfAbsent(
                    List.of(axis, diffusive ? 2 : (int) Math.signum(speed)),
                    regime -> onLine(along, rows.withSpeeds(Speeds.constant(speed))));
        }
    }

    private double[][] onLine(int axis, TransportRows rows) {
        Grid line = window.whole().axis(axis);
        double[] shares = new double[line.unknowns()];
        new PointWeights(rows.withCells(line.cells()), line, point.position().get(axis)).add(1, shares);
        double[][] own = new double[2][];
        for (int nodal = 0; nodal < 2; nodal++) {
            int block = nodal << axis;
            int from = window.from(axis);
            own[nodal] = new double[layout.count(block, axis)];
            int first = nodal * line.cells() + window.wholePlace(axis, from);
            System.arraycopy(shares, first, own[nodal], from, window.to(block, axis) - from);
        }
        return own;
    }

    void addRates(RowWorker worker, int block, int j, int k) {
        double across = weights[1][(block >> 1) & 1][j] * weights[2][(block >> 2) & 1][k];
        if (across != 0) {
            worker.addRates(rate * across, weights[0][block & 1], layout.count(block, 0));
        }
    }
}
