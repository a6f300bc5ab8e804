package io.github.hvpde.solvers.internal.product;

import io.github.hvpde.solvers.internal.law.LawTerms;
import io.github.hvpde.solvers.internal.law.Runs;
import java.util.Arrays;

/** Compares the averages that the scheme takes of each source with finer ones, at each cell's own state. */
final class LawSourceSurvey {
    private LawSourceSurvey() {}

    /** Surveys a tile's cells, on so many panels along each axis. */
    static void survey(LawProblem problem, LawTile tile, double t, int panels, LawFindings findings) {
        CellRule scheme = CellRule.ofScheme(problem, tile);
        CellRule finer = CellRule.ofPanels(problem, tile, panels);
        double[] u = new double[problem.components];
        double[] fine = new double[u.length];
        double[] coarse = new double[u.length];
        Runs own = tile.ownedRuns(0);
        for (int run = 0; run < own.count; run++) {
            for (int i = own.starts[run]; i < own.starts[run] + own.length; i++) {
                for (int c = 0; c < u.length; c++) {
                    u[c] = tile.values[0][c][i];
                }
                int at = 0;
                for (LawTerms.Source source : problem.terms.sources()) {
                    Arrays.fill(fine, 0);
                    Arrays.fill(coarse, 0);
                    finer.add(source, i, t, u, fine);
                    scheme.add(source, i, t, u, coarse);
                    note(fine, coarse, findings, at);
                    at += u.length;
                }
            }
        }
    }

    /** A value that is not finite is left for a step to report. */
    private static void note(double[] fine, double[] coarse, LawFindings findings, int at) {
        for (int c = 0; c < fine.length; c++) {
            double miss = Math.abs(fine[c] - coarse[c]);
            if (Double.isFinite(miss)) {
                findings.sourceSizes[at + c] += Math.abs(fine[c]);
                findings.sourceMisses[at + c] += miss;
            }
        }
    }
}
