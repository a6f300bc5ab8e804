package io.github.hvpde.solvers.internal.box;

/** Numbers that are spread evenly and have no pattern in common with a grid. */
public final class Scatter {
    /** The powers of the inverse of the root of x⁴ = x + 1, no two of which are commensurable. */
    private static final double[] STRIDES = {0.8191725133961645, 0.6710436067037893, 0.5497004779019703};

    private Scatter() {}

    /** Returns a weight from 1 to 2. */
    public static double weight(long number) {
        return 1 + (((int) number * 0x9E3779B9) >>> 22) / 1024.0;
    }

    /** Returns one coordinate, from 0 up to 1, of a point of a sequence that fills the unit cube. */
    static double fraction(long point, int axis) {
        double turns = 0.5 + (double) point * STRIDES[axis];
        return turns - Math.floor(turns);
    }
}
