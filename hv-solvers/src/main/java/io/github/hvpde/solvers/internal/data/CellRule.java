package io.github.hvpde.solvers.internal.data;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.internal.GaussLegendre;
import io.github.hvpde.solvers.internal.law.Source;
import io.github.hvpde.solvers.internal.mesh.Block;
import java.util.Arrays;

/** One thread's averages of a source over a cell at a fixed state, by the same rule along each axis. */
public final class CellRule {
    static final int POINTS_PER_PANEL = 3;

    private final Block block;
    private final double[] fractions;
    private final double[] weights;
    private final double[] place = new double[Source.PLACE];
    private final double[] rate;

    /** Takes the points as shares of the cell. */
    public CellRule(Block block, int components, double[] fractions, double[] weights) {
        this.block = block;
        this.fractions = fractions;
        this.weights = weights;
        rate = new double[components];
    }

    /** Returns the Gauss rule on each of so many equal panels. */
    static CellRule ofPanels(Block block, int components, int panels) {
        GaussLegendre gauss = new GaussLegendre(POINTS_PER_PANEL);
        double[] fractions = new double[panels * POINTS_PER_PANEL];
        double[] weights = new double[fractions.length];
        for (int k = 0; k < weights.length; k++) {
            int panel = k / POINTS_PER_PANEL;
            fractions[k] = (panel + gauss.position(k % POINTS_PER_PANEL)) / panels;
            weights[k] = gauss.weight(k % POINTS_PER_PANEL) / panels;
        }
        return new CellRule(block, components, fractions, weights);
    }

    /** Adds a source's average to a sum, over the cell of the block that has these numbers along the axes. */
    public void add(Source source, int[] cell, double t, double[] u, double[] sum) {
        place[Source.TIME] = t;
        addPoints(source, cell, u, block.dimensions - 1, 1, sum);
    }

    private void addPoints(Source source, int[] cell, double[] u, int axis, double weight, double[] sum) {
        if (axis < 0) {
            Arrays.fill(rate, 0);
            source.rate(place, u, rate);
            for (int c = 0; c < sum.length; c++) {
                sum[c] += weight * rate[c];
            }
            return;
        }
        Grid line = block.layout.axis(axis);
        for (int k = 0; k < weights.length; k++) {
            place[axis] = Math.min(line.whole().to(), line.node(cell[axis]) + fractions[k] * line.cellWidth());
            addPoints(source, cell, u, axis - 1, weight * weights[k], sum);
        }
    }
}
