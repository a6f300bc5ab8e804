package io.github.hvpde.solvers.internal.box;

import io.github.hvpde.core.internal.Layout;

/** The latest few layers of the blocks that are nodal along an axis. */
final class LayerRing implements Rows {
    private final Layout layout;
    private final boolean acrossY;
    private final int[] offsets;
    private final int layerSize;
    private final double[] values;

    /** Where each layer began when it was last admitted. */
    private final int[] starts;

    private int next;

    LayerRing(Layers layers, int nodalAxis, int depth) {
        layout = layers.layout();
        acrossY = layers.axis() == 1;
        offsets = new int[layout.blocks()];
        int size = 0;
        for (int block = 0; block < offsets.length; block++) {
            offsets[block] = size;
            size += Layout.isNodal(block, nodalAxis) ? layout.size(block) / layout.count(block, layers.axis()) : 0;
        }
        layerSize = size;
        values = new double[Math.multiplyExact(depth, size)];
        starts = new int[layers.count()];
    }

    /** Gives a layer the place of the oldest. */
    void admit(int layer) {
        starts[layer] = next;
        next = (next + layerSize) % values.length;
    }

    @Override
    public double[] values() {
        return values;
    }

    @Override
    public int rowStart(int block, int j, int k) {
        return starts[acrossY ? j : k] + offsets[block] + (acrossY ? k : j) * layout.count(block, 0);
    }

    void setRow(int block, int j, int k, double[] row) {
        System.arraycopy(row, 0, values, rowStart(block, j, k), layout.count(block, 0));
    }
}
