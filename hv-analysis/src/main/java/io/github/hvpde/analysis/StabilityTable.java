package io.github.hvpde.analysis;

import io.github.hvpde.analysis.internal.JarCheck;
import io.github.hvpde.core.Ddo;
import io.github.hvpde.core.Stencil;
import io.github.hvpde.core.internal.ClosedForm;
import io.github.hvpde.core.internal.Interrupts;
import io.github.hvpde.core.internal.Rationals;
import io.github.hvpde.core.internal.Require;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The paper's table of stencils with R ≤ L, each entry decided exactly from its weights. */
public final class StabilityTable {
    static {
        JarCheck.run();
    }

    private static final int COSINE_BITS = 40;

    private final List<Entry> entries;

    /**
     * One stencil's place in the table.
     *
     * @param stencil the stencil
     * @param verdict the verdict on its optimal operator
     * @param failedCondition the condition that it breaks, if it is unstable
     */
    public record Entry(Stencil stencil, Verdict verdict, Optional<Instability.Condition> failedCondition) {
        /** Returns S for stable, N for neutral, h if h_r fails, and q if only q does. */
        public char mark() {
            return switch (verdict) {
                case STABLE -> 'S';
                case NEUTRAL -> 'N';
                case UNSTABLE -> failedCondition.equals(Optional.of(Instability.Condition.H_R)) ? 'h' : 'q';
            };
        }
    }

    private StabilityTable(List<Entry> entries) {
        this.entries = List.copyOf(entries);
    }

    /** Returns the table for L from {@code minLeft} to {@code maxLeft}, both included. */
    public static StabilityTable of(int minLeft, int maxLeft) {
        Require.between("The least L", minLeft, 1, Stencil.MAX_SIDE);
        Require.between("The greatest L", maxLeft, minLeft, Stencil.MAX_SIDE);
        List<Entry> entries = new ArrayList<>();
        for (int left = minLeft; left <= maxLeft; left++) {
            for (int right = 0; right <= left; right++) {
                Interrupts.check();
                entries.add(decide(Stencil.of(left, right)));
            }
        }
        return new StabilityTable(entries);
    }

    private static Entry decide(Stencil stencil) {
        // Most entries lie far beyond the barrier, where one exact value of h_r settles the verdict.
        if (stencil.left() - stencil.right() > 3 && signOfHr(stencil, Proofs.witnessAngle(stencil)) < 0) {
            return new Entry(stencil, Verdict.UNSTABLE, Optional.of(Instability.Condition.H_R));
        }
        Stability stability = Stability.of(Ddo.optimal(stencil));
        return new Entry(stencil, stability.verdict(), stability.failedCondition());
    }

    /** Returns the exact sign of Σ β_k cos kθ, at a wave number near θ whose cosine is a fraction. */
    private static int signOfHr(Stencil stencil, double theta) {
        List<BigFraction> betas = ClosedForm.betas(stencil);
        BigInteger scale = Rationals.commonDenominator(betas);
        BigInteger cosine = BigInteger.valueOf(Math.round(Math.scalb(Math.cos(theta), COSINE_BITS)));
        int centre = stencil.leftNodes();
        // Chebyshev's recurrence; cos kθ and the sum up to k are both held times 2^(k COSINE_BITS).
        BigInteger previous = BigInteger.ONE;
        BigInteger current = cosine;
        BigInteger sum = Rationals.numeratorOver(betas.get(centre), scale);
        for (int k = 1; k <= centre; k++) {
            BigInteger weight = Rationals.numeratorOver(betas.get(centre - k), scale);
            if (k <= stencil.rightNodes()) {
                weight = weight.add(Rationals.numeratorOver(betas.get(centre + k), scale));
            }
            sum = sum.shiftLeft(COSINE_BITS).add(weight.multiply(current));
            BigInteger next = current.multiply(cosine).shiftLeft(1).subtract(previous.shiftLeft(2 * COSINE_BITS));
            previous = current;
            current = next;
        }
        return sum.signum();
    }

    /** Returns the entries, ordered by L and then by R. */
    public List<Entry> entries() {
        return entries;
    }

    /** Returns the table as text, with a row for each L, a column for each R, and a key. */
    @Override
    public String toString() {
        int widest = entries.get(entries.size() - 1).stencil().left();
        String cell = "%" + (Integer.toString(widest).length() + 1) + "s";
        StringBuilder text = new StringBuilder("L\\R");
        IntStream.rangeClosed(0, widest).forEach(right -> text.append(cell.formatted(right)));
        for (Entry entry : entries) {
            if (entry.stencil().right() == 0) {
                text.append('\n').append("%3s".formatted(entry.stencil().left()));
            }
            text.append(cell.formatted(entry.mark()));
        }
        return text.append("\nS stable, N neutral, q breaks only q < 0, h breaks h_r > 0")
                .toString();
    }
}
