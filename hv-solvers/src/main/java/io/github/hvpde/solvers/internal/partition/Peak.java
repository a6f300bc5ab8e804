package io.github.hvpde.solvers.internal.partition;

import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.solvers.internal.time.Vectors;

/** The value of largest magnitude on the whole grid, and the first index of the whole's state that has it. */
public record Peak(double value, int wholeIndex) {

    /** Finds that of a window's state. Every process calls it. */
    public static Peak of(Window window, double[] state) {
        return find(window, state, 0, window.layout().blocks());
    }

    /** The same for an array that holds one block of unknowns. */
    public static Peak of(Window window, double[] values, int block) {
        return find(window, values, block, block + 1);
    }

    private static Peak find(Window window, double[] values, int first, int end) {
        Layout layout = window.layout();
        int[] best = {layout.rowStart(first, window.from(1), window.from(2)) + window.from(0)};
        for (int block = first; block < end; block++) {
            int offset = layout.offset(block) - layout.offset(first);
            window.forOwnRows(block, (j, k, from, to) -> {
                int inRow = Vectors.indexOfLargest(values, offset + from, offset + to);
                best[0] = Math.abs(values[inRow]) > Math.abs(values[best[0]]) ? inRow : best[0];
            });
        }
        double own = values[best[0]];
        int ownIndex = window.wholeIndex(layout.offset(first) + best[0]);
        Peers peers = window.peers();
        int index = (int) peers.numberOfLargest(Math.abs(own), ownIndex);
        return new Peak(peers.largest("the peak", index == ownIndex ? own : Double.NEGATIVE_INFINITY), index);
    }

    public double size() {
        return Math.abs(value);
    }
}
