package io.github.hvpde.solvers.internal.plan;

import io.github.hvpde.analysis.internal.Lazy;
import io.github.hvpde.core.Grid;
import io.github.hvpde.solvers.internal.Signals;
import io.github.hvpde.solvers.internal.Text;
import io.github.hvpde.solvers.internal.Warnings;
import io.github.hvpde.solvers.internal.time.BreakPoints;
import io.github.hvpde.solvers.internal.time.EventScanner;
import io.github.hvpde.solvers.internal.time.Method;
import io.github.hvpde.solvers.internal.time.State;
import io.github.hvpde.solvers.internal.time.StepBound;
import io.github.hvpde.solvers.internal.time.StepPolicy;
import io.github.hvpde.solvers.internal.transport.Inflow;
import io.github.hvpde.solvers.internal.transport.NarrowSources;
import io.github.hvpde.solvers.internal.transport.PointSource;
import io.github.hvpde.solvers.internal.transport.SourceSites;
import io.github.hvpde.solvers.internal.transport.SourceStiffness;
import io.github.hvpde.solvers.internal.transport.SourceTerm;
import io.github.hvpde.solvers.internal.transport.TidalEnds;
import io.github.hvpde.solvers.internal.transport.TransportProblem;
import io.github.hvpde.solvers.internal.transport.TransportRates;
import io.github.hvpde.solvers.internal.transport.TransportRows;
import io.github.hvpde.solvers.internal.transport.UnsteadySpeeds;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.complex.Complex;
import org.jspecify.annotations.Nullable;

/** Chooses the steps of an advection problem. */
public final class TransportStep {
    /** The fastest diffusive mode of any stencil decays at under so many times μ/h². */
    private static final double FASTEST_DIFFUSION = 200;

    /** Beyond this product of step and decay rate, only an L-stable method is near the truth. */
    private static final double MOST_DECAY_PER_STEP = 1.5;

    static final EventScanner.Standard TIDE = new EventScanner.Standard("speed", 3, 2e-5, 1024, true);
    static final EventScanner.Standard SPEED_EVENTS = new EventScanner.Standard("speed", 8, 1e-6, 1024, true);
    public static final EventScanner.Standard REVERSALS =
            new EventScanner.Standard("direction of the flow", 1, 1e-3, 1024, true);

    private final TransportProblem problem;
    private final Settings settings;
    private final List<Complex> boundaryRates;
    private final double decay;
    private final Lazy<StepLimit> limitWithoutSource = new Lazy<>(() -> limit(0));
    private final @Nullable LimitsBySpeed limitsBySpeed;

    public TransportStep(TransportProblem problem, Settings settings, List<Complex> boundaryRates) {
        this.problem = problem;
        this.settings = settings;
        this.boundaryRates = boundaryRates;
        decay = problem.terms().decay();
        limitsBySpeed = problem.terms().unsteady() == null ? null : new LimitsBySpeed(problem.outline(), settings);
    }

    /** Returns whether the solver chooses the steps, and has no error estimate to do it by. */
    public boolean isAutomatic() {
        return settings.step.kind() == StepRule.Kind.AUTOMATIC && !settings.method.controlsError();
    }

    /** Takes whether a run that would grow is refused. */
    public StepPolicy policy(State start, TransportRates rates, boolean guarded, Warnings warnings) {
        return new Policy(start, rates, guarded, warnings).build();
    }

    private StepLimit limit(double stiffness) {
        TransportRows rows = problem.outline();
        return new StepLimit(
                rows,
                settings.scheme,
                settings.method,
                boundaryRates,
                stiffness + decay + rows.speeds().steepest());
    }

    /** Returns how closely steps follow a speed in time. A method below order 3 integrates no more than a line well. */
    public static EventScanner.Standard tideStandard(Settings settings) {
        if (settings.step.kind() == StepRule.Kind.FIXED || settings.method.controlsError()) {
            return SPEED_EVENTS;
        }
        int order = settings.method.tableau().order();
        return order >= 3 ? TIDE : SourceEvents.toFollowForcing(order).named("speed");
    }

    /** Returns a step that follows a decay if the solver chooses it, and warns of a given one that does not. */
    public static double forDecay(double size, StepBound bound, double decay, Settings settings, Warnings warnings) {
        Method method = settings.method;
        if (method.isExact() || method.controlsError() || method.dampsStiffModes() || decay == 0) {
            return size;
        }
        if (settings.step.kind() == StepRule.Kind.AUTOMATIC) {
            // A method of low order needs a shorter step for the same error in the rate.
            return Math.min(
                    size,
                    StepsByStiffness.SOURCE_RESOLUTION
                            / decay
                            / (settings.method.tableau().order() < 3 ? 8 : 1));
        }
        if (Math.min(Math.min(size, bound.longestStep()), settings.maxStep) * decay > MOST_DECAY_PER_STEP) {
            warnings.add(
                    "decay",
                    "The decay acts within " + Text.brief(1 / decay)
                            + ", which the given step cannot follow. Leave the step to the solver, or on a line use Integrator.sdirk4().");
        }
        return size;
    }

