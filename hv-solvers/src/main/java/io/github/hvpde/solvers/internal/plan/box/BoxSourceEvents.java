package io.github.hvpde.solvers.internal.plan.box;

import io.github.hvpde.core.internal.Interrupts;
import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.solvers.internal.Text;
import io.github.hvpde.solvers.internal.Warnings;
import io.github.hvpde.solvers.internal.box.BoxSourceTerm;
import io.github.hvpde.solvers.internal.box.NarrowUnknowns;
import io.github.hvpde.solvers.internal.box.Scatter;
import io.github.hvpde.solvers.internal.box.SourceSurvey;
import io.github.hvpde.solvers.internal.partition.ExactSums;
import io.github.hvpde.solvers.internal.partition.Peak;
import io.github.hvpde.solvers.internal.partition.Window;
import io.github.hvpde.solvers.internal.time.EventScanner;
import io.github.hvpde.solvers.internal.time.State;
import io.github.hvpde.solvers.internal.time.StepBound;
import io.github.hvpde.solvers.internal.transport.SourceSites;
import java.util.function.DoubleConsumer;

/** Searches a source on a box ahead of the steps: in space for narrow parts, and in time for changes to follow. */
final class BoxSourceEvents implements StepBound {
    /** The sites are dealt into this many groups, and each group's weighted sum is one signal. */
    private static final int GROUPS = 64;

    private static final int SURVEYS_PER_SPAN = 2;

    /** Coarser searches between those take at most so many calls of the source, and are at most so many. */
    private static final double GLANCE_CALLS = 1e7;

    private static final int MOST_GLANCES = 32;

    private static final int SCATTERINGS_PER_SPAN = 1024;

    /** Later surveys take at most about this share of the calls of the source. */
    private static final double SURVEY_SHARE = 1.0 / 16;

    /** So many jumps in time are each followed by a survey, whatever that costs. */
    private static final int FREE_SURVEYS = 8;

    private final Window window;
    private final ExactSums groups = new ExactSums(GROUPS);
    private final SearchTimes scatterings = new SearchTimes(SCATTERINGS_PER_SPAN);
    private final SourceSurvey survey;
    private final NarrowUnknowns narrow;
    private final SourceSites sites;
    private final EventScanner scanner;
    private final Warnings warnings;
    private final double stepsPerSurvey;
    private final double crossingRate;
    private double[] state = {};
    private double surveyedSpan;
    private long surveyedSteps;
    private int freeSurveys = FREE_SURVEYS;

    /** Takes the rate at which the flow and diffusion renew a cell. */
    BoxSourceEvents(
            BoxSourceTerm term,
            NarrowUnknowns narrow,
            SourceSites sites,
            EventScanner.Standard standard,
            double crossingRate,
            Warnings warnings) {
        this.crossingRate = crossingRate;
        this.narrow = narrow;
        window = term.window();
        survey = new SourceSurvey(term, narrow);
        this.sites = sites;
        this.warnings = warnings;
        scanner = new EventScanner(this::read, GROUPS, standard, warnings);
        stepsPerSurvey = survey.callsEverywhere() / SURVEY_SHARE / term.callsPerStage();
    }

    private void read(double t, double[] sums) {
        Interrupts.check();
        groups.clear();
        window.peers().together("the source ahead", () -> {
            for (int site = 0, count = sites.count(); site < count; site++) {
                long number = sites.number(site);
                // Unequal weights, so that a source and a sink in one group do not cancel.
                double weight = Scatter.weight(number);
                groups.add((int) (number % GROUPS), weight * sites.source(site, t, state[sites.unknown(site)]));
            }
        });
        groups.total(window.peers(), sums);
        for (double sum : sums) {
            if (sum != 0) {
                narrow.noteAction();
            }
        }
    }

    @Override
    public void plan(State now) {
        state = now.values();
        double span = now.horizon() - now.startTime();
        if (span > 2 * surveyedSpan) {
            surveyedSpan = span;
            for (int i = 0; i <= SURVEYS_PER_SPAN; i++) {
                survey(now, now.time() + (now.horizon() - now.time()) * i / SURVEYS_PER_SPAN);
            }
            int glances = (int) Math.min(MOST_GLANCES, GLANCE_CALLS / survey.callsOfGlance());
            for (int i = 0; i < glances; i++) {
                search(now, now.time() + (now.horizon() - now.time()) * (i + 0.5) / glances, survey::glance);
            }
        }
        survey.around(largest());
        scatterings.cover(now, t -> survey.scatter(scatterings.count(), t));
        if (narrow.hasSuspects(window.peers())) {
            EventScanner.readAhead(survey::examineSuspects);
        }
        scanner.plan(now);
    }

    @Override
    public double end(State now, double from, double to) {
        state = now.values();
        boolean afterJump = from == scanner.latestJump() && freeSurveys > 0;
        if (afterJump || now.steps() - surveyedSteps >= stepsPerSurvey) {
            freeSurveys -= afterJump ? 1 : 0;
            survey(now, EventScanner.inside(from, from, to - from));
        }
        return scanner.end(now, from, to);
    }

    /** A step whose stages met a narrow part that no search had found is taken again. */
    @Override
    public boolean accepts(State now, double dt) {
        if (!narrow.hasSuspects(window.peers()) || !survey.around(largest()).examineSuspects()) {
            return true;
        }
        warnOfNarrowSink(EventScanner.inside(now.time() + dt, now.time(), dt));
        return false;
    }

    private void survey(State now, double t) {
        surveyedSteps = now.steps();
        search(
                now,
                t,
                time -> survey.everywhere(time)
                        .ifPresent(
                                place -> warnings.add(
                                        "moving source",
                                        "The source has an edge or a peak that is narrower than a cell near "
                                                + Text.point(place)
                                                + ", and it seems to move, so its mass may be off. Spread it over several cells.")));
    }

    private void search(State now, double t, DoubleConsumer way) {
        double time = EventScanner.inside(t, now.startTime(), now.horizon() - now.startTime());
        EventScanner.readAhead(() -> {
            survey.around(largest());
            way.accept(time);
            warnOfNarrowSink(time);
        });
    }

    private double largest() {
        return Peak.of(window, window.widened(state)).value();
    }

    private void warnOfNarrowSink(double t) {
        survey.stifferThan(crossingRate, t)
                .ifPresent(place -> warnings.add(
                        "narrow sink",
                        "The source near " + Text.point(place)
                                + " changes the solution within less than a cell, which the grid"
                                + " does not resolve. Use more cells, or spread it over several."));
    }

    @Override
    public void remember(Memento memento) {
        surveyedSpan = memento.keep("surveyedSpan", surveyedSpan);
        surveyedSteps = memento.keep("surveyedSteps", surveyedSteps);
        freeSurveys = memento.keep("freeSurveys", freeSurveys);
        if (memento.keep("seen", narrow.isSeen())) {
            narrow.noteAction();
        }
        memento.visit(scatterings);
        memento.visit(scanner);
    }
}
