package io.github.hvpde.solvers.internal.partition;

import io.github.hvpde.core.internal.Require;
import io.github.hvpde.solvers.IntegrationException;
import io.github.hvpde.solvers.Partition;
import io.github.hvpde.solvers.internal.time.StepFailure;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The decisions that all processes of a run take together. Without a partition, each answer is this process's own. */
public final class Peers {
    public static final Peers ALONE = new Peers(null);

    /** A term of a mean is rounded to two words of so many bits, whose sums cannot overflow. */
    private static final int WORD_BITS = 28;

    private final @Nullable Partition partition;

    public Peers(@Nullable Partition partition) {
        this.partition = partition;
    }

    public boolean isAlone() {
        return partition == null;
    }

    /** Replaces each value by the largest of any process. */
    public void max(String purpose, double[] values) {
        if (partition != null) {
            partition.max(purpose, values);
        }
    }

    public double largest(String purpose, double value) {
        if (partition == null) {
            return value;
        }
        double[] values = {value};
        partition.max(purpose, values);
        return values[0];
    }

    public double smallest(String purpose, double value) {
        return -largest(purpose, -value);
    }

    public boolean any(String purpose, boolean mine) {
        return largest(purpose, mine ? 1 : 0) > 0;
    }

    /** Returns the text of the first process that has any. */
    public String first(String text) {
        return partition == null
                ? text
                : partition.share(text).stream()
                        .filter(other -> !other.isEmpty())
                        .findFirst()
                        .orElse("");
    }

    /** Returns the failure of the first process that has one, of which there must be one. */
    public StepFailure first(@Nullable StepFailure mine) {
        String text = first(mine == null ? "" : mine.reason().name() + " " + mine.detail());
        int space = text.indexOf(' ');
        return new StepFailure(
                IntegrationException.Reason.valueOf(text.substring(0, space)), text.substring(space + 1));
    }

    /** Throws on every process if a step has failed on any, so that all try again or stop together. */
    public void throwIfAny(String purpose, @Nullable StepFailure mine) {
        if (partition == null && mine != null) {
            throw mine;
        }
        if (any(purpose, mine != null)) {
            throw first(mine);
        }
    }

    /** Refuses a value that differs between the processes. */
    public void requireSame(String name, Object value) {
        if (partition == null) {
            return;
        }
        double[] extremes = {
            value.toString().hashCode(), -(double) value.toString().hashCode()
        };
        partition.max(name, extremes);
        if (extremes[0] != -extremes[1]) {
            List<String> values = partition.share(value.toString());
            throw Require.refusal(
                    name, String.join(" and ", values.stream().distinct().toList()), "the same on every process");
        }
    }

    /** Tells the other processes why this one stops. */
    public void fail(Throwable cause) {
        if (partition != null) {
            partition.fail(cause);
        }
    }

    /** Returns the sum of terms that are not negative. It adds integers, so neither their order nor their blocks matter. */
    public double sum(double[] terms) {
        double own = 0;
        for (double term : terms) {
            own = Math.max(own, term);
        }
        double largest = largest("the largest term", own);
        if (!(largest > 0x1p-900 && largest <= Double.MAX_VALUE)) {
            return largest;
        }
        double scale = Math.scalb(1.0, 2 * WORD_BITS - 1 - Math.getExponent(largest));
        long high = 0;
        long low = 0;
        for (double term : terms) {
            long rounded = (long) (term * scale);
            high += rounded >> WORD_BITS;
            low += rounded & ((1L << WORD_BITS) - 1);
        }
        return (Math.scalb((double) totalWord(high), WORD_BITS) + (double) totalWord(low)) / scale;
    }

    /** Returns the values of every process, one after another by rank. All give equally many. */
    public double[] all(double... mine) {
        if (partition == null) {
            return mine;
        }
        double[] all = new double[partition.processes() * mine.length];
        Arrays.fill(all, Double.NEGATIVE_INFINITY);
        System.arraycopy(mine, 0, all, partition.rank() * mine.length, mine.length);
        partition.max("a value from each process", all);
        return all;
    }

    /** Returns the sum over the processes, which depends on the blocks by round-off. */
    public double total(double mine) {
        return partition == null ? mine : Arrays.stream(all(mine)).sum();
    }

    /** Returns the number that goes with the largest value of any process, or the lowest of several. */
    public long numberOfLargest(double value, long number) {
        boolean mine = !(value < largest("the largest value", value));
        return (long) smallest("the place of the largest value", mine ? (double) number : Double.POSITIVE_INFINITY);
    }

    /** Returns the text that goes with that number. */
    public String textOfLargest(double value, long number, Supplier<String> text) {
        return first(numberOfLargest(value, number) == number ? text.get() : "");
    }

    /** Runs this process's share of a check. If any process refuses its share, all give the first refusal. */
    public void refuseTogether(Runnable check) {
        String refusal = "";
        try {
            check.run();
        } catch (IllegalArgumentException mine) {
            if (partition == null) {
                throw mine;
            }
            refusal = String.valueOf(mine.getMessage());
        }
        refusal = first(refusal);
        if (!refusal.isEmpty()) {
            throw new IllegalArgumentException(refusal);
        }
    }

    /** Returns the index that the process with the largest value gives. */
    public int indexOfLargest(double value, int index) {
        return (int)
                largest("the place of the largest value", value == largest("the largest value", value) ? index : 0);
    }

    private long totalWord(long mine) {
        return partition == null
                ? mine
                : partition.share(String.valueOf(mine)).stream()
                        .mapToLong(Long::parseLong)
                        .sum();
    }

    void exchange(int axis, double[][] sent, double[][] received) {
        if (partition != null) {
            partition.exchange(axis, sent, received);
        }
    }
}
