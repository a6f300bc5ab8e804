package io.github.hvpde.solvers.internal.box;

import io.github.hvpde.core.Kernel;
import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.core.internal.kernel.WorkerPool;
import java.util.Arrays;
import java.util.concurrent.CancellationException;

/**
 * Visits every row along x of every block, on several threads if the grid is large. A row is always
 * computed whole, so no result depends on the thread count.
 */
final class RowSweeps {
    private static final int UNKNOWNS_PER_TASK = 1 << 13;
    private static final int LEAST_TASKS_PER_WORKER = 2;

    /** Work on the row at place (j, k) of a block. */
    @FunctionalInterface
    interface Work {
        void run(RowWorker worker, int block, int j, int k);
    }

    private final Layout layout;
    private final WorkerPool pool;
    private final RowWorker[] workers;
    private final int across;
    private final int places;
    private final int placesPerTask;
    private final int tasks;

    RowSweeps(Layout layout, Kernel kernel, WorkerPool pool) {
        this.layout = layout;
        this.pool = pool;
        across = layout.count(layout.corners(), 1);
        places = across * layout.count(layout.corners(), 2);
        placesPerTask = Math.max(1, UNKNOWNS_PER_TASK / (layout.unknowns() / places));
        tasks = (places - 1) / placesPerTask + 1;
        workers = new RowWorker[workers(layout, pool)];
        Arrays.setAll(workers, i -> new RowWorker(layout, kernel));
    }

    /** Returns how many threads a grid is large enough for. */
    static int workers(Layout layout, WorkerPool pool) {
        return Math.max(1, Math.min(pool.size(), layout.unknowns() / UNKNOWNS_PER_TASK / LEAST_TASKS_PER_WORKER));
    }

    void run(Work work) {
        Thread caller = Thread.currentThread();
        pool.run(workers.length, tasks, (worker, task) -> {
            // The first task always runs, so that only long work is interrupted.
            if (task > 0 && caller.isInterrupted()) {
                throw new CancellationException("The computation was interrupted.");
            }
            for (int place = task * placesPerTask; place < Math.min(places, (task + 1) * placesPerTask); place++) {
                int j = place % across;
                int k = place / across;
                for (int block = 0; block < layout.blocks(); block++) {
                    if (j < layout.count(block, 1) && k < layout.count(block, 2)) {
                        work.run(workers[worker], block, j, k);
                    }
                }
            }
        });
    }
}
