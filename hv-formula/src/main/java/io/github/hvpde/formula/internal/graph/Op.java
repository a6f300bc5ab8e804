package io.github.hvpde.formula.internal.graph;

import java.util.Locale;

/**
 * The operations of a graph. Every back end does each as {@link #apply} does, and none fuses or reorders them, so all
 * give the same bits.
 */
public enum Op {
    CONSTANT,
    /** A symbol, to be substituted or given as an argument. */
    VARIABLE,
    /** A number that is the same at every point of a loop. */
    PARAMETER,
    /** The array's value at a fixed offset from the loop's index. */
    LOAD,
    /** Writes its operand at such an offset. */
    STORE,
    /** A function that the graph cannot see into, of any number of operands. */
    CALL,
    /** One of the values of a call. */
    RESULT,
    ADD,
    SUBTRACT,
    MULTIPLY,
    /** Quotients are products with this, so all that have one divisor share one division. */
    RECIPROCAL,
    NEGATE,
    ABS,
    SQRT,
    MIN,
    MAX,
    /** {@code a < b ? c : d}. */
    SELECT,
    /** {@code a > 0 ? b : NaN}. */
    GUARD,
    EXP,
    LOG,
    SIN,
    COS,
    TANH,
    POW;

    /** Returns whether the value follows from the operands by {@link #apply}. */
    public boolean isArithmetic() {
        return compareTo(ADD) >= 0;
    }

    /** Returns whether only a method of {@link Math} gives the bits, and no vector instruction. */
    public boolean isTranscendental() {
        return compareTo(EXP) >= 0;
    }

    boolean commutes() {
        return this == ADD || this == MULTIPLY || this == MIN || this == MAX;
    }

    /** Returns the name of the method that does this, in {@link Math} and in the text of a law. */
    public String functionName() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Ignores the operands that the operation does not have. */
    public double apply(double a, double b, double c, double d) {
        return switch (this) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case RECIPROCAL -> 1 / a;
            case NEGATE -> -a;
            case ABS -> Math.abs(a);
            case SQRT -> Math.sqrt(a);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case SELECT -> a < b ? c : d;
            case GUARD -> a > 0 ? b : Double.NaN;
            case EXP -> Math.exp(a);
            case LOG -> Math.log(a);
            case SIN -> Math.sin(a);
            case COS -> Math.cos(a);
            case TANH -> Math.tanh(a);
            case POW -> Math.pow(a, b);
            default -> throw new IllegalStateException(this + " is not arithmetic.");
        };
    }
}
