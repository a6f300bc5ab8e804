package io.github.hvpde.solvers.internal.data;

import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.core.internal.kernel.WorkerPool;
import io.github.hvpde.solvers.internal.Warnings;
import io.github.hvpde.solvers.internal.law.Admissibility;
import io.github.hvpde.solvers.internal.law.Source;
import io.github.hvpde.solvers.internal.mesh.Block;
import io.github.hvpde.solvers.internal.partition.Peers;
import io.github.hvpde.solvers.internal.time.EventScanner;
import io.github.hvpde.solvers.internal.time.State;
import io.github.hvpde.solvers.internal.time.StepBound;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** Follows a law's sources through a run: ends steps at their events in time, and decides when to survey them in space. */
public final class LawSourceWatch implements StepBound {
    /** Holds a source that is a wave in time to about twenty steps a period. */
    private static final EventScanner.Standard STANDARD = new EventScanner.Standard("source", 4, 1e-6, 1024, true);

    /** A small grid has up to so many sites in a cell along each axis, and then up to so many in all. */
    private static final int MOST_SITES_PER_CELL = 4;

    private static final int MOST_SITES = 2048;

    private static final int SURVEYS_PER_SPAN = 16;

    /** So many jumps and changes of strength are each followed by a survey, and one more for so many steps. */
    private static final int FREE_SURVEYS = 16;

    private static final int STEPS_PER_SURVEY = 32;

    /** A change of strength, as a share of the largest, that counts as one. */
    private static final double CHANGE = 0.25;

    /** The points of a close and of a quick survey of a small grid. One in so many of the regular surveys is close. */
    private static final double CLOSE_POINTS = 1 << 16;

    private static final double QUICK_POINTS = 1 << 12;
    private static final int SURVEYS_PER_CLOSE_ONE = 4;
    private static final int MOST_PANELS = 64;

    private final int dimensions;
    private final LawSourceSurvey survey;
    private final Source[] sources;
    private final double cells;
    private final EventScanner scanner;
    private final SiteEvents sites;
    private final LawSourceLedger ledger;
    private final double[] surveyedLevels;
    private int surveys;
    private long surveysAtEvents;

    /** Takes one or more sources, and what makes each thread's copy of the rule by which the scheme averages them. */
    public LawSourceWatch(
            Block block,
            Admissibility states,
            List<Source> given,
            Supplier<CellRule> rule,
            State start,
            WorkerPool pool,
            Peers peers,
            Warnings warnings) {
        dimensions = block.dimensions;
        survey = new LawSourceSurvey(block, states, given, rule, pool);
        sources = given.toArray(new Source[0]);
        cells = block.wholeCells();
        LawSourceProbes probes = new LawSourceProbes(block, states.components(), given, start.values(), peers);
        scanner = new EventScanner(probes, probes.signals(), STANDARD, warnings);
        surveyedLevels = new double[sources.length * states.components()];
        sites = new SiteEvents(
                Sites.inCells(block, states, Math.max(1, Math.min(MOST_SITES_PER_CELL, alongACell(MOST_SITES)))),
                this::read,
                surveyedLevels.length,
                STANDARD,
                pool,
                block.workers(pool.size()),
                peers,
                warnings);
        ledger = new LawSourceLedger(states.names, sources.length, start.startTime(), peers, warnings);
    }

    /** Returns how many points a cell has along each axis if the grid has at most so many. */
    private int alongACell(double points) {
        return (int) StrictMath.pow(points / cells, 1.0 / dimensions);
    }

    private void read(Sites.Probe probe, double t, double[] values) {
        double[] rate = probe.rate;
        probe.place[Source.TIME] = t;
        for (int k = 0; k < sources.length; k++) {
            Arrays.fill(rate, 0);
            sources[k].rate(probe.place, probe.state, rate);
            System.arraycopy(rate, 0, values, k * rate.length, rate.length);
        }
    }

    @Override
    public void plan(State state) {
        scanner.plan(state);
        sites.plan(state);
    }

    @Override
    public double end(State state, double from, double to) {
        boolean afterJump = from == scanner.latestJump() || from == sites.latestJump();
        double end = sites.end(state, from, scanner.end(state, from, to));
        if (!ledger.isOpen() || (surveys > 0 && from <= ledger.surveyed())) {
            return end;
        }
        boolean event =
                (afterJump || hasChanged()) && surveysAtEvents < FREE_SURVEYS + state.steps() / STEPS_PER_SURVEY;
        boolean due = from - ledger.surveyed() >= (state.horizon() - state.startTime()) / SURVEYS_PER_SPAN;
        if (surveys == 0 || event || due) {
            surveysAtEvents += event ? 1 : 0;
            survey(state, from, end, (event && afterJump) || surveys % SURVEYS_PER_CLOSE_ONE == 0);
        }
        return end;
    }

    private boolean hasChanged() {
        for (int v = 0; v < surveyedLevels.length; v++) {
            if (Math.abs(sites.level(v) - surveyedLevels[v]) > CHANGE) {
                return true;
            }
        }
        return false;
    }

    private void survey(State state, double from, double to, boolean close) {
        int panels = alongACell(close ? CLOSE_POINTS : QUICK_POINTS) / CellRule.POINTS_PER_PANEL;
        panels = Math.max(1, Math.min(MOST_PANELS, panels));
        // The points differ from one survey to the next, and so cover more between them.
        panels += surveys % 3 % panels;
        ledger.enter(from, survey.sums(from + (to - from) / 2, state.values(), panels));
        Arrays.setAll(surveyedLevels, sites::level);
        surveys++;
    }

    /** Warns of what the run has got wrong so far. */
    public void finish(State state) {
        if (surveys > 0) {
            ledger.judge(state.time(), sites::wasEverSeen);
        }
    }

    @Override
    public void remember(Memento memento) {
        memento.visit(scanner);
        memento.visit(sites);
        memento.visit(ledger);
        memento.keepAll("surveyedLevels", surveyedLevels);
        surveys = memento.keep("surveys", surveys);
        surveysAtEvents = memento.keep("surveysAtEvents", surveysAtEvents);
    }
}
