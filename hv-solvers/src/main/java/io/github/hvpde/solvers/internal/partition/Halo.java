package io.github.hvpde.solvers.internal.partition;

import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.core.internal.Overlap;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The neighbouring blocks' unknowns around this process's block. Axes are exchanged in turn, and each sends on what the
 * earlier ones received, so the corners arrive without messages of their own. Places count from the block's first cell.
 */
public final class Halo {
    private final Layout layout;
    private final int components;
    private final int depth;
    private final Peers peers;
    private final Map<String, Halo> fields = new HashMap<>();

    // By axis and side.
    private final boolean[][] neighbours = new boolean[3][2];
    private final Slab[][] sent = new Slab[3][2];
    private final Slab[][] received = new Slab[3][2];

    /** Takes how many cells of each neighbour are held. No block may be thinner. */
    public Halo(Layout layout, int components, int depth, Peers peers) {
        this.layout = layout;
        this.components = components;
        this.depth = depth;
        this.peers = peers;
        for (int axis = 0; axis < layout.dimensions(); axis++) {
            for (int side = 0; side < 2; side++) {
                neighbours[axis][side] = Overlap.hasNeighbour(layout.axis(axis), side);
            }
        }
        for (int axis = 0; axis < layout.dimensions(); axis++) {
            int cells = layout.count(0, axis);
            for (int side = 0; side < 2; side++) {
                sent[axis][side] = slab(axis, side, side == 0 ? 0 : cells - depth);
                received[axis][side] = slab(axis, side, side == 0 ? -depth : cells);
            }
        }
    }

    /** Returns how many of a block's places along an axis belong to this process. */
    int owned(int block, int axis) {
        return layout.count(neighbours[axis][1] ? 0 : block, axis);
    }

    /** Returns the lowest place along an axis that the block or its halo holds. */
    public int first(int axis) {
        return neighbours[axis][0] ? -depth : 0;
    }

    /** Returns the place after the highest. */
    public int end(int block, int axis) {
        return owned(block, axis) + (neighbours[axis][1] ? depth : 0);
    }

    private Slab slab(int axis, int side, int start) {
        int[][] first = new int[layout.blocks()][3];
        int[][] counts = new int[layout.blocks()][3];
        for (int block = 0; block < layout.blocks(); block++) {
            for (int d = 0; d < 3; d++) {
                first[block][d] = d < axis ? first(d) : 0;
                counts[block][d] = d < axis ? end(block, d) - first(d) : owned(block, d);
            }
            first[block][axis] = start;
            counts[block][axis] = neighbours[axis][side] ? depth : 0;
        }
        return new Slab(first, counts, components);
    }

    /** Returns the halo of a field that never changes. The first call fills it, on every process. */
    public Halo ofField(String name, double[] field) {
        return fields.computeIfAbsent(name, key -> {
            Halo halo = new Halo(layout, 1, depth, peers);
            halo.exchange(field);
            return halo;
        });
    }

    /** Fills the halo from the neighbours' states. Every process calls it. */
    public void exchange(double[] state) {
        peers.any("a halo exchange", false);
        for (int axis = 0; axis < layout.dimensions(); axis++) {
            pack(state, sent[axis][0]);
            pack(state, sent[axis][1]);
            peers.exchange(axis, arrays(sent[axis]), arrays(received[axis]));
        }
    }

    private static double[][] arrays(Slab[] sides) {
        return new double[][] {sides[0].values, sides[1].values};
    }

    private void pack(double[] state, Slab slab) {
        for (int c = 0; c < components && slab.values.length > 0; c++) {
            for (int block = 0; block < layout.blocks(); block++) {
                int[] first = slab.first[block];
                int[] count = slab.counts[block];
                for (int k = first[2]; k < first[2] + count[2]; k++) {
                    for (int j = first[1]; j < first[1] + count[1]; j++) {
                        int at = slab.index(block, c, first[0], j, k);
                        copyRow(state, block, c, first[0], first[0] + count[0], j, k, slab.values, at);
                    }
                }
            }
        }
    }

    /** Sets the nodes on the block's high sides, which belong to its neighbours, from the latest exchange. */
    public void fillSharedNodes(double[] state) {
        for (int c = 0; c < components; c++) {
            for (int block = 1; block < layout.blocks(); block++) {
                int width = layout.count(block, 0);
                for (int k = 0; k < layout.count(block, 2); k++) {
                    for (int j = 0; j < layout.count(block, 1); j++) {
                        int from = slabOfRow(block, j, k) == null ? owned(block, 0) : 0;
                        int at = c * layout.unknowns() + layout.index(block, from, j, k);
                        copyRow(state, block, c, from, width, j, k, state, at);
                    }
                }
            }
        }
    }

    /** Copies places {@code from} to {@code to} of a row along x, wherever in the block or its halo they lie. */
    public void copyRow(double[] state, int block, int c, int from, int to, int j, int k, double[] out, int at) {
        Slab slab = slabOfRow(block, j, k);
        if (slab != null) {
            System.arraycopy(slab.values, slab.index(block, c, from, j, k), out, at, to - from);
            return;
        }
        int insideFrom = Math.min(Math.max(from, 0), to);
        int insideTo = Math.max(Math.min(to, owned(block, 0)), insideFrom);
        if (from < insideFrom) {
            Slab low = received[0][0];
            System.arraycopy(low.values, low.index(block, c, from, j, k), out, at, insideFrom - from);
        }
        if (insideFrom < insideTo) {
            int source = c * layout.unknowns() + layout.index(block, insideFrom, j, k);
            System.arraycopy(state, source, out, at + insideFrom - from, insideTo - insideFrom);
        }
        if (insideTo < to) {
            Slab high = received[0][1];
            System.arraycopy(
                    high.values, high.index(block, c, insideTo, j, k), out, at + insideTo - from, to - insideTo);
        }
    }

    /** Returns null for a row that passes through the block. */
    private @Nullable Slab slabOfRow(int block, int j, int k) {
        if (k < 0 || k >= owned(block, 2)) {
            return received[2][k < 0 ? 0 : 1];
        }
        return j < 0 || j >= owned(block, 1) ? received[1][j < 0 ? 0 : 1] : null;
    }
}
