package io.github.hvpde.core.internal.kernel;

import static io.github.hvpde.core.internal.kernel.Lanes.all;
import static io.github.hvpde.core.internal.kernel.Lanes.fma;
import static io.github.hvpde.core.internal.kernel.Lanes.load;

import java.util.Arrays;
import java.util.function.IntSupplier;
import jdk.incubator.vector.DoubleVector;

/** The kernel on the Vector API. {@link VectorSupport} loads it by name. */
final class VectorLoops extends TunedLoops {

    VectorLoops() {
        if (Lanes.COUNT < 2) {
            throw new UnsupportedOperationException("This processor has no vectors of doubles.");
        }
    }

    @Override
    public void difference(double factor, double[] in, int from, double[] out, int at, int count) {
        int whole = count & -Lanes.COUNT;
        DoubleVector scale = all(factor);
        for (int i = 0; i < whole; i += Lanes.COUNT) {
            load(in, from + i + 1).sub(load(in, from + i)).mul(scale).intoArray(out, at + i);
        }
        super.difference(factor, in, from + whole, out, at + whole, count - whole);
    }

    @Override
    public void carry(
            double[] speeds,
            double[] slopes,
            double perWidth,
            double[] in,
            double[] out,
            int nodesAt,
            int from,
            int to) {
        int end = from + (Math.max(0, to - from) & -Lanes.COUNT);
        for (int j = from; j < end; j += Lanes.COUNT) {
            DoubleVector u = load(in, nodesAt + j);
            DoubleVector speed = load(speeds, j);
            speed.mul(u)
                    .sub(load(speeds, j + 1).mul(load(in, nodesAt + j + 1)))
                    .mul(perWidth)
                    .intoArray(out, j);
            speed.mul(load(out, nodesAt + j))
                    .mul(-perWidth)
                    .sub(load(slopes, j).mul(u))
                    .intoArray(out, nodesAt + j);
        }
        super.carry(speeds, slopes, perWidth, in, out, nodesAt, end, to);
    }

    @Override
    double multiplyAdd(double a, double b, double c) {
        return fma(a, b, c);
    }

    @Override
    int pass(
            double[] weights, double[] in, int cellsFrom, int nodesFrom, double[] out, int at, int count, boolean add) {
        int whole = count & -Lanes.COUNT;
        if (!add) {
            Arrays.fill(out, at, at + whole, 0);
        }
        DoubleVector a0 = all(weights[0]), a1 = all(weights[1]), a2 = all(weights[2]), a3 = all(weights[3]);
        DoubleVector b0 = all(weights[4]), b1 = all(weights[5]), b2 = all(weights[6]), b3 = all(weights[7]);
        for (int i = 0; i < whole; i += Lanes.COUNT) {
            int c = cellsFrom + i;
            int n = nodesFrom + i;
            DoubleVector cells = fma(load(in, c + 1), a1, load(in, c).mul(a0));
            cells = fma(load(in, c + 3), a3, fma(load(in, c + 2), a2, cells));
            DoubleVector nodes = fma(load(in, n + 1), b1, load(in, n).mul(b0));
            nodes = fma(load(in, n + 3), b3, fma(load(in, n + 2), b2, nodes));
            load(out, at + i).add(cells.add(nodes)).intoArray(out, at + i);
        }
        return whole;
    }

    @Override
    void varyingStage(
            StencilRow upwind,
            Line line,
            double[] coefficients,
            double factor,
            double[] in,
            double[] base,
            double[] out,
            double[] scratch,
            int from,
            int to) {
        int nodes = line.nodesAt();
        int end = from + ((to - from) & -Lanes.COUNT);
        for (int p = 0; p < upwind.passCount(); p++) {
            int cell = upwind.firstCell() + StencilRow.WIDTH * p;
            int node = nodes + upwind.firstNode() + StencilRow.WIDTH * p;
            advanceNodes(
                    upwind.pass(p),
                    coefficients,
                    -factor,
                    in,
                    cell,
                    node,
                    p == 0 ? base : out,
                    out,
                    nodes,
                    from,
                    end,
                    p == 0 ? 1 : 0);
        }
        advanceAverages(coefficients, factor, in, base, out, nodes, from, end);
        for (int j = end; j < to; j++) {
            advanceOne(upwind, coefficients, factor, in, base, out, nodes, j);
        }
    }

