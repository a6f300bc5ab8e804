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
     * With one set of weights for both axes a loop fits in the registers. One loop for all four blocks would be past the
     * size at which JDK 17 puts off inlining, and then it sometimes allocates a vector in every turn. For the same reason the
     * loops call the Vector API directly.
     */
    @Override
    void stage(double[] weights, double xFactor, double yFactor, int[] in, int base, int out, int from, int to) {
        int aligned = from & -Lanes.COUNT;
        cellsAndEdges(weights, xFactor, yFactor, in, origin(base, 0), origin(out, 0), aligned, to);
        corners(weights, xFactor, yFactor, in, origin(base, 0), origin(out, 0), aligned, to);
    }

    private void cellsAndEdges(
            double[] weights, double xFactor, double yFactor, int[] in, int base, int out, int from, int to) {
        double[] m = rows;
        int r0 = origin(in[0], 0), r1 = origin(in[1], 0), own = origin(in[2], 0), r3 = origin(in[3], 0);
        DoubleVector a0 = DoubleVector.broadcast(SPECIES, weights[0]),
                a1 = DoubleVector.broadcast(SPECIES, weights[1]),
                a2 = DoubleVector.broadcast(SPECIES, weights[2]),
                a3 = DoubleVector.broadcast(SPECIES, weights[3]);
        DoubleVector b0 = DoubleVector.broadcast(SPECIES, weights[4]),
                b1 = DoubleVector.broadcast(SPECIES, weights[5]),
                b2 = DoubleVector.broadcast(SPECIES, weights[6]),
                b3 = DoubleVector.broadcast(SPECIES, weights[7]);
        DoubleVector fx = DoubleVector.broadcast(SPECIES, xFactor), fy = DoubleVector.broadcast(SPECIES, yFactor);
        for (int i = from; i < to; i += Lanes.COUNT) {
            DoubleVector cell = fromArray(SPECIES, m, i + own + C),
                    west = fromArray(SPECIES, m, i + own + X),
                    south = fromArray(SPECIES, m, i + own + Y),
                    corner = fromArray(SPECIES, m, i + own + N);
            DoubleVector east = fromArray(SPECIES, m, i + own + X + 1), north = fromArray(SPECIES, m, i + r3 + Y);
            DoubleVector sum = east.sub(west).fma(fx, fromArray(SPECIES, m, i + base + C));
            north.sub(south).fma(fy, sum).intoArray(m, i + out + C);

            DoubleVector slope = fromArray(SPECIES, m, i + own + C - 1)
                    .fma(a1, fromArray(SPECIES, m, i + own + C - 2).mul(a0));
            slope = fromArray(SPECIES, m, i + own + C + 1).fma(a3, cell.fma(a2, slope));
            slope = fromArray(SPECIES, m, i + own + X - 1)
                    .fma(b1, fromArray(SPECIES, m, i + own + X - 2).fma(b0, slope));
            slope = east.fma(b3, west.fma(b2, slope));
            sum = fromArray(SPECIES, m, i + r3 + N).sub(corner).fma(fy, fromArray(SPECIES, m, i + base + X));
            slope.fma(fx, sum).intoArray(m, i + out + X);

            slope = fromArray(SPECIES, m, i + r1 + C)
                    .fma(a1, fromArray(SPECIES, m, i + r0 + C).mul(a0));
            slope = fromArray(SPECIES, m, i + r3 + C).fma(a3, cell.fma(a2, slope));
            slope = fromArray(SPECIES, m, i + r1 + Y)
                    .fma(b1, fromArray(SPECIES, m, i + r0 + Y).fma(b0, slope));
            slope = north.fma(b3, south.fma(b2, slope));
            sum = fromArray(SPECIES, m, i + own + N + 1).sub(corner).fma(fx, fromArray(SPECIES, m, i + base + Y));
            slope.fma(fy, sum).intoArray(m, i + out + Y);
        }
    }

    private void corners(
            double[] weights, double xFactor, double yFactor, int[] in, int base, int out, int from, int to) {
        double[] m = rows;
        int r0 = origin(in[0], 0), r1 = origin(in[1], 0), own = origin(in[2], 0), r3 = origin(in[3], 0);
        DoubleVector a0 = DoubleVector.broadcast(SPECIES, weights[0]),
                a1 = DoubleVector.broadcast(SPECIES, weights[1]),
                a2 = DoubleVector.broadcast(SPECIES, weights[2]),
                a3 = DoubleVector.broadcast(SPECIES, weights[3]);
        DoubleVector b0 = DoubleVector.broadcast(SPECIES, weights[4]),
                b1 = DoubleVector.broadcast(SPECIES, weights[5]),
                b2 = DoubleVector.broadcast(SPECIES, weights[6]),
                b3 = DoubleVector.broadcast(SPECIES, weights[7]);
        DoubleVector fx = DoubleVector.broadcast(SPECIES, xFactor), fy = DoubleVector.broadcast(SPECIES, yFactor);
        for (int i = from; i < to; i += Lanes.COUNT) {
            DoubleVector corner = fromArray(SPECIES, m, i + own + N);
            DoubleVector alongX = fromArray(SPECIES, m, i + own + Y - 1)
                    .fma(a1, fromArray(SPECIES, m, i + own + Y - 2).mul(a0));
            alongX = fromArray(SPECIES, m, i + own + Y + 1)
                    .fma(a3, fromArray(SPECIES, m, i + own + Y).fma(a2, alongX));
            alongX = fromArray(SPECIES, m, i + own + N - 1)
                    .fma(b1, fromArray(SPECIES, m, i + own + N - 2).fma(b0, alongX));
            alongX = fromArray(SPECIES, m, i + own + N + 1).fma(b3, corner.fma(b2, alongX));
            DoubleVector alongY = fromArray(SPECIES, m, i + r1 + X)
                    .fma(a1, fromArray(SPECIES, m, i + r0 + X).mul(a0));
            alongY = fromArray(SPECIES, m, i + r3 + X)
                    .fma(a3, fromArray(SPECIES, m, i + own + X).fma(a2, alongY));
            alongY = fromArray(SPECIES, m, i + r1 + N)
                    .fma(b1, fromArray(SPECIES, m, i + r0 + N).fma(b0, alongY));
            alongY = fromArray(SPECIES, m, i + r3 + N).fma(b3, corner.fma(b2, alongY));
            alongY.fma(fy, alongX.fma(fx, fromArray(SPECIES, m, i + base + N))).intoArray(m, i + out + N);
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
