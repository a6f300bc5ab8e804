package io.github.hvpde.formula.internal.loops;

import io.github.hvpde.formula.internal.graph.Op;

/** The interpreter's loops. Each is a method of its own, so that the JIT compiles it early and vectorises it. */
final class Elementwise {
    private Elementwise() {}

    static void apply(Op op, double[][] registers, int[] in, double[] out, int n) {
        double[] a = registers[in[0]];
        double[] b = registers[in[in.length == 1 ? 0 : 1]];
        switch (op) {
            case ADD -> add(a, b, out, n);
            case SUBTRACT -> subtract(a, b, out, n);
            case MULTIPLY -> multiply(a, b, out, n);
            case RECIPROCAL -> reciprocal(a, out, n);
            case NEGATE -> scale(-1, a, out, n);
            case ABS -> abs(a, out, n);
            case SQRT -> sqrt(a, out, n);
            case MIN -> min(a, b, out, n);
            case MAX -> max(a, b, out, n);
            case SELECT -> select(a, b, registers[in[2]], registers[in[3]], out, n);
            case GUARD -> guard(a, b, out, n);
            default -> other(op, a, b, out, n);
        }
    }

    static void scale(double factor, double[] a, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = factor * a[i];
        }
    }

    private static void add(double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = a[i] + b[i];
        }
    }

    private static void subtract(double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = a[i] - b[i];
        }
    }

    private static void multiply(double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = a[i] * b[i];
        }
    }

    private static void reciprocal(double[] a, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = 1 / a[i];
        }
    }

    private static void abs(double[] a, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.abs(a[i]);
        }
    }

    private static void sqrt(double[] a, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.sqrt(a[i]);
        }
    }

    private static void min(double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.min(a[i], b[i]);
        }
    }

    private static void max(double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.max(a[i], b[i]);
        }
    }

    private static void select(double[] a, double[] b, double[] c, double[] d, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = a[i] < b[i] ? c[i] : d[i];
        }
    }

    /** Has no branch: the quotient is 0 where a is above 0, and else NaN. */
    private static void guard(double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = b[i] - 0 / (a[i] + Math.abs(a[i]));
        }
    }

    private static void other(Op op, double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = op.apply(a[i], b[i], 0, 0);
        }
    }
}
