package io.github.hvpde.solvers.internal.partition;

import io.github.hvpde.core.internal.Layout;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Fills a {@link Window}'s halo in place. Axes are exchanged in turn, and each sends on what the earlier ones received,
 * so the corners arrive without messages of their own.
 */
final class WindowExchange {
    private final Window window;
    private final int depth;

    /** By the range of blocks that is exchanged and by axis: the arrays that are sent, and those received, by side. */
    private final Map<List<Integer>, double[][][]> buffers = new HashMap<>();

    WindowExchange(Window window, int depth) {
        this.window = window;
        this.depth = depth;
    }

    /** Takes an array that holds the blocks of unknowns from {@code first} up to {@code end}. */
    void refresh(double[] values, int first, int end) {
        if (window.isWhole()) {
            return;
        }
        window.peers().any("a halo exchange", false);
        for (int axis = 0; axis < window.layout().dimensions(); axis++) {
            int along = axis;
            double[][][] both =
                    buffers.computeIfAbsent(List.of(first, end, axis), key -> newBuffers(first, end, along));
            int high = window.to(0, axis);
            copy(values, first, end, axis, window.from(axis), both[0][0], true);
            copy(values, first, end, axis, high - depth, both[0][1], true);
            window.peers().exchange(axis, both[0], both[1]);
            copy(values, first, end, axis, window.from(axis) - depth, both[1][0], false);
            copy(values, first, end, axis, high, both[1][1], false);
        }
    }

    private double[][][] newBuffers(int first, int end, int axis) {
        int size = 0;
        for (int block = first; block < end; block++) {
            int count = depth;
            for (int d = 0; d < 3; d++) {
                count *= d == axis ? 1 : to(block, d, axis) - from(d, axis);
            }
            size += count;
        }
        double[][][] both = new double[2][2][];
        for (int side = 0; side < 2; side++) {
            both[0][side] = new double[hasNeighbour(axis, side) ? size : 0];
            both[1][side] = new double[both[0][side].length];
        }
        return both;
    }

    private boolean hasNeighbour(int axis, int side) {
        return !window.touches(axis, side);
    }

    /** Returns the first place along d of what is exchanged along an axis. */
    private int from(int d, int axis) {
        return window.from(d) - (d < axis && hasNeighbour(d, 0) ? depth : 0);
    }

    private int to(int block, int d, int axis) {
        return window.to(block, d) + (d < axis && hasNeighbour(d, 1) ? depth : 0);
    }

    /** Copies the slab that begins at a place along an axis to a buffer, or back. */
    private void copy(double[] values, int first, int end, int axis, int start, double[] buffer, boolean packs) {
        Layout layout = window.layout();
        int[] from = new int[3];
        int[] to = new int[3];
        for (int block = first, next = 0; block < end && buffer.length > 0; block++) {
            for (int d = 0; d < 3; d++) {
                from[d] = d == axis ? start : from(d, axis);
                to[d] = d == axis ? start + depth : to(block, d, axis);
            }
            int length = to[0] - from[0];
            for (int k = from[2]; k < to[2]; k++) {
                for (int j = from[1]; j < to[1]; j++, next += length) {
                    int at = layout.index(block, from[0], j, k) - layout.offset(first);
                    if (packs) {
                        System.arraycopy(values, at, buffer, next, length);
                    } else {
                        System.arraycopy(buffer, next, values, at, length);
                    }
                }
            }
        }
    }
}
