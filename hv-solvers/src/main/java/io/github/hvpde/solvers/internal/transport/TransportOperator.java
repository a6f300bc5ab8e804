package io.github.hvpde.solvers.internal.transport;

import io.github.hvpde.core.internal.kernel.Circulant;
import io.github.hvpde.core.internal.kernel.Line;
import io.github.hvpde.core.internal.kernel.Loops;
import io.github.hvpde.core.internal.kernel.StencilRow;
import io.github.hvpde.solvers.internal.boundary.Derivatives;
import io.github.hvpde.solvers.internal.boundary.Ends;

/** Applies {@link TransportRows} away from the ends, by tuned loops and without allocating. */
public final class TransportOperator {
    private final TransportRows rows;
    private final Loops loops;
    private final Line line;
    private final Speeds speeds;

    /** All of the interior at a constant speed; otherwise only its diffusion. */
    private final Circulant uniform;

    private final int interiorFrom;
    private final int interiorTo;

    public TransportOperator(TransportRows rows, Loops loops) {
        this.rows = rows;
        this.loops = loops;
        line = rows.line();
        speeds = rows.speeds();
        uniform = rows.frozen(speeds.isConstant() ? speeds.at(0) : 0);
        int edge = line.wraps() ? 0 : rows.reach() + 1;
        interiorFrom = Math.min(edge, rows.cells());
        interiorTo = Math.max(interiorFrom, rows.cells() - edge);
    }

    public TransportRows rows() {
        return rows;
    }

    public Loops loops() {
        return loops;
    }

    public Circulant uniform() {
        return uniform;
    }

    /** Returns the rates of the rest of the grid, with some ends and closures. */
    EdgeRates edges(Ends ends, Derivatives derivatives) {
        return new EdgeRates(rows.withEnds(ends).withDerivatives(derivatives), ends, interiorFrom, interiorTo);
    }

    /** Writes the rows away from the ends for the cells in a range and their left nodes. */
    void applyInterior(double[] y, double[] out, int rangeFrom, int rangeTo) {
        int from = Math.max(rangeFrom, interiorFrom);
        int to = Math.min(rangeTo, interiorTo);
        if (from >= to) {
            return;
        }
        if (speeds.isConstant()) {
            uniform.apply(loops, line, y, from, to, out, 0, line.nodesAt());
            return;
        }
        for (int start = from, end; start < to; start = end) {
            end = speeds.endOfDirection(start, to);
            rows.derivatives()
                    .upwind(speeds.at(start) >= 0)
                    .sweep(loops, line, y, start, end, out, line.nodesAt(), false);
        }
        int unwrapped = Math.min(to, line.nodes() - 1);
        double perWidth = 1 / rows.width();
        speeds.carry(loops, perWidth, y, out, line.nodesAt(), from, unwrapped);
        if (unwrapped < to) {
            int node = line.nodesAt() + unwrapped;
            // As in the loop, so that no result depends on where a block ends.
            double speed = speeds.at(unwrapped);
            out[unwrapped] = (speed * y[node] - speeds.at(to) * line.node(y, to)) * perWidth;
            out[node] = speed * out[node] * -perWidth - speeds.slopeAt(unwrapped) * y[node];
        }
        StencilRow diffusion = uniform.averageRow();
        if (diffusion != null) {
            diffusion.sweep(loops, line, y, from, to, out, 0, true);
            uniform.nodeRow().sweep(loops, line, y, from, to, out, line.nodesAt(), true);
        }
    }
}
