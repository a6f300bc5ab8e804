package io.github.hvpde.core.internal.kernel;

import static io.github.hvpde.core.internal.kernel.Lanes.load;

/**
 * Finds where in an array vectors lie within cache lines. Java does not tell an array's address, and a vector across two
 * lines takes about twice as long to move, so each offset is timed. The answer affects speed alone.
 */
final class Alignment {
    /** The garbage collector may have moved the array since the last search. */
    private static final long NANOS_BETWEEN_SEARCHES = 2_000_000;

    private static final int SPAN = 1024;
    private static final int PASSES = 4;
    private static final int TRIES = 2;

    private final double[] array;
    private long searchedAt = System.nanoTime();
    private int offset;

    Alignment(double[] array) {
        this.array = array;
    }

    /** Returns an index below the lane count at which vectors are fastest. No value of the array changes. */
    int find() {
        if (System.nanoTime() - searchedAt < NANOS_BETWEEN_SEARCHES || array.length < SPAN + Lanes.COUNT) {
            return offset;
        }
        long fastest = Long.MAX_VALUE;
        for (int k = 0; k < TRIES * Lanes.COUNT; k++) {
            long start = System.nanoTime();
            for (int pass = 0; pass < PASSES; pass++) {
                rewrite(array, k % Lanes.COUNT);
            }
            searchedAt = System.nanoTime();
            if (searchedAt - start < fastest) {
                fastest = searchedAt - start;
                offset = k % Lanes.COUNT;
            }
        }
        return offset;
    }

    /** Negates, since the compiler may drop a store of what was just loaded. An even number of passes undoes it. */
    private static void rewrite(double[] values, int from) {
        for (int i = from; i < from + SPAN; i += Lanes.COUNT) {
            load(values, i).neg().intoArray(values, i);
        }
    }
}
