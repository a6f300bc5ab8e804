package io.github.hvpde.solvers.internal.box;

import io.github.hvpde.core.Kernel;
import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.core.internal.kernel.WorkerPool;
import io.github.hvpde.solvers.internal.partition.Window;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;

/**
 * Computes the owned rates layer by layer, each thread in a range of its own. What a varying velocity needs of the neighbouring
 * layers is kept in rings, and rates that will overwrite the state wait until no layer reads theirs. So the memory that
 * a sweep takes is that of a few layers.
 */
final class LayerSweep {
    private static final int UNKNOWNS_PER_INTERRUPT_CHECK = 1 << 13;

    /** Sets the worker's rates to those of the row at place (j, k) of a block. */
    @FunctionalInterface
    interface Row {
        void compute(RowWorker worker, List<VaryingAdvection> varying, int block, int j, int k);
    }

    private final Window window;
    private final Layout layout;
    private final WorkerPool pool;
    private final Layers layers;
    private final int reach;
    private final int ahead;
    private final Range[] ranges;

    LayerSweep(BoxProblem problem, NodalVelocity velocity, Kernel kernel, WorkerPool pool) {
        this.pool = pool;
        window = problem.window();
        layout = problem.layout();
        layers = Layers.of(layout);
        // A cell needs the flux at the node after it.
        ahead = velocity instanceof VaryingVelocity field ? Math.max(1, field.reach(layers.axis())) : 0;
        reach = Math.max(ahead, problem.reachOfStencils(layers.axis()));
        int first = window.from(layers.axis());
        int count = window.to(layout.corners(), layers.axis()) - first;
        ranges = new Range[Math.max(1, Math.min(RowSweeps.workers(layout, pool), count / (2 * reach)))];
        Arrays.setAll(
                ranges,
                i -> new Range(
                        first + (int) ((long) count * i / ranges.length),
                        first + (int) ((long) count * (i + 1) / ranges.length),
                        new RowWorker(layout, kernel),
                        VaryingAdvection.along(problem, velocity, layers, 2 * ahead + 1)));
    }

    void run(Blocks u, Row row, BoxRates.Sink sink) {
        // A block's state has been copied to the window.
        boolean overwrites = sink.overwritesState() && window.isWhole();
        Thread caller = Thread.currentThread();
        pool.run(ranges.length, ranges.length, (worker, i) -> ranges[i].sweep(u, row, sink, overwrites, caller));
        for (int i = 0; overwrites && i < ranges.length; i++) {
            ranges[i].releaseEnds(sink);
        }
    }

    /** One thread's layers. */
    private final class Range {
        final int from;
        final int to;
        final RowWorker worker;
        final List<VaryingAdvection> varying;

        /** By slot and row, the rates that wait: those of the first layers, which another range reads, and then a ring. */
        final double[][][] waiting = new double[2 * reach + 1][0][];

        Range(int from, int to, RowWorker worker, List<VaryingAdvection> varying) {
            this.from = from;
            this.to = to;
            this.worker = worker;
            this.varying = varying;
        }

        void sweep(Blocks u, Row row, BoxRates.Sink sink, boolean overwrites, Thread caller) {
            // The first layers always run, so that only long work is interrupted.
            int unchecked = UNKNOWNS_PER_INTERRUPT_CHECK / (layout.unknowns() / layers.count());
            for (int layer = from - ahead; layer < from + ahead; layer++) {
                prepare(u, layer);
            }
            for (int layer = from; layer < to; layer++) {
                if (layer > unchecked && caller.isInterrupted()) {
                    throw new CancellationException("The computation was interrupted.");
                }
                prepare(u, layer + ahead);
                compute(layer, row, sink, overwrites);
                if (overwrites && layer - reach >= from + reach) {
                    release(layer - reach, sink);
                }
            }
        }

        void prepare(Blocks u, int unwrapped) {
            int layer = layers.wrapped(unwrapped);
            for (int i = 0; layer >= 0 && i < varying.size(); i++) {
                VaryingAdvection term = varying.get(i);
                term.admit(layer);
                for (int n = 0; n < layers.rows(); n++) {
                    if (layers.has(layer, n)) {
                        term.prepare(worker, u, layers.block(n), layers.j(layer, n), layers.k(layer, n));
                    }
                }
            }
        }

        void compute(int layer, Row row, BoxRates.Sink sink, boolean waits) {
            if (waits && waiting[slot(layer)].length == 0) {
                waiting[slot(layer)] = new double[layers.rows()][worker.rates.length];
            }
            for (int n = 0; n < layers.rows(); n++) {
                if (owns(layer, n)) {
                    row.compute(worker, varying, layers.block(n), layers.j(layer, n), layers.k(layer, n));
                    if (waits) {
                        waiting[slot(layer)][n] = worker.exchangeRates(waiting[slot(layer)][n]);
                    } else {
                        pass(layer, n, worker.rates, sink);
                    }
                }
            }
        }

        boolean owns(int layer, int n) {
            return window.ownsRow(layers.block(n), layers.j(layer, n), layers.k(layer, n));
        }

        int slot(int layer) {
            return layer - from < reach ? layer - from : reach + (layer - from - reach) % (reach + 1);
        }

        void release(int layer, BoxRates.Sink sink) {
            for (int n = 0; n < layers.rows(); n++) {
                if (owns(layer, n)) {
                    pass(layer, n, waiting[slot(layer)][n], sink);
                }
            }
        }

        /** Passes on the layers that the neighbouring ranges read, once those have ended. */
        void releaseEnds(BoxRates.Sink sink) {
            for (int layer = from; layer < to; layer++) {
                if (layer < from + reach || layer >= to - reach) {
                    release(layer, sink);
                }
            }
        }

        void pass(int layer, int n, double[] rates, BoxRates.Sink sink) {
            int block = layers.block(n);
            int first = window.from(0);
            int count = window.to(block, 0) - first;
            if (first > 0) {
                System.arraycopy(rates, first, rates, 0, count);
            }
            int j = layers.j(layer, n) - window.from(1);
            int k = layers.k(layer, n) - window.from(2);
            sink.accept(worker.loops(), window.block().index(block, 0, j, k), rates, count);
        }
    }
}
