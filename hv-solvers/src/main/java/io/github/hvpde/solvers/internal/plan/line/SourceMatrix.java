package io.github.hvpde.solvers.internal.plan.line;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.internal.SparseRows;
import io.github.hvpde.core.internal.kernel.WorkerPool;
import io.github.hvpde.solvers.internal.Text;
import io.github.hvpde.solvers.internal.Warnings;
import io.github.hvpde.solvers.internal.plan.Bands;
import io.github.hvpde.solvers.internal.time.BandedDifferences;
import io.github.hvpde.solvers.internal.transport.NarrowSources;
import io.github.hvpde.solvers.internal.transport.SourceFunction;
import io.github.hvpde.solvers.internal.transport.SourceTerm;
import io.github.hvpde.solvers.internal.transport.TransportProblem;
import io.github.hvpde.solvers.internal.transport.TransportRates;
import io.github.hvpde.solvers.internal.transport.TransportRows;
import java.util.Arrays;
import java.util.Objects;
import org.ejml.data.DMatrixSparseCSC;

/** The matrix of an advection problem whose source is a(x) u + b(x, t). */
final class SourceMatrix {
    /** The source is compared with itself at so many times, from 1e-6 to 1e12, spread over the grid's nodes. */
    private static final int TIMES = 512;

    private static final int LEAST_PROBES = 1 << 16;

    private SourceMatrix() {}

    /** Returns the matrix at t = 0, and refuses a source that is seen to have another form. */
    static DMatrixSparseCSC of(TransportProblem problem, SourceTerm term) {
        Grid grid = problem.grid();
        SourceFunction source = term.function();
        int probes = Math.max(LEAST_PROBES, grid.unknowns());
        for (int probe = 0; probe < probes; probe++) {
            double time = 1e-6 * Math.pow(1e18, (double) (probe % TIMES) / TIMES);
            requireLinear(source, grid.from() + grid.length() * ((double) probe / probes), time, probe);
        }
        // Probed with unit vectors, the part a(x) u gives the very matrix that the rates apply.
        SourceTerm linear = new SourceTerm(
                (x, t, u) -> coefficient(source, x, 0, 1) * u,
                problem.window(),
                problem.rows().derivatives().ddo().order());
        TransportRates rates =
                new TransportRates(problem.withSource(linear), new WorkerPool(1, null), new Warnings(true));
        double[] ones = new double[grid.unknowns()];
        Arrays.fill(ones, 1);
        NarrowSources narrow = Objects.requireNonNull(rates.narrowSources());
        narrow.freeze(0, ones);
        narrow.survey(0, 0);

        BandedDifferences jacobian = new BandedDifferences(
                (t, y, dydt) -> rates.evaluate(t, y, dydt), true, Bands.of(grid, 1, problem.reach()));
        jacobian.takeAt(0, ones, ones);
        TransportRows rows = problem.rows();
        return SparseRows.assemble(ones.length, ones.length, (long) ones.length * (2 * problem.reach() + 1), sink -> {
            for (int row = 0; row < ones.length; row++) {
                if (!rows.isGiven(row - rows.cells())) {
                    jacobian.entries(
                            row,
                            (i, column, value) -> sink.add(i, column, rows.isGiven(column - rows.cells()) ? 0 : value));
                }
            }
        });
    }

    private static double coefficient(SourceFunction source, double x, double t, double u) {
        return (source.at(x, t, u) - source.at(x, t, 0)) / u;
    }

    private static void requireLinear(SourceFunction source, double x, double time, int probe) {
        double u = (probe % 2 == 0 ? Math.PI : -Math.E) * Math.pow(30, probe % 5 - 2);
        double slope = coefficient(source, x, 0, 1);
        double offset = source.at(x, 0, 0);
        double later;
        double laterOffset;
        try {
            laterOffset = source.at(x, time, 0);
            later = coefficient(source, x, time, u);
        } catch (RuntimeException undefined) {
            laterOffset = Double.NaN;
            later = Double.NaN;
        }
        if (!Double.isFinite(laterOffset)) {
            // A source need not be defined at every time.
            laterOffset = offset;
            later = coefficient(source, x, 0, u);
        }
        double roundOff = 1e-12 * (Math.abs(slope) + Math.abs(offset) + Math.abs(laterOffset / u));
        if (!(Math.abs(later - slope) <= roundOff)) {
            throw new IllegalArgumentException("The source at x = " + x + " and t = " + Text.brief(time)
                    + " is not of the form a(x) u + b(x, t), so there is no matrix. Use rightHandSide(grid).");
        }
    }
}
