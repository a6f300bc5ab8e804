package io.github.hvpde.core.internal.kernel;

import java.util.Arrays;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Shares numbered tasks between the calling thread and helpers, without allocating. The caller
 * works too, so a busy executor slows a job down but cannot block it. One thread owns a pool.
 *
 * <p>Each worker begins on a run of consecutive tasks, and then takes others' from their ends. Neighbouring
 * tasks share cache lines, which two threads would pass back and forth.
 */
public final class WorkerPool {

    /** Work in independent tasks. No two threads have the same worker number at one time. */
    @FunctionalInterface
    public interface Job {
        void run(int worker, int task);
    }

    /** Waking a parked thread costs tens of microseconds, so a short wait spins instead. */
    private static final int SPINS = 2000;

    private final @Nullable Executor executor;
    private final Helper[] helpers;
    private final AtomicInteger unfinished = new AtomicInteger();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private volatile Thread owner = Thread.currentThread();
    private volatile Job job = (worker, task) -> {};
    private volatile boolean dismissed;

    // Guarded by this, so that a helper left over from an earlier job sees them change together.
    private final int[] firstUnclaimed;
    private final int[] endOfUnclaimed;
    private int workers;

    /** Uses the executor for its helpers, or threads of its own if there is none. */
    public WorkerPool(int size, @Nullable Executor executor) {
        this.executor = executor;
        firstUnclaimed = new int[size];
        endOfUnclaimed = new int[size];
        helpers = new Helper[size - 1];
        Arrays.setAll(helpers, i -> new Helper(i + 1));
    }

    public int size() {
        return helpers.length + 1;
    }

    /** Runs every task on at most {@code workers} threads, and returns when all have ended. */
    public void run(int workers, int tasks, Job job) {
        if (workers == 1) {
            for (int task = 0; task < tasks; task++) {
                job.run(0, task);
            }
            return;
        }
        this.owner = Thread.currentThread();
        this.job = job;
        unfinished.set(tasks);
        synchronized (this) {
            this.workers = workers;
            for (int worker = 0; worker < workers; worker++) {
                firstUnclaimed[worker] = (int) ((long) tasks * worker / workers);
                endOfUnclaimed[worker] = (int) ((long) tasks * (worker + 1) / workers);
            }
        }
        try {
            for (int i = 0; i < workers - 1; i++) {
                helpers[i].call();
            }
        } finally {
            work(0);
            awaitTasks();
        }
        Throwable thrown = failure.getAndSet(null);
        if (thrown instanceof Error error) {
            throw error;
        } else if (thrown != null) {
            throw thrown instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(thrown);
        }
    }

    /** Ends the pool's own threads and waits for them. A later job starts new ones. */
    public void dismiss() {
        dismissed = true;
        for (Helper helper : helpers) {
            helper.join();
        }
        dismissed = false;
    }

    private synchronized int claim(int worker) {
        for (int k = 0; worker < workers && k < workers; k++) {
            int other = (worker + k) % workers;
            if (firstUnclaimed[other] < endOfUnclaimed[other]) {
                return k == 0 ? firstUnclaimed[other]++ : --endOfUnclaimed[other];
            }
        }
        return -1;
    }

    private void work(int worker) {
        for (int task = claim(worker); task >= 0; task = claim(worker)) {
            try {
                job.run(worker, task);
            } catch (Throwable thrown) {
                failure.compareAndSet(null, thrown);
            }
            if (unfinished.decrementAndGet() == 0 && worker != 0) {
                LockSupport.unpark(owner);
            }
        }
    }

    private void awaitTasks() {
        for (int spins = SPINS; unfinished.get() > 0; spins = pause(spins)) {
            // The last helper to finish wakes this thread.
        }
    }

    private static int pause(int spinsLeft) {
        if (spinsLeft == 0) {
            LockSupport.park();
            return 0;
        }
        Thread.onSpinWait();
        return spinsLeft - 1;
    }

    private final class Helper implements Runnable {
        private final int worker;
        private final AtomicBoolean called = new AtomicBoolean();
        private @Nullable Thread thread;

        Helper(int worker) {
            this.worker = worker;
        }

        void call() {
            if (executor != null) {
                submit(executor);
                return;
            }
            called.set(true);
            if (thread == null) {
                thread = new Thread(this::serve, "hvpde-worker-" + worker);
                thread.setDaemon(true);
                thread.start();
            }
            LockSupport.unpark(thread);
        }

        private void submit(Executor target) {
            if (called.compareAndSet(false, true)) {
                try {
                    target.execute(this);
                } catch (RuntimeException refused) {
                    // The caller works too, and takes this helper's share.
                    called.set(false);
                }
            }
        }

        @Override
        public void run() {
            work(worker);
            called.set(false);
        }

        private void serve() {
            for (int spins = SPINS; !dismissed; spins = pause(spins)) {
                if (called.get()) {
                    called.set(false);
                    work(worker);
                    spins = SPINS;
                }
            }
        }

        void join() {
            boolean interrupted = false;
            while (thread != null) {
                LockSupport.unpark(thread);
                try {
                    thread.join();
                    thread = null;
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
