package io.github.hvpde.solvers.internal.scheme;

import io.github.hvpde.core.Ddo;
import io.github.hvpde.core.Stencil;
import io.github.hvpde.core.internal.DdoWeights;
import io.github.hvpde.core.internal.Weights;

/**
 * The slope and the mismatch at the nodes near an inflow or an outflow. Stencils narrow there, staying
 * inside the stability barrier, which is robust at shocks and costs order next to the end. The end
 * node has the slope from inside and no mismatch.
 */
final class NarrowStencils {
    /** The number of cells from end to end. */
    final int cells;

    /** By the node's distance from the end, the weights of the unknowns from the end node inwards. */
    private final double[][] slopes;

    private final double[][] mismatches;

    /** Takes the line's number of cells, and whether its other end is a wall, which stencils may cross. */
    NarrowStencils(Ddo ddo, int cells, boolean otherEndIsWall) {
        this.cells = cells;
        // Seen through a wall, the next open end is the mirror image of this one.
        int room = otherEndIsWall ? 2 * cells : cells;
        int widest = Math.max(ddo.stencil().left(), ddo.stencil().right());
        int nodes = Math.min(room / 2 + 1, (widest + 1) / 2);
        slopes = new double[nodes][];
        mismatches = new double[nodes][];
        for (int j = 0; j < nodes; j++) {
            int beyond = (int) Math.min(widest, 2L * (room - j));
            Weights fromInside = narrow(ddo, beyond, 2 * j).mirror();
            Weights fromEnd = j == 0 ? fromInside : narrow(ddo, 2 * j, beyond);
            slopes[j] = new double[2 * j + 1 + beyond];
            mismatches[j] = new double[slopes[j].length];
            for (int k = 0; k < slopes[j].length; k++) {
                double west = (k % 2 == 0 ? fromEnd.node(k / 2 - j) : fromEnd.cell(k / 2 - j)).doubleValue();
                double east = (k % 2 == 0 ? fromInside.node(k / 2 - j) : fromInside.cell(k / 2 - j)).doubleValue();
                slopes[j][k] = (west + east) / 2;
                mismatches[j][k] = (west - east) / 2;
            }
        }
    }

    private static Weights narrow(Ddo ddo, int upwind, int downwind) {
        Stencil stencil = ddo.stencil();
        if (upwind >= stencil.left() && downwind >= stencil.right()) {
            return DdoWeights.of(ddo);
        }
        int left = Math.max(1, Math.min(Math.min(stencil.left(), upwind), Math.min(stencil.right(), downwind) + 2));
        int right = Math.min(Math.min(stencil.right(), downwind), left - 1);
        return DdoWeights.of(Ddo.optimal(Stencil.of(left, right)));
    }

    /** Replaces the slope and the mismatch near an end node; {@code inward} is 1 at the low end, else −1. */
    void apply(Profile profile, int end, int inward) {
        int step = inward * profile.stride;
        int firstCell = profile.cellAt(end, inward);
        for (int c = 0; c < profile.cells.length; c++) {
            for (int j = 0; j < slopes.length; j++) {
                int node = end + j * step;
                double slope = 0;
                double mismatch = 0;
                for (int k = 0; k < slopes[j].length; k++) {
                    double value = k % 2 == 0
                            ? profile.nodes[c].get(end + k / 2 * step)
                            : profile.cells[c].get(firstCell + k / 2 * step);
                    slope += slopes[j][k] * (value - profile.nodes[c].get(node));
                    mismatch += mismatches[j][k] * (value - profile.nodes[c].get(node));
                }
                profile.slope[c].set(node, inward * slope);
                profile.mismatch[c].set(node, mismatch);
            }
        }
    }
}
