package io.github.hvpde.solvers.internal.scheme;

import io.github.hvpde.formula.internal.loops.Buffer;
import io.github.hvpde.solvers.internal.law.Admissibility;
import io.github.hvpde.solvers.internal.law.PointLaw;
import io.github.hvpde.solvers.internal.mesh.Region;
import io.github.hvpde.solvers.internal.mesh.Runs;
import io.github.hvpde.solvers.internal.time.Vectors;
import java.util.Arrays;

/**
 * A wall, whose ghost cells are mirror images. Where a source pushes against it, as gravity does, the fluid holds the source
 * by a slope of its pressure, which a plain mirror image would fold into a kink. So the ghost cells are extrapolated
 * hydrostatically: their slope g solves J g = s in the fast waves, for the reflected components of the source s. Waves that
 * stand at the wall go on with their slope inside.
 */
final class Wall implements BoundaryCondition {
    /** No positive quantity of a ghost cell changes by more than this factor. The slope is halved until then, so many times. */
    private static final double MOST_CHANGE = 2;

    private static final int MOST_HALVINGS = 8;

    private final Discretisation scheme;
    private final Admissibility states;
    private final PointLaw law;
    private final boolean[] reflected;
    private final boolean mayBePushed;
    private final int axis;
    private final int side;
    private final int ghosts;

    /** The width of a cell, with the sign of the way out. */
    private final double distance;

    private final double[] state;
    private final double[] push;

    /** The change outwards over one cell. */
    private final double[] slope;

    private final double[] first;
    private final double[] second;

    Wall(Discretisation scheme, int axis, int side) {
        LawProblem problem = scheme.problem;
        this.scheme = scheme;
        this.axis = axis;
        this.side = side;
        states = problem.states;
        law = scheme.pointLaws[axis];
        reflected = problem.reflected[axis];
        mayBePushed = problem.components > 1 && !problem.given.sources().isEmpty();
        ghosts = problem.block.ghosts;
        distance = (2 * side - 1) * problem.block.width(axis);
        state = new double[problem.components];
        push = new double[state.length];
        slope = new double[state.length];
        first = new double[state.length];
        second = new double[state.length];
    }

    @Override
    public void fillGhosts(double t) {
        for (int k = 0; mayBePushed && k < scheme.lines.length; k++) {
            Line line = scheme.lines[k];
            Runs nodes = scheme.tile.onSide(scheme.tile.withGhosts, axis, side);
            for (int run = 0; line.axis == axis && run < nodes.count; run++) {
                for (int node = nodes.starts[run]; node < nodes.end(run); node++) {
                    if (findPush(line, node, t) && findSlope(line, node) && Vectors.allFinite(slope)) {
                        extrapolate(line, node);
                    }
                }
            }
        }
    }

    /** Returns whether the source pushes at a node of the wall. */
    private boolean findPush(Line line, int node, double t) {
        scheme.sourceAt(line.staggering, node, t, push);
        boolean pushes = false;
        for (int c = 0; c < push.length; c++) {
            push[c] = reflected[c] ? push[c] : 0;
            pushes |= push[c] != 0;
        }
        return pushes;
    }

    /** Returns whether the state has a slope that holds the push. */
    private boolean findSlope(Line line, int node) {
        double top = law.evaluate(Buffer.get(line.nodes, node, state), first);
        if (!(top > 0) || states.background.isVacuum(state[0])) {
            return false;
        }
        // The changes outwards into the last cell, and into the one before it.
        int step = (2 * side - 1) * line.stride;
        int cell = line.cellAt(node, 1 - 2 * side);
        for (int c = 0; c < slope.length; c++) {
            first[c] = line.cells[c].get(cell) - line.cells[c].get(cell - step);
            second[c] = line.cells[c].get(cell - step) - line.cells[c].get(cell - 2 * step);
        }
        if (!law.decompose(state)) {
            return findSlopeByJacobian();
        }
        Arrays.fill(slope, 0);
        for (int k = 0; k < slope.length; k++) {
            int wave = PointLaw.outermostFirst(k, slope.length);
            double strength = Math.abs(law.speeds[wave]) > top / 2
                    ? law.strength(wave, push) * distance / law.speeds[wave]
                    : line.equilibrium.equals(Equilibrium.UNIFORM)
                            ? Slopes.minmod(law.strength(wave, first), law.strength(wave, second))
                            : 0;
            for (int c = 0; c < slope.length; c++) {
                slope[c] += push[c] == 0 ? law.right[wave][c] * strength : 0;
            }
        }
        return true;
    }

    /**
     * Does without eigenvectors. The waves at a wall stand or run at ±c, so J²/c² picks out those that run, and J s/c² is
     * the slope that holds a push s. Returns whether any run.
     */
    private boolean findSlopeByJacobian() {
        for (int c = 0; c < slope.length; c++) {
            slope[c] = Slopes.minmod(first[c], second[c]);
        }
        double[] held = first;
        double[] running = second;
        law.multiply(push, held);
        law.multiply(held, running);
        int strongest = Vectors.indexOfLargest(push, 0, push.length);
        // The law's own top speed may be a mere bound.
        double squaredSpeed = running[strongest] / push[strongest];
        law.multiply(slope, running);
        law.multiply(running, running);
        for (int c = 0; c < push.length; c++) {
            slope[c] = push[c] == 0 ? slope[c] + (distance * held[c] - running[c]) / squaredSpeed : 0;
        }
        return squaredSpeed > 0;
    }

    private void extrapolate(Line line, int node) {
        int step = (2 * side - 1) * line.stride;
        int cell = line.cellAt(node, 2 * side - 1);
        // A mirror image k cells out lies 2k cells from its original.
        double cells = 2;
        for (int halvings = 0; !staysNearMirror(line, cell, step, cells); halvings++) {
            if (halvings == MOST_HALVINGS) {
                return;
            }
            cells /= 2;
        }
        for (int c = 0; c < slope.length; c++) {
            for (int k = 0; k < ghosts; k++) {
                line.cells[c].add(cell + k * step, (k + 0.5) * cells * slope[c]);
                if (k + 1 < scheme.problem.block.ghostsAfter || side == 0) {
                    line.nodes[c].add(node + (k + 1) * step, (k + 1) * cells * slope[c]);
                }
            }
        }
    }

    private boolean staysNearMirror(Line line, int cell, int step, double cells) {
        for (int q = 0; q < states.positiveCount(); q++) {
            for (int k = 0; k < ghosts; k++) {
                double mirrored = states.positive(q, Buffer.get(line.cells, cell + k * step, state));
                for (int c = 0; c < state.length; c++) {
                    state[c] += (k + 0.5) * cells * slope[c];
                }
                double extrapolated = states.positive(q, state);
                if (!(extrapolated * MOST_CHANGE >= mirrored && extrapolated <= MOST_CHANGE * mirrored)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Stops what the extrapolated cells would let through the wall. */
    @Override
    public void correctFlux(Line line) {
        for (int c = 0; mayBePushed && c < reflected.length; c++) {
            if (!reflected[c]) {
                scheme.tile.onSide(Region.NODES, axis, side).fill(line.flux[c], 0);
            }
        }
    }
}
