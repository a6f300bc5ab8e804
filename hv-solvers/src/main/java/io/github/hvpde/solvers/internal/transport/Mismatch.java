package io.github.hvpde.solvers.internal.transport;

import io.github.hvpde.core.Stencil;
import io.github.hvpde.core.internal.ClosedForm;
import io.github.hvpde.core.internal.Weights;
import io.github.hvpde.core.internal.kernel.Line;
import io.github.hvpde.core.internal.kernel.Loops;
import io.github.hvpde.core.internal.kernel.StencilRow;

/**
 * How far each node is from what its neighbours interpolate there: half the difference of an upwind derivative and its
 * mirror image, times h. It vanishes as fast as the scheme's error on a resolved solution, and is what the scheme damps.
 */
public final class Mismatch {
    private static final int WIDEST_SIDE = 16;

    /** By the number of unknowns read on each side, from 2 on; the narrower ones serve near the ends. */
    private final StencilRow[] rows;

    private final Line line;
    private final Loops loops;

    public Mismatch(int operatorOrder, Line line, Loops loops) {
        this.line = line;
        this.loops = loops;
        int side = Math.max(2, Math.min(WIDEST_SIDE, operatorOrder / 2 + 1));
        rows = new StencilRow[side + 1];
        for (int left = side; left >= (line.wraps() ? side : 2); left--) {
            Weights upwind = ClosedForm.weights(Stencil.of(left, left - 1));
            rows[left] = StencilRow.of(upwind, 0.5).plus(StencilRow.of(upwind.mirror(), -0.5));
        }
    }

    /** Writes the mismatch of the nodes in a range to {@code out[j - from]}. An end node has none. */
    public void of(double[] y, int from, int to, double[] out) {
        int side = rows.length - 1;
        rows[side].sweep(loops, line, y, from, to, out, -from, false);
        for (int distance = 0; !line.wraps() && 2 * distance < side && 2 * distance <= line.cells(); distance++) {
            for (int end = 0; end < 2; end++) {
                int j = end == 0 ? distance : line.cells() - distance;
                if (j >= from && j < to) {
                    out[j - from] = distance == 0 ? 0 : rows[2 * distance].at(line, y, j);
                }
            }
        }
    }

    /**
     * Takes off the mismatch that a steady source within a cell explains: the solution has a jump or a kink there, which the
     * scheme holds exactly.
     *
     * @param cell −1 for one that is out of sight
     * @param amount what the source gives per unit time
     * @param mismatch of the nodes of a range from {@code from} on
     */
    static void excuse(TransportRows rows, int cell, double amount, int from, int count, double[] mismatch) {
        if (cell < 0) {
            return;
        }
        Line line = rows.line();
        double jump = Math.abs(amount) / Math.max(Math.abs(rows.speeds().at(cell)), rows.diffusivity() / rows.width());
        int reach = Math.min(WIDEST_SIDE, rows.derivatives().ddo().order() / 2 + 1) / 2;
        for (int j = cell - reach; j <= cell + 1 + reach; j++) {
            int i = line.nodeIndex(j) - line.nodesAt() - from;
            if (i >= 0 && i < count) {
                mismatch[i] = Math.abs(mismatch[i]) > jump ? Math.abs(mismatch[i]) - jump : 0;
            }
        }
    }
}
