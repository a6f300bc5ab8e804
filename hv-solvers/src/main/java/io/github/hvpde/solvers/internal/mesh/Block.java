package io.github.hvpde.solvers.internal.mesh;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.core.internal.Overlap;
import io.github.hvpde.solvers.internal.Text;
import io.github.hvpde.solvers.internal.boundary.End;
import io.github.hvpde.solvers.internal.boundary.Ends;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * This process's part of a grid, with what lies beyond each of its faces and the fields that do not change in a run. An
 * axis that the grid lacks has a single cell. Immutable.
 */
public final class Block {
    /** The most cells of a tile along each axis, by the number of dimensions. Smaller tiles spend more on ghosts than they gain in cache. */
    private static final int[][] TILES = {{512, 1, 1}, {129, 22, 1}, {33, 12, 12}};

    /** Work on fewer unknowns than this takes less time than waking a thread. */
    private static final int LEAST_UNKNOWNS_TO_SHARE = 8192;

    public final Grid grid;
    public final Layout layout;
    public final int dimensions;

    /** The layers of ghosts before a tile's cells, and after them. Node i lies before cell i, so the second may be one more. */
    public final int ghosts;

    public final int ghostsAfter;

    final GhostMap[] ghostMaps = new GhostMap[3];

    private final int[] tiles = {1, 1, 1};
    private final boolean[][] neighbours = new boolean[3][2];
    private final @Nullable Ends[] ends;
    private final Map<String, double[]> fields;

    /** Takes the ends of three axes, which are null where an axis is periodic or missing, whether a stencil reads the node beyond the last ghost cell, and the fields' states by name. */
    public Block(Grid grid, @Nullable Ends[] ends, int ghosts, boolean readsLastNode, Map<String, double[]> fields) {
        this.grid = grid;
        layout = Layout.of(grid);
        dimensions = grid.dimensions();
        this.ends = ends.clone();
        this.ghosts = ghosts;
        ghostsAfter = ghosts + (readsLastNode ? 1 : 0);
        this.fields = Collections.unmodifiableMap(new TreeMap<>(fields));
        for (int axis = 0; axis < 3; axis++) {
            if (axis < dimensions) {
                tiles[axis] = (cells(axis) - 1) / widestTile(axis) + 1;
                neighbours[axis][0] = Overlap.hasNeighbour(layout.axis(axis), 0);
                neighbours[axis][1] = Overlap.hasNeighbour(layout.axis(axis), 1);
            }
            ghostMaps[axis] = new GhostMap(cells(axis), ends[axis], neighbours[axis], haloDepth());
        }
    }

    int widestTile(int axis) {
        return Math.max(TILES[dimensions - 1][axis], 4 * ghosts);
    }

    public int cells(int axis) {
        return layout.count(0, axis);
    }

    public double width(int axis) {
        return layout.axis(axis).cellWidth();
    }

    /** Returns the number of cells of all blocks. */
    public double wholeCells() {
        double cells = 1;
        for (int axis = 0; axis < dimensions; axis++) {
            cells *= layout.axis(axis).whole().cells();
        }
        return cells;
    }

    /** Returns how many cells beyond the block its tiles read.  */
    public int haloDepth() {
        return ghosts + 1;
    }

    int tiles(int axis) {
        return tiles[axis];
    }

    public int tileCount() {
        return tiles[0] * tiles[1] * tiles[2];
    }

    /** Returns how many of some threads are worth using. */
    public int workers(int threads) {
        int worthwhile = 2 * (layout.unknowns() / LEAST_UNKNOWNS_TO_SHARE);
        return Math.max(1, Math.min(Math.min(threads, worthwhile), tileCount()));
    }

    public Map<String, double[]> fields() {
        return fields;
    }

    /** Returns whether another process's block goes on at a side, 0 or 1, of an axis. */
    public boolean hasNeighbour(int axis, int side) {
        return neighbours[axis][side];
    }

    /** Returns the end of the whole grid at a side, whether or not this block lies there, or null on a periodic axis. */
    public @Nullable End wholeEnd(int axis, int side) {
        Ends both = ends[axis];
        return both == null ? null : both.side(side);
    }

    /** Returns the boundary at a face of this block, or null if cells go on there. */
    public @Nullable End end(int axis, int side) {
        return neighbours[axis][side] ? null : wholeEnd(axis, side);
    }

    /** Returns the ends of the whole grid that are not walls. */
    public List<End> openEnds() {
        return IntStream.range(0, 2 * dimensions)
                .mapToObj(k -> wholeEnd(k / 2, k % 2))
                .filter(end -> end != null && !end.isWall())
                .toList();
    }

    /** Returns whether the whole grid has an inflow or an outflow at a side. */
    public boolean isOpen(int axis, int side) {
        End end = wholeEnd(axis, side);
        return end != null && !end.isWall();
    }

    /** Returns the first coordinates of a point, as text for a message. */
    public String describe(double[] point) {
        return Text.point(Arrays.copyOf(point, dimensions));
    }
}
