package io.github.hvpde.solvers.internal.plan.line;

import io.github.hvpde.analysis.Verdict;
import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.solvers.internal.Text;
import io.github.hvpde.solvers.internal.Warnings;
import io.github.hvpde.solvers.internal.time.Monitor;
import io.github.hvpde.solvers.internal.time.State;
import io.github.hvpde.solvers.internal.time.Vectors;
import io.github.hvpde.solvers.internal.transport.TransportRows;

/**
 * Warns when the steps of a method that is not L-stable are too long for diffusion. The modes that should have died
 * then change their sign in each step.
 */
final class RingingWatch implements Monitor {
    /** A step may change the solution by this share of its size, beyond what the flow and a steady rise explain. */
    private static final double MOST_CHANGE = 0.2;

    private final TransportRows rows;
    private final double step;
    private final Warnings warnings;
    private double largestNorm;

    RingingWatch(TransportRows rows, double step, Warnings warnings) {
        this.rows = rows;
        this.step = step;
        this.warnings = warnings;
    }

    @Override
    public Verdict check(State state) {
        largestNorm = Math.max(largestNorm, Vectors.sumOfMagnitudes(state.values(), 0, rows.cells()));
        return Verdict.GOOD;
    }

    @Override
    public void conclude(State state) {
        double[] now = state.values();
        double[] before = state.previous();
        if (before == null) {
            return;
        }
        double change = 0;
        double variation = 0;
        for (int j = 0; j < rows.cells(); j++) {
            change += Math.abs(now[j] - before[j]);
            variation += j == 0 ? 0 : Math.abs(now[j] - now[j - 1]);
        }
        double carried = variation * rows.speeds().fastest() * step / rows.width();
        if (change - carried > (MOST_CHANGE + 1.2 / (double) state.steps()) * largestNorm
                && warnings.wants("ringing")) {
            warnings.add(
                    "ringing",
                    "At t = " + Text.time(state.time())
                            + " the solution swings to and fro, since diffusion acts within a step of "
                            + Text.brief(step) + ". Leave the step to the solver, or use Integrator.sdirk4().");
        }
    }

    @Override
    public void remember(Memento memento) {
        largestNorm = memento.keep("largestNorm", largestNorm);
    }
}
