package io.github.hvpde.solvers.internal.product;

import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.solvers.internal.boundary.End;
import io.github.hvpde.solvers.internal.law.LawLoops;
import org.jspecify.annotations.Nullable;

/**
 * Tilts the ground under the ghost cells of an inflow or an outflow. They repeat the depth inside, so their tilt is the
 * slope of the level beyond the end. It lies between 0, as still water needs, and the bed's slope, as uniform flow does.
 *
 * <p>At an inflow it follows the level inside. A subcritical outflow lets no wave in, so a level that followed the inside would drift.
 * There it follows the friction slope, which is that of the level in a river that goes on.
 */
final class BedBeyondEnds {
    /** Water that leaves takes this multiple of the friction slope, so that a pond at the end drains to the normal depth. */
    private static final double DRAINING = 4;

    private final LawProblem problem;
    private final LawTile tile;
    private final @Nullable LawSources sources;

    BedBeyondEnds(LawProblem problem, LawTile tile, @Nullable LawSources sources) {
        this.sources = sources;
        this.problem = problem;
        this.tile = tile;
    }

    /** Tilts a tile that has just been loaded with the state at a time. */
    void tilt(double t) {
        for (int axis = 0; axis < problem.dimensions; axis++) {
            for (int side = 0; side < 2; side++) {
                End end = problem.openEnd(axis, side);
                if (end != null && tile.touches(axis, side)) {
                    tiltSide(axis, side, end.kind() == End.Kind.OUTFLOW, t);
                }
            }
        }
    }

    private void tiltSide(int axis, int side, boolean outflow, double t) {
        int outward = (2 * side - 1) * tile.strides[axis];
        int other = 1 - axis;
        int margin = problem.dimensions == 1 ? 0 : problem.ghosts;
        for (int cells = 0; cells < tile.values.length; cells++) {
            for (int row = -margin; !Layout.isNodal(cells, axis) && row < tile.size[other] + margin; row++) {
                int node =
                        tile.index(0, 0, 0) + side * tile.size[axis] * tile.strides[axis] + row * tile.strides[other];
                int cell = side == 0 ? node : node - outward;
                double[] cellBed = tile.bed[cells];
                double[] nodeBed = tile.bed[Layout.nodal(cells, axis)];
                boolean alone = problem.cells[axis] == 1;
                double ownRise = 2 * (nodeBed[node] - cellBed[cell]);
                // A step of the bed near the end does not go on beyond it.
                double bedRise = alone ? ownRise : LawLoops.minmod(cellBed[cell] - cellBed[cell - outward], ownRise);
                double depth = tile.values[cells][0][cell];
                double leaving = (2 * side - 1) * tile.values[cells][1 + axis][cell];
                boolean subcritical = leaving < depth * Math.sqrt(problem.gravity * depth);
                double levelRise = alone || (outflow && subcritical)
                        ? riseByFriction(cells, cell, axis, side, t)
                        : riseInside(cells, cell, outward);
                double rise = LawLoops.minmod(bedRise, levelRise);
                for (int k = 1; k <= problem.ghosts; k++) {
                    cellBed[cell + k * outward] += k * rise;
                    // A tile has one ghost node fewer at its high end.
                    if (k < problem.ghosts || side == 0) {
                        nodeBed[node + k * outward] += k * rise;
                    }
                }
            }
        }
    }

    private double riseInside(int block, int cell, int outward) {
        double[] depth = tile.values[block][0];
        double[] bed = tile.bed[block];
        int inner = cell - outward;
        boolean wet = depth[cell] > problem.film && depth[inner] > problem.film;
        return wet ? (depth[cell] + bed[cell]) - (depth[inner] + bed[inner]) : 0;
    }

    /** Any source counts as friction, so that users may write their own. */
    private double riseByFriction(int block, int cell, int axis, int side, double t) {
        double[][] u = tile.values[block];
        if (sources == null || !(u[0][cell] > problem.film)) {
            return 0;
        }
        double force = sources.rateAt(block, cell, 1 + axis, t);
        double rise = (2 * side - 1)
                * force
                / (problem.gravity * u[0][cell])
                * problem.layout.axis(axis).cellWidth();
        return rise < 0 && force * u[1 + axis][cell] < 0 ? DRAINING * rise : rise;
    }
}
