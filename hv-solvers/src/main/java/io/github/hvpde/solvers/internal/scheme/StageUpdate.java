package io.github.hvpde.solvers.internal.scheme;

import io.github.hvpde.formula.internal.graph.Expr;
import io.github.hvpde.formula.internal.graph.Exprs;
import io.github.hvpde.formula.internal.loops.Buffer;
import io.github.hvpde.formula.internal.loops.Loop;
import io.github.hvpde.formula.internal.loops.Parameter;
import io.github.hvpde.solvers.internal.mesh.Region;
import java.util.Arrays;
import java.util.function.BinaryOperator;

/** Adds up the rates of all lines and terms, and writes them or an Euler step with them over the tile's values. */
final class StageUpdate {
    private final Discretisation scheme;
    private final Parameter step;
    private final Parameter[] inverseWidths;
    private final Loop rates;
    private final Loop eulerStep;

    StageUpdate(Discretisation scheme) {
        this.scheme = scheme;
        step = scheme.workspace.parameter(0);
        inverseWidths = new Parameter[scheme.problem.dimensions];
        Arrays.setAll(inverseWidths, axis -> scheme.workspace.parameter(1 / scheme.problem.block.width(axis)));
        rates = scheme.workspace.loop(() -> assign((u, rate) -> rate));
        eulerStep = scheme.workspace.loop(
                () -> assign((u, rate) -> u.plus(step.load().times(rate))));
    }

    /** Takes the size of the step that the rates are for, or 0 if that is not known. */
    void toRates(double size) {
        step.set(size);
        scheme.tile.run(rates, Region.NODES);
    }

    void takeEulerStep(double size) {
        step.set(size);
        scheme.tile.run(eulerStep, Region.NODES);
    }

    private void assign(BinaryOperator<Expr> result) {
        for (int staggering = 0; staggering < scheme.tile.values.length; staggering++) {
            Buffer[] values = scheme.tile.values[staggering];
            Expr[] transport = transport(staggering);
            Expr[] sources = Exprs.of(values.length, c -> scheme.workspace.constant(0));
            for (Term.Contribution term : scheme.terms) {
                sources = term.addSources(staggering, sources, transport, step.load());
            }
            for (int c = 0; c < values.length; c++) {
                values[c].assign(result.apply(values[c].load(), transport[c].plus(sources[c])));
            }
        }
    }

    /** The axes are summed first, so that swapping x and y changes no bit. */
    private Expr[] transport(int staggering) {
        Expr[][] byAxis = new Expr[inverseWidths.length][];
        for (int axis = 0; axis < byAxis.length; axis++) {
            Line line = scheme.line(axis, staggering);
            if (line.staggering == staggering) {
                byAxis[axis] = Buffer.load(line.rate);
                continue;
            }
            byAxis[axis] = Exprs.of(line.flux.length, c -> line.flux[c].load().minus(line.flux[c].load(line.stride)));
            for (Term.Contribution term : scheme.terms) {
                byAxis[axis] = term.addToCells(line, byAxis[axis]);
            }
        }
        return Exprs.of(
                scheme.problem.components,
                c -> Exprs.sum(byAxis.length, axis -> byAxis[axis][c].times(inverseWidths[axis].load())));
    }
}
