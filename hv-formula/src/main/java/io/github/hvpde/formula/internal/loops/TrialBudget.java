package io.github.hvpde.formula.internal.loops;

/** The share of one thread's time for trials of cold code. The loops that take the most time get the most of them. */
final class TrialBudget {
    /** The pause after a trial, over the time that it took. */
    private static final int PAUSE = 4;

    private long next = System.nanoTime();

    boolean isDue() {
        return System.nanoTime() - next >= 0;
    }

    void spent(long start, long end) {
        next = end + PAUSE * (end - start);
    }
}
