package io.github.hvpde.solvers.internal.plan.law;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.Stencil;
import io.github.hvpde.core.internal.Memory;
import io.github.hvpde.core.internal.kernel.WorkerPool;
import io.github.hvpde.solvers.ConservationLaw;
import io.github.hvpde.solvers.OdeSystem;
import io.github.hvpde.solvers.internal.Warnings;
import io.github.hvpde.solvers.internal.law.Bed;
import io.github.hvpde.solvers.internal.law.LawTerms;
import io.github.hvpde.solvers.internal.partition.Peers;
import io.github.hvpde.solvers.internal.plan.Bands;
import io.github.hvpde.solvers.internal.plan.PartitionCheck;
import io.github.hvpde.solvers.internal.plan.Plan;
import io.github.hvpde.solvers.internal.plan.Settings;
import io.github.hvpde.solvers.internal.plan.StepRule;
import io.github.hvpde.solvers.internal.product.BasinWatch;
import io.github.hvpde.solvers.internal.product.EchoWatch;
import io.github.hvpde.solvers.internal.product.FrictionRamp;
import io.github.hvpde.solvers.internal.product.LawProblem;
import io.github.hvpde.solvers.internal.product.LawRates;
import io.github.hvpde.solvers.internal.product.LawSourceWatch;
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
import java.util.Optional;
import java.util.function.Supplier;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/** A conservation law on a grid: checks the start, and chooses the stepper and the step. */
public final class LawPlan implements Plan {
    private static final String NONLINEAR = "a ConservationLaw is treated as nonlinear";

    private final Grid grid;
    private final Settings settings;
    private final LawProblem problem;
    private final LawCourant courants;
    private final @Nullable Bed bed;

    public LawPlan(ConservationLaw law, LawTerms terms, Grid grid, Settings settings) {
        this.grid = grid;
        this.settings = settings;
        problem = new LawProblem(
                law, terms, grid, settings.endsByAxis, settings.scheme.ddo(), settings.limited, settings.kernel);
        courants = new LawCourant(settings, problem.components());
        bed = terms.bed();
    }

    @Override
    public Grid grid() {
        return grid;
    }

    @Override
    public int components() {
        return problem.components();
    }

    @Override
    public OdeSystem rightHandSide() {
        return new LawRates(problem, new WorkerPool(1, null), new Warnings(true), Peers.ALONE);
    }

    @Override
    public DMatrixSparseCSC matrix() {
        throw new IllegalArgumentException(
                "A ConservationLaw is treated as nonlinear, so it has no matrix. Use rightHandSide(grid).");
    }

    @Override
    public StepController start(State start, WorkerPool pool, Warnings warnings) {
        refuseUnfitSettings();
        LawRates rates = new LawRates(problem, pool, warnings, new Peers(settings.partition));
        try {
            rates.begin(start.time(), start.values(), new LawStepError(settings.method.tableau()));
        } catch (StepFailure failure) {
            throw new IllegalArgumentException("The start is not admissible: " + failure.detail(), failure);
        } finally {
            pool.dismiss();
        }
        if (bed != null && start.steps() == 0) {
            HiddenCrests.check(bed, grid, start.values(), new Peers(settings.partition), warnings);
        }
        Peers peers = new Peers(settings.partition);
        LawSourceWatch sources =
                rates.hasSources() ? new LawSourceWatch(problem, rates, start, pool, peers, warnings) : null;
        StepBound events = BreakPoints.of(problem.tables())
                .and(rates.inflows().events(pool, peers, warnings))
                .and(sources == null ? StepBound.NONE : sources)
                .and(FrictionRamp.of(problem, start, peers));
        return new LawController(
                controller(rates, events, start, warnings),
                rates,
                sources,
                new EchoWatch(problem, start, peers, warnings),
                BasinWatch.of(problem, start, peers, warnings),
                warnings);
    }

    private void refuseUnfitSettings() {
        Method method = settings.method;
        method.refuseIfLinearOnly(NONLINEAR);
        PartitionCheck.requireBlocks(settings, problem.haloDepth());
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
