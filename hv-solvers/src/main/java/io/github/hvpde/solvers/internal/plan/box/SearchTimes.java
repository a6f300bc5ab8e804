package io.github.hvpde.solvers.internal.plan.box;

import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.core.internal.Resumable;
import io.github.hvpde.solvers.internal.time.EventScanner;
import io.github.hvpde.solvers.internal.time.State;
import java.util.function.DoubleConsumer;

/** The times at which data are searched ahead of a run: evenly spread over its span, however many calls cover that. */
final class SearchTimes implements Resumable {
    private final int perSpan;
    private double searched = Double.NaN;
    private long count;

    SearchTimes(int perSpan) {
        this.perSpan = perSpan;
    }

    /** Returns how many searches have been made. */
    long count() {
        return count;
    }

    /** Searches at the times up to the horizon that no earlier call has covered. */
    void cover(State state, DoubleConsumer search) {
        double spacing = (state.horizon() - state.startTime()) / perSpan;
        double from = searched > state.time() ? searched : state.time();
        long times = spacing > 0 ? Math.round((state.horizon() - from) / spacing) : 0;
        for (int i = 0; i < times; i++, count++) {
            double t = from + (state.horizon() - from) * ((i + 0.5) / (double) times);
            EventScanner.readAhead(() -> search.accept(t));
        }
        searched = times > 0 ? state.horizon() : searched;
    }

    @Override
    public void remember(Memento memento) {
        searched = memento.keep("searched", searched);
        count = memento.keep("searches", count);
    }
}
