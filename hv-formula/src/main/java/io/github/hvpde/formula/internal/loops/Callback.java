package io.github.hvpde.formula.internal.loops;

/** A function that a loop calls on many points at once. It sees padding too, whose values may be anything. */
@FunctionalInterface
public interface Callback {
    /** Takes arrays by argument and by result, of which the first so many places count. It keeps the arguments. */
    void apply(double[][] arguments, double[][] results, int count);
}
