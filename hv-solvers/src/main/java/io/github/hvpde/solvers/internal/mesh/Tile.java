package io.github.hvpde.solvers.internal.mesh;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.formula.internal.loops.Backend;
import io.github.hvpde.formula.internal.loops.Buffer;
import io.github.hvpde.formula.internal.loops.Loop;
import io.github.hvpde.formula.internal.loops.Programs;
import io.github.hvpde.formula.internal.loops.Workspace;
import io.github.hvpde.solvers.internal.partition.Halo;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A copy of a box of cells with ghost cells all round, small enough to stay in cache. Every staggering has the same shape
 * here, so one index names a cell and the faces, edges and corner on its low sides, and neighbours lie at fixed offsets.
 * Positions count from the box's first cell.
 */
public final class Tile {
    public final Workspace workspace;

    /** By staggering and component. */
    public final Buffer[][] values;

    public final int[] strides = new int[3];

    /** The box's first cell in the block, and its number of cells. */
    public final int[] origin = new int[3];

    public final int[] size = new int[3];

    /** All indices that hold values. */
    public final Region withGhosts;

    final Block block;
    final int[] ghosts = new int[3];
    final int[] extent = new int[3];

    private final Map<String, Buffer[]> fields = new HashMap<>();
    private final List<TileCopy> copies = new ArrayList<>();
    private final Runs runs;
    private final int[] counts = new int[3];

    /** Takes, by axis and component, whether a wall reverses it, and the halo of a block that has neighbours. */
    public Tile(Block block, boolean[][] reflected, @Nullable Halo halo, Backend backend, Programs programs) {
        this.block = block;
        int last = block.dimensions - 1;
        for (int axis = 0; axis < 3; axis++) {
            ghosts[axis] = axis <= last ? block.ghosts : 0;
            extent[axis] = (block.cells(axis) - 1) / block.tiles(axis)
                    + 1
                    + (axis <= last ? block.ghosts + block.ghostsAfter : 0);
            strides[axis] = axis == 0 ? 1 : Workspace.roundUp(strides[axis - 1] * extent[axis - 1]);
        }
        // Offsets are part of generated code, so grids of any length share it if their buffers are equally long.
        int layers = last < 2 ? block.widestTile(last) + block.ghosts + block.ghostsAfter : extent[last];
        workspace = new Workspace(strides[last] * layers, 2 * block.ghosts * strides[last], backend, programs);
        values = new Buffer[block.layout.blocks()][];
        Arrays.setAll(values, staggering -> workspace.buffers(reflected[0].length));
        copies.add(new TileCopy(this, values, reflected, halo, null));
        block.fields().forEach((name, field) -> {
            Buffer[] buffers = workspace.buffers(values.length);
            fields.put(name, buffers);
            Buffer[][] asComponent =
                    Arrays.stream(buffers).map(buffer -> new Buffer[] {buffer}).toArray(Buffer[][]::new);
            copies.add(new TileCopy(
                    this,
                    asComponent,
                    new boolean[block.dimensions][1],
                    halo == null ? null : halo.ofField(name, field),
                    field));
        });
        withGhosts = Region.CELLS.widened(-1, block.ghosts, block.ghostsAfter);

        runs = new Runs(extent[1] * extent[2]);
    }

    /** Returns one of the block's fields, by staggering. */
    public Buffer[] field(String name) {
        return Objects.requireNonNull(fields.get(name));
    }

    /** Becomes a tile of a state, by its number. Tiles differ by at most one cell along each axis. */
    public void load(double[] state, int number) {
        for (int axis = 0; axis < 3; axis++) {
            long along = number % block.tiles(axis);
            number /= block.tiles(axis);
            origin[axis] = (int) (along * block.cells(axis) / block.tiles(axis));
            size[axis] = (int) ((along + 1) * block.cells(axis) / block.tiles(axis)) - origin[axis];
        }
        for (int k = 0; k < copies.size(); k++) {
            copies.get(k).load(state);
        }
    }

    /** Copies the tile's own unknowns of a staggering into a state, and mixes each row there if need be. */
    public void store(int staggering, double[] state, @Nullable RowMix mix) {
        Layout layout = block.layout;
        int width = owned(staggering, 0), height = owned(staggering, 1), depth = owned(staggering, 2);
        int pitch = layout.stride(staggering, 1);
        for (int c = 0; c < values[staggering].length; c++) {
            Buffer buffer = values[staggering][c];
            double[] array = buffer.array();
            for (int k = 0; k < depth; k++) {
                int from = buffer.indexOf(index(0, 0, k));
                int at = c * layout.unknowns() + layout.index(staggering, origin[0], origin[1], origin[2] + k);
                for (int j = 0; j < height; j++, from += strides[1], at += pitch) {
                    System.arraycopy(array, from, state, at, width);
                    if (mix != null) {
                        mix.apply(state, at, at + width);
                    }
                }
            }
        }
    }

    /** Changes a range of a state that has just been stored, while it is in cache. */
    public interface RowMix {
        void apply(double[] state, int from, int to);
    }

    public int index(int i, int j, int k) {
        return i + ghosts[0] + (j + ghosts[1]) * strides[1] + (k + ghosts[2]) * strides[2];
    }

