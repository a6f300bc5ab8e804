package io.github.hvpde.solvers.internal.partition;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.core.internal.Overlap;
import java.util.function.IntConsumer;

/**
 * This process's block and a halo as a small grid of their own, with the whole's cell widths and kinds of axis. Stencils
 * that know nothing of blocks run on it, and are right wherever they reach no further than the halo. Positions come from
 * the whole. For a single process the window, the block and the whole are one.
 *
 * <p>The process owns the block's unknowns, but not the nodes on a high side at which another block begins. Indices are
 * those of the window's state, unless a name says otherwise.
 */
public final class Window {
    /** Takes the owned part of the row at (j, k), as a range of places within its block of unknowns. */
    @FunctionalInterface
    public interface RowAction {
        void accept(int j, int k, int from, int to);
    }

    private final Grid local;
    private final Grid grid;
    private final Layout whole;
    private final Layout block;
    private final Layout layout;
    private final int depth;
    private final Peers peers;
    private final WindowExchange exchange;

    // By axis: the number of the block's first cell in the window and in the whole, and how many nodes are owned.
    private final int[] origin = new int[3];
    private final int[] firstCell = new int[3];
    private final int[] ownNodes = {1, 1, 1};

    /** Takes the halo's depth in cells. No block may be thinner. */
    public Window(Grid local, int depth, Peers peers) {
        this.local = local;
        this.depth = depth;
        this.peers = peers;
        whole = Layout.of(local.whole());
        block = Layout.of(local);
        Grid product = axis(0);
        for (int d = 1; d < local.dimensions(); d++) {
            product = product.times(axis(d));
        }
        grid = product;
        layout = Layout.of(grid);
        exchange = new WindowExchange(this, depth);
    }

    /** Returns the window of a process that holds all of a grid. */
    public static Window alone(Grid grid) {
        return new Window(grid, 0, Peers.ALONE);
    }

    private Grid axis(int d) {
        Grid line = block.axis(d);
        int below = Overlap.hasNeighbour(line, 0) ? depth : 0;
        int above = Overlap.hasNeighbour(line, 1) ? depth : 0;
        firstCell[d] = line.firstCell();
        ownNodes[d] = above > 0 ? line.cells() : line.nodeCount();
        if (below + above == 0) {
            return line;
        }
        int cells = below + line.cells() + above;
        // The width must come back to the last bit. It does for most counts, and for every power of two.
        while (cells * line.cellWidth() / cells != line.cellWidth()) {
            cells++;
        }
        origin[d] = above == 0 ? cells - line.cells() : below;
        double length = cells * line.cellWidth();
        return line.whole().isPeriodic() ? Grid.periodic(0, length, cells) : Grid.bounded(0, length, cells);
    }

    /** Returns the window of the same block, if the whole had ends along every axis. */
    public Window unwrapped() {
        Grid product = unwrapped(0);
        for (int d = 1; d < local.dimensions(); d++) {
            product = product.times(unwrapped(d));
        }
        return new Window(product, depth, peers);
    }

    private Grid unwrapped(int d) {
        Grid line = whole.axis(d);
        return Grid.bounded(line.from(), line.to(), line.cells()).part(firstCell[d], block.count(0, d));
    }

    public Grid grid() {
        return grid;
    }

    /** Returns the block's grid. */
    public Grid local() {
        return local;
    }

    public Layout layout() {
        return layout;
    }

    public Layout block() {
        return block;
    }

    public Layout whole() {
        return whole;
    }

    public Peers peers() {
        return peers;
    }

    public int depth() {
        return depth;
    }

    public boolean isWhole() {
        return peers.isAlone();
    }

    /** Returns the first owned place along an axis from 0 to 2. */
    public int from(int axis) {
        return origin[axis];
    }

    /** Returns the place after the last that is owned in a block of unknowns. */
    public int to(int b, int axis) {
        return origin[axis] + (Layout.isNodal(b, axis) ? ownNodes[axis] : block.count(0, axis));
    }

    /** Returns the number that an owned place along an axis has in the whole. */
    public int wholePlace(int axis, int j) {
        return j - origin[axis] + firstCell[axis];
    }

