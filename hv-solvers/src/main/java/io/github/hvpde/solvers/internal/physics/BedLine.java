package io.github.hvpde.solvers.internal.physics;

import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.formula.internal.graph.Expr;
import io.github.hvpde.formula.internal.graph.Exprs;
import io.github.hvpde.formula.internal.loops.Buffer;
import io.github.hvpde.formula.internal.loops.Loop;
import io.github.hvpde.formula.internal.loops.Parameter;
import io.github.hvpde.solvers.internal.mesh.Region;
import io.github.hvpde.solvers.internal.mesh.Runs;
import io.github.hvpde.solvers.internal.mesh.Tile;
import io.github.hvpde.solvers.internal.scheme.Discretisation;
import io.github.hvpde.solvers.internal.scheme.Equilibrium;
import io.github.hvpde.solvers.internal.scheme.LawProblem;
import io.github.hvpde.solvers.internal.scheme.Line;
import io.github.hvpde.solvers.internal.scheme.Profile;

/**
 * The ground under one line of shallow water, whose level is constant at rest. Wet, smooth water takes the {@link BedForce}.
 * Near dry or steep ground, and in a cell beside a troubled node, it takes the second-order scheme of {@link Shore}.
 */
final class BedLine implements Equilibrium {
    /** The bed is steep if it changes by this share of the depth between a node and a cell beside it. */
    private static final double STEEP = 0.25;

    /** At a step the bed changes on one side of a node only. One below this share of the two depths is left alone. */
    private static final double LOW_STEP = 0.01;

    /** The shore takes in this many nodes on each side of a steep one, where the limiter would reach over a step. */
    private static final int BESIDE_STEEP = 2;

    final Line line;
    final Profile bed;
    final BedForce force;

    /** Not 0 at the nodes on the shore. It is written only with the limiter. */
    final Buffer onShore;

    private final Discretisation scheme;
    private final Tile tile;
    private final double gravity;
    private final Parameter leastWetDepth;
    private final Shore shore;
    private final Region aroundSensed;
    private final Loop levelMismatch;
    private final Loop steepness;
    private final Loop wetShore;
    private final Loop anyShore;

    BedLine(Discretisation scheme, Line line, double gravity) {
        this.scheme = scheme;
        this.line = line;
        this.gravity = gravity;
        tile = scheme.tile;
        Buffer[] ground = tile.field(Bed.FIELD);
        bed = new Profile(
                tile,
                scheme.problem.stencil,
                line.axis,
                line.staggering,
                new Buffer[] {ground[Layout.averaged(line.staggering, line.axis)]},
                new Buffer[] {ground[line.staggering]});
        force = new BedForce(scheme, line, gravity);
        onShore = scheme.workspace.buffer();
        double dry = Bed.dryTolerance(scheme.problem.block);
        leastWetDepth = scheme.workspace.parameter(Math.nextUp(dry));
        shore = new Shore(this, gravity, dry, scheme.workspace.buffer());
        aroundSensed = line.sensed.widened(1 << line.axis, BESIDE_STEEP, BESIDE_STEEP);
        levelMismatch = scheme.workspace.loop(
                () -> line.mismatch[0].assign(line.mismatch[0].load().plus(bed.mismatch[0].load())));
        steepness = scheme.workspace.loop(() -> scheme.scratch[0].assign(steepness()));
        wetShore = scheme.workspace.loop(() -> assignShore(false));
        anyShore = scheme.workspace.loop(() -> assignShore(true));
    }

    static BedLine under(Line line) {
        return (BedLine) line.equilibrium;
    }

    /** Finds the bed's slope, and turns the mismatch of the depth into that of the level. */
    void differentiate() {
        scheme.differentiate(bed);
        tile.run(levelMismatch, scheme.differentiated());
    }

    /** Marks the nodes on the shore, which are troubled too. Takes whether the tile has any dry ground. */
    void findShore(boolean anyDry) {
        if (scheme.problem.limited) {
            tile.run(steepness, aroundSensed);
            tile.run(anyDry ? anyShore : wetShore, line.sensed);
        }
    }

    /** Returns what is above 0 where the bed is steep or has a step. */
    private Expr steepness() {
        Expr east = bed.cells[0].load().minus(bed.nodes[0].load());
        Expr west = bed.cells[0].load(-line.stride).minus(bed.nodes[0].load());
        Expr eastDepth = line.cells[0].load();
        Expr westDepth = line.cells[0].load(-line.stride);
        Expr slope = east.abs().minus(eastDepth.times(STEEP)).max(west.abs().minus(westDepth.times(STEEP)));
        Expr bend = east.plus(west).abs();
        Expr rise = east.minus(west).abs();
        Expr step = bend.minus(eastDepth.plus(westDepth).times(LOW_STEP))
                .min(bend.times(2).minus(rise))
                .min(rise.times(2).minus(bend));
        return slope.max(step).twicePositivePart();
    }

    private void assignShore(boolean anyDry) {
        Expr marks = Exprs.sum(2 * BESIDE_STEEP + 1, k -> scheme.scratch[0].load((k - BESIDE_STEEP) * line.stride));
        marks = anyDry
                ? marks.plus(leastWetDepth.load().minus(leastDepthNearby()).twicePositivePart())
                : marks;
        onShore.assign(marks);
        line.indicator.assign(line.indicator.load().plus(marks));
    }

