package io.github.hvpde.solvers.internal.product;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.internal.GaussLegendre;
import io.github.hvpde.solvers.internal.law.LawTerms;
import java.util.Arrays;

/** One thread's averages of a source over a tile's cells at a fixed state, by the same rule along each axis. */
final class CellRule {
    static final int POINTS_PER_PANEL = 3;

    private final LawProblem problem;
    private final LawTile tile;
    private final double[] fractions;
    private final double[] weights;
    private final double[] corner = new double[3];
    private final double[] place = new double[3];
    private final double[] rate;

    private CellRule(LawProblem problem, LawTile tile, int points) {
        this.problem = problem;
        this.tile = tile;
        fractions = new double[points];
        weights = new double[points];
        rate = new double[problem.components];
    }

    /** Returns the scheme's own Lobatto rule. */
    static CellRule ofScheme(LawProblem problem, LawTile tile) {
        LobattoRule lobatto = problem.quadrature;
        int inner = lobatto.fractions.length;
        int last = 2 * inner + (lobatto.isMiddle(inner - 1) ? 0 : 1);
        CellRule rule = new CellRule(problem, tile, last + 1);
        for (int k = 0; k <= inner; k++) {
            rule.fractions[k] = k == 0 ? 0 : lobatto.fractions[k - 1];
            rule.fractions[last - k] = 1 - rule.fractions[k];
            rule.weights[k] = k == 0 ? lobatto.endWeight : lobatto.weights[k - 1];
            rule.weights[last - k] = rule.weights[k];
        }
        return rule;
    }

    /** Returns the Gauss rule on each of so many equal panels. */
    static CellRule ofPanels(LawProblem problem, LawTile tile, int panels) {
        GaussLegendre gauss = new GaussLegendre(POINTS_PER_PANEL);
        CellRule rule = new CellRule(problem, tile, panels * POINTS_PER_PANEL);
        for (int k = 0; k < rule.weights.length; k++) {
            int panel = k / POINTS_PER_PANEL;
            rule.fractions[k] = (panel + gauss.position(k % POINTS_PER_PANEL)) / panels;
            rule.weights[k] = gauss.weight(k % POINTS_PER_PANEL) / panels;
        }
        return rule;
    }

    /** Adds a source's average over the cell at an index of the tile to a sum. */
    void add(LawTerms.Source source, int cell, double t, double[] u, double[] sum) {
        for (int axis = 0; axis < problem.dimensions; axis++) {
            corner[axis] = problem.layout.axis(axis).node(tile.origin[axis] + tile.position(cell, axis));
        }
        addPoints(source, t, u, problem.dimensions - 1, 1, sum);
    }

    private void addPoints(LawTerms.Source source, double t, double[] u, int axis, double weight, double[] sum) {
        if (axis < 0) {
            Arrays.fill(rate, 0);
            source.rate(place[0], place[1], place[2], t, u, rate);
            for (int c = 0; c < sum.length; c++) {
                sum[c] += weight * rate[c];
            }
            return;
        }
        Grid line = problem.layout.axis(axis);
        double width = line.cellWidth();
        double limit = line.whole().to();
        for (int k = 0; k < weights.length; k++) {
            place[axis] = Math.min(limit, corner[axis] + fractions[k] * width);
            addPoints(source, t, u, axis - 1, weight * weights[k], sum);
        }
    }
}
