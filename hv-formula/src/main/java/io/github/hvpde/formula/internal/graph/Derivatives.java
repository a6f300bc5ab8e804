package io.github.hvpde.formula.internal.graph;

import java.util.List;
import java.util.function.UnaryOperator;

/** Exact derivatives, in forward mode. At a kink, |x| has the slope 0, and min and max have that of one side. */
public final class Derivatives {
    private Derivatives() {}

    /** Returns the Jacobian of some functions with respect to distinct leaves of their graph, times a direction. */
    public static Expr[] along(Expr[] functions, Expr[] leaves, Expr[] direction) {
        List<Expr> order = Exprs.inOrder(Exprs.join(functions, leaves));
        Expr[] changes = new Expr[Exprs.span(order)];
        for (int k = 0; k < leaves.length; k++) {
            changes[leaves[k].number()] = direction[k];
        }
        for (Expr node : order) {
            if (changes[node.number()] == null) {
                boolean varies = node.operands().stream().anyMatch(x -> !changes[x.number()].is(0));
                changes[node.number()] = varies
                        ? change(node, x -> changes[x.number()])
                        : node.graph().constant(0);
            }
        }
        return Exprs.map(functions, function -> changes[function.number()]);
    }

    /** Returns the partial derivative with respect to a leaf. */
    public static Expr partial(Expr function, Expr leaf) {
        return along(new Expr[] {function}, new Expr[] {leaf}, new Expr[] {
            leaf.graph().constant(1)
        })[0];
    }

    private static Expr change(Expr y, UnaryOperator<Expr> d) {
        Graph graph = y.graph();
        Expr zero = graph.constant(0);
        Expr a = y.operand(0);
        Expr b = y.operand(Math.min(1, y.operands().size() - 1));
        Expr da = d.apply(a);
        Expr db = d.apply(b);
        return switch (y.op()) {
            case ADD -> da.plus(db);
            case SUBTRACT -> da.minus(db);
            case MULTIPLY -> changeOfProduct(y, a, b, d);
            case RECIPROCAL -> y.times(da).times(y).negate();
            case NEGATE -> da.negate();
            case ABS -> a.ifPositive(da, a.ifBelow(zero, da.negate(), zero));
            // A length such as sqrt(dot(q, q)) has a kink at 0, where the rule would give 0/0.
            case SQRT -> a.ifPositive(da.times(0.5).over(y), zero);
            case MIN -> a.ifBelow(b, da, db);
            case MAX -> a.ifBelow(b, db, da);
            case SELECT -> a.ifBelow(b, d.apply(y.operand(2)), d.apply(y.operand(3)));
            case GUARD -> db;
            case EXP -> y.times(da);
            case LOG -> da.over(a);
            case SIN -> graph.apply(Op.COS, a).times(da);
            case COS -> graph.apply(Op.SIN, a).times(da).negate();
            case TANH -> graph.constant(1).minus(y.squared()).times(da);
            case POW ->
                b.times(a.pow(b.plus(-1)))
                        .times(da)
                        .plus(y.times(graph.apply(Op.LOG, a)).times(db));
            default -> throw new IllegalArgumentException(y.op() + " has no derivative.");
        };
    }

    private static Expr changeOfProduct(Expr y, Expr a, Expr b, UnaryOperator<Expr> d) {
        if (a.equals(b)) {
            return a.plus(a).times(d.apply(a));
        } else if ((a.op() == Op.RECIPROCAL) == (b.op() == Op.RECIPROCAL)) {
            return d.apply(a).times(b).plus(a.times(d.apply(b)));
        }
        // The rule (p/q)' = (p' − (p/q) q')/q reuses the quotient, and does not square a small divisor.
        Expr inverse = a.op() == Op.RECIPROCAL ? a : b;
        Expr dividend = a.op() == Op.RECIPROCAL ? b : a;
        return d.apply(dividend).minus(y.times(d.apply(inverse.operand(0)))).times(inverse);
    }
}
