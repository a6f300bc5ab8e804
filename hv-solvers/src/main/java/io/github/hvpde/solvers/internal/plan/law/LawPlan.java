package io.github.hvpde.solvers.internal.plan.law;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.Stencil;
import io.github.hvpde.core.internal.Memory;
import io.github.hvpde.core.internal.kernel.WorkerPool;
import io.github.hvpde.solvers.ConservationLaw;
import io.github.hvpde.solvers.OdeSystem;
import io.github.hvpde.solvers.internal.Warnings;
import io.github.hvpde.solvers.internal.data.LawSourceWatch;
import io.github.hvpde.solvers.internal.diagnostics.EchoWatch;
import io.github.hvpde.solvers.internal.diagnostics.LawWatch;
import io.github.hvpde.solvers.internal.law.LawModel;
import io.github.hvpde.solvers.internal.law.Source;
import io.github.hvpde.solvers.internal.limiter.ConvexLimiter;
import io.github.hvpde.solvers.internal.partition.Peers;
import io.github.hvpde.solvers.internal.plan.Bands;
import io.github.hvpde.solvers.internal.plan.PartitionCheck;
import io.github.hvpde.solvers.internal.plan.Plan;
import io.github.hvpde.solvers.internal.plan.Settings;
import io.github.hvpde.solvers.internal.plan.StepRule;
import io.github.hvpde.solvers.internal.scheme.LawProblem;
import io.github.hvpde.solvers.internal.scheme.LawRates;
import io.github.hvpde.solvers.internal.scheme.LawTerms;
import io.github.hvpde.solvers.internal.scheme.RunWatch;
import io.github.hvpde.solvers.internal.time.BandedLinearisation;
import io.github.hvpde.solvers.internal.time.BreakPoints;
import io.github.hvpde.solvers.internal.time.FixedStepController;
import io.github.hvpde.solvers.internal.time.Method;
import io.github.hvpde.solvers.internal.time.OdeProblem;
import io.github.hvpde.solvers.internal.time.State;
import io.github.hvpde.solvers.internal.time.StepBound;
import io.github.hvpde.solvers.internal.time.StepController;
import io.github.hvpde.solvers.internal.time.StepFailure;
import io.github.hvpde.solvers.internal.time.StepPolicy;
import io.github.hvpde.solvers.internal.time.Stepper;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ejml.data.DMatrixSparseCSC;

/** A conservation law on a grid: checks the start, and chooses the stepper and the step. */
public final class LawPlan implements Plan {
    private static final String NONLINEAR = "a ConservationLaw is treated as nonlinear";

    private final Grid grid;
    private final Settings settings;
    private final LawProblem problem;
    private final LawCourant courants;
    private final Function<double[], Optional<ConservationLaw>> hiddenTerms;

    /** Takes what finds, from an admissible state, a law whose terms this one wraps and leaves out. */
    public LawPlan(
            ConservationLaw law,
            List<LawModel> axes,
            LawTerms terms,
            Function<double[], Optional<ConservationLaw>> hiddenTerms,
            Grid grid,
            Settings settings) {
        this.grid = grid;
        this.settings = settings;
        problem = new LawProblem(
                law,
                axes,
                terms,
                grid,
                settings.endsByAxis,
                settings.scheme.ddo(),
                settings.limited ? new ConvexLimiter() : null,
                settings.kernel);
        courants = new LawCourant(settings, problem.components);
        this.hiddenTerms = hiddenTerms;
    }

    @Override
    public Grid grid() {
        return grid;
    }

    @Override
    public int components() {
        return problem.components;
    }

    @Override
    public OdeSystem rightHandSide() {
        LawRates rates = new LawRates(problem, new WorkerPool(1, null), Peers.ALONE);
        return new OdeSystem() {
            private boolean checked;

            @Override
            public void evaluate(double t, double[] state, double[] out) {
                rates.evaluate(t, state, out);
                if (!checked) {
                    // The first state stands in for a start. There is no run to keep a warning, so it is only logged.
                    checkLaw(rates, state, Peers.ALONE, new Warnings(settings.allowUnstable));
                    checked = true;
                }
            }
        };
    }

    private void checkLaw(LawRates rates, double[] start, Peers peers, Warnings warnings) {
        peers.refuseTogether(
                () -> StartCheck.run(problem, start, rates.inflows().someStates()));
        double[] state = StartCheck.state(problem, start, 0);
        problem.states.background.fillVacuum(state);
        String wrapped = peers.first(
                problem.states.holds(state)
                        ? hiddenTerms.apply(state).map(Object::toString).orElse("")
                        : "");
        if (!wrapped.isEmpty()) {
            warnings.add(
                    "wrapped terms",
                    "This law takes its flux from " + wrapped
                            + ", but not the sources, diffusion, bed or friction of that law, so they are left out."
                            + " To keep them, call withTermsOf(thatLaw) on the wrapper. To drop them, wrap the law without them.");
        }
    }

    @Override
    public DMatrixSparseCSC matrix() {
        throw new IllegalArgumentException(
                "A ConservationLaw is treated as nonlinear, so it has no matrix. Use rightHandSide(grid).");
    }

