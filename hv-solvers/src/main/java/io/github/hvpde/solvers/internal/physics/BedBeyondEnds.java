package io.github.hvpde.solvers.internal.physics;

import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.formula.internal.loops.Buffer;
import io.github.hvpde.solvers.internal.boundary.End;
import io.github.hvpde.solvers.internal.mesh.Tile;
import io.github.hvpde.solvers.internal.scheme.Discretisation;
import io.github.hvpde.solvers.internal.scheme.LawProblem;
import io.github.hvpde.solvers.internal.scheme.Slopes;

/**
 * Extrapolates the ground under the ghost cells of an inflow or an outflow. They repeat the depth inside, so its slope is the
 * slope of the level beyond the end. It lies between 0, as still water needs, and the bed's slope, as uniform flow does.
 *
 * <p>At an inflow it follows the level inside. A subcritical outflow lets no wave in, so a level that followed the inside would drift.
 * There it follows the friction slope, which is that of the level in a river that goes on.
 */
final class BedBeyondEnds {
    /** Water that leaves takes this multiple of the friction slope, so that a pond at the end drains to the normal depth. */
    private static final double DRAINING = 4;

    private final Discretisation scheme;
    private final LawProblem problem;
    private final Tile tile;
    private final Buffer[] bed;
    private final double gravity;
    private final double dry;
    private final double[] force;

    BedBeyondEnds(Discretisation scheme, double gravity) {
        this.scheme = scheme;
        this.gravity = gravity;
        problem = scheme.problem;
        tile = scheme.tile;
        bed = tile.field(Bed.FIELD);
        dry = Bed.dryTolerance(problem.block);
        force = new double[problem.components];
    }

    /** Takes the time of the state that the tile has just been loaded with. */
    void extrapolate(double t) {
        for (int axis = 0; axis < problem.dimensions; axis++) {
            for (int side = 0; side < 2; side++) {
                if (tile.touchesOpenEnd(axis, side)) {
                    extrapolate(axis, side, End.OUTFLOW.equals(problem.block.end(axis, side)), t);
                }
            }
        }
    }

    private void extrapolate(int axis, int side, boolean outflow, double t) {
        int outward = (2 * side - 1) * tile.strides[axis];
        int other = 1 - axis;
        int margin = problem.dimensions == 1 ? 0 : problem.block.ghosts;
        for (int cells = 0; cells < tile.values.length; cells++) {
            for (int row = -margin; !Layout.isNodal(cells, axis) && row < tile.size[other] + margin; row++) {
                int node =
                        tile.index(0, 0, 0) + side * tile.size[axis] * tile.strides[axis] + row * tile.strides[other];
                int cell = side == 0 ? node : node - outward;
                Buffer cellBed = bed[cells];
                Buffer nodeBed = bed[Layout.nodal(cells, axis)];
                boolean alone = problem.block.cells(axis) == 1;
                double ownRise = 2 * (nodeBed.get(node) - cellBed.get(cell));
                // A step of the bed near the end does not go on beyond it.
                double bedRise =
                        alone ? ownRise : Slopes.minmod(cellBed.get(cell) - cellBed.get(cell - outward), ownRise);
                double depth = tile.values[cells][0].get(cell);
                double leaving = (2 * side - 1) * tile.values[cells][1 + axis].get(cell);
                boolean subcritical = leaving < depth * Math.sqrt(gravity * depth);
                double levelRise = alone || (outflow && subcritical)
                        ? riseByFriction(cells, cell, axis, side, t)
                        : riseInside(cells, cell, outward);
                double rise = Slopes.minmod(bedRise, levelRise);
                for (int k = 1; k <= problem.block.ghosts; k++) {
                    cellBed.add(cell + k * outward, k * rise);
                    if (k < problem.block.ghostsAfter || side == 0) {
                        nodeBed.add(node + k * outward, k * rise);
                    }
                }
            }
        }
    }

    private double riseInside(int staggering, int cell, int outward) {
        Buffer depth = tile.values[staggering][0];
        Buffer ground = bed[staggering];
        int inner = cell - outward;
        boolean wet = depth.get(cell) > dry && depth.get(inner) > dry;
        return wet ? (depth.get(cell) + ground.get(cell)) - (depth.get(inner) + ground.get(inner)) : 0;
    }

    /** Any source counts as friction, so that users may write their own. */
    private double riseByFriction(int staggering, int cell, int axis, int side, double t) {
        Buffer[] u = tile.values[staggering];
        if (!(u[0].get(cell) > dry)) {
            return 0;
        }
        double along = scheme.sourceAt(staggering, cell, t, force)[1 + axis];
        double rise = (2 * side - 1)
                * along
                / (gravity * u[0].get(cell))
                * problem.layout.axis(axis).cellWidth();
        return rise < 0 && along * u[1 + axis].get(cell) < 0 ? DRAINING * rise : rise;
    }
}
