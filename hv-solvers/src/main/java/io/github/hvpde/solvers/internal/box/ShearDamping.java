package io.github.hvpde.solvers.internal.box;

import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.solvers.internal.partition.Window;
import java.util.Arrays;

/**
 * Extra damping along an axis whose velocity component changes across it.
 *
 * <p>Upwinding damps short waves in proportion to the speed, and shear feeds them in proportion to its
 * rate. At the centre of a vortex only the second is left, and a mode would grow there. So where the flow
 * is at rest it damps as if its speed were the component's largest change in half a cell across the axis,
 * and the addition fades towards the top speed. It is O(h), which keeps the order, and zero without shear.
 */
final class ShearDamping {
    /** The addition is at most this share of the top speed, which the default step's margin covers. */
    private static final double CEILING = 0.125;

    private ShearDamping() {}

    /** Returns what must be added to the damping speed, on a block that is nodal along the axis; it may be nothing. */
    static double[] of(Window window, double[] speeds, int axis, int block, double fastest) {
        Layout layout = window.layout();
        double[] change = {0};
        window.forOwn(block, index -> {
            for (int across = 0; across < layout.dimensions(); across++) {
                if (across != axis) {
                    change[0] = Math.max(change[0], changeAcross(layout, speeds, block, index, across));
                }
            }
        });
        double atRest = atRest(window.peers().largest("the largest shear", change[0]), fastest);
        double[] extra = new double[atRest == 0 ? 0 : layout.size(block)];
        fill(
                Arrays.copyOfRange(speeds, layout.offset(block), layout.offset(block) + extra.length),
                atRest,
                fastest,
                extra,
                0,
                extra.length);
        return extra;
    }

    /** Returns the addition where the flow is at rest, from the largest change in half a cell. */
    static double atRest(double change, double fastest) {
        return Math.min(change, CEILING * fastest);
    }

    /** Writes the addition for a range of speeds. */
    static void fill(double[] speeds, double atRest, double fastest, double[] extra, int from, int to) {
        double fading = atRest == 0 ? 0 : atRest / fastest;
        for (int i = from; i < to; i++) {
            extra[i] = atRest - fading * Math.abs(speeds[i]);
        }
    }

    /** Returns the larger difference from the two unknowns half a cell away along an axis. */
    private static double changeAcross(Layout layout, double[] speeds, int block, int index, int across) {
        int partner = block ^ (1 << across);
        int[] place = new int[3];
        for (int axis = 0; axis < place.length; axis++) {
            place[axis] = layout.coordinate(block, index, axis);
        }
        int first = place[across] - (Layout.isNodal(block, across) ? 1 : 0);
        int count = layout.count(partner, across);
        double change = 0;
        for (int j = first; j <= first + 1; j++) {
            if (layout.axis(across).isPeriodic() || (j >= 0 && j < count)) {
                place[across] = Math.floorMod(j, count);
                change = Math.max(
                        change, Math.abs(speeds[layout.index(partner, place[0], place[1], place[2])] - speeds[index]));
            }
        }
        return change;
    }
}
