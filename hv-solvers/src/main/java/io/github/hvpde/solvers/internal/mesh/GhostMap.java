package io.github.hvpde.solvers.internal.mesh;

import io.github.hvpde.solvers.internal.boundary.Ends;
import org.jspecify.annotations.Nullable;

/**
 * Where the ghost cells and nodes along one axis get their values. A periodic axis wraps round, a wall
 * mirrors, and an inflow or outflow repeats its last cell and node. Beyond a side where another
 * process's block goes on, each place stands for itself.
 */
final class GhostMap {
    private final int cells;
    private final int depth;
    private final boolean[] neighbours;

    // For the unknowns from the lowest ghost up to node 0, and then from the last node up to the highest.
    private final int[] sources;
    private final int[] signs;

    /** Covers so many cells beyond each end. */
    GhostMap(int cells, @Nullable Ends ends, boolean[] neighbours, int depth) {
        this.cells = cells;
        this.neighbours = neighbours;
        this.depth = depth;
        sources = new int[4 * depth + 4];
        signs = new int[sources.length];
        for (int k = 0; k < 2 * depth + 2; k++) {
            follow(k, k - 2L * depth, ends);
            follow(2 * depth + 2 + k, 2L * cells + k, ends);
        }
    }

    /** Follows an unknown, numbered 2j for node j and 2j + 1 for cell j, through walls as often as needed. */
    private void follow(int entry, long unknown, @Nullable Ends ends) {
        long last = 2L * cells;
        int sign = 1;
        if (ends == null) {
            unknown = neighbours[0] ? unknown : Math.floorMod(unknown, last);
        } else {
            while ((unknown < 0 && !neighbours[0]) || (unknown > last && !neighbours[1])) {
                boolean low = unknown < 0;
                if (ends.side(low ? 0 : 1).isWall()) {
                    unknown = low ? -unknown : 2 * last - unknown;
                    sign = -sign;
                } else {
                    unknown = low ? unknown & 1 : last - (unknown & 1);
                }
            }
            boolean onWall = (unknown == 0 && !neighbours[0] && ends.left().isWall())
                    || (unknown == last && !neighbours[1] && ends.right().isWall());
            sign = onWall ? 0 : sign;
        }
        sources[entry] = (int) Math.floorDiv(unknown, 2);
        signs[entry] = sign;
    }

    private int entry(int j, boolean nodal) {
        return 2 * (j <= 0 ? j + depth : j - cells + depth + 1) + (nodal ? 0 : 1);
    }

    /** Returns the cell or node of the grid that position j holds. */
    int source(int j, boolean nodal) {
        return j > 0 && j < cells ? j : sources[entry(j, nodal)];
    }

    /** Returns the factor of a component that walls reverse: −1 in a mirror image, 0 on a wall, and else 1. */
    int sign(int j, boolean nodal) {
        return j > 0 && j < cells ? 1 : signs[entry(j, nodal)];
    }
}
