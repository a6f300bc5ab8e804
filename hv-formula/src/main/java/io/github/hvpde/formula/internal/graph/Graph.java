package io.github.hvpde.formula.internal.graph;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Makes expressions, each only once. It belongs to one thread while it grows; its finished expressions may be shared. */
public final class Graph {
    private record Key(Op op, long datum, List<Expr> operands) {
        // Written out, since the methods of a record take tens of milliseconds to link in a fresh JVM.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key key && op == key.op && datum == key.datum && operands.equals(key.operands);
        }

        @Override
        public int hashCode() {
            int hash = 31 * Long.hashCode(datum) + op.hashCode();
            for (int k = 0; k < operands.size(); k++) {
                hash = 8191 * hash + operands.get(k).number();
            }
            return hash;
        }
    }

    private final Map<Key, Expr> nodes = new HashMap<>();

    /** Returns the number of expressions so far. */
    public int size() {
        return nodes.size();
    }

    public Expr constant(double value) {
        // Adding 0 turns −0 into 0.
        return intern(Op.CONSTANT, Double.doubleToLongBits(value + 0.0), List.of());
    }

    public Expr variable(int index) {
        return intern(Op.VARIABLE, index, List.of());
    }

    /** Returns so many variables, whose indices count up from the first. */
    public Expr[] variables(int first, int count) {
        return Exprs.of(count, k -> variable(first + k));
    }

    public Expr parameter(int index) {
        return intern(Op.PARAMETER, index, List.of());
    }

    public Expr load(int offset) {
        return intern(Op.LOAD, offset, List.of());
    }

    public Expr store(int offset, Expr value) {
        return intern(Op.STORE, offset, List.of(value));
    }

    /** Returns so many values of the callback that has an index. */
    public Expr[] call(int callback, int results, List<Expr> arguments) {
        Expr call = intern(Op.CALL, callback, List.copyOf(arguments));
        return Exprs.of(results, k -> intern(Op.RESULT, k, List.of(call)));
    }

    /** Returns any arithmetic operation, simplified as by the methods of {@link Expr}. */
    public Expr apply(Op op, Expr... x) {
        return switch (op) {
            case ADD -> x[0].plus(x[1]);
            case SUBTRACT -> x[0].minus(x[1]);
            case MULTIPLY -> x[0].times(x[1]);
            case NEGATE -> x[0].negate();
            case ABS -> x[0].abs();
            case MIN -> x[0].min(x[1]);
            case MAX -> x[0].max(x[1]);
            case SELECT -> x[0].ifBelow(x[1], x[2], x[3]);
            case POW -> x[0].pow(x[1]);
            default -> node(op, x);
        };
    }

    Expr node(Op op, Expr... x) {
        if (x[0].isConstant() && x[x.length - 1].isConstant() && x.length <= 2) {
            return constant(op.apply(x[0].value(), x[x.length - 1].value(), 0, 0));
        }
        boolean swap = op.commutes() && x[0].number() > x[1].number();
        return intern(op, 0, swap ? List.of(x[1], x[0]) : List.of(x));
    }

    private Expr intern(Op op, long datum, List<Expr> operands) {
        Key key = new Key(op, datum, operands);
        Expr node = nodes.get(key);
        if (node == null) {
            node = new Expr(this, op, operands, datum, nodes.size());
            nodes.put(key, node);
        }
        return node;
    }

    /** Rebuilds expressions of any graph in this one, with each leaf but the constants replaced. */
    public Expr[] substitute(Expr[] roots, UnaryOperator<Expr> leaves) {
        List<Expr> order = Exprs.inOrder(roots);
        Expr[] images = new Expr[Exprs.span(order)];
        for (Expr node : order) {
            Expr[] operands = new Expr[node.operands().size()];
            for (int k = 0; k < operands.length; k++) {
                operands[k] = images[node.operand(k).number()];
            }
            images[node.number()] = node.isConstant()
                    ? constant(node.value())
                    : operands.length == 0 ? leaves.apply(node) : apply(node.op(), operands);
        }
        return Exprs.map(roots, root -> images[root.number()]);
    }
}
