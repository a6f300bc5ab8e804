package io.github.hvpde.formula.internal.loops;

import io.github.hvpde.formula.internal.graph.Expr;
import io.github.hvpde.formula.internal.graph.Exprs;
import io.github.hvpde.formula.internal.graph.Op;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Expressions as a list of instructions, each after its operands. It holds no reference to a graph, and equal lists are
 * equal, so it is the key under which loops are shared.
 */
final class Code {
    final Op[] ops;
    final int[][] operands;

    /** See {@link Expr#datum()}. */
    final long[] data;

    /** The instruction of each root. */
    final int[] roots;

    /** Whether an instruction has one value for all points of a loop. */
    final boolean[] uniform;

    /** For a call, how many values its callback writes. */
    final int[] resultCounts;

    /** Takes the number of values of each callback, by its index. */
    Code(Expr[] expressions, IntUnaryOperator resultCount) {
        List<Expr> order = Exprs.inOrder(expressions);
        int[] places = new int[Exprs.span(order)];
        ops = new Op[order.size()];
        operands = new int[ops.length][];
        data = new long[ops.length];
        uniform = new boolean[ops.length];
        resultCounts = new int[ops.length];
        for (int i = 0; i < ops.length; i++) {
            Expr node = order.get(i);
            places[node.number()] = i;
            ops[i] = node.op();
            data[i] = node.datum();
            operands[i] = new int[node.operands().size()];
            uniform[i] = ops[i].isArithmetic() || ops[i] == Op.CONSTANT || ops[i] == Op.PARAMETER;
            for (int k = 0; k < operands[i].length; k++) {
                operands[i][k] = places[node.operand(k).number()];
                uniform[i] &= uniform[operands[i][k]];
            }
            resultCounts[i] = ops[i] == Op.CALL ? resultCount.applyAsInt(index(i)) : 0;
        }
        roots = new int[expressions.length];
        Arrays.setAll(roots, k -> places[expressions[k].number()]);
    }

    int size() {
        return ops.length;
    }

    /** Returns the offset of a load or a store, or the index of a symbol, a callback or a result. */
    int index(int instruction) {
        return (int) data[instruction];
    }

    double constant(int instruction) {
        return Double.longBitsToDouble(data[instruction]);
    }

    /** Computes one scalar instruction from the values of those before it. Symbols are read from the arguments. */
    double evaluate(int instruction, double[] values, double[] arguments) {
        int[] x = operands[instruction];
        return switch (x.length) {
            case 0 -> ops[instruction] == Op.CONSTANT ? constant(instruction) : arguments[index(instruction)];
            case 4 -> ops[instruction].apply(values[x[0]], values[x[1]], values[x[2]], values[x[3]]);
            default -> ops[instruction].apply(values[x[0]], values[x[x.length - 1]], 0, 0);
        };
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Code code
                && Arrays.equals(ops, code.ops)
                && Arrays.equals(data, code.data)
                && Arrays.equals(resultCounts, code.resultCounts)
                && Arrays.deepEquals(operands, code.operands);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(data) + Arrays.deepHashCode(operands);
    }
}
