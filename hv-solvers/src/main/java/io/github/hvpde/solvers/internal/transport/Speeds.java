package io.github.hvpde.solvers.internal.transport;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.HybridField;
import io.github.hvpde.core.Stencil;
import io.github.hvpde.core.internal.Hermite;
import io.github.hvpde.core.internal.Require;
import io.github.hvpde.core.internal.kernel.Line;
import io.github.hvpde.core.internal.kernel.Loops;
import io.github.hvpde.core.internal.kernel.StencilRow;
import io.github.hvpde.solvers.internal.boundary.Closures;
import io.github.hvpde.solvers.internal.partition.LineWindow;
import io.github.hvpde.solvers.internal.time.Vectors;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;

/** The speed at the nodes, and its slope. A constant speed takes no memory. Its extremes are those of the whole line. */
public final class Speeds {
    /** Beyond this, one-sided differences at the ends gain nothing but round-off. */
    private static final int HIGHEST_SLOPE_ORDER = 14;

    /** The row of a slope is the central one from at most this many nodes inside an end. */
    public static final int SLOPE_REACH = HIGHEST_SLOPE_ORDER / 2;

    private final double constant;
    private final double[] values;
    private final double[] slopes;
    private final boolean changes;
    private double low;
    private double high;
    private double steepest;

    private Speeds(double constant, double[] values, double[] slopes, boolean changes) {
        this.constant = constant;
        this.values = values;
        this.slopes = slopes;
        this.changes = changes;
        double least = isConstant() ? constant : values[0];
        double most = least;
        for (double value : values) {
            least = value < least ? value : least;
            most = value > most ? value : most;
        }
        setRange(least, most);
        steepest = Vectors.largest(slopes);
    }

    /** Returns a view of arrays whose owner changes them, and then calls {@link #setRange}. */
    static Speeds changing(double[] values, double[] slopes) {
        return new Speeds(0, values, slopes, true);
    }

    void setRange(double least, double most) {
        low = least;
        high = most;
    }

    /** Returns whether the flow goes that way anywhere. Still water counts as going right. */
    boolean goes(boolean rightward) {
        return rightward ? high >= 0 : low < 0;
    }

    public boolean changes() {
        return changes;
    }

    /** Returns whether the speed is other than 0 anywhere, or may come to be. */
    public boolean moves() {
        return changes || fastest() > 0;
    }

    /** Returns the end of the nodes from j on, and before {@code limit}, at which the flow has the direction that it has at j. */
    int endOfDirection(int j, int limit) {
        int end = goes(true) != goes(false) ? limit : j + 1;
        while (end < limit && (values[end] >= 0) == (values[j] >= 0)) {
            end++;
        }
        return end;
    }

    public static Speeds constant(double speed) {
        return new Speeds(speed, new double[0], new double[0], false);
    }

    /** Samples a profile, and refuses one that is not finite. */
    public static HybridField sample(DoubleUnaryOperator profile, Grid grid) {
        return HybridField.sample(grid, x -> {
            double speed = profile.applyAsDouble(x);
            return Double.isFinite(speed) ? speed : Require.finite("The speed at x = " + x, speed);
        });
    }

    /** Differentiates the sampled speed to a higher order than the scheme's, without leaving the grid. */
    public static Speeds of(HybridField field, int schemeOrder) {
        return of(LineWindow.of(field.grid()), field.state(), schemeOrder);
    }

