package io.github.hvpde.solvers.internal.product;

import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.solvers.internal.law.AxisLaw;
import io.github.hvpde.solvers.internal.law.Diffusion;
import io.github.hvpde.solvers.internal.law.LawKernel;
import io.github.hvpde.solvers.internal.law.LawLoops;
import io.github.hvpde.solvers.internal.law.Line;
import io.github.hvpde.solvers.internal.law.LineOperator;
import io.github.hvpde.solvers.internal.law.Runs;
import io.github.hvpde.solvers.internal.limiter.LineLimiter;
import io.github.hvpde.solvers.internal.limiter.ScalarLimiter;
import io.github.hvpde.solvers.internal.limiter.ScalarRange;
import io.github.hvpde.solvers.internal.limiter.Sensor;
import io.github.hvpde.solvers.internal.limiter.SystemLimiter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a tile along one axis, and the line operator on them. Bit k of a line's number is set if it is
 * averaged across the k-th of the other axes.
 */
final class LawSweep {
    final int axis;
    final Line[] lines;
    final LawKernel kernel;
    final @Nullable BedSweep bed;

    private final LawProblem problem;
    private final AxisLaw law;
    private final LawTile tile;
    private final LawLoops loops;
    private final LineOperator operator;
    private final Sensor sensor;
    private final @Nullable LineLimiter limiter;
    private final LawSide[] sides;
    private final @Nullable Diffusion diffusion;
    private final Runs[] openEnds = new Runs[2];

    LawSweep(LawProblem problem, int axis, LawTile tile, LawLoops loops, LawInflows inflows, ScalarRange range) {
        this.problem = problem;
        this.axis = axis;
        this.tile = tile;
        this.loops = loops;
        law = problem.laws[axis];
        kernel = law.newKernel(problem.kernel, loops, Math.max(tile.length, SystemLimiter.LENGTH));
        operator = new LineOperator(problem.stencil, kernel, loops, tile.length);
        sensor = new Sensor(problem.ddo, problem.kernel, loops, problem.components, tile.length);
        limiter = !problem.limited
                ? null
                : problem.boundsScalar()
                        ? new ScalarLimiter(law.definition, kernel, range, tile.length)
                        : new SystemLimiter(kernel, problem.kernel, loops);
        lines = new Line[problem.layout.blocks() / 2];
        Arrays.setAll(
                lines,
                line -> new Line(
                        law.inLineOrder(tile.values[Layout.averaged(nodalBlock(line), axis)]),
                        law.inLineOrder(tile.values[nodalBlock(line)]),
                        tile.strides[axis]));
        List<LawSide> open = new ArrayList<>();
        for (int side = 0; side < 2; side++) {
            if (problem.openEnd(axis, side) != null) {
                open.add(new LawSide(problem, tile, kernel, axis, side, inflows.side(axis, side)));
            }
        }
        sides = open.toArray(new LawSide[0]);
        bed = problem.terms.bed() == null
                ? null
                : new BedSweep(
                        problem,
                        tile,
                        loops,
                        axis,
                        lines,
                        IntStream.range(0, lines.length).map(this::nodalBlock).toArray());
        diffusion = problem.derivatives == null
                ? null
                : new Diffusion(problem.derivatives, diffusivitiesOverWidth(), loops, tile.length);
        Arrays.setAll(openEnds, side -> tile.newRuns());
    }

    private double[] diffusivitiesOverWidth() {
        double[] each = new double[problem.components];
        Arrays.setAll(
                each,
                c -> problem.terms.diffusivities().get(law.order[c])
                        / problem.layout.axis(axis).cellWidth());
        return each;
    }

    /** Returns the block that holds a line's nodes. */
    int nodalBlock(int line) {
        int below = (1 << axis) - 1;
        return problem.layout.corners() & ~((line & below) | (line & ~below) << 1);
    }

    /** Returns the line whose cells or nodes are a block. */
    Line lineOf(int block) {
        return lines[lineNumber(block)];
    }

    private int lineNumber(int block) {
        int averaged = problem.layout.corners() & ~block;
        int below = (1 << axis) - 1;
        return (averaged & below) | (averaged >> 1 & ~below);
    }

    /** Finds every line's slope, mismatch, flux and J g. */
    void evaluate() {
        for (int number = 0; number < lines.length; number++) {
            Line line = lines[number];
            line.from = tile.before(problem.margin);
            line.to = tile.beyond(problem.margin);
            differentiate(line);
            if (bed != null) {
                differentiate(bed.bed(number));
                bed.force.findLevel(number);
            }
            operator.evaluateLaw(line);
        }
    }

    private void differentiate(Line line) {
        operator.differentiate(line);
        for (LawSide side : sides) {
            if (side.touchesTile()) {
                side.narrow(line);
            }
        }
    }

    /** Sets every line's alarm, where it is rough or else everywhere. */
    void sense(boolean everywhere) {
        for (Line line : lines) {
            if (everywhere) {
                Arrays.fill(line.alarm, line.from, line.to, 1);
                continue;
            }
            sensor.sense(line, law.scaleOf);
            for (LawSide side : sides) {
                if (side.touchesTile()) {
                    side.sense(line);
                }
            }
        }
    }

