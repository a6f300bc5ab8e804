package io.github.hvpde.solvers.internal.plan.box;

import io.github.hvpde.analysis.internal.Lazy;
import io.github.hvpde.core.Grid;
import io.github.hvpde.solvers.internal.Signals;
import io.github.hvpde.solvers.internal.Warnings;
import io.github.hvpde.solvers.internal.box.BoxProblem;
import io.github.hvpde.solvers.internal.box.BoxRates;
import io.github.hvpde.solvers.internal.box.BoxSourceSites;
import io.github.hvpde.solvers.internal.box.BoxSourceTerm;
import io.github.hvpde.solvers.internal.box.GivenValues;
import io.github.hvpde.solvers.internal.box.InflowSide;
import io.github.hvpde.solvers.internal.box.SideSampler;
import io.github.hvpde.solvers.internal.box.UnsteadyVelocity;
import io.github.hvpde.solvers.internal.box.VelocityField;
import io.github.hvpde.solvers.internal.plan.Settings;
import io.github.hvpde.solvers.internal.plan.SourceEvents;
import io.github.hvpde.solvers.internal.plan.SpeedBound;
import io.github.hvpde.solvers.internal.plan.StepRule;
import io.github.hvpde.solvers.internal.plan.StepsByStiffness;
import io.github.hvpde.solvers.internal.plan.StiffnessBound;
import io.github.hvpde.solvers.internal.plan.TransportStep;
import io.github.hvpde.solvers.internal.plan.UsualStep;
import io.github.hvpde.solvers.internal.time.BreakPoints;
import io.github.hvpde.solvers.internal.time.EventScanner;
import io.github.hvpde.solvers.internal.time.Method;
import io.github.hvpde.solvers.internal.time.State;
import io.github.hvpde.solvers.internal.time.StepBound;
import io.github.hvpde.solvers.internal.time.StepPolicy;
import io.github.hvpde.solvers.internal.transport.SourceSites;
import io.github.hvpde.solvers.internal.transport.SourceStiffness;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Chooses the steps of an advection problem on a box. Speeds are in cells per unit of time, summed over the axes. */
final class BoxStep {
    private final BoxProblem problem;
    private final List<BoxAxis> axes;
    private final Settings settings;
    private final double crossingRate;
    private final double diffusivity;
    private final Lazy<BoxStepLimit> limitWithoutSource = new Lazy<>(() -> limit(0));
    private final @Nullable BoxTideLimit tideLimit;

    /** Takes the largest Σ |c_d| / h_d of a steady flow. */
    BoxStep(BoxProblem problem, List<BoxAxis> axes, Settings settings, double crossingRate) {
        this.problem = problem;
        this.axes = axes;
        this.settings = settings;
        this.crossingRate = crossingRate;
        diffusivity = problem.terms().diffusivity();
        tideLimit = problem.isUnsteady() ? new BoxTideLimit(axes, problem.layout(), settings) : null;
    }

    /** Returns whether the solver chooses the steps, and has no error estimate to do it by. */
    boolean isAutomatic() {
        return settings.step.kind() == StepRule.Kind.AUTOMATIC && !settings.method.controlsError();
    }

    StepPolicy policy(State start, BoxRates rates, Warnings warnings) {
        return new Policy(start, rates, warnings).build();
    }

    /** Returns the rate at which diffusion and a flow of this crossing rate renew the content of a cell. */
    double renewalRate(double flow) {
        double rate = Math.max(flow, crossingRate);
        for (int axis = 0; axis < axes.size(); axis++) {
            double width = problem.layout().axis(axis).cellWidth();
            rate += diffusivity / width / width;
        }
        return rate;
    }

    private BoxStepLimit limit(double stiffness) {
        double steepest = problem.steady() instanceof VelocityField velocity ? velocity.steepest() : 0;
        return new BoxStepLimit(
                axes,
                settings,
                crossingRate,
                steepest + stiffness + problem.terms().decay(),
                diffusivity > 0);
    }

    private double smoothing() {
        double smoothing = 0;
        for (int axis = 0; axis < axes.size(); axis++) {
            Grid line = problem.window().whole().axis(axis);
            smoothing += UsualStep.smoothingSpeed(diffusivity, line) / line.cellWidth();
        }
        return smoothing;
    }

