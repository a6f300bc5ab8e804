package io.github.hvpde.solvers.internal.law;

import io.github.hvpde.formula.internal.graph.Expr;
import io.github.hvpde.formula.internal.graph.Exprs;
import io.github.hvpde.formula.internal.graph.Op;
import io.github.hvpde.formula.internal.loops.Workspace;
import io.github.hvpde.formula.internal.text.LawFormulas;
import java.util.function.BinaryOperator;

/** The terms of a law's equations that are free of derivatives. */
record FormulaSource(FormulaLaw law) implements Source {
    @Override
    public void rate(double[] place, double[] state, double[] rate) {
        law.compiled.sources.apply(state, place, law.parameters, rate);
    }

    @Override
    public BinaryOperator<Expr[]> kernel(Workspace workspace, Admissibility states) {
        Substitution substitution = new Substitution(workspace, law.parameters);
        LawFormulas formulas = law.compiled.formulas;
        return (place, u) -> {
            Expr[] rates = substitution.apply(formulas.sources(), u, place);
            for (Expr quantity : isLinear()
                    ? new Expr[0]
                    : substitution.apply(formulas.positive().values(), u, place)) {
                rates = Exprs.map(rates, rate -> rate.is(0) ? rate : rate.wherePositive(quantity));
            }
            return rates;
        };
    }

    @Override
    public boolean dependsOnPlace() {
        LawFormulas formulas = law.compiled.formulas;
        return Exprs.inOrder(formulas.sources().toArray(new Expr[0])).stream()
                .anyMatch(node -> node.op() == Op.VARIABLE && node.datum() >= formulas.components());
    }

    @Override
    public boolean isLinear() {
        return !dependsOnPlace() && law.compiled.formulas.isLinear(law.compiled.formulas.sources());
    }
}
