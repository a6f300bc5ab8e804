package io.github.hvpde.solvers.internal.data;

import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.core.internal.Resumable;
import io.github.hvpde.solvers.internal.Text;
import io.github.hvpde.solvers.internal.Warnings;
import io.github.hvpde.solvers.internal.partition.Peers;
import java.util.List;
import java.util.function.IntPredicate;

/** Adds up the surveys of a law's sources over time, and warns of a source that the scheme misses or has never seen. */
final class LawSourceLedger implements Resumable {
    private static final String UNRESOLVED = "unresolved source";
    private static final String UNSEEN = "unseen source";
    private static final double DOUBTFUL = 0.01;

    // The two sums of a survey.
    static final int SIZE = 0;
    static final int MISS = 1;

    private final List<String> names;
    private final Peers peers;
    private final Warnings warnings;
    private final int sources;

    // By sum, and by source and component: the latest survey, which stands until the next, and the integrals up to it.
    private final double[][] latest;
    private final double[][] integrals;
    private double surveyed;

    LawSourceLedger(List<String> names, int sources, double start, Peers peers, Warnings warnings) {
        this.names = names;
        this.peers = peers;
        this.warnings = warnings;
        this.sources = sources;
        latest = new double[2][sources * names.size()];
        integrals = new double[2][sources * names.size()];
        surveyed = start;
    }

    /** Returns whether a survey could still lead to a warning. */
    boolean isOpen() {
        return warnings.wants(UNRESOLVED);
    }

    /** Returns the time from which the latest survey stands. */
    double surveyed() {
        return surveyed;
    }

    /** Takes this process's sums of a survey. */
    void enter(double from, double[][] sums) {
        for (int sum = 0; sum < sums.length; sum++) {
            for (int v = 0; v < sums[sum].length; v++) {
                integrals[sum][v] = until(from, sum, v);
                latest[sum][v] = peers.sum(new double[] {sums[sum][v]});
            }
        }
        surveyed = from;
    }

    private double until(double t, int sum, int value) {
        return integrals[sum][value] + (t - surveyed) * latest[sum][value];
    }

    /** Takes which values, by source and component, other readings have found not to be 0. */
    void judge(double t, IntPredicate seenElsewhere) {
        int unseen = -1;
        for (int source = 0; source < sources; source++) {
            boolean seen = false;
            for (int c = 0; c < names.size(); c++) {
                int v = source * names.size() + c;
                double size = until(t, SIZE, v);
                double miss = until(t, MISS, v);
                seen |= size > 0 || miss > 0 || seenElsewhere.test(v);
                if (miss > DOUBTFUL * size && miss > 1e-12 * largestOf(source, t)) {
                    warnUnresolved(t, source, c, miss / size);
                }
            }
            unseen = seen || unseen >= 0 ? unseen : source;
        }
        if (unseen < 0 || !isOpen()) {
            warnings.withdraw(UNSEEN);
        } else {
            warnings.add(
                    UNSEEN,
                    "Up to t = " + Text.time(t) + " " + name(unseen)
                            + " was 0 wherever and whenever it was read. If it should have acted by then, it is too narrow or"
                            + " too brief to be found: spread it over a few cells, or lower maxStep.");
        }
    }

    /** A component far below this may be nothing but round-off. */
    private double largestOf(int source, double t) {
        double largest = 0;
        for (int c = 0; c < names.size(); c++) {
            largest = Math.max(largest, until(t, SIZE, source * names.size() + c));
        }
        return largest;
    }

    private void warnUnresolved(double t, int source, int component, double share) {
        warnings.add(
                UNRESOLVED,
                "By t = " + Text.time(t) + " " + name(source) + " of " + names.get(component)
                        + " changes within a cell faster than the grid can follow, so its amount may be wrong by "
                        + (share < 0.995 ? "about " + Math.round(100 * share) + "%" : "as much as its size")
                        + ". Spread it smoothly over a few cells, or use more cells.");
    }

    private String name(int source) {
        return sources == 1 ? "the source" : "source number " + (source + 1);
    }

    @Override
    public void remember(Memento memento) {
        for (int sum = 0; sum < latest.length; sum++) {
            memento.keepAll("latest", latest[sum]);
            memento.keepAll("integrals", integrals[sum]);
        }
        surveyed = memento.keep("surveyed", surveyed);
    }
}
