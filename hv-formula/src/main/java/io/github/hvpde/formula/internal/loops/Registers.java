package io.github.hvpde.formula.internal.loops;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One thread's arrays for the values of a block of points, and its callbacks. */
final class Registers {
    /** The points in a block. Some dozens of such arrays fit the first cache. */
    static final int LENGTH = 256;

    private final List<Callback> callbacks = new ArrayList<>();
    private final List<Integer> resultCounts = new ArrayList<>();
    private final int length;
    private double[][] arrays = {};

    /** Takes the longest range that a loop will have. */
    Registers(int longest) {
        length = Math.min(LENGTH, longest);
    }

    /** Returns at least so many arrays. */
    double[][] arrays(int count) {
        int present = arrays.length;
        if (present < count) {
            arrays = Arrays.copyOf(arrays, count);
            for (int k = present; k < count; k++) {
                arrays[k] = new double[length];
            }
        }
        return arrays;
    }

    /** Returns the callback's index. */
    int add(Callback callback, int results) {
        callbacks.add(callback);
        resultCounts.add(results);
        return callbacks.size() - 1;
    }

    int resultCount(int callback) {
        return resultCounts.get(callback);
    }

    /** Calls a callback on the arrays that have these numbers. The two lists of arrays are scratch space. */
    void call(int callback, int[] arguments, int[] results, double[][] in, double[][] out, int count) {
        for (int k = 0; k < arguments.length; k++) {
            in[k] = arrays[arguments[k]];
        }
        for (int k = 0; k < results.length; k++) {
            out[k] = arrays[results[k]];
        }
        callbacks.get(callback).apply(in, out, count);
    }
}
