package io.github.hvpde.solvers.internal.scheme;

import io.github.hvpde.formula.internal.graph.Expr;
import io.github.hvpde.formula.internal.graph.Exprs;
import io.github.hvpde.formula.internal.graph.Graph;
import io.github.hvpde.formula.internal.loops.Buffer;
import io.github.hvpde.formula.internal.loops.Loop;
import io.github.hvpde.solvers.internal.law.Source;
import io.github.hvpde.solvers.internal.mesh.Region;
import io.github.hvpde.solvers.internal.time.StepFailure;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The sum of a law's sources. Averages take it by Lobatto's rule, and the step follows its stiffness. */
record SourceTerm(List<Source> sources) implements Term {
    /** Balances truncation and round-off in a one-sided difference. */
    private static final double NUDGE = 1e-7;

    @Override
    public Contribution on(Discretisation scheme) {
        SourceAverages averages = new SourceAverages(scheme, sources);
        Buffer rates = scheme.scratch[0];
        Loop stiffness =
                scheme.workspace.loop(() -> rates.assign(stiffness(averages, Buffer.load(scheme.tile.values[0]))));
        return new Contribution() {
            @Override
            public @Nullable StepFailure evaluate(double t) {
                return averages.evaluate(t);
            }

            @Override
            public Expr[] addSources(int staggering, Expr[] others, Expr[] transport, Expr step) {
                return averages.addTo(staggering, others);
            }

            @Override
            public void addSourceAt(double[] place, double[] u, double[] rate) {
                averages.addAt(place, u, rate);
            }

            @Override
            public double stiffness(double t) {
                averages.locate(t);
                scheme.tile.run(stiffness, Region.CELLS);
                return scheme.tile.owned(0).largest(rates);
            }
        };
    }

    /** Returns an estimate, in any units, of the largest eigenvalue of the sources' Jacobian in the middle of a cell. */
    private static Expr stiffness(SourceAverages averages, Expr[] u) {
        Graph graph = u[0].graph();
        Expr[] place = averages.middleOfCell();
        Expr[] unmoved = averages.at(place, u);
        Expr size = Arrays.stream(u).map(Expr::abs).reduce(Expr::max).orElseThrow();
        // A component near 0 has no size of its own.
        Expr least = graph.constant(1e-50).ifBelow(size, size.times(1e-4), graph.constant(1e-4));
        Expr[][] columns = new Expr[u.length][];
        for (int column = 0; column < u.length; column++) {
            Expr nudge = u[column].abs().max(least).times(NUDGE);
            Expr[] nudged = u.clone();
            nudged[column] = u[column].plus(nudge);
            Expr[] moved = averages.at(place, nudged);
            columns[column] = Exprs.of(
                    u.length,
                    row -> moved[row].equals(unmoved[row])
                            ? graph.constant(0)
                            : finiteOrZero(
                                    moved[row].minus(unmoved[row]).over(nudge).abs()));
        }
        Expr diagonal = columns[0][0];
        Expr coupling = graph.constant(0);
        for (int row = 1; row < u.length; row++) {
            diagonal = diagonal.max(columns[row][row]);
            for (int column = 0; column < row; column++) {
                coupling = coupling.plus(columns[column][row].times(columns[row][column]));
            }
        }
        return diagonal.plus(coupling.sqrt());
    }

    /** A value that is not finite is left for a stage to report. */
    private static Expr finiteOrZero(Expr size) {
        return size.ifBelow(
                size.graph().constant(Double.POSITIVE_INFINITY),
                size,
                size.graph().constant(0));
    }
}