    /** Returns whether the block lies at the low (0) or high (1) end of a bounded axis. */
    public boolean touches(int axis, int end) {
        return !Overlap.hasNeighbour(block.axis(axis), end);
    }

    public boolean ownsRow(int b, int j, int k) {
        return owns(b, 1, j) && owns(b, 2, k);
    }

    private boolean owns(int b, int axis, int j) {
        return j >= from(axis) && j < to(b, axis);
    }

    public void forOwnRows(int b, RowAction action) {
        for (int k = from(2); k < to(b, 2); k++) {
            for (int j = from(1); j < to(b, 1); j++) {
                int start = layout.rowStart(b, j, k);
                action.accept(j, k, start + from(0), start + to(b, 0));
            }
        }
    }

    /** Visits the indices that are owned in a block of unknowns, in rising order. */
    public void forOwn(int b, IntConsumer action) {
        forOwnRows(b, (j, k, from, to) -> {
            for (int i = from; i < to; i++) {
                action.accept(layout.offset(b) + i);
            }
        });
    }

    public boolean owns(int index) {
        int b = layout.blockOf(index);
        return owns(b, 0, layout.coordinate(b, index, 0))
                && ownsRow(b, layout.coordinate(b, index, 1), layout.coordinate(b, index, 2));
    }

    /** Returns the index that an owned unknown has in the whole's state. */
    public int wholeIndex(int index) {
        return moved(index, layout, origin, whole, firstCell);
    }

    /** Returns the index that an owned unknown has in the block's state. */
    public int blockIndex(int index) {
        return moved(index, layout, origin, block, new int[3]);
    }

    /** Returns the index of an unknown of the whole's state, or −1 if another process owns it. */
    public int indexOf(int wholeIndex) {
        int b = whole.blockOf(wholeIndex);
        for (int axis = 0; axis < 3 && !isWhole(); axis++) {
            if (!owns(b, axis, whole.coordinate(b, wholeIndex, axis) - firstCell[axis] + origin[axis])) {
                return -1;
            }
        }
        return moved(wholeIndex, whole, firstCell, layout, origin);
    }

    private int moved(int index, Layout source, int[] sourceOrigin, Layout target, int[] targetOrigin) {
        if (isWhole()) {
            return index;
        }
        int b = source.blockOf(index);
        int moved = target.offset(b);
        for (int axis = 0; axis < 3; axis++) {
            moved += (source.coordinate(b, index, axis) - sourceOrigin[axis] + targetOrigin[axis])
                    * target.stride(b, axis);
        }
        return moved;
    }

    /** Returns the middle of an owned unknown. */
    public double[] position(int index) {
        return whole.position(wholeIndex(index));
    }

    /** Copies what this process owns of a block's state into the window's. */
    public void pad(double[] blockState, double[] state) {
        copyOwn(blockState, state, true);
    }

    /** Copies what this process owns of the window's state into a block's. */
    public void crop(double[] state, double[] blockState) {
        copyOwn(blockState, state, false);
    }

    private void copyOwn(double[] blockState, double[] state, boolean inwards) {
        for (int next = 0; next < layout.blocks(); next++) {
            int b = next;
            forOwnRows(b, (j, k, from, to) -> {
                int inBlock = block.index(b, 0, j - origin[1], k - origin[2]);
                if (inwards) {
                    System.arraycopy(blockState, inBlock, state, layout.offset(b) + from, to - from);
                } else {
                    System.arraycopy(state, layout.offset(b) + from, blockState, inBlock, to - from);
                }
            });
        }
    }

    /** Returns a block's state as the window's, with its halo. Every process calls it. */
    public double[] widened(double[] blockState) {
        if (isWhole()) {
            return blockState;
        }
        double[] state = new double[layout.unknowns()];
        pad(blockState, state);
        refresh(state);
        return state;
    }

    /** Fills the halo of a state from the processes that own it. Every process calls it. */
    public void refresh(double[] state) {
        exchange.refresh(state, 0, layout.blocks());
    }

    /** The same for an array that holds one block of unknowns. */
    public void refresh(double[] values, int b) {
        exchange.refresh(values, b, b + 1);
    }
}
