package io.github.hvpde.solvers.internal.partition;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.core.internal.Overlap;
import io.github.hvpde.solvers.internal.boundary.End;
import io.github.hvpde.solvers.internal.boundary.Ends;
import org.jspecify.annotations.Nullable;

/**
 * The cells of a line that one process sees: its block, and a halo on each side that has a neighbour. Operators take it for
 * a grid of its own, whose false ends spoil only the halo. A process that is alone sees the whole line, and copies nothing.
 *
 * <p>Indices count from the window's first cell, unless they are called whole.
 */
public final class LineWindow {
    private final Grid whole;
    private final Grid block;
    private final Grid shape;
    private final Peers peers;
    private final @Nullable Halo halo;
    private final int below;
    private final int above;
    private final int offset;
    private final double[] buffer;

    /** Takes the depth of the halo, which no block may be thinner than. */
    public LineWindow(Grid whole, Grid block, int depth, Peers peers) {
        this.whole = whole;
        this.block = block;
        this.peers = peers;
        boolean cut = !block.equals(whole);
        below = cut && Overlap.hasNeighbour(block, 0) ? depth : 0;
        above = cut && Overlap.hasNeighbour(block, 1) ? depth : 0;
        offset = cut ? block.firstCell() - below : 0;
        int cells = below + block.cells() + above;
        shape = !cut ? whole : whole.isPeriodic() ? Grid.periodic(0, 1, cells) : Grid.bounded(0, 1, cells);
        halo = cut ? new Halo(Layout.of(block), 1, depth, peers) : null;
        buffer = newBuffer();
    }

    public static LineWindow of(Grid whole) {
        return new LineWindow(whole, whole, 0, Peers.ALONE);
    }

    public LineWindow withDepth(int depth) {
        return new LineWindow(whole, block, depth, peers);
    }

    public Grid whole() {
        return whole;
    }

    /** Returns the grid of a run's state. */
    public Grid block() {
        return block;
    }

    /** Returns a grid with the layout of the window's state. Its positions mean nothing. */
    public Grid shape() {
        return shape;
    }

    public Peers peers() {
        return peers;
    }

    public boolean isWhole() {
        return halo == null;
    }

    /** Returns the first cell and node of this process. */
    public int from() {
        return below;
    }

    /** Returns the cell after its last. */
    public int to() {
        return below + block.cells();
    }

    /** Returns the node after its last. The node between two blocks belongs to the one above. */
    public int nodesTo() {
        return above > 0 ? to() : shape.nodeCount();
    }

    public boolean owns(int node) {
        return node >= below && node < nodesTo();
    }

    public int wholeIndex(int j) {
        return halo != null && whole.isPeriodic() ? Math.floorMod(j + offset, whole.cells()) : j + offset;
    }

    /** Returns the index of a cell or node of the whole, or −1 if it is out of sight. */
    public int localIndex(int wholeIndex) {
        int j = whole.isPeriodic() ? Math.floorMod(wholeIndex - offset, whole.cells()) : wholeIndex - offset;
        return j >= 0 && j < (above > 0 ? shape.cells() : shape.nodeCount()) ? j : -1;
    }

    /** Returns the whole's ends, with an outflow in the place of each that is out of sight. */
    public Ends seen(Ends ends) {
        return new Ends(below > 0 ? End.OUTFLOW : ends.left(), above > 0 ? End.OUTFLOW : ends.right());
    }

    /** Returns room for a state of the window, or none where the block's own serves. */
    public double[] newBuffer() {
        return new double[halo == null ? 0 : shape.unknowns()];
    }

    /** Returns a block's state with its halo, valid until the next call. Every process calls it. */
    public double[] view(double[] state) {
        if (halo == null) {
            return state;
        }
        halo.exchange(state);
        halo.copyRow(state, 0, 0, -below, block.cells() + above, 0, 0, buffer, 0);
        halo.copyRow(state, 1, 0, -below, nodesTo() - below + above, 0, 0, buffer, shape.cells());
        return buffer;
    }

    /** Copies the block out of a state of the window. */
    public void crop(double[] seen, double[] state) {
        if (halo != null) {
            System.arraycopy(seen, below, state, 0, block.cells());
            System.arraycopy(seen, shape.cells() + below, state, block.cells(), block.nodeCount());
        }
    }

    /** Sets to 0 the node of a block's state that belongs to the block above. */
    public void clearSharedNode(double[] state) {
        if (above > 0) {
            state[state.length - 1] = 0;
        }
    }

    /**
     * Returns this process's part in collecting a value by {@link Peers#max}: the value if it is its own, and else −∞.
     *
     * @param first the index in {@code values} of the block's first cell or node
     */
    public double offer(double[] values, int first, int wholeIndex) {
        int j = localIndex(wholeIndex);
        return owns(j) ? values[first + j - below] : Double.NEGATIVE_INFINITY;
    }
}