    /** Returns the position along an axis of an index. */
    public int position(int index, int axis) {
        return (axis == 2 ? index : index % strides[axis + 1]) / strides[axis] - ghosts[axis];
    }

    /** Returns how far before an index the unknown lies that is one place lower along a set of axes, given as bits. */
    public int offset(int axes) {
        int offset = 0;
        for (int axis = 0; axis < block.dimensions; axis++) {
            offset += (axes >> axis & 1) * strides[axis];
        }
        return offset;
    }

    /** Returns how far before an unknown each cell round it lies. Opposite cells come in pairs, which keeps sums symmetric. */
    public int[] cellsRound(int staggering) {
        return IntStream.range(0, staggering)
                .filter(axes -> (axes & ~staggering) == 0 && axes < (staggering ^ axes))
                .flatMap(axes -> IntStream.of(offset(axes), offset(staggering ^ axes)))
                .toArray();
    }

    /** Writes the middle of an unknown, or for a ghost the nearest point of the whole grid. */
    public double[] locate(int staggering, int index, double[] point) {
        for (int axis = 0; axis < block.dimensions; axis++) {
            point[axis] = coordinate(axis, position(index, axis) + (Layout.isNodal(staggering, axis) ? 0 : 0.5));
        }
        return point;
    }

    /** Returns the coordinate at a position, kept within the whole grid. It does not depend on the blocks or the tiles. */
    public double coordinate(int axis, double position) {
        Grid line = block.layout.axis(axis);
        Grid whole = line.whole();
        double cells = line.firstCell() + origin[axis] + position;
        return cells >= whole.cells()
                ? whole.to()
                : cells < 0 ? whole.from() : whole.node((int) cells) + cells % 1 * whole.cellWidth();
    }

    /** Returns whether the tile lies at a boundary on a side, 0 or 1, of an axis. */
    public boolean touchesBoundary(int axis, int side) {
        return (side == 0 ? origin[axis] == 0 : origin[axis] + size[axis] == block.cells(axis))
                && block.end(axis, side) != null;
    }

    public boolean touchesOpenEnd(int axis, int side) {
        return block.isOpen(axis, side) && touchesBoundary(axis, side);
    }

    /** Returns how many unknowns of a staggering along an axis belong to this tile. */
    public int owned(int staggering, int axis) {
        return size[axis] + (Layout.isNodal(staggering, axis) && touchesBoundary(axis, 1) ? 1 : 0);
    }

    /** Runs a loop over a region, and over the gaps between its rows. */
    public void run(Loop loop, Region region) {
        int first = first(region);
        int length = (counts[1] - 1) * strides[1] + counts[0];
        for (int k = 0; k < counts[2]; k++) {
            loop.run(first + k * strides[2], first + k * strides[2] + length);
        }
    }

    /** Returns the first index of a region, and notes its lengths. */
    private int first(Region region) {
        int first = index(0, 0, 0);
        for (int axis = 0; axis < 3; axis++) {
            boolean present = axis < block.dimensions;
            counts[axis] = present ? region.before[axis] + size[axis] + region.after[axis] : 1;
            first -= present ? region.before[axis] * strides[axis] : 0;
        }
        return first;
    }

    /** Returns the indices of a region. All runs are valid until the next call for any. */
    public Runs runs(Region region) {
        return runs(first(region));
    }

    /** Returns the unknowns of a staggering in a region whose cells are all in the tile. The lowest ghost nodes lack some. */
    public Runs amongCells(Region region, int staggering) {
        int first = first(region);
        for (int axis = 0; axis < block.dimensions; axis++) {
            if (Layout.isNodal(staggering, axis) && region.before[axis] == block.ghosts) {
                first += strides[axis];
                counts[axis]--;
            }
        }
        return runs(first);
    }

    /** Returns the layer of a region that lies on a side, 0 or 1, of an axis. */
    public Runs onSide(Region region, int axis, int side) {
        int first = first(region) + (region.before[axis] + side * size[axis]) * strides[axis];
        counts[axis] = 1;
        return runs(first);
    }

    /** Returns the tile's own unknowns of a staggering. */
    public Runs owned(int staggering) {
        return nodesAlong(staggering, 0, 0, owned(staggering, 0) - 1);
    }

    /** Returns a staggering's own unknowns across an axis, and along it those from {@code first} to {@code last}. */
    public Runs nodesAlong(int staggering, int axis, int first, int last) {
        for (int d = 0; d < 3; d++) {
            counts[d] = d == axis ? Math.max(0, last - first + 1) : owned(staggering, d);
        }
        return runs(index(0, 0, 0) + first * strides[axis]);
    }

    /** Returns the same for the nodes of the tile's cells, without so many at each open end. */
    public Runs innerNodes(int staggering, int axis, int skipped) {
        return nodesAlong(
                staggering,
                axis,
                touchesOpenEnd(axis, 0) ? skipped : 0,
                size[axis] - (touchesOpenEnd(axis, 1) ? skipped : 0));
    }

    private Runs runs(int start) {
        runs.count = 0;
        runs.length = counts[0];
        for (int k = 0; k < counts[2]; k++) {
            for (int j = 0; j < counts[1]; j++) {
                runs.starts[runs.count++] = start + j * strides[1] + k * strides[2];
            }
        }
        return runs;
    }
}
