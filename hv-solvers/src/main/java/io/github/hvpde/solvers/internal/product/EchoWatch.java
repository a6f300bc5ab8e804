package io.github.hvpde.solvers.internal.product;

import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.core.internal.Resumable;
import io.github.hvpde.solvers.internal.Text;
import io.github.hvpde.solvers.internal.Warnings;
import io.github.hvpde.solvers.internal.boundary.End;
import io.github.hvpde.solvers.internal.partition.Peers;
import io.github.hvpde.solvers.internal.product.OutflowEcho.Cause;
import io.github.hvpde.solvers.internal.time.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Warns when a subsonic outflow has sent back enough to matter, of shocks, of waves that leave at a slant, or of a river. */
public final class EchoWatch implements Resumable {
    private static final String TOPIC = "echo";
    private static final String BACKWATER_TOPIC = "backwater";
    private static final double DOUBTFUL_RISE = 0.1;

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
    private double time;

    public EchoWatch(LawProblem problem, State start, Peers peers, Warnings warnings) {
        this.problem = problem;
        this.peers = peers;
        this.warnings = warnings;
        component = firstScalar(problem);
        for (int k = 0; problem.components > 1 && k < 2 * problem.dimensions; k++) {
            End end = problem.wholeOpenEnd(k / 2, k % 2);
            if (end != null && !end.isInflow() && end.response() == null) {
                OutflowEcho side = new OutflowEcho(problem, k / 2, k % 2, component, peers);
                side.read(start.values(), peers);
                sides.add(side);
            }
        }
        time = start.time();
        range = sides.isEmpty() ? 0 : rangeOf(start.values());
    }

    /** Returns the first component that is no part of a vector, such as a density or a pressure. */
    private static int firstScalar(LawProblem problem) {
        for (int c = 0; c < problem.components; c++) {
            int candidate = c;
            if (Arrays.stream(problem.laws).noneMatch(law -> law.reflected[candidate])) {
                return c;
            }
        }
        return 0;
    }

    /** Takes the state after each step. */
    public void observe(State state) {
        if (sides.isEmpty()
                || !(warnings.wants(TOPIC) || (problem.terms.friction() > 0 && warnings.wants(BACKWATER_TOPIC)))) {
            return;
        }
        if (state.steps() % STEPS_PER_RANGE == 0) {
            range = Math.max(range, rangeOf(state.values()));
        }
        for (int i = 0; i < sides.size(); i++) {
            OutflowEcho side = sides.get(i);
            side.read(state.values(), peers);
            side.addChange(state.time() - time);
            if (side.size(Cause.BACKWATER) > DOUBTFUL_RISE && warnings.wants(BACKWATER_TOPIC)) {
                warnings.add(
                        BACKWATER_TOPIC,
                        "By t = " + Text.time(state.time()) + " the outflow near " + side.place(Cause.BACKWATER)
                                + " has changed the depth by over a tenth, by an estimate. The bed there does not fall, so water that leaves against friction has no normal depth and backs up. Give that end a depth(...), or let the bed go on falling.");
            }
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
        time = state.time();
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
                        + problem.names.get(component)
                        + ", and some of it may stay. Widen the domain, give the state outside as an inflow,"
                        + " or damp the waves in a layer by withSource.");
    }

    /** Over a bed, waves are measured against the range of the water's level. */
    private double rangeOf(double[] state) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        double size = 0;
        boolean overBed = problem.bed.length > 0;
        int first = component * problem.layout.unknowns();
        for (int i = 0; i < problem.layout.size(0); i++) {
            double value = state[first + i];
            if (!overBed || value > problem.film) {
                double level = overBed ? value + problem.bed[i] : value;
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
        time = memento.keep("time", time);
    }
}
