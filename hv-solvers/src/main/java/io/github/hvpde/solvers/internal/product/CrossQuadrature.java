package io.github.hvpde.solvers.internal.product;

import io.github.hvpde.solvers.internal.law.LawKernel;
import io.github.hvpde.solvers.internal.law.LawLoops;
import io.github.hvpde.solvers.internal.law.Line;
import io.github.hvpde.solvers.internal.law.Runs;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * Averages the flux and J g across the lines along one axis. A line that is nodal across the axis is a plain
 * one-dimensional problem. One that is averaged across it needs the averages of these nonlinear terms.
 */
final class CrossQuadrature implements TensorQuadrature.Integrand {
    private final LawTile tile;
    private final LawLoops loops;
    private final int components;
    private final int[] across;
    private final TensorQuadrature quadrature;
    private final double[][] state;
    private final double[][] slope;
    private final double[][] flux;
    private final double[][] product;
    private final double[][][] spareFluxes;
    private final double[][][] spareRates;
    private final double[] speed;
    private LawKernel law;

    /** Takes any kernel, until {@link #average} gives that of an axis. */
    CrossQuadrature(LawProblem problem, LawTile tile, LawLoops loops, LawKernel law) {
        this.tile = tile;
        this.loops = loops;
        this.law = law;
        components = problem.components;
        across = new int[problem.dimensions - 1];
        quadrature = new TensorQuadrature(problem, tile, loops, across, 2 * components, 2 * components);
        state = new double[components][];
        slope = new double[components][];
        flux = new double[components][];
        product = new double[components][];
        spareFluxes = new double[quadrature.averages.length][][];
        spareRates = new double[quadrature.averages.length][][];
        Arrays.setAll(spareFluxes, line -> Arrays.copyOfRange(quadrature.averages[line], 0, components));
        Arrays.setAll(spareRates, line -> Arrays.copyOfRange(quadrature.averages[line], components, 2 * components));
        speed = new double[tile.length];
    }

    /**
     * Puts the averages in place of the flux and J g of lines whose law has been evaluated, where the veto is 0.
     *
     * @param vetoes by the block of a line's nodes
     */
    void average(LawSweep sweep, IntFunction<double[]> vetoes) {
        Line[] lines = sweep.lines;
        law = sweep.kernel;
        for (int k = 0; k < across.length; k++) {
            across[k] = k < sweep.axis ? k : k + 1;
        }
        for (int line = 0; line < lines.length; line++) {
            System.arraycopy(lines[line].nodes, 0, quadrature.unknowns[line], 0, components);
            System.arraycopy(lines[line].slope, 0, quadrature.unknowns[line], components, components);
        }
        int from = tile.before(0);
        int to = tile.beyond(0);
        for (int line = 0; line < lines.length; line++) {
            // Most lines have no veto, and their sums need no arrays of their own.
            boolean vetoed = line > 0 && isVetoed(sweep, line, vetoes);
            System.arraycopy(
                    vetoed ? spareFluxes[line] : lines[line].flux, 0, quadrature.averages[line], 0, components);
            System.arraycopy(
                    vetoed ? spareRates[line] : lines[line].rate, 0, quadrature.averages[line], components, components);
        }
        quadrature.average(this);
        for (int line = 1; line < lines.length; line++) {
            if (quadrature.averages[line][0] == spareFluxes[line][0]) {
                double[] veto = vetoes.apply(sweep.nodalBlock(line));
                for (int c = 0; c < components; c++) {
                    loops.copyUnless(veto, spareFluxes[line][c], lines[line].flux[c], from, to);
                    loops.copyUnless(veto, spareRates[line][c], lines[line].rate[c], from, to);
                }
            }
        }
    }

    /** Looks at the tile's own nodes alone, since those between its rows raise false alarms. */
    private boolean isVetoed(LawSweep sweep, int line, IntFunction<double[]> vetoes) {
        int block = sweep.nodalBlock(line);
        double[] veto = vetoes.apply(block);
        Runs nodes = tile.nodesAlong(block, sweep.axis, 0, tile.size[sweep.axis]);
        for (int run = 0; run < nodes.count; run++) {
            if (loops.largest(0, veto, nodes.starts[run], nodes.starts[run] + nodes.length) != 0) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void evaluate(double[][] quantities, int kind, double[] fractions, double[][] values) {
        System.arraycopy(quantities, 0, state, 0, components);
        System.arraycopy(quantities, components, slope, 0, components);
        System.arraycopy(values, 0, flux, 0, components);
        System.arraycopy(values, components, product, 0, components);
        law.linearise(state, slope, flux, product, speed, tile.before(0), tile.beyond(0));
    }
}
