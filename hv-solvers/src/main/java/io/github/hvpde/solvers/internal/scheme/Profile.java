package io.github.hvpde.solvers.internal.scheme;

import io.github.hvpde.formula.internal.graph.Expr;
import io.github.hvpde.formula.internal.loops.Buffer;
import io.github.hvpde.formula.internal.loops.Loop;
import io.github.hvpde.solvers.internal.mesh.Tile;

/**
 * Cell averages and nodal values along an axis of a tile, by component, and their differences at the nodes. Node i lies
 * between cells {@code i - stride} and {@code i}, so the buffers hold all parallel lines.
 */
public class Profile {
    public final int axis;
    public final int stride;

    /** That of the nodes. */
    public final int staggering;

    public final Buffer[] cells;
    public final Buffer[] nodes;

    /** h times the mean of the two upwind derivatives. */
    public final Buffer[] slope;

    /** h times half their difference, which is small where nodes and averages fit one smooth curve. Upwinding damps it. */
    public final Buffer[] mismatch;

    final Loop differences;

    private final CentralStencil stencil;

    public Profile(Tile tile, CentralStencil stencil, int axis, int staggering, Buffer[] cells, Buffer[] nodes) {
        this.axis = axis;
        this.staggering = staggering;
        this.cells = cells;
        this.nodes = nodes;
        this.stencil = stencil;
        stride = tile.strides[axis];
        slope = tile.workspace.buffers(cells.length);
        mismatch = tile.workspace.buffers(cells.length);
        differences = tile.workspace.loop(() -> {
            Expr[][] parts = differences();
            Buffer.assign(slope, parts[0]);
            Buffer.assign(mismatch, parts[1]);
        });
    }

    /** Returns the slopes and the mismatches by the full stencil. */
    Expr[][] differences() {
        Expr[][] parts = new Expr[2][cells.length];
        for (int c = 0; c < cells.length; c++) {
            CentralStencil.Parts both = apply(stencil, c);
            parts[0][c] = both.odd();
            parts[1][c] = both.even();
        }
        return parts;
    }

    /** Applies a stencil that is centred on the node. */
    CentralStencil.Parts apply(CentralStencil other, int component) {
        return other.apply(nodes[component]::load, cells[component]::load, stride);
    }

    /** Returns the cell beside the node on an end; {@code inward} is 1 at the low end and −1 at the high one. */
    public int cellAt(int end, int inward) {
        return inward > 0 ? end : end - stride;
    }
}
