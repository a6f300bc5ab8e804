package io.github.hvpde.solvers.internal.transport;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.internal.GaussLobatto;
import io.github.hvpde.core.internal.Reconstruction;
import io.github.hvpde.core.internal.kernel.StencilRow;
import io.github.hvpde.solvers.internal.partition.LineWindow;
import java.util.Arrays;

/** A source on a grid, with the Gauss-Lobatto rule that averages it over a cell and the solution at that rule's points. */
public final class SourceTerm {
    private static final int HIGHEST_ORDER = 21;

    private final SourceFunction function;
    private final LineWindow window;
    private final Grid grid;
    private final double width;
    private final int order;
    private final GaussLobatto rule;

    /** Indexed by how many unknowns the reconstruction starts before the cell, point and unknown. */
    private final double[][][] weights;

    /** The same for cells away from the ends, by point. */
    private final StencilRow[] centred;

    /** The reconstruction is one order below the scheme: its leading error is odd, and cancels in the average. */
    public SourceTerm(SourceFunction function, LineWindow window, int operatorOrder) {
        this.function = function;
        this.window = window;
        grid = window.whole();
        width = grid.cellWidth();
        int wanted = Math.min(HIGHEST_ORDER, Math.max(3, operatorOrder | 1));
        order = grid.isPeriodic() ? wanted : Math.min(wanted, grid.unknowns());
        rule = new GaussLobatto((order + 3) / 2);
        weights = new double[order][rule.points()][order];
        for (int before = 0; before < order; before++) {
            for (int k = 0; k < order; k++) {
                double[] unit = new double[order];
                unit[k] = 1;
                for (int point = 0; point < rule.points(); point++) {
                    weights[before][point][k] = Reconstruction.value(1 - before, unit, rule.position(point));
                }
            }
        }
        centred = new StencilRow[rule.points()];
        Arrays.setAll(centred, point -> asRow(1 - order / 2, weights[order / 2][point]));
    }

    /** Splits weights on consecutive unknowns, numbered along the line from {@code first}, into cells and nodes. */
    private static StencilRow asRow(int first, double[] alongLine) {
        int firstCell = Math.floorDiv(first, 2);
        int firstNode = Math.floorDiv(first + 1, 2);
        double[] cells = new double[(alongLine.length + (first & 1)) / 2];
        double[] nodes = new double[alongLine.length - cells.length];
        for (int k = 0; k < alongLine.length; k++) {
            ((first + k) % 2 == 0 ? nodes : cells)[k / 2] = alongLine[k];
        }
        return new StencilRow(firstCell, cells, firstNode, nodes);
    }

    public SourceFunction function() {
        return function;
    }

    public Grid grid() {
        return grid;
    }

    public LineWindow window() {
        return window;
    }

    GaussLobatto rule() {
        return rule;
    }

    StencilRow centred(int point) {
        return centred[point];
    }

    /** Returns how many unknowns to a side a cell's reconstruction reads, away from the ends. */
    public int reach() {
        return order / 2;
    }

    /** Returns how many cells at each end of the grid read an end node. */
    int edgeCells() {
        return grid.isPeriodic() ? 0 : order / 4 + 1;
    }

    /** Returns the position of node j of the whole line, for j up to the number of cells. */
    public double node(int j) {
        return j == grid.cells() ? grid.to() : grid.from() + width * j;
    }

    /** Returns the solution at a point of the rule, in a cell of the window. The end nodes are read from {@code endNodes}, where an inflow has set them. */
    double valueAt(double[] y, double[] endNodes, int cell, int point) {
        Grid shape = window.shape();
        int first = Reconstruction.firstUnknown(shape, cell, 0.5, order);
        double[] row = weights[2 * cell + 1 - first][point];
        double u = 0;
        for (int k = 0; k < order; k++) {
            int index = Reconstruction.stateIndex(shape, first + k);
            u += row[k] * (index == shape.cells() ? endNodes[0] : index == y.length - 1 ? endNodes[1] : y[index]);
        }
        return u;
    }
}
