package io.github.hvpde.core.internal.kernel;

/** The kernel that needs no flags. It avoids {@code Math.fma}, which not every processor has. */
final class PlainLoops extends TunedLoops {

    @Override
    double multiplyAdd(double a, double b, double c) {
        return a * b + c;
    }

    @Override
    int pass(
            double[] weights,
            double[] in,
            int cellsFrom,
            int nodesFrom,
            double[] out,
            int at,
            int count,
            boolean add) {
        double a0 = weights[0], a1 = weights[1], a2 = weights[2], a3 = weights[3];
        double b0 = weights[4], b1 = weights[5], b2 = weights[6], b3 = weights[7];
        for (int i = 0; i < count; i++) {
            int c = cellsFrom + i;
            int n = nodesFrom + i;
            double cells = a0 * in[c] + a1 * in[c + 1] + a2 * in[c + 2] + a3 * in[c + 3];
            double nodes = b0 * in[n] + b1 * in[n + 1] + b2 * in[n + 2] + b3 * in[n + 3];
            out[at + i] = (add ? out[at + i] : 0) + (cells + nodes);
        }
        return count;
    }

    @Override
    int ringGranule() {
        return PlainRing.MOST_ROWS;
    }

    @Override
    int ringCells() {
        return 2048;
    }

    @Override
    Ring newRing(Circulant operator, int cells) {
        return new PlainRing(operator, cells);
    }
}
