package io.github.hvpde.core.internal.kernel;

/**
 * One periodic axis of a {@link PlaneWavefront}, seen with the flow going towards higher numbers.
 *
 * @param operator that of the speed's magnitude: a multiple of the scheme's, unless there is diffusion
 * @param reversed whether the flow really goes the other way, so that the axis is read backwards
 */
public record PlaneAxis(int cells, Circulant operator, boolean reversed) {

    /** Returns the number in the state of the cell or node at any place along the flow. */
    int index(int place, boolean nodal) {
        return Math.floorMod(reversed ? (nodal ? -place : -1 - place) : place, cells);
    }

    /** Copies values from a place along the flow on, out of the state's row that begins at {@code row}. */
    void gather(double[] state, int row, int place, boolean nodal, double[] out, int at, int count) {
        for (int done = 0; done < count; ) {
            int index = index(place + done, nodal);
            int run = Math.min(count - done, reversed ? index + 1 : cells - index);
            if (reversed) {
                copyBackwards(state, row + index + 1 - run, out, at + done, run);
            } else {
                System.arraycopy(state, row + index, out, at + done, run);
            }
            done += run;
        }
    }

    /** Undoes {@link #gather}. */
    void scatter(double[] state, int row, int place, boolean nodal, double[] in, int at, int count) {
        for (int done = 0; done < count; ) {
            int index = index(place + done, nodal);
            int run = Math.min(count - done, reversed ? index + 1 : cells - index);
            if (reversed) {
                copyBackwards(in, at + done, state, row + index + 1 - run, run);
            } else {
                System.arraycopy(in, at + done, state, row + index, run);
            }
            done += run;
        }
    }

    private static void copyBackwards(double[] from, int at, double[] to, int toAt, int count) {
        for (int i = 0; i < count; i++) {
            to[toAt + i] = from[at + count - 1 - i];
        }
    }
}
