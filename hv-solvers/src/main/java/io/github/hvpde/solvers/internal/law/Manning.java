package io.github.hvpde.solvers.internal.law;

/**
 * Manning's friction, which takes a discharge q away at the rate k |q| q, with the resistance k = g n²/h^(7/3).
 *
 * @param coefficient g n²
 * @param film the depth up to which water counts as dry ground
 */
public record Manning(double coefficient, double film) {

    /** Less a third of the bits of h, this gives those of h^(−1/3) to 4%. */
    static final long GUESS = (long) (4.0 / 3 * (1023 - 0.05) * 0x1p52);

    /** Newton's method about squares the error, so these reach round-off. */
    static final int ITERATIONS = 4;

    public double resistance(double depth) {
        if (coefficient == 0 || !(depth > film)) {
            return 0;
        }
        double root = inverseCubeRoot(depth);
        double cube = root * root * root;
        return cube * cube * root * coefficient;
    }

    /** Stands in for {@link Math#cbrt}, whose bits no vector instruction gives. */
    private static double inverseCubeRoot(double h) {
        long bits = Double.doubleToRawLongBits(h);
        long third = (bits >>> 2) + (bits >>> 4);
        third += third >>> 4;
        third += third >>> 8;
        third += third >>> 16;
        double root = Double.longBitsToDouble(GUESS - third);
        for (int k = 0; k < ITERATIONS; k++) {
            root += (1 - h * root * root * root) * root * (1.0 / 3);
        }
        return root;
    }

    /** Returns the size of the discharge at an index of arrays by component, which begin with the depth. */
    public static double discharge(double[][] u, int i) {
        return u.length == 2 ? Math.abs(u[1][i]) : Math.sqrt(u[1][i] * u[1][i] + u[2][i] * u[2][i]);
    }
}
