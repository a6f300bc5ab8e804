package io.github.hvpde.solvers.internal.data;

import io.github.hvpde.core.internal.kernel.WorkerPool;
import io.github.hvpde.solvers.internal.law.Admissibility;
import io.github.hvpde.solvers.internal.law.Source;
import io.github.hvpde.solvers.internal.mesh.Block;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** Compares the averages that the scheme takes of each source with finer ones, at each cell's own state. */
final class LawSourceSurvey {
    /** The cells of one task. Sums are kept by task, so they do not depend on the threads. */
    private static final int BATCH = 1024;

    private final Block block;
    private final Admissibility states;
    private final List<Source> sources;
    private final Supplier<CellRule> scheme;
    private final WorkerPool pool;

    LawSourceSurvey(
            Block block, Admissibility states, List<Source> sources, Supplier<CellRule> scheme, WorkerPool pool) {
        this.block = block;
        this.states = states;
        this.sources = sources;
        this.scheme = scheme;
        this.pool = pool;
    }

    /**
     * Returns the sums over the cells of each source's size and of what the scheme misses of it, by source and component. The
     * finer rule has so many panels along each axis.
     */
    double[][] sums(double t, double[] state, int panels) {
        int tasks = (block.layout.size(0) + BATCH - 1) / BATCH;
        double[][][] parts = new double[tasks][2][sources.size() * states.components()];
        pool.run(
                block.workers(pool.size()),
                tasks,
                (worker, task) -> survey(t, state, panels, task * BATCH, parts[task]));
        for (int task = 1; task < tasks; task++) {
            for (int sum = 0; sum < 2; sum++) {
                for (int v = 0; v < parts[0][sum].length; v++) {
                    parts[0][sum][v] += parts[task][sum][v];
                }
            }
        }
        return parts[0];
    }

    private void survey(double t, double[] state, int panels, int first, double[][] sums) {
        CellRule usual = scheme.get();
        CellRule finer = CellRule.ofPanels(block, states.components(), panels);
        double[] u = new double[states.components()];
        double[] fine = new double[u.length];
        double[] coarse = new double[u.length];
        int[] cell = new int[block.dimensions];
        for (int i = first; i < Math.min(first + BATCH, block.layout.size(0)); i++) {
            for (int axis = 0; axis < cell.length; axis++) {
                cell[axis] = block.layout.coordinate(0, i, axis);
            }
            for (int c = 0; c < u.length; c++) {
                u[c] = state[c * block.layout.unknowns() + i];
            }
            states.background.fillVacuum(u);
            for (int k = 0; k < sources.size(); k++) {
                Arrays.fill(fine, 0);
                Arrays.fill(coarse, 0);
                finer.add(sources.get(k), cell, t, u, fine);
                usual.add(sources.get(k), cell, t, u, coarse);
                note(fine, coarse, sums, k * u.length);
            }
        }
    }

    /** A value that is not finite is left for a step to report. */
    private static void note(double[] fine, double[] coarse, double[][] sums, int at) {
        for (int c = 0; c < fine.length; c++) {
            double miss = Math.abs(fine[c] - coarse[c]);
            if (Double.isFinite(miss)) {
                sums[LawSourceLedger.SIZE][at + c] += Math.abs(fine[c]);
                sums[LawSourceLedger.MISS][at + c] += miss;
            }
        }
    }
}
