package io.github.hvpde.solvers.internal.scheme;

import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.formula.internal.graph.Expr;
import io.github.hvpde.formula.internal.loops.Buffer;
import io.github.hvpde.solvers.internal.mesh.Region;
import io.github.hvpde.solvers.internal.mesh.Tile;

/** The state along an axis of a tile, with what the scheme finds at each node. */
public final class Line extends Profile {
    public final Buffer[] flux;

    /** h times the rate of the nodal value. */
    public final Buffer[] rate;

    /** The top wave speed, or NaN where the state is not admissible. */
    public final Buffer speed;

    /** The troubled-cell indicator, which is exactly 0 where the solution is smooth. */
    public final Buffer indicator;

    /** The nodes whose indicator counts: those of the tile's cells, and one more at each end of a line. */
    public final Region sensed;

    public Equilibrium equilibrium = Equilibrium.UNIFORM;

    /** Whether any node that counts has an indicator other than 0. */
    public boolean hasTroubledNodes;

    Line(Tile tile, CentralStencil stencil, int axis, int staggering) {
        super(tile, stencil, axis, staggering, tile.values[Layout.averaged(staggering, axis)], tile.values[staggering]);
        flux = tile.workspace.buffers(cells.length);
        rate = tile.workspace.buffers(cells.length);
        speed = tile.workspace.buffer();
        indicator = tile.workspace.buffer();
        sensed = Region.of(staggering).widened(1 << axis, 1, 1);
    }

    /** A node is troubled if its indicator, or that of one of its two neighbours, is not 0. */
    public boolean isTroubled(int i) {
        return !(indicator.get(i - stride) + indicator.get(i) + indicator.get(i + stride) == 0);
    }

    /** Returns an expression that is not 0 at the troubled nodes. */
    public Expr troubled() {
        return indicator.load(-stride).plus(indicator.load(stride)).plus(indicator.load());
    }

    /** Returns the first troubled node of a range, or its end. */
    public int firstTroubled(int from, int to) {
        int first = to;
        for (int k = -1; k <= 1; k++) {
            first = indicator.firstNonZero(from + k * stride, first + k * stride) - k * stride;
        }
        return first;
    }

    /** Returns a component of a cell as the limiter and the ends see it from a node. */
    public double seenFrom(int component, int node, int cell) {
        return cells[component].get(cell) + equilibrium.change(component, cell, node);
    }

    /** Returns one value where an indicator is 0, and another where it is above 0 or NaN. */
    public static Expr ifSmooth(Expr indicator, Expr smooth, Expr rough) {
        return indicator.ifBelow(indicator.graph().constant(Double.MIN_VALUE), smooth, rough);
    }
}
