package io.github.hvpde.core.internal.kernel;

import static io.github.hvpde.core.internal.kernel.Lanes.SPECIES;
import static io.github.hvpde.core.internal.kernel.Lanes.load;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/**
 * A strip in one array, with the blocks a constant distance apart, so that a loop needs few address registers. Every
 * row begins on a cache line, and loops run over whole vectors of it.
 */
final class VectorStrip extends Strip {
    static final int MOST_COLUMNS = 304;

    /** Leaves room around a row, and keeps the blocks out of each other's cache sets. */
    private static final int PITCH = MOST_COLUMNS + Math.max(24, 2 * Lanes.COUNT);

    // Where the blocks begin: the cells, the edges normal to x and to y, and the corners.
    private static final int C = 0;
    private static final int X = PITCH;
    private static final int Y = 2 * PITCH;
    private static final int N = 3 * PITCH;

    private final double[] rows;
    private final Alignment alignment;
    private int first;

    VectorStrip(int slots) {
        rows = new double[2 * Lanes.COUNT + slots * 4 * PITCH];
        alignment = new Alignment(rows);
    }

    @Override
    void begin() {
        first = Lanes.COUNT + alignment.find();
    }

    @Override
    double[] array(int slot, int block) {
        return rows;
    }

    @Override
    int origin(int slot, int block) {
        return first + (4 * slot + block) * PITCH;
    }

    /**
     * With one set of weights for both axes the whole stage fits in the registers. It calls the Vector API directly: in
     * a method this long the compiler stops inlining the helpers of {@link Lanes}, and would then allocate every
     * vector that passes through them.
     */
    @Override
    void stage(
            double[] weights, double xFactor, double yFactor, int[] in, int baseSlot, int outSlot, int from, int to) {
        double[] m = rows;
        int r0 = origin(in[0], 0), r1 = origin(in[1], 0), own = origin(in[2], 0), r3 = origin(in[3], 0);
        int base = origin(baseSlot, 0), out = origin(outSlot, 0);
        DoubleVector a0 = DoubleVector.broadcast(SPECIES, weights[0]),
                a1 = DoubleVector.broadcast(SPECIES, weights[1]),
                a2 = DoubleVector.broadcast(SPECIES, weights[2]),
                a3 = DoubleVector.broadcast(SPECIES, weights[3]);
        DoubleVector b0 = DoubleVector.broadcast(SPECIES, weights[4]),
                b1 = DoubleVector.broadcast(SPECIES, weights[5]),
                b2 = DoubleVector.broadcast(SPECIES, weights[6]),
                b3 = DoubleVector.broadcast(SPECIES, weights[7]);
        DoubleVector fx = DoubleVector.broadcast(SPECIES, xFactor), fy = DoubleVector.broadcast(SPECIES, yFactor);
        for (int i = from & -Lanes.COUNT; i < to; i += Lanes.COUNT) {
            DoubleVector cell = fromArray(SPECIES, m, i + own + C),
                    west = fromArray(SPECIES, m, i + own + X),
                    south = fromArray(SPECIES, m, i + own + Y),
                    corner = fromArray(SPECIES, m, i + own + N);
            DoubleVector east = fromArray(SPECIES, m, i + own + X + 1), north = fromArray(SPECIES, m, i + r3 + Y);
            DoubleVector cornerEast = fromArray(SPECIES, m, i + own + N + 1),
                    cornerNorth = fromArray(SPECIES, m, i + r3 + N);
            DoubleVector sum = east.sub(west).fma(fx, fromArray(SPECIES, m, i + base + C));
            north.sub(south).fma(fy, sum).intoArray(m, i + out + C);

            DoubleVector slope = fromArray(SPECIES, m, i + own + C - 1)
                    .fma(a1, fromArray(SPECIES, m, i + own + C - 2).mul(a0));
            slope = fromArray(SPECIES, m, i + own + C + 1).fma(a3, cell.fma(a2, slope));
            slope = fromArray(SPECIES, m, i + own + X - 1)
                    .fma(b1, fromArray(SPECIES, m, i + own + X - 2).fma(b0, slope));
            slope = east.fma(b3, west.fma(b2, slope));
            sum = cornerNorth.sub(corner).fma(fy, fromArray(SPECIES, m, i + base + X));
            slope.fma(fx, sum).intoArray(m, i + out + X);

            slope = fromArray(SPECIES, m, i + r1 + C)
                    .fma(a1, fromArray(SPECIES, m, i + r0 + C).mul(a0));
            slope = fromArray(SPECIES, m, i + r3 + C).fma(a3, cell.fma(a2, slope));
            slope = fromArray(SPECIES, m, i + r1 + Y)
                    .fma(b1, fromArray(SPECIES, m, i + r0 + Y).fma(b0, slope));
            slope = north.fma(b3, south.fma(b2, slope));
            sum = cornerEast.sub(corner).fma(fx, fromArray(SPECIES, m, i + base + Y));
            slope.fma(fy, sum).intoArray(m, i + out + Y);

            slope = fromArray(SPECIES, m, i + own + Y - 1)
                    .fma(a1, fromArray(SPECIES, m, i + own + Y - 2).mul(a0));
            slope = fromArray(SPECIES, m, i + own + Y + 1).fma(a3, south.fma(a2, slope));
            slope = fromArray(SPECIES, m, i + own + N - 1)
                    .fma(b1, fromArray(SPECIES, m, i + own + N - 2).fma(b0, slope));
            sum = cornerEast.fma(b3, corner.fma(b2, slope)).fma(fx, fromArray(SPECIES, m, i + base + N));
            slope = fromArray(SPECIES, m, i + r1 + X)
                    .fma(a1, fromArray(SPECIES, m, i + r0 + X).mul(a0));
            slope = fromArray(SPECIES, m, i + r3 + X).fma(a3, west.fma(a2, slope));
            slope = fromArray(SPECIES, m, i + r1 + N)
                    .fma(b1, fromArray(SPECIES, m, i + r0 + N).fma(b0, slope));
            cornerNorth.fma(b3, corner.fma(b2, slope)).fma(fy, sum).intoArray(m, i + out + N);
        }
    }

    @Override
    double flush(double[] row, int at, double[] out, int outAt, int count, double scale, double tiny, double largest) {
        int whole = count & -Lanes.COUNT;
        for (int i = 0; i < whole; i += Lanes.COUNT) {
            DoubleVector value = load(row, at + i).mul(scale);
            DoubleVector size = value.abs();
            // The largest is seldom beaten, and a comparison is cheaper than a maximum.
            if (!size.compare(VectorOperators.LE, largest).allTrue()) {
                largest = Math.max(largest, size.reduceLanes(VectorOperators.MAX));
            }
            value.blend(0, size.lt(tiny)).intoArray(out, outAt + i);
        }
        largest = super.flush(row, at + whole, out, outAt + whole, count - whole, scale, tiny, largest);
        return largest <= Double.MAX_VALUE ? largest : Double.NaN;
    }
}