    /** Looks at every cell that the node's stencil and its quadrature across the line read. */
    private Expr leastDepthNearby() {
        LawProblem problem = scheme.problem;
        int reach = Math.max(3, problem.stencil.reach());
        int rows = problem.dimensions == 1 ? 0 : problem.quadrature.reach() + 1;
        int lastRow = problem.dimensions > 1 && Layout.isNodal(line.staggering, 1 - line.axis) ? rows - 1 : rows;
        Expr least = line.nodes[0].load();
        for (int j = -reach; j < reach; j++) {
            least = least.min(line.cells[0].load(j * line.stride));
            least = j > -reach && j != 0 ? least.min(line.nodes[0].load(j * line.stride)) : least;
            for (int row = -rows; rows > 0 && row <= lastRow; row++) {
                least = least.min(tile.values[0][0].load(j * line.stride + row * tile.strides[1 - line.axis]));
            }
        }
        return least;
    }

    @Override
    public boolean solves(int node) {
        return scheme.problem.limited && onShore.get(node) != 0;
    }

    @Override
    public boolean isUniform(int component) {
        return component > 0;
    }

    @Override
    public double change(int component, int cell, int node) {
        return component > 0 ? 0 : bed.cells[0].get(cell) - bed.nodes[0].get(node);
    }

    /** Returns how far the level rises from the cell at an open end to the ghost cell beside it, which has its depth. */
    double riseBeyond(int end, int inward) {
        return bed.cells[0].get(line.cellAt(end, -inward)) - bed.cells[0].get(line.cellAt(end, inward));
    }

    /** Returns the depth at an open end from the cell there. On a shore it stays within reach of the cell's. */
    double depthAtEnd(int end, int inward) {
        int cell = line.cellAt(end, inward);
        double depth = line.seenFrom(0, end, cell) + riseBeyond(end, inward) / 2;
        double own = line.cells[0].get(cell);
        return solves(end) ? Math.max(1e-3 * own, Math.min(2 * own, depth)) : depth;
    }

    @Override
    public void continueToEnd(double[] state, int end, int inward) {
        double depth = depthAtEnd(end, inward);
        // Water that is much thinner at the end than in the cell must not be much faster.
        double share = Math.min(1, 2 * depth / state[0]);
        for (int c = 0; c < state.length; c++) {
            state[c] = c == 0 ? depth : share * state[c];
        }
    }

    @Override
    public double forceBeyond(int component, int end, int inward) {
        return component != 1 + line.axis || solves(end)
                ? 0
                : inward * gravity * line.nodes[0].get(end) * riseBeyond(end, inward);
    }

    /** Completes the troubled nodes after the limiter, and solves those on the shore. */
    void limit() {
        Runs nodes = tile.innerNodes(line.staggering, line.axis, 1);
        for (int run = 0; line.hasTroubledNodes && run < nodes.count; run++) {
            for (int i = line.firstTroubled(nodes.starts[run], nodes.end(run)); i < nodes.end(run); i++) {
                if (solves(i)) {
                    shore.solve(i);
                } else if (line.isTroubled(i)) {
                    // The limiter took the slope of the level for that of the depth in the advective terms too.
                    double depth = sumBeside(0, i);
                    double climb = sumBeside(1 + line.axis, i) / depth * bed.slope[0].get(i);
                    for (int c = 1; c < line.cells.length; c++) {
                        line.rate[c].add(i, -climb * sumBeside(c, i) / depth);
                    }
                }
            }
        }
    }

    private double sumBeside(int component, int node) {
        return line.cells[component].get(node - line.stride) + line.cells[component].get(node);
    }

    /** Replaces the force in the cells that have a troubled node, or one under the quadrature mask. */
    void balanceRoughCells() {
        boolean masked = scheme.hasMask(line.staggering);
        Buffer flux = line.flux[1 + line.axis];
        Runs cells = tile.owned(Layout.averaged(line.staggering, line.axis));
        for (int run = 0; (masked || line.hasTroubledNodes) && run < cells.count; run++) {
            for (int i = cells.starts[run]; i < cells.end(run); i++) {
                int next = i + line.stride;
                if (line.isTroubled(i)
                        || line.isTroubled(next)
                        || (masked
                                && (scheme.isMasked(line.staggering, i) || scheme.isMasked(line.staggering, next)))) {
                    double rate = shore.cellRate(i, isSolved(i, 0), isSolved(next, 1));
                    force.inCells.set(
                            i, rate - (unevenPressure(i) - unevenPressure(next)) - (flux.get(i) - flux.get(next)));
                }
            }
        }
    }

    /** Returns whether the shore has given the node on a side of a cell its flux. On an open end it now gives its rates. */
    private boolean isSolved(int node, int side) {
        if (solves(node)
                && tile.touchesOpenEnd(line.axis, side)
                && tile.position(node, line.axis) == side * tile.size[line.axis]) {
            shore.followAtOpenEnd(node);
            return false;
        }
        return solves(node);
    }

    /** Returns what a bed that is uneven along a face adds to the average pressure of still water there. */
    private double unevenPressure(int node) {
        double ground = bed.nodes[0].get(node);
        return line.isTroubled(node) ? 0 : gravity * (force.squares.get(node) - ground * ground) / 2;
    }
}
