package io.github.hvpde.solvers.internal.box;

import io.github.hvpde.core.DoubleTernaryOperator;
import io.github.hvpde.core.Grid;
import io.github.hvpde.core.internal.GaussLegendre;
import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.solvers.internal.partition.Window;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A source at the corners, and its averages by Gauss quadrature on the reconstructed solution. */
public final class BoxSourceTerm {
    /** A cell is a suspect if its spike is above this share of its own size, and this one of the source's. */
    private static final double SPIKE = 0.02;

    private static final double LEAST_SPIKE = 1e-3;

    private final BoxSource source;
    private final Window window;
    private final Layout layout;
    private final int schemeOrder;
    private final BlockQuadrature[] quadratures;

    /** Indexed by axis and point of the rule: the solution's value there in each cell. */
    private final AxisRows[][] values;

    /** Indexed by block and point: the part of the reconstruction along y and z. */
    private final TensorStencil[][] across;

    private final double[] spikeWeights;

    public BoxSourceTerm(BoxSource source, Window window, int schemeOrder) {
        this.source = source;
        this.window = window;
        layout = window.layout();
        this.schemeOrder = schemeOrder;
        // One order below the scheme: the leading error is odd, and cancels in the average.
        int unknowns = Math.min(Moment.HIGHEST_ORDER - 1, Math.max(3, schemeOrder | 1));
        GaussLegendre rule = new GaussLegendre(Math.max(3, (unknowns + 1) / 2));
        values = new AxisRows[layout.dimensions()][rule.points()];
        for (int axis = 0; axis < values.length; axis++) {
            Grid line = layout.axis(axis);
            Arrays.setAll(values[axis], point -> CellPolynomials.valuesAt(line, unknowns, rule.position(point)));
        }
        quadratures = new BlockQuadrature[layout.blocks()];
        Arrays.setAll(quadratures, block -> new BlockQuadrature(window.whole(), block, rule));
        spikeWeights = spikeWeights(quadratures[0], rule.points(), layout.dimensions());
        across = new TensorStencil[layout.blocks()][];
        for (int block = 0; block < across.length; block++) {
            BlockQuadrature quadrature = quadratures[block];
            across[block] = new TensorStencil[quadrature.points()];
            Arrays.setAll(
                    across[block],
                    point -> new TensorStencil(null, rows(quadrature, point, 1), rows(quadrature, point, 2)));
        }
    }

    /** Returns weights on a cell's points that give 0 for a line, and whose unequal parts no symmetric spike cancels. */
    private static double[] spikeWeights(BlockQuadrature cell, int points, int dimensions) {
        double[] weights = new double[cell.points()];
        for (int point = 0; point < weights.length; point++) {
            for (int axis = 0; axis < dimensions; axis++) {
                double x = cell.fraction(point, axis);
                double lower = points > 3 ? 0.6 * CellPolynomials.legendre(points - 2, x) : 0;
                weights[point] +=
                        Math.pow(0.83, axis) * cell.weight(point) * (CellPolynomials.legendre(points - 1, x) + lower);
            }
        }
        return weights;
    }

    public Window window() {
        return window;
    }

    private @Nullable AxisRows rows(BlockQuadrature quadrature, int point, int axis) {
        return quadrature.isAveraged(axis) ? values[axis][quadrature.along(point, axis)] : null;
    }

    public BoxSource function() {
        return source;
    }

    /** Returns the same quadrature of another source. */
    BoxSourceTerm with(BoxSource other) {
        return new BoxSourceTerm(other, window, schemeOrder);
    }

    int reach(int axis) {
        return Arrays.stream(values[axis]).mapToInt(AxisRows::reach).max().orElseThrow();
    }

    /** Returns how many calls of the source one evaluation of the rates takes, on the whole grid. */
    public double callsPerStage() {
        double calls = 0;
        for (int block = 0; block < layout.blocks(); block++) {
            calls += (double) window.whole().size(block) * quadratures[block].points();
        }
        return calls;
    }

    /** Returns what the Gauss rule makes of a function of position, over the unknown at an index of the whole. */
    double gaussAverage(DoubleTernaryOperator function, int index) {
        BlockQuadrature quadrature = quadratures[window.whole().blockOf(index)];
        return quadrature.sum(function, index, quadrature::weight);
    }

    /** Adds a row of the source to the worker's rates, and returns the sum of the parts that move u away from 0. */
    double addRates(RowWorker worker, NarrowUnknowns narrow, double t, Blocks u, int block, int j, int k) {
        double[] means = worker.second;
        Arrays.fill(means, 0);
        double[] spikes = worker.third;
        Arrays.fill(spikes, 0);
        BlockQuadrature quadrature = quadratures[block];
        double[] solution = worker.first;
        int from = window.from(0);
        int to = window.to(block, 0);
        int shift = window.wholePlace(0, 0);
        for (int point = 0; point < quadrature.points(); point++) {
            if (!quadrature.isAveraged(0)) {
                worker.apply(across[block][point], u, block, j, k, solution);
            } else {
                if (quadrature.along(point, 0) == 0) {
                    worker.gatherLine(across[block][point], u, block, j, k);
                }
                worker.applyToLine(values[0][quadrature.along(point, 0)], solution);
            }
            double weight = quadrature.weight(point);
            double spikeWeight = block == 0 ? spikeWeights[point] : 0;
            double[] xs = quadrature.positionsAlongX(point);
            double y = quadrature.position(point, 1, window.wholePlace(1, j));
            double z = quadrature.position(point, 2, window.wholePlace(2, k));
            for (int i = from; i < to; i++) {
                double value = source.at(xs[shift + i], y, z, t, solution[i]);
                means[i] += weight * value;
                spikes[i] += spikeWeight * value;
            }
        }
        int at = layout.index(block, 0, j, k);
        int inWhole = window.whole().index(block, shift, window.wholePlace(1, j), window.wholePlace(2, k));
        for (int i = from; block == 0 && i < to; i++) {
            double least = Math.max(SPIKE * Math.abs(means[i]), LEAST_SPIKE * narrow.scale());
            if (Math.abs(spikes[i]) > least
                    && !narrow.isSettled(inWhole + i)
                    && spikeAtOwnValue(t, u.values()[at + i], inWhole + i) > least) {
                narrow.suspect(inWhole + i, t);
            }
        }
        narrow.forEach(
                inWhole + from,
                inWhole + to,
                index -> means[index - inWhole] = narrow.average(source, t, u.values()[at + index - inWhole], index));
        worker.addRates(1, means, to);
        double outwards = 0;
        for (int i = from; i < to; i++) {
            outwards += u.values()[at + i] * means[i] >= 0 ? Math.abs(means[i]) : 0;
        }
        return outwards;
    }

    /** Tells a spike of the source from one of the solution. */
    private double spikeAtOwnValue(double t, double u, int cell) {
        return Math.abs(quadratures[0].sum((x, y, z) -> source.at(x, y, z, t, u), cell, point -> spikeWeights[point]));
    }
}
