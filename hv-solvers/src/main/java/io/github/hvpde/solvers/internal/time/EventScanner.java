package io.github.hvpde.solvers.internal.time;

import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.solvers.Partition;
import io.github.hvpde.solvers.internal.Signals;
import io.github.hvpde.solvers.internal.Smoothness;
import io.github.hvpde.solvers.internal.Text;
import io.github.hvpde.solvers.internal.Warnings;
import java.util.concurrent.CancellationException;

/**
 * Ends each step where its data stop being smooth: exactly at a jump, and soon enough within a
 * pulse to follow it. Data are read only between the run's start and its horizon.
 */
public final class EventScanner implements StepBound {

    /** After so many slivers of steps in a row the data count as noise, and the tolerance is raised. */
    private static final int MOST_SLIVERS = 32;

    private static final double NOISE_STEP = 8;
    private static final double DOUBTFUL_NOISE = 1e-2;

    /** A step is a sliver if it is this much shorter than the resolution, at a jump and on smooth data. */
    private static final double SLIVER_AT_JUMP = 64;

    private static final double SLIVER_WHEN_SMOOTH = 4096;

    /**
     * How closely data are followed.
     *
     * @param name what messages call the data
     * @param degree of the polynomial that must fit them on a step
     * @param tolerance its misfit, relative to their size
     * @param probesPerRun they are read at least this often between the start and the horizon
     * @param commonScale whether all signals have one unit
     */
    public record Standard(String name, int degree, double tolerance, int probesPerRun, boolean commonScale) {
        /** Leaves the step alone for a wave of three steps per period, and finds a jump of 1e-5. */
        public static final Standard INFLOW = new Standard("inflow", 8, 1e-6, 8192, false);

        public Standard named(String other) {
            return new Standard(other, degree, tolerance, probesPerRun, commonScale);
        }

        /** Returns the longest time between two readings. */
        public double spacing(State state) {
            return (state.horizon() - state.startTime()) / probesPerRun;
        }
    }

    private final Smoothness test;
    private final Standard standard;
    private final Warnings warnings;
    private double tolerance;
    private double spacing = Double.POSITIVE_INFINITY;
    private double previewed = Double.NaN;
    private double longestProposal;
    private double latestJump = Double.NaN;
    private int slivers;

    public EventScanner(Signals signals, int count, Standard standard, Warnings warnings) {
        test = new Smoothness(signals, count, standard.degree(), standard.commonScale());
        this.standard = standard;
        this.warnings = warnings;
        tolerance = standard.tolerance();
    }

    /** Moves a stage's time off the ends of its step, so that it reads data on the step's side of a jump. */
    public static double inside(double time, double t, double dt) {
        double end = t + dt;
        double inset = Math.min(2 * Smoothness.inset(t, end), dt / 2);
        return Math.abs(time - t) < inset ? t + inset : Math.abs(time - end) < inset ? end - inset : time;
    }

    /** Returns the time of the latest jump at which a step was ended, or NaN. */
    public double latestJump() {
        return latestJump;
    }

    @Override
    public void plan(State state) {
        double horizon = state.horizon();
        spacing = standard.spacing(state);
        double from = previewed > state.time() ? previewed : state.time();
        int probes = (int) Math.ceil((horizon - from) / spacing);
        try {
            for (int p = 0; p < probes; p++) {
                test.preview(from + (horizon - from) * ((p + 0.5) / probes));
            }
        } catch (Partition.Failure | CancellationException stop) {
            throw stop;
        } catch (RuntimeException premature) {
            // The step that reaches this time reports it, with the last good state before it.
        }
        previewed = Math.max(from, horizon);
    }

    @Override
    public double end(State state, double from, double to) {
        longestProposal = Math.max(longestProposal, to - from);
        double end = test.smoothUntil(from, to, spacing, tolerance);
        latestJump = test.endedAtJump() ? end : latestJump;
        double sliver = Math.min(spacing, longestProposal) / (test.endedAtJump() ? SLIVER_AT_JUMP : SLIVER_WHEN_SMOOTH);
        slivers = end < to && end - from < sliver ? slivers + 1 : 0;
        if (slivers > MOST_SLIVERS) {
            slivers = 0;
            tolerance *= NOISE_STEP;
            if (tolerance > DOUBTFUL_NOISE) {
                warnings.add(
                        "fast " + standard.name(),
                        "Near t = " + Text.time(from) + " the " + standard.name()
                                + " changes faster than the steps can follow, so its effect is only sampled. Smooth it, or lower maxStep.");
            }
        }
        return end;
    }

    @Override
    public void remember(Memento memento) {
        tolerance = memento.keep("tolerance", tolerance);
        previewed = memento.keep("previewed", previewed);
        longestProposal = memento.keep("longestProposal", longestProposal);
        latestJump = memento.keep("latestJump", latestJump);
        slivers = memento.keep("slivers", slivers);
        memento.visit(test);
    }

    /** Reads data at a time that the run has not reached, and returns whether they could be read. */
    public static boolean readAhead(Runnable reading) {
        try {
            reading.run();
            return true;
        } catch (Partition.Failure | CancellationException stop) {
            throw stop;
        } catch (RuntimeException premature) {
            // The step that reaches this time reports it, with the last good state before it.
            return false;
        }
    }
}
