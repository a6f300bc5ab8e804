package io.github.hvpde.solvers.internal.scheme;

import io.github.hvpde.formula.internal.graph.Expr;
import io.github.hvpde.formula.internal.loops.Buffer;
import io.github.hvpde.formula.internal.loops.Loop;
import io.github.hvpde.formula.internal.loops.Parameter;
import io.github.hvpde.solvers.internal.mesh.Region;
import io.github.hvpde.solvers.internal.mesh.Runs;
import io.github.hvpde.solvers.internal.mesh.Tile;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Adds μ u_xx along each line: −μ u_x to the fluxes, and the second derivative to the nodal rates. Both derivatives are
 * central. At troubled nodes and near an open end they take the second-order forms, which make no new extremes. There a
 * scalar keeps its own gradient as far as that is safe, so that a thin viscous shock keeps its width.
 */
record Diffusion(List<Double> diffusivities) implements Term {
    /** The largest ratio of a scalar's gradient at a troubled node to the difference of its cells. */
    private static final double STEEPEST = 2;

    private static CentralStencil derivatives(LawProblem problem) {
        return CentralStencil.ofDerivatives(Math.max(
                2, Math.max(problem.ddo.stencil().left(), problem.ddo.stencil().right())));
    }

    @Override
    public double decayRate(LawProblem problem) {
        double rate = 0;
        for (int axis = 0; axis < problem.dimensions; axis++) {
            rate += 1 / (problem.block.width(axis) * problem.block.width(axis));
        }
        return rate * Collections.max(diffusivities) * derivatives(problem).fastestDecay();
    }

    @Override
    public Contribution on(Discretisation scheme) {
        CentralStencil stencil = derivatives(scheme.problem);
        Map<Line, List<OnLine>> parts = new HashMap<>();
        for (Line line : scheme.lines) {
            parts.put(
                    line,
                    IntStream.range(0, diffusivities.size())
                            .filter(c -> diffusivities.get(c) > 0)
                            .mapToObj(c -> new OnLine(scheme, stencil, line, c, diffusivities.get(c)))
                            .toList());
        }
        return new Contribution() {
            @Override
            public void addFluxes(Line line) {
                List<OnLine> components = Objects.requireNonNull(parts.get(line));
                for (int k = 0; k < components.size(); k++) {
                    components.get(k).add();
                }
            }
        };
    }

    /** The diffusion of one component along one line. */
    private static final class OnLine {
        private final Tile tile;
        private final Line line;
        private final Buffer cells;
        private final Buffer nodes;
        private final int reach;

        // h u_x and h² u_xx.
        private final Buffer first;
        private final Buffer second;

        private final Loop smooth;
        private final Loop limited;
        private final Loop addition;

        OnLine(Discretisation scheme, CentralStencil stencil, Line line, int c, double diffusivity) {
            this.line = line;
            tile = scheme.tile;
            cells = line.cells[c];
            nodes = line.nodes[c];
            reach = stencil.reach();
            first = scheme.scratch[0];
            second = scheme.scratch[1];
            smooth = scheme.workspace.loop(() -> assign(line.apply(stencil, c), scheme.workspace.constant(0)));
            limited = scheme.workspace.loop(() -> assign(line.apply(stencil, c), line.troubled()));
            Parameter coefficient = scheme.workspace.parameter(diffusivity / scheme.problem.block.width(line.axis));
            addition = scheme.workspace.loop(() -> {
                line.flux[c].assign(line.flux[c].load().minus(coefficient.load().times(first.load())));
                line.rate[c].assign(line.rate[c].load().plus(coefficient.load().times(second.load())));
            });
        }

        private void assign(CentralStencil.Parts central, Expr troubled) {
            Expr west = cells.load(-line.stride);
            Expr difference = cells.load().minus(west);
            // A gradient of the same sign as the cells' difference makes no new extremes either, if it is not much
            // larger.
            Expr safe = line.cells.length == 1 ? Slopes.minmod(central.odd(), difference.times(STEEPEST)) : difference;
            first.assign(Line.ifSmooth(troubled, central.odd(), safe));
            second.assign(Line.ifSmooth(
                    troubled,
                    central.even(),
                    west.plus(cells.load()).minus(nodes.load().times(2)).times(3)));
        }

        void add() {
            tile.run(line.hasTroubledNodes ? limited : smooth, Region.NODES);
            for (int side = 0; side < 2; side++) {
                if (tile.touchesOpenEnd(line.axis, side)) {
                    closeEnds(tile.onSide(Region.NODES, line.axis, side), 1 - 2 * side);
                }
            }
            tile.run(addition, Region.NODES);
        }

        /** Nothing diffuses through an open end. Its ghost cell repeats the cell inside, which gives the Neumann condition. */
        private void closeEnds(Runs ends, int inward) {
            for (int run = 0; run < ends.count; run++) {
                for (int end = ends.starts[run]; end < ends.end(run); end++) {
                    for (int j = 1; j < reach; j++) {
                        int i = end + j * inward * line.stride;
                        first.set(i, cells.get(i) - cells.get(i - line.stride));
                        second.set(i, 3 * ((cells.get(i - line.stride) + cells.get(i)) - 2 * nodes.get(i)));
                    }
                    first.set(end, 0);
                    second.set(end, 6 * (cells.get(line.cellAt(end, inward)) - nodes.get(end)));
                }
            }
        }
    }
}