    /** Finishes every line's fluxes and rates, and returns the top wave speed that they used, or NaN. */
    double finish(IntFunction<double[]> vetoes) {
        double fastest = 0;
        for (int number = 0; number < lines.length; number++) {
            Line line = lines[number];

            operator.damp(line);
            for (LawSide side : sides) {
                if (problem.boundsScalar() && side.touchesTile()) {
                    side.showInflow(line, nodalBlock(number));
                }
            }
            if (limiter != null) {
                Runs inside = nodesInside(nodalBlock(number), 1);
                limiter.limit(line, inside);
                if (bed != null) {
                    bed.limit(number, inside);
                }
            }
            for (LawSide side : sides) {
                if (side.touchesTile()) {
                    side.close(line, nodalBlock(number));
                }
            }
            if (bed != null && problem.limited) {
                bed.balanceRoughCells(
                        number,
                        tile.ownedRuns(Layout.averaged(nodalBlock(number), axis)),
                        vetoes.apply(nodalBlock(number)));
            }
            Runs nodes = tile.nodesAlong(nodalBlock(number), axis, 0, tile.size[axis]);
            for (int run = 0; run < nodes.count; run++) {
                fastest = loops.largest(fastest, line.speed, nodes.starts[run], nodes.starts[run] + nodes.length);
            }
        }
        diffuse();
        return fastest;
    }

    /** Adds diffusion, once every line's fluxes and the bed's force are complete. */
    private void diffuse() {
        for (int number = 0; diffusion != null && number < lines.length; number++) {
            for (int side = 0; side < 2; side++) {
                int node = side * tile.size[axis];
                boolean open = problem.openEnd(axis, side) != null && tile.touches(axis, side);
                openEnds[side].copy(tile.nodesAlong(nodalBlock(number), axis, node, open ? node : node - 1));
            }
            diffusion.add(lines[number], problem.limited, openEnds[0], openEnds[1]);
        }
    }

    /** Sets {@code out} to {@code base} plus a time step times this axis's part of the rate of a block's component. */
    void addRate(int block, int component, double dt, double[] base, double[] out) {
        Line line = lineOf(block);
        // The order of a line swaps two components, so it is its own inverse.
        int c = law.order[component];
        double weight = dt / problem.layout.axis(axis).cellWidth();
        if (Layout.isNodal(block, axis)) {
            loops.combine(1, base, weight, line.rate[c], out, tile.before(0), tile.beyond(0));
        } else {
            loops.addDifference(base, weight, line.flux[c], line.stride, out, tile.before(0), tile.beyond(0));
            if (bed != null && c == 1) {
                loops.combine(
                        1, out, weight, bed.force.sources[lineNumber(block)], out, tile.before(0), tile.beyond(0));
            }
        }
    }

    /** Notes the largest mismatch of each component where the lines through the cells have raised the alarm. */
    void findJumps(LawFindings findings) {
        int block = 1 << axis;
        Line line = lineOf(block);
        Runs nodes = nodesInside(block, 2);
        for (int c = 0; c < problem.components; c++) {
            double[] mismatch = bed != null && c == 0 ? line.mismatch[0] : sensor.measure(line, c);
            for (int run = 0; run < nodes.count; run++) {
                for (int i = nodes.starts[run]; i < nodes.starts[run] + nodes.length; i++) {
                    if (line.alarm[i] != 0
                            && Math.abs(mismatch[i]) > findings.jumps[law.order[c]]
                            && Sensor.isAboveNoise(mismatch[i], line, law.scaleOf[c], i)) {
                        findings.jumps[law.order[c]] = Math.abs(mismatch[i]);
                        findings.jumpPoints[law.order[c]] = tile.point(block, i);
                    }
                }
            }
        }
    }

    /** Adds up the damping on the lines through the cells, but for the nodes that the limiter takes over. */
    void measureDamping(LawFindings findings) {
        Line line = lineOf(1 << axis);
        measureWaves(line, findings);
        for (double[] rate : line.rate) {
            Arrays.fill(rate, line.from, line.to, 0);
        }
        operator.damp(line);
        double perWidth = 1 / problem.layout.axis(axis).cellWidth();
        Runs nodes = tile.ownedRuns(1 << axis);
        for (int run = 0; run < nodes.count; run++) {
            for (int i = nodes.starts[run]; i < nodes.starts[run] + nodes.length; i++) {
                if (problem.limited && line.isFlagged(i)) {
                    continue;
                }
                double slowness = line.speed[i] > 0 ? 1 / line.speed[i] : 0;
                for (int c = 0; c < line.rate.length; c++) {
                    int scale = law.scaleOf[c];
                    double size = Math.abs(line.nodes[scale][i]) + Math.abs(line.flux[scale][i]) * slowness;
                    int component = law.order[c];
                    findings.sizes[component] = size > findings.sizes[component] ? size : findings.sizes[component];
                    findings.damping[component] += Math.abs(line.rate[c][i]) * perWidth;
                }
            }
        }
    }

    private void measureWaves(Line line, LawFindings findings) {
        Runs nodes = tile.ownedRuns(1 << axis);
        for (int run = 0; run < nodes.count; run++) {
            for (int i = nodes.starts[run]; i < nodes.starts[run] + nodes.length; i++) {
                for (int c = 0; !(problem.limited && line.isFlagged(i)) && c < line.rate.length; c++) {
                    double bend = 3 * (line.cells[c][i - line.stride] + line.cells[c][i] - 2 * line.nodes[c][i]);
                    findings.slopes[axis][law.order[c]] += Math.abs(line.slope[c][i]);
                    findings.bends[axis][law.order[c]] += Math.abs(bend);
                    findings.transports[axis][law.order[c]] += Math.abs(line.rate[c][i]);
                }
            }
        }
    }

    /** Returns the nodes of the tile's cells, without so many at each inflow or outflow. */
    private Runs nodesInside(int block, int skipped) {
        int first = problem.openEnd(axis, 0) != null && tile.touches(axis, 0) ? skipped : 0;
        int last = tile.size[axis] - (problem.openEnd(axis, 1) != null && tile.touches(axis, 1) ? skipped : 0);
        return tile.nodesAlong(block, axis, first, last);
    }
}
