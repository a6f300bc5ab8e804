package io.github.hvpde.solvers.internal.product;

import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.solvers.internal.law.Manning;
import io.github.hvpde.solvers.internal.law.Runs;

/**
 * Keeps a step from taking a discharge past its balance with friction, so that friction need not shorten the step.
 *
 * <p>Under the other forces F a discharge q changes at F − k q², which is k (b + q)(b − q) for the balance b = √(F/k).
 * Where k (b + q) times the step is above 1, the rate is divided by that, and the step ends on the balance.
 */
final class StiffFriction {
    private final Manning manning;
    private final LawTile tile;
    private final LawSweep[] sweeps;
    private final double[] zeros;

    /** By axis, the rate of the discharge without the sources. */
    private final double[][] transport;

    StiffFriction(Manning manning, LawTile tile, LawSweep[] sweeps) {
        this.manning = manning;
        this.tile = tile;
        this.sweeps = sweeps;
        zeros = new double[tile.length];
        transport = new double[sweeps.length][tile.length];
    }

    /** Changes the sources of a block, which include friction, once the sweeps are finished. */
    void temper(int block, double step, double[][] sources) {
        for (int axis = 0; axis < sweeps.length; axis++) {
            for (LawSweep sweep : sweeps) {
                sweep.addRate(block, 1 + axis, 1, sweep.axis == 0 ? zeros : transport[axis], transport[axis]);
            }
        }
        Runs own = tile.ownedRuns(block);
        for (int run = 0; run < own.count; run++) {
            for (int i = own.starts[run]; i < own.starts[run] + own.length; i++) {
                double stiffness = step * relaxationRate(block, sources, i);
                for (int axis = 0; axis < sweeps.length; axis++) {
                    if (followsItsCells(block, axis, i)) {
                        sources[1 + axis][i] = 0;
                    } else if (stiffness > 1) {
                        double rate = transport[axis][i] + sources[1 + axis][i];
                        sources[1 + axis][i] = rate / stiffness - transport[axis][i];
                    }
                }
            }
        }
    }

    private double relaxationRate(int block, double[][] sources, int i) {
        double[][] u = tile.values[block];
        double resistance = manning.resistance(u[0][i]);
        double drag = resistance * Manning.discharge(u, i);
        double squaredForce = 0;
        for (int axis = 0; axis < sweeps.length; axis++) {
            double force = transport[axis][i] + sources[1 + axis][i] + drag * u[1 + axis][i];
            squaredForce += followsItsCells(block, axis, i) ? 0 : force * force;
        }
        return drag + Math.sqrt(resistance * Math.sqrt(squaredForce));
    }

    /** A node on the shore is only drawn to its cells. It does not feel the bed's force, so it must not feel friction. */
    private boolean followsItsCells(int block, int axis, int i) {
        return sweeps[axis].bed != null && Layout.isNodal(block, axis) && sweeps[axis].lineOf(block).shore[i];
    }
}
