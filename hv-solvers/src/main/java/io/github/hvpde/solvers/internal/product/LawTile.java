package io.github.hvpde.solvers.internal.product;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.solvers.internal.law.LawLoops;
import io.github.hvpde.solvers.internal.law.Runs;
import io.github.hvpde.solvers.internal.partition.Halo;
import io.github.hvpde.solvers.internal.time.StepFailure;
import org.jspecify.annotations.Nullable;

/**
 * A copy of a box of cells with ghost cells all round, small enough to stay in cache. Every block of unknowns
 * has the same shape here, so one index names a cell and the faces, edges and corner on its low sides.
 * Positions count from the box's first cell.
 */
final class LawTile {
    /** By block, component and index. */
    final double[][][] values;

    /** The height of any ground, by block and index. */
    final double[][] bed;

    final int[] strides = new int[3];

    /** The number of indices that hold values, and the length of arrays, which leaves room to run past them. */
    final int filled;

    final int length;

    /** The box's first cell in the grid, and its number of cells. */
    final int[] origin = new int[3];

    final int[] size = new int[3];

    private final LawProblem problem;
    private final @Nullable Halo halo;
    private final @Nullable Halo bedHalo;
    private final int[] ghosts = new int[3];
    private final int[] extent = new int[3];
    private final Runs runs;

    LawTile(LawProblem problem, @Nullable Halo halo) {
        this.problem = problem;
        this.halo = halo;
        bedHalo = halo == null || problem.bed.length == 0 ? null : halo.ofGround(problem.bed);
        for (int axis = 0; axis < 3; axis++) {
            ghosts[axis] = axis < problem.dimensions ? problem.ghosts : 0;
            extent[axis] = (problem.cells[axis] - 1) / problem.tiles[axis] + 1 + 2 * ghosts[axis];
            strides[axis] = axis == 0 ? 1 : strides[axis - 1] * extent[axis - 1];
        }
        filled = strides[2] * extent[2];
        length = filled + problem.ghosts * strides[problem.dimensions - 1] + LawLoops.PADDING;
        values = new double[problem.layout.blocks()][problem.components][length];
        bed = new double[problem.bed.length == 0 ? 0 : values.length][length];
        runs = newRuns();
    }

    Runs newRuns() {
        return new Runs(extent[1] * extent[2]);
    }

    int index(int i, int j, int k) {
        return i + ghosts[0] + (j + ghosts[1]) * strides[1] + (k + ghosts[2]) * strides[2];
    }

    /** Returns the index that lies so many cells before the box along every axis. */
    int before(int margin) {
        return index(0, 0, 0) - margin * diagonal();
    }

    /** Returns the index after the one that lies so many cells beyond the box's last corner along every axis. */
    int beyond(int margin) {
        int index = index(0, 0, 0) + 1;
        for (int axis = 0; axis < problem.dimensions; axis++) {
            index += (size[axis] + margin) * strides[axis];
        }
        return index;
    }

    private int diagonal() {
        int sum = 0;
        for (int axis = 0; axis < problem.dimensions; axis++) {
            sum += strides[axis];
        }
        return sum;
    }

    boolean touches(int axis, int side) {
        return side == 0 ? origin[axis] == 0 : origin[axis] + size[axis] == problem.cells[axis];
    }

    boolean touchesWall(int axis, int side) {
        return problem.isWall(axis, side) && touches(axis, side);
    }

    /** Returns how many of a block's unknowns along an axis belong to this tile. */
    int owned(int block, int axis) {
        boolean atEnd = problem.isBounded(axis) && !problem.neighbours[axis][1] && touches(axis, 1);
        return size[axis] + (Layout.isNodal(block, axis) && atEnd ? 1 : 0);
    }

    /** Returns a block's own unknowns, valid until the next call. */
    Runs ownedRuns(int block) {
        return runs(index(0, 0, 0), owned(block, 0), owned(block, 1), owned(block, 2));
    }

    /** Returns a block's own unknowns across an axis, and along it the nodes from {@code first} to {@code last}. */
    Runs nodesAlong(int block, int axis, int first, int last) {
        int count = last - first + 1;
        return runs(
                index(0, 0, 0) + first * strides[axis],
                axis == 0 ? count : owned(block, 0),
                axis == 1 ? count : owned(block, 1),
                axis == 2 ? count : owned(block, 2));
    }

    private Runs runs(int start, int width, int height, int depth) {
        runs.count = 0;
        runs.length = width;
        for (int k = 0; k < depth; k++) {
            for (int j = 0; j < height; j++) {
                runs.starts[runs.count++] = start + j * strides[1] + k * strides[2];
            }
        }
        return runs;
    }

    /** Returns the position along an axis of an index. */
    int position(int index, int axis) {
        return index / strides[axis] % extent[axis] - ghosts[axis];
    }

    /** Returns the place in space of a block's unknown. */
    double[] point(int block, int index) {
        return locate(block, index, new double[problem.dimensions]);
    }

    double[] locate(int block, int index, double[] point) {
        for (int axis = 0; axis < point.length; axis++) {
            Grid line = problem.layout.axis(axis);
            double cells = origin[axis] + position(index, axis) + (Layout.isNodal(block, axis) ? 0 : 0.5);
            point[axis] = line.from() + cells * line.cellWidth();
        }
        return point;
    }

