package io.github.hvpde.solvers.internal.transport;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.internal.Require;
import io.github.hvpde.core.internal.kernel.Line;
import io.github.hvpde.core.internal.kernel.StencilRow;
import io.github.hvpde.solvers.internal.boundary.Ends;
import io.github.hvpde.solvers.internal.partition.LineWindow;
import org.jspecify.annotations.Nullable;

/**
 * What each unknown near a point source gets of its rate. The averages get all of it between them, and the weights are
 * those that make the steady solution exact: a step where the flow outweighs diffusion, and else a kink.
 */
public final class PointWeights {
    private final TransportRows rows;
    private final LineWindow window;
    private final Line line;
    private final double position;
    private final int first;
    private final int last;

    /** For a flow to the right, one to the left, and diffusion: the weights of the cells and then of the nodes from {@code first} on. */
    private final double[][][] weights = new double[3][][];

    public PointWeights(TransportRows rows, Grid grid, double x) {
        this(rows, rows.ends(), LineWindow.of(grid), x);
    }

    /** Takes the rows of a window, and the ends of the whole line, whose indices this class uses. */
    PointWeights(TransportRows seen, @Nullable Ends ends, LineWindow window, double x) {
        this.window = window;
        Grid grid = window.whole();
        rows = new TransportRows(
                grid.cells(), seen.width(), ends, seen.speeds(), seen.diffusivity(), seen.derivatives());
        line = rows.line();
        double inCells = (Require.between("The point source's position", x, grid.from(), grid.to()) - grid.from())
                / grid.cellWidth();
        position = Math.min(grid.cells(), Math.abs(inCells - Math.rint(inCells)) < 1e-9 ? Math.rint(inCells) : inCells);
        int reach = rows.widestReach() + 1;
        first = line.wraps() ? (int) position - reach : Math.max(0, (int) position - reach);
        last = line.wraps() ? (int) position + reach : Math.min(grid.cells(), (int) position + reach);
    }

    /** Adds a rate's shares. */
    public void add(double rate, double[] dydt) {
        int nearest = window.localIndex((int) Math.rint(position));
        if (nearest < 0) {
            return;
        }
        double speed = rows.speeds().at(nearest);
        int regime = Math.abs(speed) * rows.width() < 2 * rows.diffusivity() ? 2 : speed < 0 ? 1 : 0;
        if (weights[regime] == null) {
            weights[regime] = regime == 2 ? forKink() : forStep(regime == 0);
        }
        double density = rate / rows.width();
        // Where nothing moves, a node never learns of the source.
        double toNodes = speed == 0 && regime != 2 ? 0 : density;
        int cells = window.shape().cells();
        for (int j = first; j <= last; j++) {
            int at = window.localIndex(j);
            if (at >= 0 && at < cells) {
                dydt[at] += density * weights[regime][0][j - first];
            }
            if (at >= 0) {
                dydt[cells + at] += toNodes * weights[regime][1][j - first];
            }
        }
    }

    private double[][] forStep(boolean rightward) {
        int downwind = rightward ? (int) Math.floor(position) : (int) Math.ceil(position) - 1;
        int cell = line.wraps() ? downwind : Math.max(0, Math.min(rows.cells() - 1, downwind));
        double[][] shares = new double[2][last - first + 1];
        shares[0][cell - first] = 1;
        for (int j = first; j <= last && rows.speeds().moves(); j++) {
            StencilRow row = line.wraps()
                    ? rows.derivatives().upwind(rightward)
                    : rows.derivatives().upwind(rightward, j, rows.cells());
            for (int k = Math.max(cell - j, -row.leftReach()); k <= row.rightReach() && !isGiven(j); k++) {
                shares[1][j - first] += j + k == cell ? row.cell(k) * (cell + 1 - position) : row.cell(k) + row.node(k);
            }
        }
        return shares;
    }

    private double[][] forKink() {
        double[][] shares = new double[2][last - first + 1];
        double slope = 0;
        for (int j = first; j < last; j++) {
            double next = j + 1 == last ? 1 : ofKink(1, j + 1);
            shares[0][j - first] = next - slope;
            slope = next;
        }
        for (int j = first; j <= last; j++) {
            shares[1][j - first] = isGiven(j) ? 0 : ofKink(2, j);
        }
        return shares;
    }

    private boolean isGiven(int j) {
        return rows.isGiven(j) && !rows.speeds().changes();
    }

    /** Returns a derivative at node j of max(0, x - position), from the form of it that is flat at the nearer end. */
    private double ofKink(int derivative, int j) {
        int direction = line.wraps() || 2 * j < rows.cells() ? 1 : -1;
        StencilRow row = rows.central(derivative, j);
        double sum = derivative == 1 && direction < 0 ? 1 : 0;
        for (int k = -row.leftReach(); k <= row.rightReach(); k++) {
            double left = Math.max(0, direction * (j + k - position));
            double right = Math.max(0, direction * (j + k + 1 - position));
            sum += row.node(k) * left + row.cell(k) * Math.abs(right * right - left * left) / 2;
        }
        return sum;
    }

    void excuse(TransportRows seen, double rate, int from, int count, double[] mismatch) {
        Mismatch.excuse(
                seen, window.localIndex(Math.min(rows.cells() - 1, (int) position)), rate, from, count, mismatch);
    }
}
