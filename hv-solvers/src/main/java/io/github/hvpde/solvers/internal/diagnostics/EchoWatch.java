package io.github.hvpde.solvers.internal.diagnostics;

import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.solvers.internal.Text;
import io.github.hvpde.solvers.internal.Warnings;
import io.github.hvpde.solvers.internal.diagnostics.OutflowEcho.Cause;
import io.github.hvpde.solvers.internal.law.Background;
import io.github.hvpde.solvers.internal.partition.Peers;
import io.github.hvpde.solvers.internal.scheme.LawProblem;
import io.github.hvpde.solvers.internal.scheme.RunWatch;
import io.github.hvpde.solvers.internal.time.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Warns when a subsonic outflow has sent back enough to matter, of shocks or of waves that leave at a slant. */
public final class EchoWatch implements RunWatch {
    private static final String TOPIC = "echo";

    /** An echo matters at this share of the largest range that the solution has had. */
    private static final double DOUBTFUL = 0.02;

    /** A range below this share of the values is round-off. */
    private static final double NOISE = 1e-9;

    private static final int STEPS_PER_RANGE = 16;

    /** Until a jump in the start has spread over a few cells, its waves have no direction to tell. */
    private static final int FIRST_STEP_JUDGED = 4;

    private final LawProblem problem;
    private final Peers peers;
    private final Warnings warnings;
    private final int component;
    private final List<OutflowEcho> sides = new ArrayList<>();
    private final double[] extremes = new double[3];
    private double range;

    public EchoWatch(LawProblem problem, State start, Peers peers, Warnings warnings) {
        this.problem = problem;
        this.peers = peers;
        this.warnings = warnings;
        component = firstScalar(problem);
        for (OutflowCells cells :
                problem.components > 1 ? OutflowCells.of(problem.block, problem.components) : List.<OutflowCells>of()) {
            cells.read(start.values(), peers);
            sides.add(new OutflowEcho(problem, cells, component));
        }

        range = sides.isEmpty() ? 0 : rangeOf(start.values());
    }

    /** Returns the first component that is no part of a vector, such as a density or a pressure. */
    private static int firstScalar(LawProblem problem) {
        for (int c = 0; c < problem.components; c++) {
            int candidate = c;
            if (Arrays.stream(problem.reflected).noneMatch(alongAxis -> alongAxis[candidate])) {
                return c;
            }
        }
        return 0;
    }

    @Override
    public void afterStep(State state) {
        if (sides.isEmpty() || !warnings.wants(TOPIC)) {
            return;
        }
        if (state.steps() % STEPS_PER_RANGE == 0) {
            range = Math.max(range, rangeOf(state.values()));
        }
        for (int i = 0; i < sides.size(); i++) {
            OutflowEcho side = sides.get(i);
            side.cells.read(state.values(), peers);
            side.addChange();
            if (isLoud(side.size(Cause.SLANT), state)) {
                warn(
                        state,
                        "waves leave at a slant through the outflow near " + side.place(Cause.SLANT)
                                + ", which reflects a part of them");
            } else if (isLoud(side.size(Cause.SHOCK), state)) {
                warn(
                        state,
                        "a shock that weakens has left by the outflow near " + side.place(Cause.SHOCK)
                                + ", which echoes it");
            }
        }
    }

    private boolean isLoud(double echo, State state) {
        if (!warnings.wants(TOPIC)) {
            return false;
        }
        if (echo > DOUBTFUL * range) {
            range = Math.max(range, rangeOf(state.values()));
        }
        return echo > DOUBTFUL * range && state.steps() >= FIRST_STEP_JUDGED;
    }

    private void warn(State state, String cause) {
        warnings.add(
                TOPIC,
                "By t = " + Text.time(state.time()) + " " + cause + ": by an estimate, over 2% of the range of "
                        + problem.states.names.get(component)
                        + ", and some of it may stay. Widen the domain, give the state outside as an inflow,"
                        + " or damp the waves in a layer by withSource.");
    }

    /** Over a background, waves are measured against the range of the level. */
    private double rangeOf(double[] state) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        double size = 0;
        Background background = problem.states.background;
        int first = component * problem.layout.unknowns();
        for (int i = 0; i < problem.layout.size(0); i++) {
            double value = state[first + i];
            if (!background.isVacuum(value)) {
                double level = background.level(i, value);
                least = Math.min(least, level);
                most = Math.max(most, level);
                size = Math.max(size, Math.abs(value));
            }
        }
        extremes[0] = -least;
        extremes[1] = most;
        extremes[2] = size;
        peers.max("the range of the waves", extremes);
        return Math.max(extremes[0] + extremes[1], NOISE * extremes[2]);
    }

    @Override
    public void remember(Memento memento) {
        sides.forEach(memento::visit);
        range = memento.keep("range", range);
    }
}
