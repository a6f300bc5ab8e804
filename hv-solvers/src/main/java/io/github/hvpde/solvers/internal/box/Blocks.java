package io.github.hvpde.solvers.internal.box;

import io.github.hvpde.core.internal.Layout;
import java.util.Arrays;

/** Some or all blocks of one component, in one array. */
final class Blocks implements Rows {
    private final Layout layout;
    private final double[] values;
    private final int[] offsets;

    private Blocks(Layout layout, double[] values, int[] offsets) {
        this.layout = layout;
        this.values = values;
        this.offsets = offsets;
    }

    /** Returns a view of a whole state. */
    static Blocks of(Layout layout, double[] state) {
        int[] offsets = new int[layout.blocks()];
        Arrays.setAll(offsets, layout::offset);
        return new Blocks(layout, state, offsets);
    }

    /** Returns a view of the corners alone, for stencils that read only nodes. */
    static Blocks corners(Layout layout, double[] values) {
        return new Blocks(layout, values, new int[layout.blocks()]);
    }

    @Override
    public double[] values() {
        return values;
    }

    @Override
    public int rowStart(int block, int j, int k) {
        return offsets[block] + layout.rowStart(block, j, k);
    }
}
