package io.github.hvpde.solvers.internal.transport;

import io.github.hvpde.core.internal.kernel.Line;
import io.github.hvpde.core.internal.kernel.Loops;
import io.github.hvpde.core.internal.kernel.WorkerPool;
import io.github.hvpde.solvers.internal.CellRanges;
import io.github.hvpde.solvers.internal.partition.LineWindow;
import java.util.Arrays;

/** Adds a source to the rates, a range of cells at a time. Cells in which it is not smooth are left to {@link NarrowSources}. */
final class SourceRates {
    private static final int RANGE = 512;

    private final SourceTerm term;
    private final NarrowSources narrow;
    private final Loops loops;
    private final LineWindow window;
    private final Line line;

    /** Is added to the index of an own cell to give that in the whole line. */
    private final int shift;

    private final Worker[] workers;
    private final CellRanges ranges;
    private final double[] producedByRange;

    private double t;
    private double[] y = {};
    private double[] endNodes = {};
    private double[] dydt = {};

    SourceRates(SourceTerm term, NarrowSources narrow, Loops loops, WorkerPool pool) {
        this.term = term;
        this.narrow = narrow;
        this.loops = loops;
        window = term.window();
        line = Line.of(window.shape());
        int first = window.from();
        int cells = window.block().cells();
        shift = window.wholeIndex(first) - first;
        workers = new Worker[CellRanges.workers(pool, cells)];
        Arrays.setAll(workers, i -> new Worker(Math.min(RANGE, cells)));
        ranges =
                new CellRanges(pool, cells, RANGE, (worker, from, to) -> workers[worker].add(first + from, first + to));
        producedByRange = new double[(cells - 1) / RANGE + 1];
    }

    /** Adds the source, and returns a bound on the rate at which it raises the L1 norm. */
    double add(double time, double[] state, double[] givenEnds, double[] rate) {
        t = time;
        y = state;
        endNodes = givenEnds;
        dydt = rate;
        narrow.fit(time);
        ranges.run();
        double produced = narrow.add(time, state, givenEnds, rate);
        for (double share : producedByRange) {
            produced += share;
        }
        return window.peers().total(produced) * term.grid().cellWidth();
    }

    /** Returns the part of a source that moves a value away from 0. */
    static double outwards(double u, double source) {
        return u * source >= 0 ? Math.abs(source) : 0;
    }

    /** One thread's buffers. */
    private final class Worker {
        final double[] values;
        final double[] atNodes;
        final double[] means;

        Worker(int cells) {
            values = new double[cells + 1];
            atNodes = new double[cells + 1];
            means = new double[cells];
        }

        void add(int from, int to) {
            int count = to - from;
            int nodes = to == line.cells() ? line.nodes() - from : count;
            sampleNodes(from, to);
            double endWeight = term.rule().weight(0);
            for (int i = 0; i < count; i++) {
                means[i] = endWeight * (atNodes[i] + atNodes[i + 1]);
            }
            for (int point = 1; point < term.rule().points() - 1; point++) {
                reconstruct(point, from, to);
                addPoint(point, from, count);
            }
            narrow.clearOwn(from, count, means, atNodes);
            double produced = 0;
            for (int i = 0; i < count; i++) {
                dydt[from + i] += means[i];
                produced += outwards(y[from + i], means[i]);
            }
            for (int i = 0, at = line.nodesAt() + from; i < nodes; i++) {
                dydt[at + i] += atNodes[i];
            }
            producedByRange[(from - window.from()) / RANGE] = produced;
        }

        private void sampleNodes(int from, int to) {
            int count = to - from;
            System.arraycopy(y, line.nodesAt() + from, values, 0, count);
            values[count] = to == line.cells() && !line.wraps() ? endNodes[1] : line.node(y, to);
            values[0] = from == 0 ? endNodes[0] : values[0];
            SourceFunction source = term.function();
            double origin = term.grid().from();
            double width = term.grid().cellWidth();
            double time = t;
            int first = from + shift;
            for (int i = 0; i < count; i++) {
                atNodes[i] = source.at(origin + width * (first + i), time, values[i]);
            }
            atNodes[count] = source.at(term.node(to + shift), time, values[count]);
        }

        private void reconstruct(int point, int from, int to) {
            term.centred(point).sweep(loops, line, y, from, to, values, -from, false);
            for (int j = from; j < Math.min(to, term.edgeCells()); j++) {
                values[j - from] = term.valueAt(y, endNodes, j, point);
            }
            for (int j = Math.max(from, line.cells() - term.edgeCells()); j < to; j++) {
                values[j - from] = term.valueAt(y, endNodes, j, point);
            }
        }

        private void addPoint(int point, int from, int count) {
            SourceFunction source = term.function();
            double width = term.grid().cellWidth();
            double origin = term.grid().from() + width * term.rule().position(point);
            double weight = term.rule().weight(point);
            double time = t;
            int first = from + shift;
            for (int i = 0; i < count; i++) {
                means[i] += weight * source.at(origin + width * (first + i), time, values[i]);
            }
        }
    }
}
