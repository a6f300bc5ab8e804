package io.github.hvpde.solvers.internal.nonlinear;

/** The smaller and larger of two numbers, without the care for NaN and -0 that slows Math's. */
final class Extremes {
    private Extremes() {}

    static double min(double a, double b) {
        return a < b ? a : b;
    }

    static double max(double a, double b) {
        return a > b ? a : b;
    }
}
