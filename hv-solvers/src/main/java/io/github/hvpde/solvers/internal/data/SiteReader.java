package io.github.hvpde.solvers.internal.data;

import io.github.hvpde.solvers.internal.Smoothness;
import java.util.Arrays;

/**
 * One thread's search of a batch of sites for data that are not smooth in time. What it finds at a site depends on
 * nothing that it has read before, and so not on how the sites are dealt to threads and processes.
 */
final class SiteReader {
    static final int BATCH = 64;

    /** Signals are values over their units, clipped at this size. One more signal is this size, and so sets the scale. */
    private static final double CLIP = 4;

    /** Data are rough where a polynomial misses them by this share of their unit. */
    private static final double ROUGH = 1e-4;

    private static final double TOLERANCE = ROUGH / CLIP;

    /** Two events are at one time if they differ by less than this share of a step. */
    private static final double SAME_TIME = 1e-7;

    /** Functions of place and time. */
    @FunctionalInterface
    interface Data {
        void read(Sites.Probe probe, double t, double[] values);
    }

    /** The largest size of each value in the calls of {@link #measure} since this was cleared. */
    final double[] sizes;

    /** The site that {@link #readOne} reads. */
    final Sites.Probe one;

    private final Sites sites;
    private final Data data;
    private final double[] units;
    private final double[] values;
    private final Sites.Probe[] batch = new Sites.Probe[BATCH];
    private final Smoothness ofBatch;
    private final Smoothness ofOne;
    private int loaded;

    /** Keeps the array of the values' units, whose entries the caller may change between calls. */
    SiteReader(Sites sites, Data data, double[] units, int degree) {
        this.sites = sites;
        this.data = data;
        this.units = units;
        values = new double[units.length];
        sizes = new double[units.length];
        one = sites.newProbe();
        Arrays.setAll(batch, k -> sites.newProbe());
        ofBatch = new Smoothness(this::readBatch, 1 + BATCH * units.length, degree, true);
        ofOne = new Smoothness(this::readOne, 1 + units.length, degree, true);
    }

    private void load(int number, double[] state) {
        loaded = Math.min(BATCH, sites.count() - number * BATCH);
        for (int k = 0; k < loaded; k++) {
            sites.locate(number * BATCH + k, state, batch[k]);
        }
    }

    /** Raises the sizes to those in a batch at a time. */
    void measure(int number, double[] state, double t) {
        load(number, state);
        for (int k = 0; k < loaded; k++) {
            data.read(batch[k], t, values);
            for (int v = 0; v < values.length; v++) {
                double size = Math.abs(values[v]);
                sizes[v] = size > sizes[v] && size <= Double.MAX_VALUE ? size : sizes[v];
            }
        }
    }

    /** Returns the first site of a batch that has an event in a span of time, or −1. */
    int firstWithEvent(int number, double[] state, double from, double to, double spacing) {
        load(number, state);
        if (ofBatch.holds(from, to, spacing, TOLERANCE)) {
            return -1;
        }
        for (int site = number * BATCH; site < number * BATCH + loaded; site++) {
            sites.locate(site, state, one);
            double end = ofOne.smoothUntil(from, to, spacing, TOLERANCE);
            if (end < to) {
                // An edge that moves passes every place at another time, and is no event for the whole.
                sites.nudge(one);
                double lag = Math.abs(ofOne.smoothUntil(from, to, spacing, TOLERANCE) - end);
                if (lag <= SAME_TIME * (to - from) + Smoothness.inset(from, to)) {
                    return site;
                }
            }
        }
        return -1;
    }

    private void readBatch(double t, double[] signals) {
        for (int k = 0; k < loaded; k++) {
            read(batch[k], t, signals, 1 + k * units.length);
        }
        signals[0] = CLIP;
        Arrays.fill(signals, 1 + loaded * units.length, signals.length, 0);
    }

    /** Writes one more signal than there are values. */
    void readOne(double t, double[] signals) {
        read(one, t, signals, 1);
        signals[0] = CLIP;
    }

    private void read(Sites.Probe probe, double t, double[] signals, int at) {
        data.read(probe, t, values);
        for (int v = 0; v < values.length; v++) {
            double signal = values[v] / units[v];
            signals[at + v] = signal > CLIP ? CLIP : signal < -CLIP ? -CLIP : signal;
        }
    }
}
