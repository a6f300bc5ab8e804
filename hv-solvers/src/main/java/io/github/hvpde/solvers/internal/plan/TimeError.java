package io.github.hvpde.solvers.internal.plan;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.core.internal.Rationals;
import io.github.hvpde.core.internal.Resumable;
import io.github.hvpde.core.internal.kernel.Line;
import io.github.hvpde.core.internal.kernel.Loops;
import io.github.hvpde.core.internal.kernel.StencilRow;
import io.github.hvpde.solvers.internal.partition.LineWindow;
import io.github.hvpde.solvers.internal.time.Method;
import io.github.hvpde.solvers.internal.time.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the L1 error that a method's steps have left in a carried solution.
 *
 * <p>A step of order p at Courant number ν errs by C ν^(p+1) times the difference of order p + 1. A wave's error stops
 * growing once it is as large as the wave, so the averages are split into octaves of wavelength, and each is capped.
 */
public final class TimeError implements Resumable {
    /** Methods of a higher order err less than the stencil does. */
    private static final int HIGHEST_ORDER = 5;

    /** The finest octaves are taken so many cells at a time, so that they need no array of the grid's size. */
    private static final int RANGE = 2048;

    private static final int FINE_LEVELS = 4;

    private final int differences;
    private final StencilRow difference;
    private final Loops loops;
    private final double[] buffer;
    private final LineWindow part;
    private final double[] window;
    private final Line windowLine;
    private final Line coarseLine;
    private final double[] roughnesses;
    private final double constant;
    private final double[] coarse;
    private final double[] accumulated;
    private final double[] caps;

    private TimeError(int order, double constant, LineWindow part, Loops loops) {
        this.part = part;
        Grid grid = part.whole();
        differences = order + 1;
        this.constant = constant;
        difference = differenceRow(differences);
        this.loops = loops;
        buffer = new double[Math.min(RANGE, grid.cells())];
        window = new double[Math.min(RANGE + (differences << FINE_LEVELS), grid.cells())];
        coarse = new double
                [part.isWhole() ? grid.cells() >> FINE_LEVELS : part.block().cells() + differences];
        windowLine = new Line(0, window.length, 0, window.length, false);
        coarseLine = new Line(0, coarse.length, 0, coarse.length, false);
        accumulated = new double[Integer.SIZE - Integer.numberOfLeadingZeros(grid.cells() / 8)];
        caps = new double[accumulated.length];
        roughnesses = new double[accumulated.length];
    }

    /** Returns null for a method whose error needs no watching. */
    public static @Nullable TimeError of(Method method, Grid grid, Loops loops) {
        return of(method, LineWindow.of(grid), loops);
    }

    /** Returns the same for the states of one block of a line. */
    public static @Nullable TimeError of(Method method, LineWindow part, Loops loops) {
        int order = method.isExact() || method.controlsError()
                ? Integer.MAX_VALUE
                : method.tableau().linearOrder();
        if (order > HIGHEST_ORDER) {
            return null;
        }
        // C is the first Taylor coefficient in which R(z) = N(z)/D(z) differs from exp(z), and so D(z) exp(z) from
        // N(z).
        double[] numerator = Arrays.copyOf(Rationals.rounded(method.tableau().stabilityNumerator()), order + 2);
        double[] denominator = Arrays.copyOf(Rationals.rounded(method.tableau().stabilityDenominator()), order + 2);
        double constant = -numerator[order + 1];
        for (int k = 0; k <= order + 1; k++) {
            constant += denominator[k] / Rationals.factorial(order + 1 - k).doubleValue();
        }
        return new TimeError(order, Math.abs(constant), part, loops);
    }

    /**
     * Adds the error of so many steps on a state, after scaling the earlier error by {@code kept}.
     *
     * @return the sum of the errors of the averages
     */
    public double add(double[] y, int cells, double steps, double courant, double kept) {
        double worst = 0;
        if (part.isWhole()) {
            measureRoughness(y, cells);
        } else {
            measureAcrossBlocks(y, cells);
        }
        for (int level = 0; level < accumulated.length; level++) {
            double roughness = roughnesses[level];
            accumulated[level] = kept * accumulated[level]
                    + steps * constant * Math.pow(Math.scalb(courant, -level), differences) * roughness;
            caps[level] = Math.max(kept * caps[level], Math.scalb(roughness, 1 - differences));
            worst = Math.max(worst, Math.min(accumulated[level], caps[level]));
        }
        return worst;
    }

