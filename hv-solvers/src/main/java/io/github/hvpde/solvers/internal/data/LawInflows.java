package io.github.hvpde.solvers.internal.data;

import io.github.hvpde.core.internal.kernel.WorkerPool;
import io.github.hvpde.solvers.internal.Signals;
import io.github.hvpde.solvers.internal.Warnings;
import io.github.hvpde.solvers.internal.boundary.End;
import io.github.hvpde.solvers.internal.law.Admissibility;
import io.github.hvpde.solvers.internal.mesh.Block;
import io.github.hvpde.solvers.internal.partition.Peers;
import io.github.hvpde.solvers.internal.time.EventScanner;
import io.github.hvpde.solvers.internal.time.StepBound;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** The inflows on all sides of a run. */
public final class LawInflows implements Signals {
    private final @Nullable LawInflow[] sides = new LawInflow[6];
    private int signals;

    /** Takes the order of the scheme, and what is told the first component of each state that is read. */
    public LawInflows(Block block, Admissibility admissible, int order, DoubleConsumer range) {
        for (int k = 0; k < 2 * block.dimensions; k++) {
            End end = block.wholeEnd(k / 2, k % 2);
            if (end != null && (end.isInflow() || end.response() != null)) {
                LawInflow inflow = new LawInflow(block, admissible, order, range, end, k / 2, k % 2);
                sides[k] = inflow;
                signals += inflow.signals();
            }
        }
    }

    public @Nullable LawInflow side(int axis, int side) {
        return sides[2 * axis + side];
    }

    public void setTime(double t) {
        for (LawInflow inflow : sides) {
            if (inflow != null) {
                inflow.setTime(t);
            }
        }
    }

    /** Reads every side's states, and raises the top speed along each axis to theirs. */
    public void readStates(double t, double[] speeds) {
        for (int k = 0; k < sides.length; k++) {
            LawInflow inflow = sides[k];
            if (inflow != null) {
                speeds[k / 2] = Math.max(speeds[k / 2], inflow.read(t));
            }
        }
    }

    /** Returns a few of the states that were read last on each side. */
    public List<double[]> someStates() {
        return Arrays.stream(sides)
                .filter(Objects::nonNull)
                .flatMap(LawInflow::someStates)
                .toList();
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
    public int signals() {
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
