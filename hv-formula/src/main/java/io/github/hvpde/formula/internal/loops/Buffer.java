package io.github.hvpde.formula.internal.loops;

import io.github.hvpde.formula.internal.graph.Expr;
import io.github.hvpde.formula.internal.graph.Exprs;
import java.util.Arrays;

/** An array of a {@link Workspace}. Loops use its expressions, and other code its values. */
public final class Buffer {
    final int offset;
    private final Workspace workspace;

    Buffer(Workspace workspace, int offset) {
        this.workspace = workspace;
        this.offset = offset;
    }

    /** Returns the value at the loop's index. */
    public Expr load() {
        return load(0);
    }

    /** Returns the value so many places after the loop's index. */
    public Expr load(int shift) {
        return workspace.load(this, shift);
    }

    public static Expr[] load(Buffer[] buffers) {
        return load(buffers, 0);
    }

    public static Expr[] load(Buffer[] buffers, int shift) {
        return Exprs.of(buffers.length, k -> buffers[k].load(shift));
    }

    /** Makes the loop write a value at its index. */
    public void assign(Expr value) {
        workspace.assign(this, value);
    }

    public static void assign(Buffer[] buffers, Expr[] values) {
        for (int k = 0; k < buffers.length; k++) {
            buffers[k].assign(values[k]);
        }
    }

    private int start() {
        return workspace.origin + offset;
    }

    public double get(int i) {
        return workspace.data[start() + i];
    }

    /** Reads one value of each buffer into an array, and returns that. */
    public static double[] get(Buffer[] buffers, int i, double[] values) {
        for (int k = 0; k < buffers.length; k++) {
            values[k] = buffers[k].get(i);
        }
        return values;
    }

    public void set(int i, double value) {
        workspace.data[start() + i] = value;
    }

    public static void set(Buffer[] buffers, int i, double[] values) {
        for (int k = 0; k < buffers.length; k++) {
            buffers[k].set(i, values[k]);
        }
    }

    public void add(int i, double value) {
        workspace.data[start() + i] += value;
    }

    public void fill(int from, int to, double value) {
        Arrays.fill(workspace.data, start() + from, start() + to, value);
    }

    /** Returns the array that holds the buffer, for bulk copies. */
    public double[] array() {
        return workspace.data;
    }

    /** Returns where a place of the buffer lies in that array, until the workspace is aligned anew. */
    public int indexOf(int i) {
        return start() + i;
    }

    /** Sets the first so many places to another buffer's values at some indices plus a shift. */
    public void gather(Buffer source, int[] indices, int shift, int count) {
        double[] from = source.array(), to = array();
        int first = source.start() + shift, start = start();
        for (int k = 0; k < count; k++) {
            to[start + k] = from[first + indices[k]];
        }
    }

    /** Copies the first so many places to some indices of another buffer. */
    public void scatter(Buffer target, int[] indices, int count) {
        double[] from = array(), to = target.array();
        int first = target.start(), start = start();
        for (int k = 0; k < count; k++) {
            to[first + indices[k]] = from[start + k];
        }
    }

    /** Returns the first index of a range whose value is not +0, or its end. */
    public int firstNonZero(int from, int to) {
        return workspace.firstNonZero(start() + from, start() + to) - start();
    }

    /** Returns the largest of {@code most} and the values of a range, or NaN if one of them is NaN. */
    public double largest(double most, int from, int to) {
        double[] x = array();
        int i = start() + from, end = start() + to;
        // The extreme is seldom beaten, so values are only compared with it, a few at a time.
        for (; i < end - 3; i += 4) {
            if (!(x[i] <= most && x[i + 1] <= most && x[i + 2] <= most && x[i + 3] <= most)) {
                most = Math.max(most, Math.max(Math.max(x[i], x[i + 1]), Math.max(x[i + 2], x[i + 3])));
            }
        }
        for (; i < end; i++) {
            most = Math.max(most, x[i]);
        }
        return most;
    }

    /** Returns the smallest of {@code least} and the values of a range, or NaN if one of them is NaN. */
    public double smallest(double least, int from, int to) {
        double[] x = array();
        for (int i = start() + from, end = start() + to; i < end; i++) {
            if (!(x[i] >= least)) {
                least = Math.min(least, x[i]);
            }
        }
        return least;
    }

    /** Returns the sum of a range. */
    public double sum(int from, int to) {
        double[] x = array();
        double sum = 0;
        for (int i = start() + from, end = start() + to; i < end; i++) {
            sum += x[i];
        }
        return sum;
    }
}