    /** Gathers the bounds of one run: first those that shorten every step, then the searches for events. */
    private final class Policy {
        final State start;
        final TransportRates rates;
        final boolean guarded;
        final Warnings warnings;
        final Method method = settings.method;
        final List<DoubleSupplier> jumps = new ArrayList<>();
        StepBound bound = StepBound.NONE;
        StepBound events = BreakPoints.of(problem.tables());

        @Nullable
        StepLimit guard;

        double size;

        Policy(State start, TransportRates rates, boolean guarded, Warnings warnings) {
            this.start = start;
            this.rates = rates;
            this.guarded = guarded;
            this.warnings = warnings;
        }

        StepPolicy build() {
            UnsteadySpeeds unsteady = rates.unsteadySpeeds();
            if (unsteady == null || limitsBySpeed == null) {
                guard = limitWithoutSource.get();
                size = usualStep(guard);
            } else {
                followSpeed(unsteady, limitsBySpeed);
            }
            size = forDecay(size, bound, decay, settings, warnings);
            size = Math.min(size, settings.maxStep);
            followSource();
            scanData();
            double shortest = Math.min(
                    0.25 / decay,
                    Math.pow(problem.outline().width(), 2) / problem.outline().diffusivity() / FASTEST_DIFFUSION);
            if (isAutomatic() && method.isImplicit() && shortest < size && !settings.needsFourierSpace()) {
                bound = new GradedStart(shortest, jumps).and(bound);
            }
            return new StepPolicy(size, settings.maxStep, bound.and(events), guarded ? guard : null);
        }

        double usualStep(StepLimit limit) {
            Grid grid = problem.grid();
            TransportRows rows = problem.outline();
            // A decay sets a step where nothing else does, as if it were a speed.
            double smoothing = UsualStep.smoothingSpeed(rows.diffusivity(), grid);
            smoothing = smoothing == 0 && !rows.speeds().moves() ? decay * grid.cellWidth() : smoothing;
            return new UsualStep(grid.cellWidth(), rows.speeds().fastest(), smoothing, problem.source() != null)
                    .size(settings, limit::largestStep);
        }

        void followSpeed(UnsteadySpeeds speeds, LimitsBySpeed limits) {
            if (isAutomatic() && limits.at(1) == 0) {
                throw settings.scheme.noStableStep(method);
            }
            if (guarded && settings.scheme.isUnstable()) {
                throw new IllegalArgumentException(settings.scheme.instability());
            }
            speeds.moveTo(start.time());
            double smoothing = UsualStep.smoothingSpeed(problem.outline().diffusivity(), problem.grid());
            SpeedBound fitted = new SpeedBound(
                    speeds::takeTop, limits::at, problem.grid().cellWidth(), smoothing, settings, guarded);
            boolean given = settings.step.kind() == StepRule.Kind.FIXED;
            size = given || method.controlsError()
                    ? Math.min(Double.MAX_VALUE, fitted.longestStep())
                    : Double.POSITIVE_INFINITY;
            bound = method.controlsError() ? bound : fitted;
            TidalEnds ends = Objects.requireNonNull(rates.tidalEnds());
            scan(ends::readSpeeds, ends.probes(), tideStandard(settings));
            if (!problem.grid().isPeriodic()) {
                scan(ends::readDirections, 2, REVERSALS);
            }
        }

        void followSource() {
            SourceTerm source = problem.source();
            NarrowSources narrow = rates.narrowSources();
            if (source == null || narrow == null) {
                return;
            }
            double usual = Math.min(size, bound.longestStep());
            SourceStiffness stiffness =
                    new SourceStiffness(SourceSites.nodesOf(source), usual).forDampingMethod(method.dampsStiffModes());
            double atStart = stiffness.measure(start.time(), start.values());
            if (isAutomatic()) {
                DoubleUnaryOperator stableLimit = guard == null
                        ? rate -> Double.POSITIVE_INFINITY
                        : rate -> limit(rate).largestStep();
                DoubleUnaryOperator betweenSites = method.dampsStiffModes() ? t -> 0 : narrow::stiffness;
                bound = bound.and(new StiffnessBound(
                        stiffness, betweenSites, new StepsByStiffness(size, stableLimit), size, atStart));
            } else if (atStart > 0 && guard != null) {
                guard = limit(atStart);
            }
            EventScanner.Standard standard = isAutomatic()
                    ? SourceEvents.toFollowForcing(method.tableau().order())
                    : SourceEvents.EVENTS;
            SourceEvents search = new SourceEvents(source, narrow, standard, usual, settings.maxStep, warnings);
            events = events.and(search);
            jumps.add(search::latestJump);
        }

        void scanData() {
            for (Inflow inflow : rates.inflows()) {
                scan((t, values) -> values[0] = inflow.value(t), 1, EventScanner.Standard.INFLOW);
            }
            for (PointSource point : problem.terms().pointSources()) {
                scan((t, values) -> values[0] = point.rate(t), 1, EventScanner.Standard.INFLOW.named("point source"));
            }
        }

        void scan(Signals signals, int count, EventScanner.Standard standard) {
            EventScanner scanner = new EventScanner(signals, count, standard, warnings);
            events = events.and(scanner);
            jumps.add(scanner::latestJump);
        }
    }
}
