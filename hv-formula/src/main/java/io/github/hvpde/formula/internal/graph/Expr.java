package io.github.hvpde.formula.internal.graph;

import java.util.List;

/**
 * A scalar expression. Equal expressions of a {@link Graph} are one object, so each is computed once. Operations fold
 * constants and drop factors of 0 and 1, but never regroup: a sum is rounded in the order in which it is written.
 */
public final class Expr {
    /** Whole and half powers up to this become products and a square root, which vectorise. */
    private static final int HIGHEST_EXPANDED_POWER = 32;

    private final Graph graph;
    private final Op op;
    private final List<Expr> operands;
    private final long datum;
    private final int number;

    Expr(Graph graph, Op op, List<Expr> operands, long datum, int number) {
        this.graph = graph;
        this.op = op;
        this.operands = operands;
        this.datum = datum;
        this.number = number;
    }

    public Graph graph() {
        return graph;
    }

    public Op op() {
        return op;
    }

    public List<Expr> operands() {
        return operands;
    }

    public Expr operand(int k) {
        return operands.get(k);
    }

    /** Returns the bits of a constant, the offset of a load or store, or the index of a symbol, call or result. */
    public long datum() {
        return datum;
    }

    /** Returns the place in the order of creation, in which operands come before their users. */
    public int number() {
        return number;
    }

    public boolean isConstant() {
        return op == Op.CONSTANT;
    }

    /** Returns the value of a constant. */
    public double value() {
        return Double.longBitsToDouble(datum);
    }

    public boolean is(double constant) {
        return isConstant() && value() == constant;
    }

    public Expr plus(Expr other) {
        if (is(0) || other.is(0)) {
            return is(0) ? other : this;
        }
        if (op == Op.NEGATE || other.op == Op.NEGATE) {
            return other.op == Op.NEGATE ? minus(other.negate()) : other.minus(negate());
        }
        return graph.node(Op.ADD, this, other);
    }

    public Expr plus(double other) {
        return plus(graph.constant(other));
    }

    public Expr minus(Expr other) {
        if (is(0) || other.is(0)) {
            return is(0) ? other.negate() : this;
        }
        return other.op == Op.NEGATE ? plus(other.negate()) : graph.node(Op.SUBTRACT, this, other);
    }

    public Expr times(Expr other) {
        if (other.isConstant() && !isConstant()) {
            return other.times(this);
        } else if (is(0) || is(1) || is(-1)) {
            return is(0) ? this : is(1) ? other : other.negate();
        } else if (other.op == Op.NEGATE) {
            return isConstant()
                    ? negate().times(other.negate())
                    : times(other.negate()).negate();
        }
        return op == Op.NEGATE ? negate().times(other).negate() : graph.node(Op.MULTIPLY, this, other);
    }

    public Expr times(double other) {
        return times(graph.constant(other));
    }

    public Expr over(Expr other) {
        return isConstant() && other.isConstant() ? graph.constant(value() / other.value()) : times(other.reciprocal());
    }

    public Expr reciprocal() {
        return graph.node(Op.RECIPROCAL, this);
    }

    public Expr negate() {
        return op == Op.NEGATE ? operand(0) : graph.node(Op.NEGATE, this);
    }

    public Expr abs() {
        return op == Op.NEGATE ? operand(0).abs() : op == Op.ABS ? this : graph.node(Op.ABS, this);
    }

    public Expr sqrt() {
        return graph.node(Op.SQRT, this);
    }

    public Expr squared() {
        return times(this);
    }

    public Expr min(Expr other) {
        return equals(other) ? this : graph.node(Op.MIN, this, other);
    }

    public Expr min(double other) {
        return min(graph.constant(other));
    }

    public Expr max(Expr other) {
        return equals(other) ? this : graph.node(Op.MAX, this, other);
    }

    public Expr max(double other) {
        return max(graph.constant(other));
    }

    /** Returns x + |x|, which is twice max(x, 0) and takes fewer instructions. */
    public Expr twicePositivePart() {
        return plus(abs());
    }

    /** Returns {@code this < bound ? then : otherwise}. A NaN compares as false. */
    public Expr ifBelow(Expr bound, Expr then, Expr otherwise) {
        if (isConstant() && bound.isConstant()) {
            return value() < bound.value() ? then : otherwise;
        }
        return then.equals(otherwise) ? then : graph.node(Op.SELECT, this, bound, then, otherwise);
    }

    public Expr ifPositive(Expr then, Expr otherwise) {
        return graph.constant(0).ifBelow(this, then, otherwise);
    }

    /** Returns this where a condition is above 0, and else NaN. */
    public Expr wherePositive(Expr condition) {
        return graph.node(Op.GUARD, condition, this);
    }

    public Expr pow(Expr exponent) {
        double halves = exponent.isConstant() ? 2 * exponent.value() : Double.NaN;
        if (isConstant() || halves != Math.rint(halves) || Math.abs(halves) > 2 * HIGHEST_EXPANDED_POWER) {
            return graph.node(Op.POW, this, exponent);
        }
        int count = (int) Math.abs(halves);
        Expr power = count % 2 == 1 ? sqrt() : graph.constant(1);
        Expr factor = this;
        for (int rest = count / 2; rest > 0; rest /= 2) {
            power = rest % 2 == 1 ? power.times(factor) : power;
            factor = rest > 1 ? factor.squared() : factor;
        }
        return halves < 0 ? power.reciprocal() : power;
    }
}
