package io.github.hvpde.solvers.internal.product;

import io.github.hvpde.solvers.ConservationLaw;
import io.github.hvpde.solvers.internal.law.AxisLaw;
import io.github.hvpde.solvers.internal.law.Eigenvectors;
import io.github.hvpde.solvers.internal.law.LawLoops;
import io.github.hvpde.solvers.internal.law.Line;
import io.github.hvpde.solvers.internal.law.Runs;
import io.github.hvpde.solvers.internal.law.WaveSpeeds;
import io.github.hvpde.solvers.internal.time.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Tilts the ghost cells of a wall that a source pushes against, as gravity does. The fluid there holds the source by a slope
 * of its pressure, which a plain mirror image would fold into a kink. That slope g solves J g = s in the two fastest waves,
 * for the reflected components of the source s. Waves that stand at the wall go on with their slope inside.
 */
final class WallBalance {
    /** No positive quantity of a ghost cell changes by more than this factor. The tilt is halved until then, so many times. */
    private static final double MOST_CHANGE = 2;

    private static final int MOST_HALVINGS = 8;

    private final LawProblem problem;
    private final LawTile tile;
    private final LawSources sources;
    private final LawSweep[] sweeps;
    private final WaveSpeeds speeds;
    private final Eigenvectors vectors;
    private final JacobianSlope byJacobian;
    private final double[][] state;

    // In the order of a line.
    private final double[] push;
    private final double[] slope;

    /** In the order of a state. */
    private final double[] ghost;

    WallBalance(LawProblem problem, LawTile tile, LawSources sources, LawSweep[] sweeps) {
        this.problem = problem;
        this.tile = tile;
        this.sources = sources;
        this.sweeps = sweeps;
        speeds = new WaveSpeeds(problem.components, LawLoops.PADDING);
        vectors = new Eigenvectors(problem.components, LawLoops.PADDING);
        byJacobian = new JacobianSlope(problem.components);
        state = new double[problem.components][LawLoops.PADDING];
        push = new double[problem.components];
        slope = new double[problem.components];
        ghost = new double[problem.components];
    }

    static boolean isNeeded(LawProblem problem) {
        return problem.components > 1
                && !problem.terms.sources().isEmpty()
                && IntStream.range(0, 2 * problem.dimensions).anyMatch(k -> problem.isWall(k / 2, k % 2));
    }

    /** Tilts a tile that has just been loaded with the state at a time. */
    void tilt(double t) {
        for (LawSweep sweep : sweeps) {
            for (int k = 0; k < 2 * sweep.lines.length; k++) {
                if (tile.touchesWall(sweep.axis, k % 2)) {
                    tiltLines(sweep, k / 2, k % 2, t);
                }
            }
        }
    }

    private void tiltLines(LawSweep sweep, int number, int side, double t) {
        int axis = sweep.axis;
        int first = axis == 0 ? 1 : 0;
        int second = axis == 2 ? 1 : 2;
        int firstMargin = first < problem.dimensions ? problem.ghosts : 0;
        int secondMargin = second < problem.dimensions ? problem.ghosts : 0;
        int wall = tile.index(0, 0, 0) + side * tile.size[axis] * tile.strides[axis];
        for (int b = -secondMargin; b < tile.size[second] + secondMargin; b++) {
            for (int a = -firstMargin; a < tile.size[first] + firstMargin; a++) {
                int node = wall + a * tile.strides[first] + b * tile.strides[second];
                if (findPush(sweep, number, node, t) && findSlope(sweep, sweep.lines[number], node, 2 * side - 1)) {
                    tiltGhosts(problem.laws[axis], sweep.lines[number], node, 2 * side - 1);
                }
            }
        }
    }

    /** Returns whether the source pushes at a node of the wall. */
    private boolean findPush(LawSweep sweep, int number, int node, double t) {
        AxisLaw law = problem.laws[sweep.axis];
        boolean pushes = false;
        for (int c = 0; c < push.length; c++) {
            push[c] = law.reflected[law.order[c]] ? sources.rateAt(sweep.nodalBlock(number), node, law.order[c], t) : 0;
            pushes |= push[c] != 0;
        }
        return pushes;
    }

