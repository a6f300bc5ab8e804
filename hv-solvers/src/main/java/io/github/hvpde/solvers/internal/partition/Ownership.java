package io.github.hvpde.solvers.internal.partition;

import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.core.internal.Overlap;
import java.util.stream.IntStream;

/** Which unknowns of a block belong to its process, and their places in the whole. A whole grid owns them all. */
public final class Ownership {
    private final Layout layout;

    /** By axis, the place of the nodes that belong to the block above, or −1. */
    private final int[] sharedPlace;

    public Ownership(Layout layout) {
        this.layout = layout;
        sharedPlace = IntStream.range(0, layout.dimensions())
                .map(axis -> Overlap.hasNeighbour(layout.axis(axis), 1) ? layout.count(0, axis) : -1)
                .toArray();
    }

    /** Returns the indices of the unknowns that are copies of a neighbour's. */
    public IntStream shared() {
        boolean any = IntStream.of(sharedPlace).anyMatch(place -> place >= 0);
        return IntStream.range(0, any ? layout.unknowns() : 0).filter(this::isShared);
    }

    public boolean isShared(int index) {
        int block = layout.blockOf(index);
        for (int axis = 0; axis < sharedPlace.length; axis++) {
            if (layout.coordinate(block, index, axis) == sharedPlace[axis]) {
                return true;
            }
        }
        return false;
    }

    /** Returns a number that orders unknowns as the state of the whole grid does. */
    public long number(int index) {
        int block = layout.blockOf(index);
        long number = block;
        for (int axis = layout.dimensions() - 1; axis >= 0; axis--) {
            number *= layout.axis(axis).whole().cells() + 1L;
            number += layout.axis(axis).firstCell() + (long) layout.coordinate(block, index, axis);
        }
        return number;
    }
}
