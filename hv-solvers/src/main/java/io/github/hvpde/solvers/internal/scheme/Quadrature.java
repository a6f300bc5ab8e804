package io.github.hvpde.solvers.internal.scheme;

import io.github.hvpde.core.internal.GaussLobatto;
import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.formula.internal.graph.Expr;
import io.github.hvpde.formula.internal.graph.Exprs;
import io.github.hvpde.solvers.internal.data.CellRule;
import io.github.hvpde.solvers.internal.mesh.Block;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A symmetric rule for the average over a cell, from the nodes round it and from points inside it. The values at those
 * points are interpolated, so that the rule gives back the average of what is linear in the unknowns.
 */
public final class Quadrature {
    /** Beyond this, interpolation amplifies round-off more than it gains. */
    private static final int MOST_POINTS = 12;

    /** A quantity by its staggering, and by its shift from the loop's index. */
    public interface Quantity {
        Expr at(int staggering, int shift);
    }

    /** The weights of the cell's two nodes, and of each further pair. */
    private final double[] nodeWeights;

    /** Each gives two points that are mirror images, or the middle. */
    private final CentralStencil[] interpolants;

    // By inner point; mirror images follow each other.
    private final double[] weights;
    private final double[] fractions;

    private Quadrature(double[] nodeWeights, CentralStencil[] interpolants, double[] weights, double[] fractions) {
        this.nodeWeights = nodeWeights;
        this.interpolants = interpolants;
        this.weights = weights;
        this.fractions = fractions;
    }

    /** Returns Lobatto's rule. With p points it has order 2p − 2, and interpolates from the 2p − 3 nearest unknowns. */
    public static Quadrature lobatto(int order) {
        // Two points would not give back the average of what they interpolate.
        int points = Math.min(MOST_POINTS, Math.max(3, (order + 3) / 2));
        GaussLobatto rule = new GaussLobatto(points);
        CentralStencil[] interpolants = new CentralStencil[(points - 1) / 2];
        Arrays.setAll(interpolants, k -> CentralStencil.ofValuesInCell(rule.position(k + 1), points - 2));
        return new Quadrature(
                new double[] {rule.weight(0)},
                interpolants,
                IntStream.range(0, points - 2)
                        .mapToDouble(p -> rule.weight(p / 2 + 1))
                        .toArray(),
                IntStream.range(0, points - 2)
                        .mapToDouble(p -> p % 2 == 0 ? rule.position(p / 2 + 1) : 1 - rule.position(p / 2 + 1))
                        .toArray());
    }

    /**
     * Returns the rule for fluxes across rows, whose values at the nodes are known anyway. At order 6 two more nodes stand
     * in for Lobatto's second inner point: the weights are those that integrate the quartic through four nodes and the
     * middle. At higher orders the error of such a rule would pass that of the stencil.
     */
    static Quadrature acrossRows(int order) {
        if (order != 5 && order != 6) {
            return lobatto(order);
        }
        double[] nodes = {7.0 / 40, -1.0 / 1080};
        double middle = 1 - 2 * Arrays.stream(nodes).sum();
        CentralStencil inverse = CentralStencil.ofMiddle(
                Arrays.stream(nodes).map(weight -> -weight / middle).toArray());
        return new Quadrature(nodes, new CentralStencil[] {inverse}, new double[] {middle}, new double[] {0.5});
    }

    /** Returns how many cells on each side the rule reads. */
    public int reach() {
        return Math.max(1, weights.length / 2);
    }

    /** Returns how many nodes beyond the cell's own have a weight. */
    public int outerNodes() {
        return nodeWeights.length - 1;
    }

    /** Returns whether the inner points depend on the averages of neighbouring cells. */
    boolean readsNeighbouringCells() {
        return weights.length > 1;
    }

    /** Returns the part of the average that comes from the nodes, given a function's value by shift. */
    public Expr fromNodes(IntFunction<Expr> function, int stride) {
        return Exprs.sum(
                nodeWeights.length,
                k -> function.apply(-k * stride)
                        .plus(function.apply((k + 1) * stride))
                        .times(nodeWeights[k]));
    }

    /** Returns the number of inner points of the product of this rule along a set of axes, given as bits. */
    public int count(int axes) {
        return (int) Math.round(Math.pow(weights.length, Integer.bitCount(axes)));
    }

    /** Returns where one of those points lies along one of the axes, as a share of the cell. The lowest axis runs fastest. */
    public double fraction(int axes, int point, int axis) {
        return fractions[point / count(axes & ((1 << axis) - 1)) % weights.length];
    }

    /** Returns a quantity at those points, from its unknowns of a staggering that is averaged along the axes. */
    public Expr[] atPoints(Quantity quantity, int staggering, int axes, int[] strides, int shift) {
        if (axes == 0) {
            return new Expr[] {quantity.at(staggering, shift)};
        }
        int axis = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(axes);
        int rest = axes & ~(1 << axis);
        Map<Integer, Expr[]> cells = new HashMap<>();
        Map<Integer, Expr[]> nodes = new HashMap<>();
        Expr[] points = new Expr[count(axes)];
        int layer = count(rest);
        for (int q = 0; q < layer; q++) {
            int inLayer = q;
            IntFunction<Expr> cell = by -> cells.computeIfAbsent(
                            by, key -> atPoints(quantity, staggering, rest, strides, shift + by))[inLayer];
            IntFunction<Expr> node = by -> nodes.computeIfAbsent(
                            by, key -> atPoints(quantity, Layout.nodal(staggering, axis), rest, strides, shift + by))[
                    inLayer];
            for (int p = 0; p < weights.length; p += 2) {
                CentralStencil.Parts parts = interpolants[p / 2].apply(cell, node, strides[axis]);
                Expr even = cell.apply(0).plus(parts.even());
                boolean middle = p + 1 == weights.length;
                points[p * layer + q] = middle ? even : even.minus(parts.odd());
                if (!middle) {
                    points[(p + 1) * layer + q] = even.plus(parts.odd());
                }
            }
        }
        return points;
    }

    /** Returns the part of the average that comes from those points. Mirror images are added first. */
    public Expr fromPoints(int axes, IntFunction<Expr> function) {
        if (axes == 0) {
            return function.apply(0);
        }
        int rest = axes & ~Integer.highestOneBit(axes);
        IntFunction<Expr> layer = p -> fromPoints(rest, q -> function.apply(p * count(rest) + q));
        return Exprs.sum(
                interpolants.length,
                k -> (2 * k + 1 == weights.length
                                ? layer.apply(2 * k)
                                : layer.apply(2 * k).plus(layer.apply(2 * k + 1)))
                        .times(weights[2 * k]));
    }

    /** Returns a rule that has only the cell's own nodes for functions of position. */
    CellRule inCell(Block block, int components) {
        int last = weights.length + 1;
        return new CellRule(
                block,
                components,
                IntStream.rangeClosed(0, last)
                        .mapToDouble(k -> k == 0 ? 0 : k == last ? 1 : fractions[k - 1])
                        .toArray(),
                IntStream.rangeClosed(0, last)
                        .mapToDouble(k -> k == 0 || k == last ? nodeWeights[0] : weights[k - 1])
                        .toArray());
    }
}
