package io.github.hvpde.solvers.internal.product;

import io.github.hvpde.core.internal.kernel.WorkerPool;
import io.github.hvpde.solvers.internal.Signals;
import io.github.hvpde.solvers.internal.Warnings;
import io.github.hvpde.solvers.internal.boundary.End;
import io.github.hvpde.solvers.internal.limiter.ScalarRange;
import io.github.hvpde.solvers.internal.partition.Peers;
import io.github.hvpde.solvers.internal.time.EventScanner;
import io.github.hvpde.solvers.internal.time.StepBound;
import org.jspecify.annotations.Nullable;

/** The inflows on all sides of a run. */
public final class LawInflows implements Signals {
    private final @Nullable LawInflow[] sides = new LawInflow[6];
    private int signals;

    LawInflows(LawProblem problem) {
        for (int k = 0; k < 2 * problem.dimensions; k++) {
            End end = problem.wholeOpenEnd(k / 2, k % 2);
            if (end != null && (end.isInflow() || end.response() != null)) {
                LawInflow inflow = new LawInflow(problem, end, k / 2, k % 2);
                sides[k] = inflow;
                signals += inflow.signals();
            }
        }
    }

    @Nullable
    LawInflow side(int axis, int side) {
        return sides[2 * axis + side];
    }

    void setTime(double t) {
        for (LawInflow inflow : sides) {
            if (inflow != null) {
                inflow.setTime(t);
            }
        }
    }

    /** Reads every side's states, and raises the top speed along each axis to theirs. */
    void readStates(double t, ScalarRange range, double[] speeds) {
        for (int k = 0; k < sides.length; k++) {
            LawInflow inflow = sides[k];
            if (inflow != null) {
                speeds[k / 2] = Math.max(speeds[k / 2], inflow.read(t, range));
            }
        }
    }

    /** Returns the bound that ends steps at the jumps and pulses of all sides' data. */
    public StepBound events(WorkerPool pool, Peers peers, Warnings warnings) {
        StepBound events =
                signals == 0 ? StepBound.NONE : new EventScanner(this, signals, EventScanner.Standard.INFLOW, warnings);
        for (LawInflow inflow : sides) {
            events = inflow == null ? events : events.and(inflow.localEvents(pool, peers, warnings));
        }
        return events;
    }

    /** Returns the number of values that are watched in time, which is 0 without an inflow. */
    int signals() {
        return signals;
    }

    @Override
    public void read(double t, double[] values) {
        int at = 0;
        for (LawInflow inflow : sides) {
            at = inflow == null ? at : inflow.readSignals(t, values, at);
        }
    }
}