    /** Does so for a window's state. Only the slopes at its own nodes are right. */
    public static Speeds of(LineWindow window, double[] state, int schemeOrder) {
        Grid grid = window.whole();
        StencilRow central = slopeRow(grid, schemeOrder, grid.cells() / 2);
        Line line = Line.of(window.shape());
        double[] slopes = new double[line.nodes()];
        double[] values = Arrays.copyOfRange(state, line.nodesAt(), state.length);
        double[] extremes = {-values[window.from()], values[window.from()], 0};
        for (int j = window.from(); j < window.nodesTo(); j++) {
            int node = window.wholeIndex(j);
            boolean nearEnd = !grid.isPeriodic() && Math.min(node, grid.cells() - node) < SLOPE_REACH;
            slopes[j] = (nearEnd ? slopeRow(grid, schemeOrder, node) : central).at(line, state, j);
            extremes[0] = Math.max(extremes[0], -values[j]);
            extremes[1] = Math.max(extremes[1], values[j]);
            extremes[2] = Math.max(extremes[2], Math.abs(slopes[j]));
        }
        window.peers().max("the extremes of the speed", extremes);
        return new Speeds(0, values, slopes, false).withExtremes(-extremes[0], extremes[1], extremes[2]);
    }

    private Speeds withExtremes(double least, double most, double steepestSlope) {
        setRange(least, most);
        steepest = steepestSlope;
        return this;
    }

    /** Returns the speeds of a line of so many cells that joins the two end pieces of the whole. Every process calls it. */
    public Speeds joined(LineWindow window, int cells) {
        if (isConstant()) {
            return this;
        }
        int nodes = window.whole().isPeriodic() ? cells : cells + 1;
        double[][] both = new double[2][nodes];
        for (int k = 0; k < nodes; k++) {
            int node = 2 * k <= cells ? k : window.whole().cells() - cells + k;
            both[0][k] = window.offer(values, window.from(), node);
            both[1][k] = window.offer(slopes, window.from(), node);
        }
        window.peers().max("the speed near the ends", both[0]);
        window.peers().max("its slope near the ends", both[1]);
        return new Speeds(0, both[0], both[1], false).withExtremes(low, high, steepest);
    }

    /** Returns the row that gives a speed's slope at node j. */
    public static StencilRow slopeRow(Grid grid, int schemeOrder, int j) {
        int side = Math.min(SLOPE_REACH, schemeOrder / 2 + 2);
        side = grid.isPeriodic() ? side : Math.min(side, grid.cells());
        Stencil central = Stencil.of(side, side);
        Stencil stencil = grid.isPeriodic() ? central : Closures.shifted(central, j, grid.cells());
        return StencilRow.of(Hermite.derivative(stencil, 1), 1 / grid.cellWidth());
    }

    /** Returns the speeds of a short grid, whose node k is node {@code original(k)} of this one. */
    public Speeds picked(int nodes, IntUnaryOperator original) {
        if (isConstant()) {
            return this;
        }
        double[] pickedValues = new double[nodes];
        double[] pickedSlopes = new double[nodes];
        Arrays.setAll(pickedValues, k -> values[original.applyAsInt(k)]);
        Arrays.setAll(pickedSlopes, k -> slopes[original.applyAsInt(k)]);
        return new Speeds(0, pickedValues, pickedSlopes, false);
    }

    public boolean isConstant() {
        return values.length == 0;
    }

    /** Returns the speed at a node; on a periodic grid the last index is the first node again. */
    public double at(int j) {
        return isConstant() ? constant : values[j == values.length ? 0 : j];
    }

    public double slopeAt(int j) {
        return isConstant() ? 0 : slopes[j];
    }

    /** Returns the mean of |c| on the whole line. Every process calls it. */
    public double typical(LineWindow window) {
        return isConstant()
                ? fastest()
                : window.peers().total(Vectors.sumOfMagnitudes(values, window.from(), window.nodesTo()))
                        / window.whole().nodeCount();
    }

    public double fastest() {
        return Math.max(Math.abs(low), Math.abs(high));
    }

    public double steepest() {
        return steepest;
    }

    /** Calls {@link Loops#carry} with these speeds. */
    void carry(Loops loops, double perWidth, double[] y, double[] out, int nodesAt, int from, int to) {
        loops.carry(values, slopes, perWidth, y, out, nodesAt, from, to);
    }
}
