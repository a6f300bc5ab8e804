package io.github.hvpde.solvers.internal.physics;

import io.github.hvpde.formula.internal.graph.Expr;
import io.github.hvpde.formula.internal.loops.Buffer;
import io.github.hvpde.formula.internal.loops.Loop;
import io.github.hvpde.formula.internal.loops.Parameter;
import io.github.hvpde.solvers.internal.mesh.Region;
import io.github.hvpde.solvers.internal.mesh.Tile;
import io.github.hvpde.solvers.internal.scheme.Discretisation;
import io.github.hvpde.solvers.internal.scheme.Line;
import io.github.hvpde.solvers.internal.scheme.Quadrature;

/**
 * The force of the bed along a line where the water is wet and smooth. With η = h + b the level, a node takes g h b_x, and a
 * cell takes g [b²/2] − g ∫ η b_x, whose quadrature is exact where η is constant.
 */
final class BedForce {
    /** What is added to the difference of the discharge's fluxes. */
    final Buffer inCells;

    /** The b² that goes with each node's unlimited flux. */
    final Buffer squares;

    private final Discretisation scheme;
    private final Tile tile;
    private final Quadrature rule;
    private final Line line;
    private final Buffer[] bed;
    private final Parameter gravity;

    /** The axis across which the line is averaged, as a bit, or 0. */
    private final int across;

    /** The average of η h b_x over each cell. */
    private final Buffer integrals;

    private final Region region;
    private final Loop atNodes;
    private final Loop sum;

    BedForce(Discretisation scheme, Line line, double gravity) {
        this.scheme = scheme;
        this.line = line;
        tile = scheme.tile;
        rule = scheme.problem.quadrature;
        bed = tile.field(Bed.FIELD);
        this.gravity = scheme.workspace.parameter(gravity);
        across = scheme.averagedAxes(line.staggering);
        inCells = scheme.workspace.buffer();
        squares = scheme.workspace.buffer();
        integrals = scheme.workspace.buffer();
        region = Region.NODES.widened(line.staggering & ~(1 << line.axis), rule.outerNodes(), rule.outerNodes());
        atNodes = scheme.workspace.loop(this::assign);
        sum = scheme.workspace.loop(() -> inCells.assign(squares.load(line.stride)
                .minus(squares.load())
                .times(0.5)
                .minus(integrals.load())
                .times(this.gravity.load())));
    }

    /** Takes the force off the nodal rates, and finds it in the cells. The line that bounds this one must have had its turn. */
    void evaluate() {
        tile.run(atNodes, region);
        tile.run(sum, Region.NODES);
    }

    private Expr depth(int staggering, int shift) {
        return tile.values[staggering][0].load(shift);
    }

    private Expr ground(int staggering, int shift) {
        return bed[staggering].load(shift);
    }

    private Expr level(int staggering, int shift) {
        return depth(staggering, shift).plus(ground(staggering, shift));
    }

    /** Returns h b_x, whose average over a cell is the difference of its nodes. */
    private Expr rise(int staggering, int shift) {
        Line own = scheme.line(line.axis, staggering);
        return own.staggering == staggering
                ? BedLine.under(own).bed.slope[0].load(shift)
                : ground(own.staggering, shift + line.stride).minus(ground(own.staggering, shift));
    }

    /** Returns the part of the average of a product that comes from the inner points along a set of axes. */
    private Expr inner(Quadrature.Quantity a, Quadrature.Quantity b, int staggering, int axes, int shift) {
        Expr[] first = rule.atPoints(a, staggering, axes, tile.strides, shift);
        Expr[] second = rule.atPoints(b, staggering, axes, tile.strides, shift);
        return rule.fromPoints(axes, p -> first[p].times(second[p]));
    }

    /** Returns the average of a product over the node's face, or the product of its own values under the mask. */
    private Expr overFace(Quadrature.Quantity a, Quadrature.Quantity b) {
        Expr own = inner(a, b, line.staggering, 0, 0);
        if (across == 0) {
            return own;
        }
        Expr ends = rule.fromNodes(shift -> inner(a, b, line.staggering | across, 0, shift), tile.offset(across));
        return Line.ifSmooth(scheme.mask(line.staggering), ends.plus(inner(a, b, line.staggering, across, 0)), own);
    }

    private void assign() {
        Buffer rate = line.rate[1 + line.axis];
        rate.assign(rate.load().minus(overFace(this::depth, this::rise).times(gravity.load())));
        // The limiter takes the slope of the level for that of the depth, and so sees a flat bed at each node.
        line.slope[0].assign(line.slope[0].load().plus(rise(line.staggering, 0)));
        squares.assign(overFace(this::ground, this::ground));
        int along = 1 << line.axis;
        Expr integral = rule.fromNodes(
                        shift -> inner(this::level, this::rise, line.staggering, across, shift), line.stride)
                .plus(inner(this::level, this::rise, line.staggering & ~along, along | across, 0));
        if (across != 0) {
            Buffer bounding = BedLine.under(scheme.line(line.axis, line.staggering | across)).force.integrals;
            integral = integral.plus(rule.fromNodes(bounding::load, tile.offset(across)));
        }
        integrals.assign(integral);
    }
}
