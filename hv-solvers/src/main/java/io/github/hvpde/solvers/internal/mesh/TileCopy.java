package io.github.hvpde.solvers.internal.mesh;

import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.formula.internal.loops.Buffer;
import io.github.hvpde.solvers.internal.partition.Halo;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Fills a tile's buffers, ghosts included, from the state or from a field. */
final class TileCopy {
    private final Tile tile;
    private final Block block;
    private final Buffer[][] buffers;
    private final boolean[][] reflected;
    private final @Nullable Halo halo;
    private final double @Nullable [] field;

    // By axis and place in the tile, for the staggering at hand: the place in the block, and the factor of a reflected
    // component.
    private final int[][] sources = new int[3][];
    private final int[][] signs = new int[3][];

    /** The places along x that hold the block's or its halo's cells in order. */
    private int insideFrom;

    private int insideTo;

    /** Takes the buffers by staggering and component, and a field to copy in place of the state. */
    TileCopy(Tile tile, Buffer[][] buffers, boolean[][] reflected, @Nullable Halo halo, double @Nullable [] field) {
        this.tile = tile;
        this.buffers = buffers;
        this.reflected = reflected;
        this.halo = halo;
        this.field = field;
        block = tile.block;
        Arrays.setAll(sources, axis -> new int[tile.extent[axis]]);
        Arrays.setAll(signs, axis -> new int[tile.extent[axis]]);
    }

    void load(double[] state) {
        int first = tile.origin[0] - tile.ghosts[0];
        insideFrom = block.hasNeighbour(0, 0) ? 0 : Math.max(0, 1 - first);
        insideTo =
                Math.min(tile.extent[0], block.cells(0) + (block.hasNeighbour(0, 1) ? block.haloDepth() : 0) - first);
        for (int staggering = 0; staggering < buffers.length; staggering++) {
            map(staggering, 0, 0, insideFrom);
            map(staggering, 0, insideTo, tile.extent[0]);
            map(staggering, 1, 0, tile.extent[1]);
            map(staggering, 2, 0, tile.extent[2]);
            // One component at a time, so that the processor sees a stream and fetches ahead.
            for (int c = 0; c < buffers[staggering].length; c++) {
                for (int k = 0; k < tile.extent[2]; k++) {
                    copyPlane(field == null ? state : field, staggering, c, k);
                }
                reflect(buffers[staggering][c], c);
            }
        }
    }

    private void map(int staggering, int axis, int from, int to) {
        boolean nodal = Layout.isNodal(staggering, axis);
        for (int j = from; j < to; j++) {
            // A tile that is a cell shorter than others repeats its last layer, where the halo ends.
            int place = Math.min(tile.origin[axis] - tile.ghosts[axis] + j, block.cells(axis) + block.ghosts);
            sources[axis][j] = block.ghostMaps[axis].source(place, nodal);
            signs[axis][j] = block.ghostMaps[axis].sign(place, nodal);
        }
    }

    private void copyPlane(double[] state, int staggering, int c, int k) {
        double[] array = buffers[staggering][c].array();
        int[] xs = sources[0], ys = sources[1];
        int first = tile.origin[0] - tile.ghosts[0], from = insideFrom, to = insideTo, z = sources[2][k];
        int plane = c * block.layout.unknowns() + block.layout.index(staggering, 0, 0, z);
        int pitch = block.layout.stride(staggering, 1);
        int at = buffers[staggering][c].indexOf(k * tile.strides[2]);
        for (int j = 0; j < ys.length; j++, at += tile.strides[1]) {
            if (halo != null) {
                halo.copyRow(state, staggering, c, first + from, first + to, ys[j], z, array, at + from);
                for (int i = from == 0 ? to : 0; i < xs.length; i = i + 1 == from ? to : i + 1) {
                    halo.copyRow(state, staggering, c, xs[i], xs[i] + 1, ys[j], z, array, at + i);
                }
                continue;
            }
            int row = plane + ys[j] * pitch;
            System.arraycopy(state, row + first + from, array, at + from, to - from);
            for (int i = from == 0 ? to : 0; i < xs.length; i = i + 1 == from ? to : i + 1) {
                array[at + i] = state[row + xs[i]];
            }
        }
    }

    /** Reverses a component in the mirror images behind walls, and clears it on them. */
    private void reflect(Buffer buffer, int c) {
        for (int axis = 0; axis < block.dimensions; axis++) {
            boolean mirrors = reflected[axis][c] && block.wholeEnd(axis, 0) != null;
            for (int j = 0; mirrors && j < tile.extent[axis]; j++) {
                if (signs[axis][j] != 1 && (axis > 0 || j < insideFrom || j >= insideTo)) {
                    scaleLayer(buffer, axis, j, signs[axis][j]);
                }
            }
        }
    }

    private void scaleLayer(Buffer buffer, int axis, int layer, int sign) {
        int inner = axis == 0 ? 1 : 0;
        int outer = axis == 2 ? 1 : 2;
        for (int b = 0; b < tile.extent[outer]; b++) {
            for (int a = 0; a < tile.extent[inner]; a++) {
                int i = layer * tile.strides[axis] + a * tile.strides[inner] + b * tile.strides[outer];
                buffer.set(i, sign == 0 ? 0 : -buffer.get(i));
            }
        }
    }
}
