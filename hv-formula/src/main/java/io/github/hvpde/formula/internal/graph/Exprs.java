package io.github.hvpde.formula.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/** Arrays of expressions. Walks do not recurse, so a graph may be of any depth. */
public final class Exprs {
    private Exprs() {}

    public static Expr[] of(int count, IntFunction<Expr> each) {
        Expr[] all = new Expr[count];
        Arrays.setAll(all, each);
        return all;
    }

    public static Expr[] map(Expr[] values, UnaryOperator<Expr> each) {
        return of(values.length, k -> each.apply(values[k]));
    }

    public static Expr[] join(Expr[]... parts) {
        List<Expr> all = new ArrayList<>();
        for (Expr[] part : parts) {
            Collections.addAll(all, part);
        }
        return all.toArray(new Expr[0]);
    }

    /** Returns the sum of one or more terms, from the first to the last. */
    public static Expr sum(int count, IntFunction<Expr> term) {
        Expr sum = term.apply(0);
        for (int k = 1; k < count; k++) {
            sum = sum.plus(term.apply(k));
        }
        return sum;
    }

    /** Returns all that some expressions are made of, themselves included, in the order of creation. */
    public static List<Expr> inOrder(Expr... roots) {
        int span = 0;
        for (Expr root : roots) {
            span = Math.max(span, root.number() + 1);
        }
        Expr[] reached = new Expr[span];
        for (Expr root : roots) {
            reached[root.number()] = root;
        }
        List<Expr> order = new ArrayList<>();
        for (int number = span - 1; number >= 0; number--) {
            Expr node = reached[number];
            if (node != null) {
                order.add(node);
                for (int k = 0; k < node.operands().size(); k++) {
                    reached[node.operand(k).number()] = node.operand(k);
                }
            }
        }
        Collections.reverse(order);
        return order;
    }

    /** Returns the length of an array that the numbers of expressions {@linkplain #inOrder in order} can index. */
    public static int span(List<Expr> order) {
        return order.isEmpty() ? 0 : order.get(order.size() - 1).number() + 1;
    }

    /** Returns whether any of some expressions is made of one of some others. */
    public static boolean dependOn(Expr[] roots, Expr... parts) {
        return !Collections.disjoint(new HashSet<>(Arrays.asList(parts)), inOrder(roots));
    }
}
