package io.github.hvpde.solvers.internal.transport;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.core.internal.Resumable;
import io.github.hvpde.core.internal.kernel.Line;
import io.github.hvpde.core.internal.kernel.Loops;
import io.github.hvpde.core.internal.kernel.StencilRow;
import io.github.hvpde.solvers.IntegrationException;
import io.github.hvpde.solvers.internal.Smoothness;
import io.github.hvpde.solvers.internal.partition.LineWindow;
import io.github.hvpde.solvers.internal.time.StepFailure;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;

/** One run's samples of a speed that changes with time. Its slope comes from differences of the nodal values. */
public final class UnsteadySpeeds implements Resumable {
    /** The speed is watched at about so many nodes. */
    static final int PROBES = 32;

    /** A smaller change of a speed is round-off. */
    private static final double SAME = 1e-13;

    private final DoubleBinaryOperator function;
    private final LineWindow window;
    private final Grid grid;
    private final Loops loops;
    private final Line line;
    private final double[] values;
    private final double[] slopes;
    private final Speeds speeds;
    private final int side;

    /** The differences that start so many nodes before their own; only the middle one serves away from the ends. */
    private final StencilRow[] rows;

    private final double[] range = new double[2];
    private double time = Double.NaN;
    private double top;

    public UnsteadySpeeds(DoubleBinaryOperator function, LineWindow window, int operatorOrder, Loops loops) {
        this.function = function;
        this.window = window;
        grid = window.whole();
        this.loops = loops;
        values = new double[window.shape().nodeCount()];
        slopes = new double[values.length];
        speeds = Speeds.changing(values, slopes);
        // A row's cell weights and node weights read the same array here, so that a pass takes eight values.
        line = new Line(0, values.length, 0, values.length, grid.isPeriodic());
        int wanted = Math.min(Speeds.SLOPE_REACH, operatorOrder / 2 + 1);
        side = grid.isPeriodic() ? wanted : Math.min(wanted, grid.cells() / 2);
        rows = new StencilRow[2 * side + 1];
        Arrays.setAll(rows, before -> difference(before, 2 * side, 1 / grid.cellWidth()));
    }

    /** Returns the slope of Lagrange's polynomial through {@code degree + 1} nodes, at the one with so many before it. */
    private static StencilRow difference(int before, int degree, double factor) {
        double[] weights = new double[degree + 1];
        for (int k = 0; k <= degree; k++) {
            double weight = k == before ? 0 : factor / (k - before);
            for (int other = 0; other <= degree; other++) {
                weight *= other == k || other == before ? 1 : (double) (before - other) / (k - other);
            }
            weights[k] += weight;
            weights[before] -= weight;
        }
        boolean central = 2 * before == degree;
        return new StencilRow(
                -before,
                Arrays.copyOf(weights, central ? before : before + 1),
                1,
                Arrays.copyOfRange(weights, before + 1, degree + 1));
    }

    public Speeds speeds() {
        return speeds;
    }

    /** Returns the speed at a node of the whole line. */
    public double at(int j, double t) {
        double x = j == grid.cells() ? grid.to() : grid.from() + grid.cellWidth() * j;
        double speed = function.applyAsDouble(x, t);
        if (!Double.isFinite(speed)) {
            throw new StepFailure(
                    IntegrationException.Reason.NOT_FINITE,
                    "the speed at x = " + x + " and t = " + t + " is " + speed + "; it must be finite.");
        }
        return speed;
    }

    /** Samples the speed at a time, unless the latest samples serve. Every process calls it. */
    public void moveTo(double t) {
        if (t != time && !isAsSampled(t)) {
            time = Double.NaN;
            StepFailure failure = null;
            try {
                sample(t);
            } catch (StepFailure mine) {
                failure = mine;
            }
            window.peers().throwIfAny("whether the speed is finite", failure);
            window.peers().max("the range of the speed", range);
            speeds.setRange(-range[0], range[1]);
            differentiate();
            time = t;
        }
        top = Math.max(top, speeds.fastest());
    }

    /**
     * A step reads its data just inside its ends, so its first stage comes a few ulps after the last of the step before. They
     * share their samples, unless the probes show that the speed has changed between them.
     */
    private boolean isAsSampled(double t) {
        // Probes are read twice, which on a short line saves nothing.
        boolean same = grid.cells() > 4 * PROBES && Math.abs(t - time) <= 8 * Smoothness.inset(time, t);
        for (int i = 0; same && i <= PROBES; i++) {
            int j = (int) ((long) i * grid.cells() / PROBES);
            same = Math.abs(at(j, t) - at(j, time)) <= SAME * speeds.fastest();
        }
        return same;
    }

    private void sample(double t) {
        int last = window.to() - 1;
        sampleOwn(t, window.from(), last);
        for (int j = last; j < values.length; j++) {
            values[j] = widenRange(at(window.wholeIndex(j), t));
        }
        for (int j = 0; j < window.from(); j++) {
            values[j] = at(window.wholeIndex(j), t);
        }
    }

    /** One test serves the range and the check: a value that is not finite lies in no range. */
    private void sampleOwn(double t, int from, int to) {
        double origin = grid.from();
        double width = grid.cellWidth();
        int shift = window.wholeIndex(from) - from;
        double low = Double.MAX_VALUE;
        double high = -Double.MAX_VALUE;
        for (int j = from; j < to; j++) {
            double speed = function.applyAsDouble(origin + width * (j + shift), t);
            if (!(speed >= low && speed <= high)) {
                speed = Double.isFinite(speed) ? speed : at(j + shift, t);
                low = speed < low ? speed : low;
                high = speed > high ? speed : high;
            }
            values[j] = speed;
        }
        range[0] = -low;
        range[1] = high;
    }

    private double widenRange(double speed) {
        range[0] = Math.max(range[0], -speed);
        range[1] = Math.max(range[1], speed);
        return speed;
    }

    private void differentiate() {
        rows[side].sweep(loops, line, values, 0, values.length, slopes, 0, false);
        for (int j = 0, last = values.length - 1; !line.wraps() && j < side; j++) {
            slopes[j] = rows[j].at(line, values, j);
            slopes[last - j] = rows[2 * side - j].at(line, values, last - j);
        }
    }

    /** Returns the top speed at any time that was sampled since the last call. */
    public double takeTop() {
        double taken = top;
        top = 0;
        return taken;
    }

    @Override
    public void remember(Memento memento) {
        double latest = memento.keep("time", time);
        if (memento.isRestoring() && !Double.isNaN(latest)) {
            moveTo(latest);
        }
        top = memento.keep("top", top);
    }
}
