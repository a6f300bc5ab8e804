package io.github.hvpde.solvers.internal.partition;

import java.util.Arrays;

/**
 * Sums that depend neither on the order of their terms nor on the processes that add them. Each term is cut into digits
 * at fixed powers of two, which are added as integers, and a sum keeps the digits that are nearest its largest term.
 */
public final class ExactSums {
    private static final int DIGIT_BITS = 28;
    private static final long DIGIT = (1L << DIGIT_BITS) - 1;
    private static final int FRACTION_BITS = 52;
    private static final int NOT_FINITE = 0x7FF;

    /** The lowest bit of a double is worth 2 to this power, if its stored exponent is taken as 0. */
    private static final int LOWEST_POWER = -1075;

    private static final int DIGITS = NOT_FINITE / DIGIT_BITS + 4;
    private static final int KEPT_DIGITS = 4;

    private final long[] digits;

    /** For each sum, the place of the highest digit of any term. */
    private final int[] tops;

    public ExactSums(int count) {
        digits = new long[count * DIGITS];
        tops = new int[count];
    }

    public void add(int sum, double term) {
        long bits = Double.doubleToRawLongBits(term);
        int exponent = (int) (bits >>> FRACTION_BITS) & NOT_FINITE;
        long fraction = bits & ((1L << FRACTION_BITS) - 1);
        long mantissa = exponent == 0 ? fraction << 1 : fraction | 1L << FRACTION_BITS;
        int place = exponent / DIGIT_BITS;
        int shift = exponent % DIGIT_BITS;
        long sign = bits >> (Long.SIZE - 1) | 1;
        long upper = mantissa >>> (DIGIT_BITS - shift);
        int at = sum * DIGITS + place;
        digits[at] += sign * (mantissa << shift & DIGIT);
        digits[at + 1] += sign * (upper & DIGIT);
        digits[at + 2] += sign * (upper >>> DIGIT_BITS);
        tops[sum] = Math.max(tops[sum], exponent == NOT_FINITE ? DIGITS : place + 2);
    }

    /** Writes each sum over all processes, or NaN if a term was not finite. Every process calls it. */
    public void total(Peers peers, double[] sums) {
        double[] highest = new double[tops.length];
        Arrays.setAll(highest, sum -> Math.max(tops[sum], KEPT_DIGITS - 1));
        peers.max("the largest terms", highest);
        long[] kept = new long[tops.length * KEPT_DIGITS];
        for (int sum = 0; sum < tops.length; sum++) {
            int lowest = Math.min((int) highest[sum], DIGITS - 1) - (KEPT_DIGITS - 1);
            System.arraycopy(digits, sum * DIGITS + lowest, kept, sum * KEPT_DIGITS, KEPT_DIGITS);
        }
        peers.addUp(kept);
        for (int sum = 0; sum < tops.length; sum++) {
            double total = 0;
            for (int n = KEPT_DIGITS - 1; n >= 0; n--) {
                total = total * (1 << DIGIT_BITS) + (double) kept[sum * KEPT_DIGITS + n];
            }
            int lowest = (int) highest[sum] - (KEPT_DIGITS - 1);
            sums[sum] = highest[sum] == DIGITS ? Double.NaN : Math.scalb(total, lowest * DIGIT_BITS + LOWEST_POWER);
        }
    }

    public void clear() {
        Arrays.fill(digits, 0);
        Arrays.fill(tops, 0);
    }
}
