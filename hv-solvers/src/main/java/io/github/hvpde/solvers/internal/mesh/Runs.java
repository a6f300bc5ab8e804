package io.github.hvpde.solvers.internal.mesh;

import io.github.hvpde.formula.internal.loops.Buffer;
import java.util.function.IntPredicate;

/** A set of indices of a tile, as runs of equal length. */
public final class Runs {
    public final int[] starts;
    public int count;
    public int length;

    Runs(int most) {
        starts = new int[most];
    }

    public int end(int run) {
        return starts[run] + length;
    }

    /** Returns the largest of a buffer's values here, or NaN if one of them is NaN. */
    public double largest(Buffer values) {
        return largest(Double.NEGATIVE_INFINITY, values);
    }

    /** Does the same with a value that is known, which is the faster the nearer that is. */
    public double largest(double most, Buffer values) {
        for (int run = 0; run < count; run++) {
            most = values.largest(most, starts[run], end(run));
        }
        return most;
    }

    public double smallest(Buffer values) {
        double least = Double.POSITIVE_INFINITY;
        for (int run = 0; run < count; run++) {
            least = values.smallest(least, starts[run], end(run));
        }
        return least;
    }

    public double sum(Buffer values) {
        double sum = 0;
        for (int run = 0; run < count; run++) {
            sum += values.sum(starts[run], end(run));
        }
        return sum;
    }

    public boolean isZero(Buffer values) {
        for (int run = 0; run < count; run++) {
            if (values.firstNonZero(starts[run], end(run)) < end(run)) {
                return false;
            }
        }
        return true;
    }

    public void fill(Buffer values, double value) {
        for (int run = 0; run < count; run++) {
            values.fill(starts[run], end(run), value);
        }
    }

    /** Visits each index at which a buffer is not 0, and returns whether any visit returned true. */
    public boolean anyWhereNonZero(Buffer marks, IntPredicate visit) {
        boolean any = false;
        for (int run = 0; run < count; run++) {
            for (int i = marks.firstNonZero(starts[run], end(run)); i < end(run); i++) {
                any |= marks.get(i) != 0 && visit.test(i);
            }
        }
        return any;
    }
}
