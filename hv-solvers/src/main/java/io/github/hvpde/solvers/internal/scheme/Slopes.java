package io.github.hvpde.solvers.internal.scheme;

import io.github.hvpde.formula.internal.graph.Expr;

/** The minmod function: the smaller of two slopes, or 0 if their signs differ. */
public final class Slopes {
    private Slopes() {}

    public static double minmod(double a, double b) {
        return Math.min(Math.max(a, Math.min(b, 0)), Math.max(b, 0));
    }

    public static Expr minmod(Expr a, Expr b) {
        return a.max(b.min(0)).min(b.max(0));
    }
}
