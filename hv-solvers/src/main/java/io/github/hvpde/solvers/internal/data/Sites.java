package io.github.hvpde.solvers.internal.data;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.solvers.internal.law.Admissibility;
import io.github.hvpde.solvers.internal.law.Source;
import io.github.hvpde.solvers.internal.mesh.Block;
import io.github.hvpde.solvers.internal.partition.Peers;
import java.util.Arrays;

/** A lattice of places in every cell, or on every face of a side. A process lists its own, in the whole grid's order. */
final class Sites {
    /** Shares of a cell that no likely edge runs along. */
    private static final double[] NUDGES = {1e-3, 0.618e-3, 0.414e-3};

    /** A place, the state of its cell, and room for a rate there. */
    static final class Probe {
        final double[] place = new double[Source.PLACE];
        final double[] state;
        final double[] rate;

        private Probe(int components) {
            state = new double[components];
            rate = new double[components];
        }

        /** Becomes, on every process, what it is on the one that owns it. */
        void share(boolean mine, Peers peers) {
            for (double[] part : new double[][] {place, state}) {
                if (!mine) {
                    Arrays.fill(part, Double.NEGATIVE_INFINITY);
                }
                peers.max("a place where data change", part);
            }
        }
    }

    private final Block block;
    private final Admissibility states;
    private final int perCell;

    // By axis: this process's positions, the number of its first one, and how many the whole grid has.
    private final double[][] positions = {{0}, {0}, {0}};
    private final long[] firsts = new long[3];
    private final long[] wholeCounts = {1, 1, 1};

    private Sites(Block block, Admissibility states, int perCell, int normal) {
        this.block = block;
        this.states = states;
        this.perCell = perCell;
        // The middle of a cell is always a site, and with an even number its nodes are too.
        double offset = perCell % 2 * 0.5;
        for (int axis = 0; axis < block.dimensions; axis++) {
            if (axis != normal) {
                Grid own = block.layout.axis(axis);
                Grid whole = own.whole();
                firsts[axis] = (long) own.firstCell() * perCell;
                wholeCounts[axis] = (long) whole.cells() * perCell;
                positions[axis] = new double[own.cells() * perCell];
                Arrays.setAll(
                        positions[axis],
                        j -> whole.node(own.firstCell() + j / perCell)
                                + (j % perCell + offset) / perCell * whole.cellWidth());
            }
        }
    }

    /** Takes the number of sites in a cell along each axis. */
    static Sites inCells(Block block, Admissibility states, int perCell) {
        return new Sites(block, states, perCell, -1);
    }

    /** Leaves the coordinate across the side at 0. */
    static Sites onSide(Block block, Admissibility states, int perCell, int axis, int side) {
        Sites sites = new Sites(block, states, perCell, axis);
        sites.positions[axis] = new double[block.hasNeighbour(axis, side) ? 0 : 1];
        return sites;
    }

    int count() {
        return positions[0].length * positions[1].length * positions[2].length;
    }

    long wholeCount() {
        return wholeCounts[0] * wholeCounts[1] * wholeCounts[2];
    }

    /** Returns a site's number on the whole grid. */
    long number(int site) {
        return firsts[0]
                + along(0, site)
                + wholeCounts[0] * (firsts[1] + along(1, site) + wholeCounts[1] * (firsts[2] + along(2, site)));
    }

    private int along(int axis, int site) {
        for (int before = 0; before < axis; before++) {
            site /= positions[before].length;
        }
        return site % positions[axis].length;
    }

    Probe newProbe() {
        return new Probe(states.components());
    }

    /** Puts a probe at a site. On a side its state has no meaning. */
    void locate(int site, double[] state, Probe probe) {
        Layout layout = block.layout;
        int cell = 0;
        for (int axis = 0; axis < block.dimensions; axis++) {
            int j = along(axis, site);
            probe.place[axis] = positions[axis][j];
            cell += j / perCell * layout.stride(0, axis);
        }
        for (int c = 0; c < probe.state.length; c++) {
            probe.state[c] = state[c * layout.unknowns() + cell];
        }
        states.background.fillVacuum(probe.state);
    }

    /** Moves a probe a little within its cell. */
    void nudge(Probe probe) {
        for (int axis = 0; axis < block.dimensions; axis++) {
            probe.place[axis] += NUDGES[axis] * block.layout.axis(axis).cellWidth();
        }
    }
}