    /** Finds the change outwards over one cell, and returns whether the state has one. */
    private boolean findSlope(LawSweep sweep, Line line, int node, int outward) {
        for (int c = 0; c < slope.length; c++) {
            state[c][0] = line.nodes[c][node];
        }
        sweep.kernel.evaluate(state, speeds, 0, 1);
        if (!(speeds.top[0] > 0) || (line.bed != null && !(state[0][0] > problem.film))) {
            return false;
        }
        int step = outward * line.stride;
        int cell = outward > 0 ? node - step : node;
        double distance = outward * problem.layout.axis(sweep.axis).cellWidth();
        if (!tellsWavesApart()) {
            for (int c = 0; c < slope.length; c++) {
                double[] u = line.cells[c];
                slope[c] = LawLoops.minmod(u[cell] - u[cell - step], u[cell - step] - u[cell - 2 * step]);
            }
            return byJacobian.hold(sweep.kernel, state, push, distance, slope) && Vectors.allFinite(slope);
        }
        sweep.kernel.decompose(state, state, vectors, 1);
        Arrays.fill(slope, 0);
        for (int wave = 0; wave < slope.length; wave++) {
            double speed = speeds.waves[wave][0];
            double strength = 0;
            if (Math.abs(speed) > speeds.top[0] / 2) {
                for (int c = 0; c < slope.length; c++) {
                    strength += vectors.left[wave][c][0] * push[c];
                }
                strength *= distance / speed;
            } else if (line.bed == null) {
                strength =
                        LawLoops.minmod(riseInside(line, wave, cell, step), riseInside(line, wave, cell - step, step));
            }
            for (int c = 0; c < slope.length; c++) {
                slope[c] += push[c] == 0 ? vectors.right[c][wave][0] * strength : 0;
            }
        }
        return Vectors.allFinite(slope);
    }

    /** A law without characteristics gives every wave its top speed. */
    private boolean tellsWavesApart() {
        for (int wave = 0; wave < slope.length; wave++) {
            if (speeds.waves[wave][0] != speeds.top[0]) {
                return true;
            }
        }
        return false;
    }

    /** Returns a wave's part in the change from the cell before to this one. */
    private double riseInside(Line line, int wave, int cell, int step) {
        double rise = 0;
        for (int c = 0; c < slope.length; c++) {
            rise += vectors.left[wave][c][0] * (line.cells[c][cell] - line.cells[c][cell - step]);
        }
        return rise;
    }

    private void tiltGhosts(AxisLaw law, Line line, int node, int outward) {
        int step = outward * line.stride;
        int cell = outward > 0 ? node : node + step;
        // A mirror image k cells out lies 2k cells from its original.
        double distance = 2;
        for (int halvings = 0; !staysNearMirror(law, line, cell, step, distance); halvings++) {
            if (halvings == MOST_HALVINGS) {
                return;
            }
            distance /= 2;
        }
        for (int c = 0; c < slope.length; c++) {
            for (int k = 0; k < problem.ghosts; k++) {
                line.cells[c][cell + k * step] += (k + 0.5) * distance * slope[c];
                // A tile has one ghost node fewer at its high end.
                if (k + 1 < problem.ghosts || outward < 0) {
                    line.nodes[c][node + (k + 1) * step] += (k + 1) * distance * slope[c];
                }
            }
        }
    }

    private boolean staysNearMirror(AxisLaw law, Line line, int cell, int step, double distance) {
        for (ConservationLaw.PositiveQuantity quantity : problem.positive) {
            for (int k = 0; k < problem.ghosts; k++) {
                double mirrored = quantity.value().applyAsDouble(ghost(law, line, cell + k * step, 0));
                double tilted = quantity.value().applyAsDouble(ghost(law, line, cell + k * step, (k + 0.5) * distance));
                if (!(tilted * MOST_CHANGE >= mirrored && tilted <= MOST_CHANGE * mirrored)) {
                    return false;
                }
            }
        }
        return true;
    }

    private double[] ghost(AxisLaw law, Line line, int cell, double distance) {
        for (int c = 0; c < ghost.length; c++) {
            ghost[law.order[c]] = line.cells[c][cell] + distance * slope[c];
        }
        return ghost;
    }

    /** Stops what the tilted cells would let through a wall, once the sweeps are finished. */
    void seal() {
        for (LawSweep sweep : sweeps) {
            for (int k = 0; k < 2 * sweep.lines.length; k++) {
                if (tile.touchesWall(sweep.axis, k % 2)) {
                    int wall = k % 2 * tile.size[sweep.axis];
                    seal(
                            problem.laws[sweep.axis],
                            sweep.lines[k / 2],
                            tile.nodesAlong(sweep.nodalBlock(k / 2), sweep.axis, wall, wall));
                }
            }
        }
    }

    private static void seal(AxisLaw law, Line line, Runs nodes) {
        for (int c = 0; c < line.flux.length; c++) {
            for (int run = 0; !law.reflected[law.order[c]] && run < nodes.count; run++) {
                Arrays.fill(line.flux[c], nodes.starts[run], nodes.starts[run] + nodes.length, 0);
            }
        }
    }
}
