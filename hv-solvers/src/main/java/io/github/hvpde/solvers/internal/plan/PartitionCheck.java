package io.github.hvpde.solvers.internal.plan;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.solvers.Partition;

/** Refuses what cannot run across processes. Every process comes to the same verdict. */
public final class PartitionCheck {
    private PartitionCheck() {}

    /** Takes the fewest cells that a block may have along an axis that is cut, and returns the fewest that one has. */
    public static int requireBlocks(Settings settings, int depth) {
        Partition partition = settings.partition;
        int thinnest = Integer.MAX_VALUE;
        if (partition == null) {
            return thinnest;
        }
        if (settings.method.isImplicit()) {
            throw new IllegalArgumentException("An implicit step couples the whole grid, so " + settings.method
                    + " cannot run across processes. Use an explicit integrator, such as Integrator.sspRk104().");
        }
        if (settings.hook != null) {
            throw new IllegalArgumentException(
                    "A stage hook would see one block of the state, so it cannot run across processes. Leave it out.");
        }
        for (int rank = 0; rank < partition.processes(); rank++) {
            Grid block = partition.block(rank);
            for (int axis = 0; axis < block.dimensions(); axis++) {
                Grid line = block.axis(axis);
                thinnest = line.equals(line.whole()) ? thinnest : Math.min(thinnest, line.cells());
                if (thinnest < depth) {
                    throw new IllegalArgumentException("The block of process " + rank + " has " + line.cells()
                            + " cells along " + Layout.axisName(axis) + ", and " + settings.scheme + " with "
                            + settings.method + " needs "
                            + depth + ". Use fewer processes, or more cells.");
                }
            }
        }
        return thinnest;
    }
}
