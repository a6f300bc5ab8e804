package io.github.hvpde.formula.internal.text;

import io.github.hvpde.formula.internal.graph.Expr;
import io.github.hvpde.formula.internal.graph.Exprs;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/** A scalar, a vector or a matrix of expressions. A matrix is held row by row. */
final class Tensor {
    final int rank;

    /** The length of a vector or the rows of a matrix, and the columns of a matrix. Those that it lacks are 1. */
    final int rows;

    final int columns;
    final Expr[] entries;

    private Tensor(int rank, int rows, int columns, Expr[] entries) {
        this.rank = rank;
        this.rows = rows;
        this.columns = columns;
        this.entries = entries;
    }

    /** An entry by its row and column. */
    interface Entry {
        Expr at(int row, int column);
    }

    static Tensor scalar(Expr value) {
        return new Tensor(0, 1, 1, new Expr[] {value});
    }

    static Tensor vector(int length, IntFunction<Expr> entry) {
        return new Tensor(1, length, 1, Exprs.of(length, entry));
    }

    static Tensor matrix(int rows, int columns, Entry entry) {
        return new Tensor(2, rows, columns, Exprs.of(rows * columns, k -> entry.at(k / columns, k % columns)));
    }

    Expr at(int row, int column) {
        return entries[row * columns + column];
    }

    /** Returns a tensor of this shape. */
    Tensor with(Expr[] values) {
        return new Tensor(rank, rows, columns, values);
    }

    Tensor map(UnaryOperator<Expr> each) {
        return with(Exprs.map(entries, each));
    }

    /** Returns an entry of a vector, or a row of a matrix. */
    Tensor part(int k) {
        return rank == 1 ? scalar(entries[k]) : vector(columns, j -> at(k, j));
    }

    /** Joins two tensors of one shape entry by entry. The number 0 takes any shape. */
    Tensor combine(Tensor other, Token place, BinaryOperator<Expr> each) {
        Tensor a = isZero() ? other.map(x -> entries[0]) : this;
        Tensor b = other.isZero() ? a.map(x -> other.entries[0]) : other;
        if (a.rank != b.rank || a.rows != b.rows || a.columns != b.columns) {
            int low = Math.min(rank, other.rank);
            String remedy = rank == other.rank
                    ? "Check inDimensions, and the lengths of the vectors."
                    : low == 0 && rank + other.rank == 2
                            ? "Multiply the scalar by I."
                            : low == 0
                                    ? "Take a part such as v.x or a dot product, or write the scalar into a vector [a, b]."
                                    : "Use outer(a, b) to make a matrix, or dot(A, v) to make a vector.";
            throw place.fault(place.quoted() + " joins " + this + " and " + other + ". " + remedy);
        }
        return a.with(Exprs.of(a.entries.length, k -> each.apply(a.entries[k], b.entries[k])));
    }

    private boolean isZero() {
        return rank == 0 && entries[0].is(0);
    }

    /** Returns the value of a scalar, or refuses; {@code role} names what must be one. */
    Expr asScalar(Token place, String role) {
        if (rank != 0) {
            throw place.fault(
                    role + " must be a scalar, and is " + this + ". Take a part such as v.x, or use dot(a, b).");
        }
        return entries[0];
    }

    @Override
    public String toString() {
        return rank == 0 ? "a scalar" : rank == 1 ? "a vector of " + rows : "a " + rows + " by " + columns + " matrix";
    }
}