    /** Rounds as the vector loops do, so that no result depends on where a tile or a block begins. */
    private static void advanceOne(
            StencilRow upwind,
            double[] coefficients,
            double factor,
            double[] in,
            double[] base,
            double[] out,
            int nodes,
            int j) {
        double node = base[nodes + j];
        for (int p = 0; p < upwind.passCount(); p++) {
            double[] w = upwind.pass(p);
            int firstCell = j + upwind.firstCell() + StencilRow.WIDTH * p;
            int firstNode = nodes + j + upwind.firstNode() + StencilRow.WIDTH * p;
            double sum = in[firstCell] * (-factor * w[0]);
            for (int k = 1; k < w.length; k++) {
                sum = fma(
                        in[k < StencilRow.WIDTH ? firstCell + k : firstNode + k - StencilRow.WIDTH],
                        -factor * w[k],
                        sum);
            }
            node = fma(
                    coefficients[j],
                    sum,
                    fma(coefficients[nodes + j] * (-factor * (p == 0 ? 1 : 0)), in[nodes + j], node));
        }
        out[nodes + j] = node;
        out[j] = fma(coefficients[j] * in[nodes + j] - coefficients[j + 1] * in[nodes + j + 1], factor, base[j]);
    }

    /** Adds one pass of the derivative times the speed, and a share of the slope's term. */
    private static void advanceNodes(
            double[] w,
            double[] coefficients,
            double factor,
            double[] in,
            int cell,
            int node,
            double[] base,
            double[] out,
            int nodes,
            int from,
            int to,
            double slopeShare) {
        DoubleVector a0 = all(factor * w[0]), a1 = all(factor * w[1]), a2 = all(factor * w[2]), a3 = all(factor * w[3]);
        DoubleVector b0 = all(factor * w[4]), b1 = all(factor * w[5]), b2 = all(factor * w[6]), b3 = all(factor * w[7]);
        DoubleVector slopeFactor = all(factor * slopeShare);
        for (int j = from; j < to; j += Lanes.COUNT) {
            int c = cell + j;
            int n = node + j;
            DoubleVector sum = fma(load(in, c + 1), a1, load(in, c).mul(a0));
            sum = fma(load(in, c + 3), a3, fma(load(in, c + 2), a2, sum));
            sum = fma(load(in, n + 1), b1, fma(load(in, n), b0, sum));
            sum = fma(load(in, n + 3), b3, fma(load(in, n + 2), b2, sum));
            DoubleVector start =
                    fma(load(coefficients, nodes + j).mul(slopeFactor), load(in, nodes + j), load(base, nodes + j));
            fma(load(coefficients, j), sum, start).intoArray(out, nodes + j);
        }
    }

    private static void advanceAverages(
            double[] speeds, double factor, double[] in, double[] base, double[] out, int nodes, int from, int to) {
        DoubleVector scale = all(factor);
        for (int j = from; j < to; j += Lanes.COUNT) {
            DoubleVector net = load(speeds, j)
                    .mul(load(in, nodes + j))
                    .sub(load(speeds, j + 1).mul(load(in, nodes + j + 1)));
            fma(net, scale, load(base, j)).intoArray(out, j);
        }
    }

    @Override
    public IntSupplier alignment(double[] array) {
        Alignment search = new Alignment(array);
        return () -> search.find() % 8;
    }

    @Override
    int tileGranule() {
        return Lanes.COUNT;
    }

    @Override
    int bestTileCells() {
        return 6144;
    }

    @Override
    Tile newTile(Circulant operator, int cells) {
        return new VectorTile(operator, cells);
    }

    @Override
    int lanes() {
        return Lanes.COUNT;
    }

    @Override
    void addBlockProduct(double[] matrix, int at, double[] x, int columns, double[] out, int row) {
        int lanes = Lanes.COUNT;
        DoubleVector e0 = all(0), e1 = e0, e2 = e0, e3 = e0, e4 = e0, o0 = e0, o1 = e0, o2 = e0, o3 = e0, o4 = e0;
        for (int k = 0; k < columns; k += 2) {
            int i = at + k * StepMatrix.BLOCK_VECTORS * lanes;
            DoubleVector even = all(x[k]);
            DoubleVector odd = all(x[k + 1]);
            e0 = fma(load(matrix, i), even, e0);
            e1 = fma(load(matrix, i + lanes), even, e1);
            e2 = fma(load(matrix, i + 2 * lanes), even, e2);
            e3 = fma(load(matrix, i + 3 * lanes), even, e3);
            e4 = fma(load(matrix, i + 4 * lanes), even, e4);
            o0 = fma(load(matrix, i + 5 * lanes), odd, o0);
            o1 = fma(load(matrix, i + 6 * lanes), odd, o1);
            o2 = fma(load(matrix, i + 7 * lanes), odd, o2);
            o3 = fma(load(matrix, i + 8 * lanes), odd, o3);
            o4 = fma(load(matrix, i + 9 * lanes), odd, o4);
        }
        e0.add(o0).add(load(x, row)).intoArray(out, row);
        e1.add(o1).add(load(x, row + lanes)).intoArray(out, row + lanes);
        e2.add(o2).add(load(x, row + 2 * lanes)).intoArray(out, row + 2 * lanes);
        e3.add(o3).add(load(x, row + 3 * lanes)).intoArray(out, row + 3 * lanes);
        e4.add(o4).add(load(x, row + 4 * lanes)).intoArray(out, row + 4 * lanes);
    }
}
