package io.github.hvpde.solvers.internal.plan;

import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.core.internal.Resumable;
import io.github.hvpde.solvers.internal.time.EventScanner;

/** The present step of a run, and a bound on what inflows and sources have added to the L1 norm up to its end. */
public final class StepSupply implements Resumable {
    private double start = Double.NaN;
    private double size;
    private double before;
    private double rate;

    public void beginStep(double t, double dt) {
        // A step that is tried again supplies nothing the first time.
        before = t == start && t + size > t ? before : total();
        start = t;
        size = dt;
        rate = 0;
    }

    /** Takes the rate of supply in one stage. The largest finite one stands for the step. */
    public void addStage(double stageRate) {
        rate = stageRate > rate && stageRate <= Double.MAX_VALUE ? stageRate : rate;
    }

    public double total() {
        return before + size * rate;
    }

    /** Returns the time at which a stage of this step reads its data. */
    public double inside(double t) {
        return EventScanner.inside(t, start, size);
    }

    @Override
    public void remember(Memento memento) {
        start = memento.keep("stepStart", start);
        size = memento.keep("stepSize", size);
        before = memento.keep("suppliedBefore", before);
        rate = memento.keep("supplyRate", rate);
    }
}
