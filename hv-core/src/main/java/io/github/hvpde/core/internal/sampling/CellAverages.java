package io.github.hvpde.core.internal.sampling;

import io.github.hvpde.core.DoubleTernaryOperator;
import io.github.hvpde.core.Grid;
import io.github.hvpde.core.internal.Layout;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The unknowns of a function: its values at the corners, and its averages over the edges, faces and
 * cells. No average depends on the order in which they are taken.
 */
public final class CellAverages {
    /** However coarse the grid, each axis is probed on this many panels in 1, 2 and 3 dimensions. */
    private static final int[] LEAST_PANELS = {2048, 64, 16};

    /** The function's size is taken from at most so many intervals along each axis, in 1, 2 and 3 dimensions. */
    private static final int[] MOST_SCALE_INTERVALS = {1 << 16, 256, 48};

    private final Layout layout;
    private final int block;
    private final Box box;
    private final BoxAverage average;
    private final int[] panels;
    private final double[] panelMeans;

    /**
     * Prepares to sample one block.
     *
     * @param scale the size of the function on the grid, to which errors are relative
     * @param fineness how many times as closely as usual a coarse grid is probed
     */
    public CellAverages(Layout layout, int block, DoubleTernaryOperator function, double scale, int fineness) {
        this.layout = layout;
        this.block = block;
        int[] sides = IntStream.range(0, layout.dimensions())
                .filter(axis -> !Layout.isNodal(block, axis))
                .toArray();
        box = new Box(function, layout.dimensions(), sides);
        average = new BoxAverage(box, scale);
        panels = new int[sides.length];
        int count = 1;
        for (int side = 0; side < sides.length; side++) {
            panels[side] = (fineness * LEAST_PANELS[layout.dimensions() - 1] - 1)
                            / layout.axis(sides[side]).whole().cells()
                    + 1;
            count *= panels[side];
        }
        panelMeans = new double[count];
    }

    /** Writes one component's state from {@code out[at]} on. Axes that the grid lacks are read at 0. */
    public static void sample(Grid grid, DoubleTernaryOperator function, double[] out, int at) {
        Layout layout = Layout.of(grid);
        sampleBlock(layout, layout.corners(), function, 0, out, at + layout.offset(layout.corners()));
        double scale = scale(layout, function, out, at);
        for (int block = 0; block < layout.corners(); block++) {
            sampleBlock(layout, block, function, scale, out, at + layout.offset(block));
        }
    }

    /**
     * Returns the function's size on a lattice of the whole grid's nodes. Every part of a grid finds the same size, and so
     * the same averages, without sampling all of it. Nodes that have been sampled are not read again.
     */
    private static double scale(Layout layout, DoubleTernaryOperator function, double[] sampled, int at) {
        int[][] nodes = {{0}, {0}, {0}};
        Grid[] wholes = new Grid[layout.dimensions()];
        for (int d = 0; d < wholes.length; d++) {
            wholes[d] = layout.axis(d).whole();
            int stride = (wholes[d].cells() - 1) / MOST_SCALE_INTERVALS[wholes.length - 1] + 1;
            nodes[d] = IntStream.rangeClosed(0, (wholes[d].nodeCount() - 1) / stride)
                    .map(j -> j * stride)
                    .toArray();
        }
        int[] place = new int[3];
        double[] point = new double[3];
        double scale = 0;
        for (int n = 0; n < nodes[0].length * nodes[1].length * nodes[2].length; n++) {
            boolean inside = true;
            for (int d = 0, rest = n; d < wholes.length; rest /= nodes[d++].length) {
                int node = nodes[d][rest % nodes[d].length];
                point[d] = wholes[d].node(node);
                place[d] = node - layout.axis(d).firstCell();
                inside &= place[d] >= 0 && place[d] < layout.count(layout.corners(), d);
            }
            double size = Math.abs(
                    inside
                            ? sampled[at + layout.index(layout.corners(), place[0], place[1], place[2])]
                            : function.applyAsDouble(point[0], point[1], point[2]));
            scale = size > scale && size <= Double.MAX_VALUE ? size : scale;
        }
        return scale;
    }

    /**
     * Writes one block from {@code out[at]} on.
     *
     * @param scale the size of the function on the grid, to which errors are relative
     */
    public static void sampleBlock(
            Layout layout, int block, DoubleTernaryOperator function, double scale, double[] out, int at) {
        CellAverages sampler = new CellAverages(layout, block, function, scale, 1);
        int[] place = new int[3];
        int next = at;
        for (place[2] = 0; place[2] < layout.count(block, 2); place[2]++) {
            for (place[1] = 0; place[1] < layout.count(block, 1); place[1]++) {
                for (place[0] = 0; place[0] < layout.count(block, 0); place[0]++) {
                    out[next++] = sampler.unknown(place);
                }
            }
        }
    }

    /** Returns about how many calls of a smooth function the cells of a grid take. */
    public static double leastCalls(Layout layout, int fineness) {
        double calls = 1;
        for (int axis = 0; axis < layout.dimensions(); axis++) {
            calls *= Rule.LOBATTO.points()
                    * (double) Math.max(layout.count(0, axis), fineness * LEAST_PANELS[layout.dimensions() - 1]);
        }
        return calls;
    }

    /** Returns the unknown at an index of a state, which lies in this block. */
    public double at(int index) {
        int[] place = new int[3];
        Arrays.setAll(place, axis -> layout.coordinate(block, index, axis));
        return unknown(place);
    }

    private double unknown(int[] place) {
        for (int axis = 0; axis < layout.dimensions(); axis++) {
            if (Layout.isNodal(block, axis)) {
                box.fix(axis, layout.axis(axis).node(place[axis]));
            }
        }
        for (int panel = 0; panel < panelMeans.length; panel++) {
            for (int side = 0, rest = panel; side < panels.length; rest /= panels[side++]) {
                int cell = place[box.axis(side)];
                box.setSide(side, edge(side, cell, rest % panels[side]), edge(side, cell, rest % panels[side] + 1));
            }
            panelMeans[panel] = average.mean();
        }
        return SymmetricMean.of(panelMeans, panelMeans.length);
    }

    /** Returns where a cell's panel of this number begins. */
    private double edge(int side, int cell, int panel) {
        Grid axis = layout.axis(box.axis(side));
        return Rule.within(axis.node(cell), axis.node(cell + 1), (2.0 * panel - panels[side]) / panels[side]);
    }
}