    @Override
    public StepController start(State start, WorkerPool pool, Warnings warnings) {
        refuseUnfitSettings();
        Peers peers = new Peers(settings.partition);
        LawRates rates = new LawRates(problem, pool, peers);
        List<RunWatch> watches = new ArrayList<>();
        try {
            rates.begin(start.time(), start.values());
            checkLaw(rates, start.values(), peers, warnings);
            LawWatch waves =
                    new LawWatch(problem, rates, new LawStepError(settings.method.tableau()), start, peers, warnings);
            rates.observeSteps(waves);
            watches.add(waves);
        } catch (StepFailure failure) {
            throw new IllegalArgumentException("The start is not admissible: " + failure.detail(), failure);
        } finally {
            pool.dismiss();
        }
        watches.add(new EchoWatch(problem, start, peers, warnings));
        List<Source> searched =
                problem.given.sources().stream().filter(Source::dependsOnPlace).toList();
        if (!searched.isEmpty()) {
            watches.add(watching(new LawSourceWatch(
                    problem.block, problem.states, searched, problem::cellRule, start, pool, peers, warnings)));
        }
        problem.terms.forEach(term -> watches.addAll(term.watch(problem, start, peers, warnings)));
        StepBound events = watches.stream()
                .map(RunWatch::bound)
                .reduce(
                        BreakPoints.of(problem.tables()).and(rates.inflows().events(pool, peers, warnings)),
                        StepBound::and);
        return new LawController(controller(rates, events, start, warnings), rates, List.copyOf(watches), warnings);
    }

    private static RunWatch watching(LawSourceWatch sources) {
        return new RunWatch() {
            @Override
            public StepBound bound() {
                return sources;
            }

            @Override
            public void afterCall(State state) {
                sources.finish(state);
            }
        };
    }

    private void refuseUnfitSettings() {
        Method method = settings.method;
        method.refuseIfLinearOnly(NONLINEAR);
        PartitionCheck.requireBlocks(settings, problem.block.haloDepth());
        if (settings.needsFourierSpace()) {
            throw settings.noFourierSpace(NONLINEAR);
        }
        if (settings.scheme.isUnstable() && !settings.allowUnstable) {
            throw new IllegalArgumentException(settings.scheme.instability());
        }
        if (settings.limited && method.isImplicit()) {
            throw new IllegalArgumentException(
                    "Newton's method cannot follow a limiter's switches. Use Integrator.sspRk104() or sspRk3(), not "
                            + method + ".");
        }
        if (grid.dimensions() > 1 && method.isImplicit()) {
            throw new IllegalArgumentException(
                    "Implicit steps solve banded systems, which only a grid of one axis gives. Use Integrator.sspRk104() or rk4().");
        }
    }

    private boolean isStrongStabilityPreserving() {
        return settings.method.tableau().sspCoefficient() > 0;
    }

    private StepController controller(LawRates rates, StepBound events, State start, Warnings warnings) {
        StepRule rule = settings.step;
        if (settings.method.controlsError()) {
            double courant = rule.kind() == StepRule.Kind.COURANT ? rule.value() : LawCourant.SMALL_COURANT;
            double first = rule.kind() == StepRule.Kind.FIXED
                    ? rule.value()
                    : Math.min(Double.MAX_VALUE, courant / rates.stateCrossingRate());
            StepPolicy policy = new StepPolicy(first, settings.maxStep, events, null);
            return allocating(
                    settings.method.tableau().stages() + 2, () -> settings.method.controller(system(rates), policy));
        }
        if (rule.kind() == StepRule.Kind.FIXED) {
            StepPolicy policy = new StepPolicy(rule.value(), settings.maxStep, events, null);
            if (start.steps() == 0) {
                courants.admit(policy.size() * rates.stateCrossingRate());
            }
            return new FixedStepController(
                    new CourantWatch(stepper(rates), rates, courants.admitted(), warnings), policy);
        }
        double courant = rule.kind() == StepRule.Kind.COURANT ? courants.admit(rule.value()) : courants.byDefault();
        // Without a limiter, a stage that speeds up is a sign of blow-up that shorter steps only hide.
        double largest = Math.max(courant, courants.limit()) * (settings.limited ? 1 : 2);
        return new CflController(stepper(rates), rates, events, courant, largest, settings);
    }

    private Stepper stepper(LawRates rates) {
        Method method = settings.method;
        Stepper fused = method.isExplicitWithFixedSteps() && settings.hook == null
                ? allocating(
                                2,
                                () -> Optional.<Stepper>ofNullable(
                                        LawStages.of(method.tableau(), rates, problem.size())))
                        .orElse(null)
                : null;
        Stepper stepper =
                fused != null ? fused : allocating(method.tableau().stages() + 1, () -> method.stepper(system(rates)));
        return settings.limited
                ? new LawRetry(stepper, rates, isStrongStabilityPreserving() && settings.hook == null)
                : stepper;
    }

    /** Builds something that holds so many copies of the state, beside the two that every run has. */
    private <T> T allocating(int copies, Supplier<T> builder) {
        return Memory.allocating(
                () -> "A run of " + settings.method + " on " + grid, (copies + 2.0) * problem.size(), builder);
    }

    private OdeProblem system(LawRates rates) {
        Stencil stencil = settings.scheme.ddo().stencil();
        int reach = Math.max(2, Math.max(stencil.left(), stencil.right()));
        return new OdeProblem(
                rates,
                problem.size(),
                false,
                () -> new BandedLinearisation(rates, false, Bands.of(grid, components(), reach)),
                settings.hook);
    }
}
