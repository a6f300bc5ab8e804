package io.github.hvpde.solvers.internal.partition;

import io.github.hvpde.core.internal.Require;
import io.github.hvpde.solvers.IntegrationException;
import io.github.hvpde.solvers.Partition;
import io.github.hvpde.solvers.internal.time.StepFailure;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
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

    /**
     * Does this process's share of some work. If that throws on any process it throws on all, so that all may catch it and
     * go on in step.
     */
    public void together(String purpose, Runnable work) {
        RuntimeException mine = null;
        try {
            work.run();
        } catch (CancellationException interrupt) {
            throw interrupt;
        } catch (RuntimeException thrown) {
            if (partition == null) {
                throw thrown;
            }
            mine = thrown;
        }
        if (!any(purpose, mine != null)) {
            return;
        }
        String callback = first(mine == null || mine instanceof StepFailure ? "" : mine.toString());
        if (callback.isEmpty()) {
            throw first((StepFailure) mine);
        }
        throw mine == null || mine instanceof StepFailure
                ? new IllegalStateException("Another process met " + callback)
                : mine;
    }

    /** Returns the numbers that any process gives, in rising order. Each gives others, also in rising order. */
    public int[] union(int[] mine) {
        if (partition == null) {
            return mine;
        }
        double[] counts = all(mine.length);
        double[] joined = new double[(int) Arrays.stream(counts).sum()];
        int start = (int) Arrays.stream(counts, 0, partition.rank()).sum();
        Arrays.setAll(joined, i -> i >= start && i < start + mine.length ? mine[i - start] : Integer.MIN_VALUE);
        partition.max("the numbers of all processes", joined);
        return Arrays.stream(joined).mapToInt(number -> (int) number).sorted().toArray();
    }

    /** Replaces each integer by its sum over the processes. */
    void addUp(long[] values) {
        if (partition == null) {
            return;
        }
        // A double holds half of a long exactly.
        double[] halves = new double[2 * values.length];
        Arrays.setAll(halves, i -> (double) (i % 2 == 0 ? values[i / 2] >> Integer.SIZE : values[i / 2] & 0xFFFFFFFFL));
        double[] all = all(halves);
        Arrays.fill(values, 0);
        for (int i = 0; i < all.length; i += 2) {
            values[i / 2 % values.length] += ((long) all[i] << Integer.SIZE) + (long) all[i + 1];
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
        if (partition != null) {
            long[] words = {high, low};
            addUp(words);
            high = words[0];
            low = words[1];
        }
        return (Math.scalb((double) high, WORD_BITS) + (double) low) / scale;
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

    void exchange(int axis, double[][] sent, double[][] received) {
        if (partition != null) {
            partition.exchange(axis, sent, received);
        }
    }
}