    /** Gathers the bounds of one run: first those that shorten every step, then the searches for events. */
    private final class Policy {
        final State start;
        final BoxRates rates;
        final Warnings warnings;
        final Method method = settings.method;
        StepBound bound = StepBound.NONE;
        StepBound events = BreakPoints.of(problem.given().tables());

        @Nullable
        BoxStepLimit guard;

        double size;
        double flowAtStart;

        Policy(State start, BoxRates rates, Warnings warnings) {
            this.start = start;
            this.rates = rates;
            this.warnings = warnings;
        }

        StepPolicy build() {
            double decay = problem.terms().decay();
            if (rates.velocity() instanceof UnsteadyVelocity velocity && tideLimit != null) {
                followVelocity(velocity, tideLimit);
            } else {
                guard = limitWithoutSource.get();
                // A decay sets a step where nothing else does, as if it were a speed.
                double smoothing = diffusivity == 0 && crossingRate == 0 ? decay : smoothing();
                size = new UsualStep(1, crossingRate, smoothing, problem.source() != null)
                        .size(settings, guard::largestStep);
            }
            size = Math.min(settings.maxStep, TransportStep.forDecay(size, bound, decay, settings, warnings));
            followSource();
            GivenValues given = problem.given();
            if (given.watchedCount() > 0) {
                scan(given::watch, given.watchedCount(), EventScanner.Standard.INFLOW);
            }
            for (SideSampler side : rates.varyingSides()) {
                events = events.and(new BoxSideEvents(side, warnings));
            }
            return new StepPolicy(size, settings.maxStep, bound.and(events), settings.allowUnstable ? null : guard);
        }

        void followVelocity(UnsteadyVelocity velocity, BoxTideLimit limit) {
            if (isAutomatic() && limit.applyAsDouble(1) == 0) {
                throw settings.scheme.noStableStep(method);
            }
            if (!settings.allowUnstable && settings.scheme.isUnstable()) {
                throw new IllegalArgumentException(settings.scheme.instability());
            }
            velocity.moveTo(start.time());
            flowAtStart = velocity.topRateEver();
            // Messages give a speed, so the rates are scaled by the width along x.
            double width = problem.layout().axis(0).cellWidth();
            SpeedBound fitted = new SpeedBound(
                    () -> width * velocity.takeTopRate(),
                    top -> limit.applyAsDouble(top / width),
                    width,
                    width * smoothing(),
                    settings,
                    !settings.allowUnstable);
            boolean chosenElsewhere = settings.step.kind() == StepRule.Kind.FIXED || method.controlsError();
            size = chosenElsewhere ? Math.min(Double.MAX_VALUE, fitted.longestStep()) : Double.POSITIVE_INFINITY;
            bound = method.controlsError() ? bound : fitted;
            scan(velocity::readProbes, velocity.probeCount(), TransportStep.tideStandard(settings));
            for (InflowSide inflow : problem.given().sides()) {
                scan(
                        (t, values) -> values[0] = velocity.entersAt(inflow.side(), t) ? 1 : 0,
                        1,
                        TransportStep.REVERSALS);
            }
        }

        void followSource() {
            BoxSourceTerm source = problem.source();
            if (source == null) {
                return;
            }
            SourceSites sites = new BoxSourceSites(source.function(), problem.window(), rates.narrow());
            SourceStiffness stiffness = new SourceStiffness(sites, Math.min(size, bound.longestStep()));
            double atStart = stiffness.measure(start.time(), start.values());
            EventScanner.Standard standard = SourceEvents.EVENTS;
            if (isAutomatic()) {
                DoubleUnaryOperator stable = guard == null
                        ? rate -> Double.POSITIVE_INFINITY
                        : rate -> limit(rate).largestStep();
                bound = bound.and(
                        new StiffnessBound(stiffness, t -> 0, new StepsByStiffness(size, stable), size, atStart));
                standard = SourceEvents.toFollowForcing(method.tableau().order());
            } else if (atStart > 0 && guard != null) {
                guard = limit(atStart);
            }
            events = events.and(
                    new BoxSourceEvents(source, rates.narrow(), sites, standard, renewalRate(flowAtStart), warnings));
        }

        void scan(Signals signals, int count, EventScanner.Standard standard) {
            events = events.and(new EventScanner(signals, count, standard, warnings));
        }
    }
}
