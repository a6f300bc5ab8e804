package io.github.hvpde.solvers.internal.time;

/**
 * A solution and its time. Steps write to a second array, which takes the first one's place only
 * when they have succeeded, so a failure never spoils the last good state.
 */
public final class State {
    private double[] values;
    private double[] next;
    private double time;
    private long steps;

    public State(double[] values, double time) {
        this.values = values;
        this.next = new double[values.length];
        this.time = time;
    }

    public double[] values() {
        return values;
    }

    public double[] next() {
        return next;
    }

    public double time() {
        return time;
    }

    public long steps() {
        return steps;
    }

    /** Makes {@link #next()} the solution. */
    public void accept(double newTime, long stepsTaken) {
        double[] spare = values;
        values = next;
        next = spare;
        time = newTime;
        steps += stepsTaken;
    }
}
