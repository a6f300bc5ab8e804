package io.github.hvpde.analysis;

import io.github.hvpde.core.internal.Rationals;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * An interval of β_0 on which a {@link DdoFamily} is stable: every β_0 strictly between its true ends has the verdict
 * {@link Verdict#STABLE}. An end itself may or may not. If both ends are the same fraction, that one member is stable.
 *
 * @param lower the lower end
 * @param upper the upper end, or nothing if the range has none
 */
public record StableRange(End lower, Optional<End> upper) {

    /**
     * An end of a range, which lies from {@code low} to {@code high}. The two are equal if it is known exactly.
     *
     * @param low a fraction that is not above it
     * @param high a fraction that is not below it
     */
    public record End(BigFraction low, BigFraction high) {
        /** Returns whether the end is known as a fraction. */
        public boolean isExact() {
            return low.equals(high);
        }

        /** Returns the middle of the enclosure. */
        public double value() {
            return low.add(high).divide(2).doubleValue();
        }

        /** Returns the exact fraction, or else the middle of the enclosure, to within one unit of the last decimal. */
        @Override
        public String toString() {
            if (isExact()) {
                return Rationals.text(low);
            }
            BigFraction width = high.subtract(low).abs();
            int decimals = 0;
            while (width.multiply(BigInteger.TEN.pow(decimals + 1)).compareTo(BigFraction.ONE) <= 0) {
                decimals++;
            }
            return low.add(high)
                    .divide(2)
                    .bigDecimalValue(decimals, RoundingMode.HALF_EVEN)
                    .toPlainString();
        }
    }

    /** Returns the range as text, such as {@code 3/2 to 3.947214}. */
    @Override
    public String toString() {
        if (lower.isExact() && upper.equals(Optional.of(lower))) {
            return lower + " alone";
        }
        return lower + " to " + upper.map(End::toString).orElse("infinity");
    }
}
