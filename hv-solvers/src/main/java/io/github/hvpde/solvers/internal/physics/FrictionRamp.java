package io.github.hvpde.solvers.internal.physics;

import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.solvers.internal.partition.Peers;
import io.github.hvpde.solvers.internal.scheme.LawProblem;
import io.github.hvpde.solvers.internal.scheme.RunWatch;
import io.github.hvpde.solvers.internal.time.State;
import io.github.hvpde.solvers.internal.time.StepBound;

/**
 * Lets the first steps follow a start that is out of balance with friction. Under friction alone the time scale of a
 * discharge is its first one plus the time that has passed, so steps may grow geometrically and are soon unbounded.
 */
final class FrictionRamp implements StepBound, RunWatch {
    private static final double SHARE_OF_TIME_SCALE = 0.25;

    private double startTime;
    private double firstTimeScale;

    /** Takes the time scale from the deepest cell and the one with the largest discharge, so films do not count. */
    FrictionRamp(LawProblem problem, double gravity, Manning manning, State start, Peers peers) {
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
                double critical = state[i] * Math.sqrt(gravity * state[i]);
                drag = Math.max(drag, manning.resistance(state[i]) * Math.max(discharge, critical));
            }
        }
        startTime = start.time();
        firstTimeScale = 1 / peers.largest("the friction of the main flow", drag);
    }

    @Override
    public StepBound bound() {
        return this;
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
