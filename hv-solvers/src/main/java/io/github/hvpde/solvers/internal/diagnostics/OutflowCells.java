package io.github.hvpde.solvers.internal.diagnostics;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.core.internal.Resumable;
import io.github.hvpde.solvers.internal.boundary.End;
import io.github.hvpde.solvers.internal.mesh.Block;
import io.github.hvpde.solvers.internal.partition.Peers;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A few cells along an outflow, which every process follows from step to step. */
public final class OutflowCells implements Resumable {
    /** The most cells that are followed along each axis of a side, by the number of dimensions. */
    private static final int[] MOST_CELLS = {1, 48, 8};

    public final int axis;

    /** The way out along the axis, −1 or 1. */
    public final int outward;

    private final Block block;
    private final int components;

    // By cell: its middle, and its index and that of the next cell inwards in this process's block, or −1.
    private final double[][] places;
    private final int[] indices;
    private final int[] innerIndices;

    // The states of the cells, and then those of the cells inwards.
    private final double[] earlier;
    private final double[] latest;

    private OutflowCells(Block block, int components, int axis, int side) {
        this.block = block;
        this.components = components;
        this.axis = axis;
        outward = 2 * side - 1;
        int[] counts = {1, 1, 1};
        for (int d = 0; d < block.dimensions; d++) {
            counts[d] =
                    d == axis ? 1 : Math.min(block.layout.axis(d).whole().cells(), MOST_CELLS[block.dimensions - 1]);
        }
        indices = new int[counts[0] * counts[1] * counts[2]];
        places = new double[indices.length][block.dimensions];
        innerIndices = new int[indices.length];
        int last = block.layout.axis(axis).whole().cells() - 1;
        Arrays.setAll(innerIndices, k -> locate(k, counts, Math.max(0, Math.min(last, side * last - outward))));
        Arrays.setAll(indices, k -> locate(k, counts, side * last));
        earlier = new double[2 * indices.length * components];
        latest = new double[earlier.length];
    }

    /** Returns those of each outflow of the whole grid. */
    public static List<OutflowCells> of(Block block, int components) {
        return IntStream.range(0, 2 * block.dimensions)
                .filter(k -> End.OUTFLOW.equals(block.wholeEnd(k / 2, k % 2)))
                .mapToObj(k -> new OutflowCells(block, components, k / 2, k % 2))
                .toList();
    }

    /** Sets the place of cell k of a layer across the axis, and returns its index. */
    private int locate(int k, int[] counts, int layer) {
        Layout layout = block.layout;
        int index = 0;
        for (int d = 0, rest = k; d < block.dimensions; rest /= counts[d++]) {
            Grid whole = layout.axis(d).whole();
            int cell = d == axis ? layer : (int) ((2L * (rest % counts[d]) + 1) * whole.cells() / (2L * counts[d]));
            places[k][d] = whole.centre(cell);
            int own = cell - layout.axis(d).firstCell();
            index = index < 0 || own < 0 || own >= layout.count(0, d) ? -1 : index + own * layout.stride(0, d);
        }
        return index;
    }

    public int count() {
        return indices.length;
    }

    public String place(int k) {
        return block.describe(places[k]);
    }

    /** Reads the cells of a state. Every process calls it. */
    public void read(double[] state, Peers peers) {
        System.arraycopy(latest, 0, earlier, 0, latest.length);
        for (int k = 0; k < 2 * count(); k++) {
            int index = k < count() ? indices[k] : innerIndices[k - count()];
            for (int c = 0; c < components; c++) {
                latest[k * components + c] =
                        index < 0 ? Double.NEGATIVE_INFINITY : state[c * block.layout.unknowns() + index];
            }
        }
        peers.max("the cells along an outflow", latest);
    }

    public double[] latest(int k, double[] u) {
        System.arraycopy(latest, k * components, u, 0, components);
        return u;
    }

    /** Gives the state of the reading before the latest. */
    public double[] earlier(int k, double[] u) {
        System.arraycopy(earlier, k * components, u, 0, components);
        return u;
    }

    /** Returns a component of the next cell inwards, in the latest reading. */
    double inwards(int k, int component) {
        return latest[(count() + k) * components + component];
    }

    /** Returns how steeply a field rises from each cell to the next one inwards. Every process calls it. */
    public double[] slopesInwards(double[] field, Peers peers) {
        double[] slopes = new double[count()];
        Arrays.setAll(
                slopes,
                k -> indices[k] < 0
                        ? Double.NEGATIVE_INFINITY
                        : (field[innerIndices[k]] - field[indices[k]]) / block.width(axis));
        peers.max("a field at an outflow", slopes);
        return slopes;
    }

    @Override
    public void remember(Memento memento) {
        memento.keepAll("latest", latest);
    }
}
