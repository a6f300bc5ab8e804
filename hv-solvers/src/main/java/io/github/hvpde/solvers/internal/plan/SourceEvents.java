package io.github.hvpde.solvers.internal.plan;

import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.solvers.internal.Warnings;
import io.github.hvpde.solvers.internal.time.EventScanner;
import io.github.hvpde.solvers.internal.time.State;
import io.github.hvpde.solvers.internal.time.StepBound;
import io.github.hvpde.solvers.internal.transport.NarrowSources;
import io.github.hvpde.solvers.internal.transport.SourceTerm;
import java.util.Arrays;

/** Searches the source ahead of each step: in space for narrow features, and in time for changes that the step must follow. */
public final class SourceEvents implements StepBound {
    private static final int MOST_NODES = 128;
    private static final int NARROW_POINTS = 48;
    private static final int PROBES_PER_RUN = 1024;
    private static final int SURVEYS_PER_RUN = 256;

    /** Surveys beyond this many calls in a run are spread out, to at most one in {@link #STEPS_PER_SURVEY} steps. */
    private static final double FREE_CALLS = 2e6;

    private static final int STEPS_PER_SURVEY = 16;

    /** Ends a step only at an event. */
    public static final EventScanner.Standard EVENTS =
            new EventScanner.Standard("source", 8, 1e-6, PROBES_PER_RUN, true);

    private final SourceTerm term;
    private final NarrowSources narrow;
    private final EventScanner scanner;
    private final double usualStep;
    private final double maxStep;
    private final int nodes;
    private final double[] positions;
    private final double[] values;
    private int points;
    private double interval;
    private double surveyed = Double.NaN;

    SourceEvents(
            SourceTerm term,
            NarrowSources narrow,
            EventScanner.Standard standard,
            double usualStep,
            double maxStep,
            Warnings warnings) {
        this.term = term;
        this.narrow = narrow;
        this.usualStep = usualStep;
        this.maxStep = maxStep;
        nodes = Math.min(MOST_NODES, term.grid().cells());
        positions = new double[nodes + NARROW_POINTS];
        values = new double[positions.length];
        scanner = new EventScanner(this::read, positions.length, standard, warnings);
    }

    /** Returns the standard by which a method of some order integrates a forcing to about 1e-4. */
    public static EventScanner.Standard toFollowForcing(int order) {
        return order >= 3
                ? new EventScanner.Standard("source", 3, 2e-6, PROBES_PER_RUN, true)
                : new EventScanner.Standard("source", 1, order == 2 ? 1e-4 : 1e-6, PROBES_PER_RUN, true);
    }

    double latestJump() {
        return scanner.latestJump();
    }

    private void read(double t, double[] out) {
        for (int i = 0; i < points; i++) {
            out[i] = term.function().at(positions[i], t, values[i]);
        }
        Arrays.fill(out, points, out.length, 0);
    }

    private void choosePoints(double[] y) {
        int cells = term.grid().cells();
        for (int i = 0; i < nodes; i++) {
            int cell = (int) ((2L * i + 1) * cells / (2L * nodes));
            positions[i] = term.node(cell) + term.grid().cellWidth() / 2;
            values[i] = term.window().offer(y, 0, cell);
        }
        term.window().peers().max("the values at which the source is searched", values);
        points = narrow.samplePoints(positions, values, nodes);
    }

    @Override
    public void plan(State state) {
        double span = state.horizon() - state.startTime();
        double affordable = Math.min(STEPS_PER_SURVEY * usualStep, span * narrow.surveyCost() / FREE_CALLS);
        interval = Math.min(maxStep, Math.max(span / SURVEYS_PER_RUN, affordable));
        choosePoints(state.values());
        scanner.plan(state);
    }

    @Override
    public double end(State state, double from, double to) {
        narrow.freeze(from, state.values());
        if (!(surveyed >= from)) {
            survey(state, from);
        }
        // An event that lasts for an interval is seen before the step that enters it.
        while (surveyed < to) {
            survey(state, Math.min(state.horizon(), Math.max(Math.nextUp(surveyed), surveyed + interval)));
        }
        choosePoints(state.values());
        return scanner.end(state, from, to);
    }

    private void survey(State state, double t) {
        surveyed = t;
        narrow.survey(EventScanner.inside(t, state.startTime(), state.horizon() - state.startTime()), 2 * interval);
    }

    @Override
    public void remember(Memento memento) {
        surveyed = memento.keep("surveyed", surveyed);
        memento.visit(scanner);
    }
}
