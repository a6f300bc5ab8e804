package io.github.hvpde.solvers.internal.product;

import io.github.hvpde.solvers.internal.law.CentralStencil;
import io.github.hvpde.solvers.internal.law.LawLoops;
import java.util.Arrays;

/**
 * Averages a function of some quantities over the edges, faces and cells of a tile, by a Lobatto rule along each
 * of a list of axes. A rule's end points are the unknowns on either side, so only its inner points are new.
 *
 * <p>Kinds of unknown are numbered by the set of those axes that they are averaged along, as bits.
 */
final class TensorQuadrature {

    /** The function, on a whole tile. */
    @FunctionalInterface
    interface Integrand {
        /** Takes the kind of unknown, and the point's place along each of the axes as a share of a cell. */
        void evaluate(double[][] quantities, int kind, double[] fractions, double[][] values);
    }

    /** The unknowns by kind and quantity, which the caller sets. */
    final double[][][] unknowns;

    /** The results by kind and value. Kind 0 is the function itself, which the caller gives or has evaluated. */
    final double[][][] averages;

    private final LawTile tile;
    private final LobattoRule rule;
    private final LawLoops loops;
    private final int margin;
    private final int[] axes;

    /** The quantities at the low and the high point of a rule: by axis, point, kind and quantity. */
    private final double[][][][][] points;

    private final double[][] values;
    private final double[] fractions;

    /** By kind, the weight that its sum still lacks: 0 before its first point, that point's until the second, then 1. */
    private final double[] owed;

    /** The weight of the point that {@link #values} holds, or 0 once it has been added to the sum of its kind. */
    private double waitingWeight;

    private int waitingKind;

    /** Keeps the array of axes, whose entries the caller may change between calls. */
    TensorQuadrature(LawProblem problem, LawTile tile, LawLoops loops, int[] axes, int quantities, int results) {
        this.tile = tile;
        this.loops = loops;
        this.axes = axes;
        rule = problem.quadrature;
        margin = problem.margin;
        int kinds = 1 << axes.length;
        unknowns = new double[kinds][quantities][];
        averages = new double[kinds][results][tile.length];
        points = new double[axes.length][][][][];
        Arrays.setAll(points, level -> new double[2][kinds >> (level + 1)][quantities][tile.length]);
        values = new double[results][tile.length];
        fractions = new double[axes.length];
        owed = new double[kinds];
    }

    /** Finds all kinds, the function at the unknowns of kind 0 included. */
    void evaluateAndAverage(Integrand function) {
        Arrays.fill(fractions, 0);
        function.evaluate(unknowns[0], 0, fractions, averages[0]);
        average(function);
    }

    /** Finds all kinds but 0. */
    void average(Integrand function) {
        Arrays.fill(owed, 0);
        waitingWeight = 0;
        addInnerPoints(function, 0, unknowns, 1, 0, 1);
        if (waitingKind != averages.length - 1) {
            addWaitingPoint();
        }
        for (int level = 0; level < axes.length; level++) {
            for (int kind = 1; kind < averages.length; kind++) {
                if ((kind >> level & 1) != 0) {
                    addEndPoints(kind & ~(1 << level), tile.strides[axes[level]], kind);
                }
            }
        }
    }

    /**
     * Visits the points along one axis: first the node, then the inner ones. Entry {@code k * spacing} of
     * {@code source} is averaged along this axis if k is odd, and its higher bits tell of the later axes.
     */
    private void addInnerPoints(
            Integrand function, int level, double[][][] source, int spacing, int kind, double weight) {
        if (level == axes.length) {
            if (kind != 0) {
                addPoint(function, source[0], weight, kind);
            }
            return;
        }
        fractions[level] = 0;
        addInnerPoints(function, level + 1, source, 2 * spacing, kind, weight);
        for (int k = 0; k < rule.inner.length; k++) {
            interpolate(rule.inner[k], level, source, spacing);
            for (int side = 0; side < (rule.isMiddle(k) ? 1 : 2); side++) {
                fractions[level] = side == 0 ? rule.fractions[k] : 1 - rule.fractions[k];
                addInnerPoints(
                        function, level + 1, points[level][side], 1, kind | 1 << level, weight * rule.weights[k]);
            }
        }
    }

    private void interpolate(CentralStencil stencil, int level, double[][][] source, int spacing) {
        int wider = 0;
        for (int later = level + 1; later < axes.length; later++) {
            wider += margin * tile.strides[axes[later]];
        }
        double[][][] low = points[level][0];
        double[][][] high = points[level][1];
        for (int k = 0; k < low.length; k++) {
            for (int q = 0; q < low[k].length; q++) {
                loops.interpolate(
                        stencil,
                        source[(2 * k + 1) * spacing][q],
                        source[2 * k * spacing][q],
                        tile.strides[axes[level]],
                        low[k][q],
                        high[k][q],
                        tile.before(0) - wider,
                        tile.beyond(0) + wider);
            }
        }
    }

    /** Each pass over the sums is put off until it can do the work of two. */
    private void addPoint(Integrand function, double[][] quantities, double weight, int kind) {
        if (owed[kind] == 0) {
            function.evaluate(quantities, kind, fractions, averages[kind]);
            owed[kind] = weight;
            return;
        }
        addWaitingPoint();
        function.evaluate(quantities, kind, fractions, values);
        waitingWeight = weight;
        waitingKind = kind;
    }

    private void addWaitingPoint() {
        if (waitingWeight != 0) {
            addToSums(waitingKind, waitingWeight, values);
            waitingWeight = 0;
        }
    }

    private void addToSums(int kind, double weight, double[][] terms) {
        for (int q = 0; q < terms.length; q++) {
            double[] sum = averages[kind][q];
            loops.combine(owed[kind], sum, weight, terms[q], sum, tile.before(0), tile.beyond(0));
        }
        owed[kind] = 1;
    }

    /** Adds the sums of another kind at both ends of each cell. */
    private void addEndPoints(int endKind, int stride, int kind) {
        if (endKind != 0 && owed[endKind] != 1) {
            addToSums(endKind, 0, averages[endKind]);
        }
        boolean waits = waitingWeight != 0 && waitingKind == kind;
        for (int q = 0; q < values.length; q++) {
            double[] sum = averages[kind][q];
            loops.combineWithEnds(
                    owed[kind],
                    sum,
                    waits ? waitingWeight : 0,
                    waits ? values[q] : sum,
                    rule.endWeight,
                    averages[endKind][q],
                    stride,
                    sum,
                    tile.before(0),
                    tile.beyond(0));
        }
        owed[kind] = 1;
        waitingWeight = waits ? 0 : waitingWeight;
    }
}
