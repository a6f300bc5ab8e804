package io.github.hvpde.solvers.internal.diagnostics;

import io.github.hvpde.formula.internal.graph.Expr;
import io.github.hvpde.formula.internal.loops.Buffer;
import io.github.hvpde.formula.internal.loops.Loop;
import io.github.hvpde.solvers.internal.mesh.Region;
import io.github.hvpde.solvers.internal.mesh.Runs;
import io.github.hvpde.solvers.internal.mesh.Tile;
import io.github.hvpde.solvers.internal.scheme.Discretisation;
import io.github.hvpde.solvers.internal.scheme.Equilibrium;
import io.github.hvpde.solvers.internal.scheme.LawProblem;
import io.github.hvpde.solvers.internal.scheme.LawWorker;
import io.github.hvpde.solvers.internal.scheme.Line;

/** One thread's search of tiles for their extremes, their jumps, their narrow peaks and the damping of their waves. */
final class WaveSearch {
    /** A jump below this share of the state's size is not worth a warning. */
    private static final double FAINT = 1e-4;

    final WaveFindings findings;

    private final LawWorker worker;
    private final Discretisation scheme;
    private final LawProblem problem;
    private final Tile tile;

    // By axis.
    private final Loop[] roughness;
    private final Loop[] measures;
    private final NarrowPeaks[] peaks;

    WaveSearch(LawWorker worker) {
        this.worker = worker;
        scheme = worker.scheme;
        problem = scheme.problem;
        tile = scheme.tile;
        findings = new WaveFindings(problem.dimensions, problem.components);
        roughness = new Loop[problem.dimensions];
        measures = new Loop[problem.dimensions];
        peaks = new NarrowPeaks[problem.dimensions];
        for (int axis = 0; axis < problem.dimensions; axis++) {
            Line line = scheme.line(axis, 0);
            roughness[axis] = scheme.workspace.loop(() -> assignRoughness(line));
            measures[axis] = scheme.workspace.loop(() -> assignMeasures(line));
            peaks[axis] = new NarrowPeaks(scheme, line);
        }
    }

    void search(double[] state, int number, double t) {
        worker.inspect(state, number, t);
        for (int c = 0; c < problem.components; c++) {
            findings.lows[c] = Math.min(findings.lows[c], tile.owned(0).smallest(tile.values[0][c]));
            findings.highs[c] = Math.max(findings.highs[c], tile.owned(0).largest(tile.values[0][c]));
        }
        for (int axis = 0; axis < problem.dimensions; axis++) {
            Line line = worker.inspectLine(axis);
            if (!problem.limited && line.hasTroubledNodes) {
                findJumps(line);
            } else if (problem.limited && line.equilibrium.equals(Equilibrium.UNIFORM)) {
                peaks[axis].find(findings);
            }
            measureWaves(line);
        }
    }

    private void assignRoughness(Line line) {
        for (int c = 0; c < problem.components; c++) {
            Expr mismatch = line.mismatch[c].load();
            scheme.scratch[c].assign(
                    (line.equilibrium.isUniform(c) ? problem.sensor.measure(line, c, mismatch) : mismatch).abs());
        }
    }

    /** Notes the largest mismatch of each component at the nodes that the sensor has marked. */
    private void findJumps(Line line) {
        tile.run(roughness[line.axis], Region.NODES);
        Runs nodes = tile.innerNodes(line.staggering, line.axis, 2);
        for (int run = 0; run < nodes.count; run++) {
            for (int i = nodes.starts[run]; i < nodes.end(run); i++) {
                for (int c = 0; line.indicator.get(i) != 0 && c < problem.components; c++) {
                    double jump = scheme.scratch[c].get(i);
                    if (jump > findings.jumps[c]
                            && line.speed.get(i) * jump > FAINT * problem.sensor.fluxScale(line, c, i)) {
                        findings.jumps[c] = jump;
                        tile.locate(line.staggering, i, findings.jumpPoints[c]);
                    }
                }
            }
        }
    }

    /** Writes each measure over a buffer of the line that is no longer needed, and 0 at the nodes that the limiter takes over. */
    private void assignMeasures(Line line) {
        Expr zero = scheme.workspace.constant(0);
        Expr troubled = problem.limited ? line.troubled() : zero;
        Expr[] dissipation = worker.dissipation(line);
        Expr[] u = Buffer.load(line.nodes);
        Expr slowness = line.speed.load().ifPositive(line.speed.load().reciprocal(), zero);
        for (int c = 0; c < u.length; c++) {
            Expr size = problem.sensor
                    .size(c, u)
                    .plus(problem.sensor.size(c, Buffer.load(line.flux)).times(slowness));
            Expr bend = line.cells[c]
                    .load(-line.stride)
                    .plus(line.cells[c].load())
                    .minus(u[c].times(2))
                    .times(3);
            scheme.scratch[c].assign(Line.ifSmooth(troubled, size.ifPositive(size, zero), zero));
            line.mismatch[c].assign(Line.ifSmooth(troubled, dissipation[c].abs(), zero));
            line.slope[c].assign(Line.ifSmooth(troubled, line.slope[c].load().abs(), zero));
            line.rate[c].assign(Line.ifSmooth(troubled, line.rate[c].load().abs(), zero));
            line.flux[c].assign(Line.ifSmooth(troubled, bend.abs(), zero));
        }
    }

    private void measureWaves(Line line) {
        tile.run(measures[line.axis], Region.NODES);
        Runs nodes = tile.owned(line.staggering);
        for (int c = 0; c < problem.components; c++) {
            findings.sizes[c] = Math.max(findings.sizes[c], nodes.largest(scheme.scratch[c]));
            findings.damping[c] += nodes.sum(line.mismatch[c]) / problem.block.width(line.axis);
            findings.slopes[line.axis][c] += nodes.sum(line.slope[c]);
            findings.transports[line.axis][c] += nodes.sum(line.rate[c]);
            findings.bends[line.axis][c] += nodes.sum(line.flux[c]);
        }
    }
}