    /** Becomes a tile of a state, by its number. Tiles differ by at most one cell along each axis. */
    void load(double[] state, int number) {
        for (int axis = 0; axis < 3; axis++) {
            long along = number % problem.tiles[axis];
            number /= problem.tiles[axis];
            origin[axis] = (int) (along * problem.cells[axis] / problem.tiles[axis]);
            size[axis] = (int) ((along + 1) * problem.cells[axis] / problem.tiles[axis]) - origin[axis];
        }
        for (int block = 0; block < values.length; block++) {
            // One component at a time, so that the processor sees a stream and fetches ahead.
            for (int c = 0; c < problem.components; c++) {
                for (int k = -ghosts[2]; k < extent[2] - ghosts[2]; k++) {
                    for (int j = -ghosts[1]; j < extent[1] - ghosts[1]; j++) {
                        loadRow(state, block, c, j, k);
                    }
                }
            }
        }
    }

    /** Every ghost value comes from here. */
    private void loadRow(double[] state, int block, int c, int j, int k) {
        GhostMap[] maps = problem.ghostMaps;
        boolean nodalY = Layout.isNodal(block, 1);
        boolean nodalZ = Layout.isNodal(block, 2);
        int y = maps[1].source(origin[1] + j, nodalY);
        int z = maps[2].source(origin[2] + k, nodalZ);
        int source = problem.layout.index(block, 0, y, z);
        int signY = maps[1].sign(origin[1] + j, nodalY);
        int signZ = maps[2].sign(origin[2] + k, nodalZ);
        int start = index(-ghosts[0], j, k);
        // Like the depth, the ground is not reversed by a wall.
        if (c == 0 && bedHalo != null) {
            copyRow(bedHalo, problem.bed, block, 0, y, z, bed[block], start);
        } else if (c == 0 && bed.length > 0) {
            copyRow(problem.bed, source, Layout.isNodal(block, 0), 0, bed[block], start);
        }
        double[] row = values[block][c];
        if (halo == null) {
            copyRow(state, source + c * problem.layout.unknowns(), Layout.isNodal(block, 0), c, row, start);
        } else {
            copyRow(halo, state, block, c, y, z, row, start);
        }
        int sign = (signY != 1 && problem.laws[1].reflected[c] ? signY : 1)
                * (signZ != 1 && problem.laws[2].reflected[c] ? signZ : 1);
        for (int i = start; sign != 1 && i < start + extent[0]; i++) {
            row[i] = sign == 0 ? 0 : -row[i];
        }
    }

    private void copyRow(double[] state, int source, boolean nodal, int component, double[] row, int start) {
        int first = origin[0] - ghosts[0];
        int insideFrom = Math.max(first, 1);
        int insideTo = Math.min(first + extent[0], problem.cells[0]);
        System.arraycopy(state, source + insideFrom, row, start + insideFrom - first, insideTo - insideFrom);
        boolean reflected = problem.laws[0].reflected[component];
        for (int i = first; i < insideFrom; i++) {
            row[start + i - first] = ghost(state, source, i, nodal, reflected);
        }
        for (int i = insideTo; i < first + extent[0]; i++) {
            row[start + i - first] = ghost(state, source, i, nodal, reflected);
        }
    }

    /** Copies a row of a state that is one block of several. */
    private void copyRow(Halo around, double[] state, int block, int component, int y, int z, double[] row, int start) {
        int first = origin[0] - ghosts[0];
        int end = first + extent[0];
        int insideFrom = problem.neighbours[0][0] ? first : Math.max(first, 1);
        int insideTo = problem.neighbours[0][1] ? end : Math.min(end, problem.cells[0]);
        around.copyRow(state, block, component, insideFrom, insideTo, y, z, row, start + insideFrom - first);
        GhostMap map = problem.ghostMaps[0];
        boolean nodal = Layout.isNodal(block, 0);
        for (int ghost = 0; ghost < extent[0] - (insideTo - insideFrom); ghost++) {
            int i = first + ghost < insideFrom ? first + ghost : first + ghost + insideTo - insideFrom;
            int at = start + i - first;
            int source = map.source(i, nodal);
            around.copyRow(state, block, component, source, source + 1, y, z, row, at);
            int sign = problem.laws[0].reflected[component] ? map.sign(i, nodal) : 1;
            row[at] = sign == 0 ? 0 : sign * row[at];
        }
    }

    private double ghost(double[] state, int source, int i, boolean nodal, boolean reflected) {
        GhostMap map = problem.ghostMaps[0];
        int sign = reflected ? map.sign(i, nodal) : 1;
        return sign == 0 ? 0 : sign * state[source + map.source(i, nodal)];
    }

    /** Copies the tile's own part of an array that is shaped like a block into a state, and mixes it there. */
    void store(double[] array, int block, int component, double[] state, @Nullable StageMix mix) {
        int width = owned(block, 0);
        for (int k = 0; k < owned(block, 2); k++) {
            for (int j = 0; j < owned(block, 1); j++) {
                int at = component * problem.layout.unknowns()
                        + problem.layout.index(block, origin[0], origin[1] + j, origin[2] + k);
                System.arraycopy(array, index(0, j, k), state, at, width);
                if (mix != null) {
                    mix.apply(state, at, at + width);
                }
            }
        }
    }

    /** Returns why one of the tile's own unknowns in the first so many blocks is not admissible, or null. */
    @Nullable
    StepFailure fault(int blocks) {
        double[] u = new double[problem.components];
        StepFailure first = null;
        int firstIndex = Integer.MAX_VALUE;
        for (int block = blocks - 1; block >= 0; block--) {
            Runs own = ownedRuns(block);
            for (int run = 0; run < own.count; run++) {
                for (int i = own.starts[run]; i < own.starts[run] + own.length && i < firstIndex; i++) {
                    for (int c = 0; c < u.length; c++) {
                        u[c] = values[block][c][i];
                    }
                    StepFailure fault = problem.fault(u, point(block, i));
                    firstIndex = fault == null ? firstIndex : i;
                    first = fault == null ? first : fault;
                }
            }
        }
        return first;
    }
}
