package io.github.hvpde.solvers.internal;

import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.core.internal.Resumable;
import java.util.Arrays;

/**
 * Finds how far signals are smooth, on open intervals of time or of position. It interpolates them at Chebyshev
 * points, and compares that polynomial with further probes.
 */
public final class Smoothness implements Resumable {
    private static final int MOST_BISECTIONS = 120;

    /** A misfit above this is no matter of degree, so the rest of the probes need not be read. */
    private static final double GROSS = 2;

    /** Probes lie at this irrational share of their spacing, out of step with any periodic signal. */
    private static final double PROBE_OFFSET = (Math.sqrt(5) - 1) / 2;

    /** Signals are judged against their size so far, and at least this share of the size that they will reach. */
    private static final double SHARE_OF_FUTURE = 1e-3;

    private final Signals signals;
    private final boolean commonScale;
    private final double[] positions;
    private final double[][] fitted;
    private final double[] basis;
    private final double[] probe;
    private final double[] scale;
    private final double[] allowed;

    private boolean endedAtJump;

    /** Takes whether all the signals have one unit. */
    public Smoothness(Signals signals, int count, int degree, boolean commonScale) {
        this.signals = signals;
        this.commonScale = commonScale;
        positions = new double[degree + 1];
        Arrays.setAll(positions, k -> (1 - Math.cos(Math.PI * k / degree)) / 2);
        fitted = new double[degree + 1][count];
        basis = new double[degree + 1];
        probe = new double[count];
        scale = new double[commonScale ? 1 : count];
        allowed = new double[count];
    }

    /** Returns how far inside its ends an interval is read, so that a jump on an end is outside it. */
    public static double inset(double from, double to) {
        return 2 * Math.ulp(Math.max(Math.abs(from), Math.abs(to)));
    }

    /** Notes how large the signals will be at a later time. */
    public void preview(double t) {
        signals.read(t, probe);
        raiseScale(probe, SHARE_OF_FUTURE);
    }

    /** Returns the size against which signals of one unit are judged. */
    public double size() {
        return scale[0];
    }

    public void setSize(double size) {
        scale[0] = size;
    }

    private void raiseScale(double[] values, double share) {
        for (int i = 0; i < values.length; i++) {
            double size = share * Math.abs(values[i]);
            int at = commonScale ? 0 : i;
            scale[at] = size > scale[at] && size <= Double.MAX_VALUE ? size : scale[at];
        }
    }

    /** Returns whether a polynomial fits within a relative tolerance, at probes at most {@code spacing} apart. */
    public boolean holds(double from, double to, double spacing, double tolerance) {
        return misfit(from, to, spacing, tolerance) <= 1;
    }

    /** Returns the end of the longest interval from {@code from}, and up to {@code to}, on which a polynomial fits. */
    public double smoothUntil(double from, double to, double spacing, double tolerance) {
        endedAtJump = false;
        if (holds(from, to, spacing, tolerance)) {
            return to;
        }
        double smooth = from;
        double rough = to;
        for (int i = 0; i < MOST_BISECTIONS && Math.nextUp(smooth) < rough; i++) {
            double middle = smooth + (rough - smooth) / 2;
            double misfit = misfit(from, middle, spacing, tolerance);
            if (misfit > 1 && misfit <= GROSS) {
                return middle;
            }
            smooth = misfit <= 1 ? middle : smooth;
            rough = misfit <= 1 ? rough : middle;
        }
        endedAtJump = true;
        // The last point read in the shortest rough interval is the first one after the jump.
        return rough - inset(from, rough);
    }

    /** Returns whether the latest {@link #smoothUntil} ended at a jump. */
    public boolean endedAtJump() {
        return endedAtJump;
    }

    /** Returns the largest misfit over what the tolerance allows. */
    private double misfit(double from, double to, double spacing, double tolerance) {
        double inset = inset(from, to);
        double first = from + inset;
        double last = to - inset;
        double length = last - first;
        if (length < 16 * inset) {
            return 0;
        }
        for (int k = 0; k < positions.length; k++) {
            signals.read(k == positions.length - 1 ? last : first + positions[k] * length, fitted[k]);
            raiseScale(fitted[k], 1);
        }
        for (int i = 0; i < probe.length; i++) {
            // Times are rounded, which on a short interval late in a run looks like noise.
            allowed[i] = tolerance * scale[commonScale ? 0 : i] + 4 * inset / length * range(i) + Double.MIN_NORMAL;
        }
        int probes = (int) Math.max(Math.max(4, positions.length - 1), Math.ceil(length / spacing));
        double worst = 0;
        for (int p = 0; p < probes && worst <= GROSS; p++) {
            double position = (p + PROBE_OFFSET) / probes;
            signals.read(first + position * length, probe);
            worst = Math.max(worst, misfitAt(position));
        }
        return worst;
    }

    private double range(int signal) {
        double low = fitted[0][signal];
        double high = low;
        for (double[] values : fitted) {
            low = values[signal] < low ? values[signal] : low;
            high = values[signal] > high ? values[signal] : high;
        }
        return high - low;
    }

    /** Uses the barycentric formula. A value that is not finite is left for the step to report. */
    private double misfitAt(double position) {
        int degree = positions.length - 1;
        double total = 0;
        for (int k = 0; k <= degree; k++) {
            basis[k] = (k % 2 == 0 ? 1 : -1) * (k == 0 || k == degree ? 0.5 : 1) / (position - positions[k]);
            total += basis[k];
        }
        double worst = 0;
        for (int i = 0; i < probe.length; i++) {
            double difference = 0;
            for (int k = 0; k <= degree; k++) {
                difference += basis[k] * (fitted[k][i] - probe[i]);
            }
            double misfit = Math.abs(difference / total) / allowed[i];
            worst = misfit > worst ? misfit : worst;
        }
        return worst;
    }

    @Override
    public void remember(Memento memento) {
        memento.keepAll("scale", scale);
        memento.visit(signals instanceof Resumable remembering ? remembering : null);
    }
}
