package io.github.hvpde.solvers.internal.plan.box;

import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.solvers.internal.Warnings;
import io.github.hvpde.solvers.internal.box.SideSampler;
import io.github.hvpde.solvers.internal.time.EventScanner;
import io.github.hvpde.solvers.internal.time.State;
import io.github.hvpde.solvers.internal.time.StepBound;

/** Searches the data of a side ahead of the steps for slots, and ends steps where those open and close. */
final class BoxSideEvents implements StepBound {
    /** On a plane and in a box. */
    private static final int[] SEARCHES_PER_SPAN = {32, 4};

    private final SideSampler side;
    private final SearchTimes times;
    private final EventScanner scanner;

    BoxSideEvents(SideSampler side, Warnings warnings) {
        this.side = side;
        times = new SearchTimes(SEARCHES_PER_SPAN[side.side().layout().dimensions() - 2]);
        scanner = new EventScanner(
                (t, values) -> values[0] = side.readSlots(t), 1, EventScanner.Standard.INFLOW, warnings);
    }

    @Override
    public void plan(State state) {
        times.cover(state, side::search);
        scanner.plan(state);
    }

    @Override
    public double end(State state, double from, double to) {
        return scanner.end(state, from, to);
    }

    @Override
    public void remember(Memento memento) {
        memento.visit(times);
        memento.visit(scanner);
    }
}
