package io.github.hvpde.solvers.internal.data;

import io.github.hvpde.core.internal.Interrupts;
import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.core.internal.kernel.WorkerPool;
import io.github.hvpde.solvers.internal.Warnings;
import io.github.hvpde.solvers.internal.partition.Peers;
import io.github.hvpde.solvers.internal.time.EventScanner;
import io.github.hvpde.solvers.internal.time.State;
import io.github.hvpde.solvers.internal.time.StepBound;
import java.util.Arrays;

/**
 * Ends steps at events that only a part of the grid sees. Each step is tested at every site, and is ended where the
 * data stop being smooth at the first site that fails, until none does.
 */
final class SiteEvents implements StepBound {
    /** Beside those that each step makes, a run makes at most about so many readings, at no more than so many times. */
    private static final int READINGS = 1 << 21;

    private static final int MOST_TIMES = 1024;

    /** The data's sizes are read ahead at one of so many of those times, and at least so often. */
    private static final int TIMES_PER_PREVIEW = 16;

    private static final int LEAST_PREVIEWS = 8;

    /** No unit is below this share of the largest, so that round-off in a value that vanishes is no event. */
    private static final double LEAST_UNIT = 1e-6;

    private final Sites sites;
    private final WorkerPool pool;
    private final Peers peers;
    private final SiteReader[] readers;
    private final EventScanner.Standard standard;
    private final EventScanner scanner;
    private final int batches;
    private final int[] found;

    // By value: its largest size at the latest time that was measured, and at any, and its unit.
    private final double[] sizes;
    private final double[] largest;
    private final double[] units;
    private double previewed = Double.NaN;
    private boolean hasSite;

    SiteEvents(
            Sites sites,
            SiteReader.Data data,
            int values,
            EventScanner.Standard usual,
            WorkerPool pool,
            int workers,
            Peers peers,
            Warnings warnings) {
        this.sites = sites;
        this.pool = pool;
        this.peers = peers;
        sizes = new double[values];
        largest = new double[values];
        units = new double[values];
        readers = new SiteReader[workers];
        Arrays.setAll(readers, worker -> new SiteReader(sites, data, units, usual.degree()));
        found = new int[workers];
        batches = (sites.count() + SiteReader.BATCH - 1) / SiteReader.BATCH;
        int times = (int) Math.max(1, Math.min(MOST_TIMES, READINGS / sites.wholeCount()));
        standard = new EventScanner.Standard(usual.name(), usual.degree(), usual.tolerance(), times, true);
        scanner = new EventScanner(this::readSite, 1 + values, standard, warnings);
    }

    private void readSite(double t, double[] signals) {
        if (hasSite) {
            readers[0].readOne(t, signals);
        }
    }

    @Override
    public void plan(State state) {
        hasSite = false;
        scanner.plan(state);
        double horizon = state.horizon();
        double from = previewed > state.time() ? previewed : state.time();
        double share = (horizon - from) / (horizon - state.startTime());
        int times = (int) Math.ceil(share * Math.max(LEAST_PREVIEWS, standard.probesPerRun() / TIMES_PER_PREVIEW));
        for (int p = 0; p < times && canMeasure(state, from + (horizon - from) * ((p + 0.5) / times)); p++) {
            gatherSizes();
        }
        previewed = Math.max(from, horizon);
    }

    private boolean canMeasure(State state, double t) {
        boolean failed = !EventScanner.readAhead(() -> measure(state, t));
        return !peers.any("whether data can be read ahead", failed);
    }

    private void measure(State state, double t) {
        Interrupts.check();
        for (SiteReader reader : readers) {
            Arrays.fill(reader.sizes, 0);
        }
        pool.run(readers.length, batches, (worker, batch) -> readers[worker].measure(batch, state.values(), t));
    }

    private void gatherSizes() {
        Arrays.fill(sizes, 0);
        for (SiteReader reader : readers) {
            for (int v = 0; v < sizes.length; v++) {
                sizes[v] = Math.max(sizes[v], reader.sizes[v]);
            }
        }
        peers.max("the sizes of data", sizes);
        double least = Double.MIN_NORMAL;
        for (int v = 0; v < sizes.length; v++) {
            largest[v] = Math.max(largest[v], sizes[v]);
            least = Math.max(least, LEAST_UNIT * largest[v]);
        }
        for (int v = 0; v < sizes.length; v++) {
            units[v] = Math.max(largest[v], least);
        }
    }

    @Override
    public double end(State state, double from, double to) {
        double end = to;
        double tried;
        do {
            tried = end;
            measure(state, from + (tried - from) / 2);
            gatherSizes();
            hasSite = findEvent(state, from, tried);
            end = hasSite ? scanner.end(state, from, tried) : tried;
        } while (end < tried);
        return end;
    }

    /** Returns whether any site has an event, and if so puts the first reader of every process at the first such site. */
    private boolean findEvent(State state, double from, double to) {
        double spacing = standard.spacing(state);
        Arrays.fill(found, Integer.MAX_VALUE);
        pool.run(readers.length, batches, (worker, batch) -> {
            if (batch * SiteReader.BATCH < found[worker]) {
                int site = readers[worker].firstWithEvent(batch, state.values(), from, to, spacing);
                found[worker] = site < 0 ? found[worker] : site;
            }
        });
        int site = Integer.MAX_VALUE;
        for (int candidate : found) {
            site = Math.min(site, candidate);
        }
        double mine = site == Integer.MAX_VALUE ? Double.POSITIVE_INFINITY : (double) sites.number(site);
        double first = peers.smallest("the first place with an event", mine);
        if (first == Double.POSITIVE_INFINITY) {
            return false;
        }
        if (mine == first) {
            sites.locate(site, state.values(), readers[0].one);
        }
        readers[0].one.share(mine == first, peers);
        return true;
    }

    /** Returns the time of the latest jump at which this ended a step, or NaN. */
    double latestJump() {
        return scanner.latestJump();
    }

    /** Returns a value's largest size in the middle of the latest step, over its unit. */
    double level(int value) {
        return sizes[value] / units[value];
    }

    boolean wasEverSeen(int value) {
        return largest[value] > 0;
    }

    @Override
    public void remember(Memento memento) {
        memento.keepAll("largest", largest);
        previewed = memento.keep("previewed", previewed);
        memento.visit(scanner);
    }
}
