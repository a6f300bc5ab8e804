package io.github.hvpde.solvers.internal.law;

import io.github.hvpde.formula.internal.graph.Expr;
import io.github.hvpde.formula.internal.graph.Op;
import io.github.hvpde.formula.internal.loops.Parameter;
import io.github.hvpde.formula.internal.loops.Workspace;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;

/** Copies a law's formulas into a workspace's loops, in which its parameters have values. */
final class Substitution {
    private final Workspace workspace;
    private final List<Parameter> parameters;

    Substitution(Workspace workspace, double[] values) {
        this.workspace = workspace;
        parameters = Arrays.stream(values).mapToObj(workspace::parameter).toList();
    }

    /** Takes the state, and the second variables that the formulas have. */
    Expr[] apply(Collection<Expr> formulas, Expr[] u, Expr[] second) {
        return workspace.graph().substitute(formulas.toArray(new Expr[0]), leaf -> {
            int index = (int) leaf.datum();
            return leaf.op() == Op.PARAMETER
                    ? parameters.get(index).load()
                    : index < u.length ? u[index] : second[index - u.length];
        });
    }
}
