package io.github.hvpde.core.internal.kernel;

import java.util.function.IntSupplier;

/** The inner loops of a kernel. As written here they are the reference kernel. */
public class Loops {
    Loops() {}

    /** Returns what finds the index of an array, below 8, at which this kernel's vectors are fastest. */
    public IntSupplier alignment(double[] array) {
        return () -> 0;
    }

    /** Sets {@code out[at + i] = factor * (in[from + i + 1] - in[from + i])} for i below count. */
    public void difference(double factor, double[] in, int from, double[] out, int at, int count) {
        for (int i = 0; i < count; i++) {
            out[at + i] = factor * (in[from + i + 1] - in[from + i]);
        }
    }

    /** For j in a range, turns h u_x at node j of {@code out} into -c u_x - c' u, and gives cell j the difference of its fluxes. */
    public void carry(
            double[] speeds,
            double[] slopes,
            double perWidth,
            double[] in,
            double[] out,
            int nodesAt,
            int from,
            int to) {
        for (int j = from; j < to; j++) {
            double u = in[nodesAt + j];
            out[j] = (speeds[j] * u - speeds[j + 1] * in[nodesAt + j + 1]) * perWidth;
            out[nodesAt + j] = speeds[j] * out[nodesAt + j] * -perWidth - slopes[j] * u;
        }
    }

    void sweep(StencilRow row, Line line, double[] in, int from, int to, double[] out, int at, boolean add) {
        for (int j = from; j < to; j++) {
            out[at + j] = (add ? out[at + j] : 0) + row.at(line, in, j);
        }
    }
}
