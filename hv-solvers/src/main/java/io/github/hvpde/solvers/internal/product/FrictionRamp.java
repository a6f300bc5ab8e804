package io.github.hvpde.solvers.internal.product;

import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.solvers.internal.partition.Peers;
import io.github.hvpde.solvers.internal.time.State;
import io.github.hvpde.solvers.internal.time.StepBound;

/**
 * Lets the first steps follow a start that is out of balance with friction. Under friction alone the time scale of a
 * discharge is its first one plus the time that has passed, so steps may grow geometrically and are soon unbounded.
 */
public final class FrictionRamp implements StepBound {
    private static final double SHARE_OF_TIME_SCALE = 0.25;

    private double startTime;
    private double firstTimeScale;

    private FrictionRamp(double startTime, double firstTimeScale) {
        this.startTime = startTime;
        this.firstTimeScale = firstTimeScale;
    }

    /** Takes the time scale from the deepest cell and the one with the largest discharge, so films do not count. */
    public static StepBound of(LawProblem problem, State start, Peers peers) {
        if (problem.terms.friction() == 0) {
            return NONE;
        }
        double[] state = start.values();
        int cells = problem.layout.size(0);
        double deepest = 0;
        double strongest = 0;
        for (int i = 0; i < cells; i++) {
            deepest = Math.max(deepest, state[i]);
            strongest = Math.max(strongest, discharge(problem, state, i));
        }
        deepest = peers.largest("the greatest depth", deepest);
        strongest = peers.largest("the largest discharge", strongest);
        double drag = 0;
        for (int i = 0; i < cells; i++) {
            double discharge = discharge(problem, state, i);
            if (state[i] == deepest || (discharge == strongest && discharge > 0)) {
                // Water at rest may soon flow as fast as its waves.
                double critical = state[i] * Math.sqrt(problem.gravity * state[i]);
                drag = Math.max(drag, problem.manning.resistance(state[i]) * Math.max(discharge, critical));
            }
        }
        return new FrictionRamp(start.time(), 1 / peers.largest("the friction of the main flow", drag));
    }

    private static double discharge(LawProblem problem, double[] state, int cell) {
        int unknowns = problem.layout.unknowns();
        return Math.hypot(state[unknowns + cell], problem.components > 2 ? state[2 * unknowns + cell] : 0);
    }

    @Override
    public double end(State state, double from, double to) {
        double longest = SHARE_OF_TIME_SCALE * (firstTimeScale + (from - startTime));
        return Math.min(to, Math.max(from + longest, Math.nextUp(from)));
    }

    @Override
    public void remember(Memento memento) {
        startTime = memento.keep("startTime", startTime);
        firstTimeScale = memento.keep("firstTimeScale", firstTimeScale);
    }
}
