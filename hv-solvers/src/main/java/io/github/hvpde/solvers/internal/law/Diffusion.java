package io.github.hvpde.solvers.internal.law;

/**
 * Adds μ u_xx along a line: −μ u_x to the fluxes, and the second derivative to the nodal rates. Both derivatives are
 * central. At flagged nodes and near an open end they take the second-order forms, which make no new extremes.
 * There a scalar keeps its own gradient as far as that is safe, so that a thin viscous shock keeps its width.
 */
public final class Diffusion {
    /** The largest ratio of a scalar's gradient at a flagged node to the difference of its cells. */
    private static final double STEEPEST = 2;

    private final CentralStencil stencil;
    private final double[] coefficients;
    private final LawLoops loops;
    private final double[] first;
    private final double[] second;

    /** Takes μ/h for each component of the line. */
    public Diffusion(CentralStencil stencil, double[] coefficients, LawLoops loops, int length) {
        this.stencil = stencil;
        this.coefficients = coefficients;
        this.loops = loops;
        first = new double[length];
        second = new double[length];
    }

    /** The nodes in {@code low} and {@code high} are open ends, through which nothing diffuses. */
    public void add(Line line, boolean limited, Runs low, Runs high) {
        for (int c = 0; c < coefficients.length; c++) {
            if (coefficients[c] == 0) {
                continue;
            }
            stencil.apply(loops, line, c, first, second);
            for (int i = line.from; limited && i < line.to; i++) {
                if (line.isFlagged(i)) {
                    double smooth = first[i];
                    useNeighbours(line, c, i);
                    first[i] = coefficients.length == 1 ? bounded(smooth, first[i]) : first[i];
                }
            }
            closeEnds(line, c, low, line.stride);
            closeEnds(line, c, high, -line.stride);
            loops.combine(1, line.flux[c], -coefficients[c], first, line.flux[c], line.from, line.to);
            loops.combine(1, line.rate[c], coefficients[c], second, line.rate[c], line.from, line.to);
        }
    }

    /** A gradient of the same sign as the cells' difference makes no new extremes either, if it is not much larger. */
    private static double bounded(double gradient, double difference) {
        return LawLoops.minmod(gradient, STEEPEST * difference);
    }

    /** The ghost cell of an open end repeats the cell inside, so these forms give the Neumann condition there. */
    private void closeEnds(Line line, int c, Runs ends, int step) {
        for (int run = 0; run < ends.count; run++) {
            for (int end = ends.starts[run]; end < ends.starts[run] + ends.length; end++) {
                for (int j = 1; j < stencil.reach(); j++) {
                    useNeighbours(line, c, end + j * step);
                }
                first[end] = 0;
                second[end] = 6 * (line.cells[c][step > 0 ? end : end + step] - line.nodes[c][end]);
            }
        }
    }

    private void useNeighbours(Line line, int c, int i) {
        double west = line.cells[c][i - line.stride];
        double east = line.cells[c][i];
        first[i] = east - west;
        second[i] = 3 * ((west + east) - 2 * line.nodes[c][i]);
    }
}