    /** Sums the differences at each level, where a value is the sum of 2^level averages. */
    private void measureRoughness(double[] y, int cells) {
        Arrays.fill(roughnesses, 0);
        for (int from = 0; from < cells; from += RANGE) {
            int count = Math.min(window.length, cells - from);
            System.arraycopy(y, from, window, 0, count);
            for (int level = 0; level < Math.min(FINE_LEVELS, roughnesses.length); level++, count /= 2) {
                roughnesses[level] +=
                        sumOfDifferences(window, windowLine, Math.min(RANGE >> level, count - differences));
                sumPairs(window, count);
            }
            System.arraycopy(window, 0, coarse, from >> FINE_LEVELS, Math.min(RANGE, cells - from) >> FINE_LEVELS);
        }
        for (int level = FINE_LEVELS; level < roughnesses.length; level++) {
            roughnesses[level] = sumOfDifferences(coarse, coarseLine, (cells >> level) - differences);
            sumPairs(coarse, cells >> level);
        }
    }

    /** Takes the same sums where each process holds the values that begin in its block. */
    private void measureAcrossBlocks(double[] y, int cells) {
        int first = part.block().firstCell();
        int count = part.block().cells();
        System.arraycopy(y, 0, coarse, 0, count);
        for (int level = 0; level < roughnesses.length; level++) {
            appendFollowing(first, count);
            int end = Math.min(count, (cells >> level) - differences - first);
            roughnesses[level] = part.peers().total(sumOfDifferences(coarse, coarseLine, end));
            int next = (first + 1) / 2;
            count = Math.max(0, Math.min((first + count + 1) / 2, cells >> (level + 1)) - next);
            for (int j = 0, at = 2 * next - first; j < count; j++, at += 2) {
                coarse[j] = coarse[at] + coarse[at + 1];
            }
            first = next;
        }
    }

    /** Puts the values that a difference reads beyond this process's after them, from however many processes hold them. */
    private void appendFollowing(int first, int count) {
        double[] head = new double[2 + differences];
        head[0] = first;
        head[1] = Math.min(count, differences);
        System.arraycopy(coarse, 0, head, 2, differences);
        double[] heads = part.peers().all(head);
        for (int at = 0; at < heads.length; at += head.length) {
            for (int k = 0; k < heads[at + 1]; k++) {
                int j = (int) heads[at] + k - first;
                if (j >= count && j < count + differences) {
                    coarse[j] = heads[at + 2 + k];
                }
            }
        }
    }

    private static void sumPairs(double[] values, int count) {
        for (int j = 0; j < count / 2; j++) {
            values[j] = values[2 * j] + values[2 * j + 1];
        }
    }

    /** Returns the forward difference of an order. A row's node weights read the same values here, so it takes one pass. */
    private static StencilRow differenceRow(int order) {
        double[] weights = new double[2 * StencilRow.WIDTH];
        weights[0] = 1;
        for (int k = 1; k <= order; k++) {
            weights[k] = -weights[k - 1] * (order - k + 1) / k;
        }
        return new StencilRow(
                0,
                Arrays.copyOf(weights, StencilRow.WIDTH),
                StencilRow.WIDTH,
                Arrays.copyOfRange(weights, StencilRow.WIDTH, weights.length));
    }

    private double sumOfDifferences(double[] values, Line line, int end) {
        double sum = 0;
        for (int from = 0; from < end; from += RANGE) {
            int to = Math.min(end, from + RANGE);
            difference.sweep(loops, line, values, from, to, buffer, -from, false);
            sum += Vectors.sumOfMagnitudes(buffer, 0, to - from);
        }
        return sum;
    }

    @Override
    public void remember(Memento memento) {
        memento.keepAll("accumulated", accumulated);
        memento.keepAll("caps", caps);
    }
}
