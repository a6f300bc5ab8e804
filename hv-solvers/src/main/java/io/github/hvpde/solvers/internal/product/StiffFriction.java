package io.github.hvpde.solvers.internal.product;

import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.solvers.internal.law.FrictionLoops;
import io.github.hvpde.solvers.internal.law.LawLoops;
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
    private final LawLoops loops;
    private final FrictionLoops friction;
    private final LawSweep[] sweeps;
    private final double[] zeros;

    /** By axis, the rate of the discharge without the sources. */
    private final double[][] transport;

    /** By axis, its whole rate. */
    private final double[][] change;

    private final double[] resistances;
    private final double[] relaxations;

    StiffFriction(LawProblem problem, LawTile tile, LawLoops loops, LawSweep[] sweeps) {
        manning = problem.manning;
        this.loops = loops;
        friction = FrictionLoops.of(problem.kernel);
        change = new double[sweeps.length][tile.length];
        resistances = new double[tile.length];
        relaxations = new double[tile.length];
        this.tile = tile;
        this.sweeps = sweeps;
        zeros = new double[tile.length];
        transport = new double[sweeps.length][tile.length];
    }

    /** Changes the sources of a block, which include friction, once the sweeps are finished. */
    void temper(int block, double step, double[][] sources) {
        int from = tile.before(0);
        int to = tile.beyond(0);
        for (int axis = 0; axis < sweeps.length; axis++) {
            for (LawSweep sweep : sweeps) {
                sweep.addRate(block, 1 + axis, 1, sweep.axis == 0 ? zeros : transport[axis], transport[axis]);
            }
            loops.combine(1, transport[axis], 1, sources[1 + axis], change[axis], from, to);
        }
        friction.resistance(manning, tile.values[block][0], resistances, from, to);
        friction.relaxation(resistances, tile.values[block], change, relaxations, from, to);
        Runs own = tile.ownedRuns(block);
        for (int run = 0; run < own.count; run++) {
            int end = own.starts[run] + own.length;
            for (int i = isMild(block, step, own.starts[run], end) ? end : own.starts[run]; i < end; i++) {
                double stiffness = step * relaxationRate(block, i);
                for (int axis = 0; axis < sweeps.length; axis++) {
                    if (followsItsCells(block, axis, i)) {
                        sources[1 + axis][i] = 0;
                    } else if (stiffness > 1) {
                        sources[1 + axis][i] = change[axis][i] / stiffness - transport[axis][i];
                    }
                }
            }
        }
    }

    /** Returns whether a run of unknowns is nowhere stiff and nowhere on the shore, which would have raised the alarm. */
    private boolean isMild(int block, double step, int from, int to) {
        boolean mild = step * loops.largest(0, relaxations, from, to) <= 1;
        for (LawSweep sweep : sweeps) {
            mild &= !Layout.isNodal(block, sweep.axis) || loops.largest(0, sweep.lineOf(block).alarm, from, to) == 0;
        }
        return mild;
    }

    /** Returns the relaxation without the forces along an axis on which the unknown follows its cells. */
    private double relaxationRate(int block, int i) {
        double[][] u = tile.values[block];
        double drag = resistances[i] * Manning.discharge(u, i);
        double squaredForce = 0;
        for (int axis = 0; axis < sweeps.length; axis++) {
            double force = change[axis][i] + drag * u[1 + axis][i];
            squaredForce += followsItsCells(block, axis, i) ? 0 : force * force;
        }
        return drag + Math.sqrt(resistances[i] * Math.sqrt(squaredForce));
    }

    /** A node on the shore is only drawn to its cells. It does not feel the bed's force, so it must not feel friction. */
    private boolean followsItsCells(int block, int axis, int i) {
        return sweeps[axis].bed != null && Layout.isNodal(block, axis) && sweeps[axis].lineOf(block).shore[i];
    }
}
