package io.github.hvpde.solvers.internal.time;

import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.core.internal.Resumable;
import org.jspecify.annotations.Nullable;

/**
 * A solution and its clock. Steps write to a second array, which takes the first one's place only
 * when they have succeeded, so a failure never spoils the last good state.
 *
 * <p>The clock is the sum of {@link #time()} and what rounding left out of it, so it advances by the
 * same amount as the solution however large the start time is.
 */
public final class State implements Resumable {
    private final double startTime;
    private double[] values;
    private double[] next;
    private boolean nextIsPrevious;
    private double time;
    private double roundOff;
    private long steps;
    private double target;
    private double horizon;

    public State(double[] values, double time) {
        this.values = values;
        this.next = new double[values.length];
        this.time = time;
        startTime = time;
        target = time;
        horizon = time;
    }

    /** Sets the clock of a run that is taken up again. */
    public void resumeAt(double savedTime, long savedSteps) {
        time = savedTime;
        steps = savedSteps;
    }

    public double[] values() {
        return values;
    }

    public double[] next() {
        nextIsPrevious = false;
        return next;
    }

    /** Returns the solution one step ago, or null if that is not at hand: after a batch of steps, a failure or a resume. */
    public double @Nullable [] previous() {
        return nextIsPrevious ? next : null;
    }

    public double time() {
        return time;
    }

    public long steps() {
        return steps;
    }

    public double startTime() {
        return startTime;
    }

    /** Returns the end of the time span that was asked for. No data may be read beyond it. */
    public double horizon() {
        return horizon;
    }

    /** Sets the time that the next steps lead to, and the end of the whole span. */
    public void aim(double newTarget, double newHorizon) {
        target = newTarget;
        horizon = newHorizon;
    }

    /** Returns the signed step that leads from the solution to a time. */
    public double remainingTo(double end) {
        return (end - time) - roundOff;
    }

    /** Makes {@link #next()} the solution, at exactly the given time. */
    public void acceptAt(double newTime, long stepsTaken) {
        double[] spare = values;
        values = next;
        next = spare;
        nextIsPrevious = stepsTaken == 1;
        time = newTime;
        roundOff = 0;
        steps += stepsTaken;
    }

    /** Makes {@link #next()} the solution, one step later and short of the target. */
    public void acceptStep(double dt) {
        acceptAfter(time, roundOff + dt, 1);
    }

    /** Makes {@link #next()} the solution, at {@code origin + offset} and short of the target. */
    void acceptAfter(double origin, double offset, long stepsTaken) {
        double rounded = origin + offset;
        if (origin < target ? rounded >= target : rounded <= target) {
            rounded = Math.nextAfter(target, origin);
        }
        acceptAt(rounded, stepsTaken);
        roundOff = offset - (rounded - origin);
    }

    /** Returns to an earlier solution. */
    public void restore(double[] earlier, double earlierTime, long earlierSteps) {
        System.arraycopy(earlier, 0, next, 0, earlier.length);
        acceptAt(earlierTime, earlierSteps - steps);
    }

    /** Moves a time that round-off has put outside the span back onto its end. */
    public double withinSpan(double t) {
        return (t - horizon) * (horizon - startTime) > 0
                        && Math.abs(t - horizon) <= 4 * Math.ulp(Math.max(Math.abs(time), Math.abs(horizon)))
                ? horizon
                : t;
    }

    @Override
    public void remember(Memento memento) {
        roundOff = memento.keep("roundOff", roundOff);
    }
}
