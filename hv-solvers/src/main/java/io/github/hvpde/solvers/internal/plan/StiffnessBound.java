package io.github.hvpde.solvers.internal.plan;

import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.solvers.IntegrationException;
import io.github.hvpde.solvers.internal.Text;
import io.github.hvpde.solvers.internal.time.EventScanner;
import io.github.hvpde.solvers.internal.time.State;
import io.github.hvpde.solvers.internal.time.StepBound;
import io.github.hvpde.solvers.internal.time.StepFailure;
import io.github.hvpde.solvers.internal.transport.SourceStiffness;
import java.util.function.DoubleUnaryOperator;

/** Keeps the default step short enough for a source whose stiffness changes as the run goes. */
public final class StiffnessBound implements StepBound {
    /** A step that turns out more than this many times too long is taken again. */
    private static final double MOST_EXCESS = 2;

    private static final double MOST_SHRINKING = 8;

    private final SourceStiffness stiffness;
    private final DoubleUnaryOperator betweenSites;
    private final DoubleUnaryOperator stepForStiffness;
    private final double usualStep;
    private double allowed = Double.POSITIVE_INFINITY;
    private double now;
    private double shortest;

    /** Takes, as a function of time, the stiffness of any parts of the source that lie between the sites. */
    public StiffnessBound(
            SourceStiffness stiffness,
            DoubleUnaryOperator betweenSites,
            DoubleUnaryOperator stepForStiffness,
            double usualStep,
            double atStart) {
        this.stiffness = stiffness;
        this.betweenSites = betweenSites;
        this.stepForStiffness = stepForStiffness;
        this.usualStep = usualStep;
        allowed = stepForStiffness.applyAsDouble(atStart);
    }

    @Override
    public double longestStep() {
        return allowed;
    }

    @Override
    public double end(State state, double from, double to) {
        now = from;
        shortest = Math.max(4 * Math.ulp(from), 1e-15 * Math.min(usualStep, to - from));
        return allowed >= usualStep ? to : Math.min(to, from + Math.max(shortest, allowed));
    }

    @Override
    public boolean accepts(State state, double dt) {
        double t = EventScanner.inside(now + dt, now, dt);
        double next = stepForStiffness.applyAsDouble(
                Math.max(stiffness.measure(t, state.next()), betweenSites.applyAsDouble(t)));
        if (dt <= MOST_EXCESS * next) {
            allowed = next;
            return true;
        }
        // A result that has blown up overstates the stiffness.
        allowed = Math.max(next, dt / MOST_SHRINKING);
        if (dt <= 2 * shortest) {
            throw new StepFailure(
                    IntegrationException.Reason.UNSTABLE,
                    "the source at " + stiffness.place() + " needs steps below " + Text.brief(dt)
                            + ", so the solution is singular there. Check the source, or end the run earlier.");
        }
        return false;
    }

    @Override
    public boolean shortensAfterFailure(double dt) {
        allowed = dt / MOST_SHRINKING;
        return dt > 2 * shortest;
    }

    @Override
    public void remember(Memento memento) {
        allowed = memento.keep("allowed", allowed);
    }
}
