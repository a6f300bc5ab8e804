package io.github.hvpde.solvers.internal.plan;

import io.github.hvpde.analysis.Verdict;
import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.solvers.internal.Text;
import io.github.hvpde.solvers.internal.Warnings;
import io.github.hvpde.solvers.internal.partition.Peers;
import io.github.hvpde.solvers.internal.time.Monitor;
import io.github.hvpde.solvers.internal.time.State;
import io.github.hvpde.solvers.internal.time.Vectors;

/** Warns when a whole solution is so small that error control takes it for 0, and lets it grow or decay as it likes. */
public final class ToleranceWatch implements Monitor {
    /** At the edge of stability, error control leaves noise of some ten times its tolerance. */
    static final double NOISE = 100;

    private final double tolerance;
    private final Warnings warnings;
    private Peers peers = Peers.ALONE;
    private double largest;

    public ToleranceWatch(double tolerance, Warnings warnings) {
        this.tolerance = tolerance;
        this.warnings = warnings;
    }

    /** Takes the processes that hold the other blocks. */
    public ToleranceWatch across(Peers others) {
        peers = others;
        return this;
    }

    @Override
    public Verdict check(State state) {
        if (!(largest > NOISE * tolerance)) {
            largest = Math.max(largest, peers.largest("the largest value", Vectors.largest(state.values())));
        }
        if (state.steps() == 0 && largest < tolerance) {
            conclude(state);
        }
        return Verdict.GOOD;
    }

    @Override
    public void conclude(State state) {
        if (largest > 0 && largest <= NOISE * tolerance && warnings.wants("tolerance")) {
            warnings.add(
                    "tolerance",
                    "Up to t = " + Text.time(state.time()) + " the solution is at most " + Text.brief(largest)
                            + ", which an absolute tolerance of " + tolerance
                            + " does not tell from noise. Lower that tolerance.");
        }
    }

    @Override
    public void remember(Memento memento) {
        largest = memento.keep("largest", largest);
    }
}
