package io.github.hvpde.solvers.internal.box;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.solvers.internal.partition.Halo;
import io.github.hvpde.solvers.internal.partition.Peers;
import io.github.hvpde.solvers.internal.partition.Window;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The {@link Lines} through a box's cell averages, as far as this process holds them. Indices are those of the whole. */
public final class LineView {
    /** So many doubles share a cache line. */
    private static final int BATCH = 8;

    private final Layout whole;
    private final Layout own;
    private final @Nullable Halo halo;
    private final Peers peers;
    private final Lines[] lines;

    /** By axis, neighbouring lines that were read together. */
    private final double[][][] batches;

    public LineView(Window window) {
        whole = window.whole();
        own = window.block();
        peers = window.peers();
        halo = window.isWhole() ? null : new Halo(own, 1, window.depth(), peers);
        lines = new Lines[whole.dimensions()];
        Arrays.setAll(lines, axis -> new Lines(whole, axis, 0));
        batches = new double[lines.length][][];
        Arrays.setAll(
                batches,
                axis -> new double[axis == 0 || halo != null ? 0 : BATCH]
                        [whole.axis(axis).unknowns()]);
    }

    public Peers peers() {
        return peers;
    }

    /** Prepares to read a state. */
    public void begin(double[] state) {
        if (halo != null) {
            halo.exchange(state);
        }
    }

    /** Returns this process's first cell along an axis. */
    public int from(int axis) {
        return own.axis(axis).firstCell();
    }

    public int to(int axis) {
        return from(axis) + own.count(0, axis);
    }

    /** Does what {@link #read} does, faster, for a caller that reads all lines in order. */
    public boolean readNext(int axis, int line, double[] state, double[] out) {
        if (batches[axis].length == 0) {
            return read(axis, line, state, out);
        }
        int width = whole.count(0, 0);
        int inBatch = line % width % BATCH;
        if (inBatch == 0) {
            lines[axis].readSideBySide(line, Math.min(BATCH, width - line % width), state, batches[axis]);
        }
        System.arraycopy(batches[axis][inBatch], 0, out, 0, out.length);
        return true;
    }

    /** Reads a line where this process holds it and a halo's depth beyond, or returns false if it passes by. */
    private boolean read(int axis, int line, double[] state, double[] out) {
        if (halo == null) {
            lines[axis].read(line, state, out);
            return true;
        }
        int[] place = new int[3];
        for (int d = 0; d < whole.dimensions(); d++) {
            place[d] = whole.coordinate(1 << axis, lines[axis].node(line, 0), d) - from(d);
            if (d != axis && (place[d] < 0 || place[d] >= own.count(0, d))) {
                return false;
            }
        }
        Grid along = whole.axis(axis);
        for (int block : new int[] {0, 1 << axis}) {
            for (place[axis] = halo.first(axis); place[axis] < halo.end(block, axis); place[axis]++) {
                int j = Math.floorMod(from(axis) + place[axis], whole.count(block, axis));
                int at = block == 0 ? j : along.cells() + j;
                halo.copyRow(state, block, 0, place[0], place[0] + 1, place[1], place[2], out, at);
            }
        }
        return true;
    }

    /** Reads all of a line. Every process calls it. */
    public void gather(int axis, int line, double[] state, double[] out) {
        Arrays.fill(out, Double.NEGATIVE_INFINITY);
        read(axis, line, state, out);
        peers.max("a line", out);
    }
}
