package io.github.hvpde.solvers.internal.plan.box;

import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.core.internal.kernel.Horner;
import io.github.hvpde.core.internal.kernel.PlaneWavefront;
import io.github.hvpde.core.internal.kernel.PolynomialSteps;
import io.github.hvpde.core.internal.kernel.WorkerPool;
import io.github.hvpde.solvers.internal.box.BoxProblem;
import io.github.hvpde.solvers.internal.box.BoxRates;
import io.github.hvpde.solvers.internal.box.VaryingVelocity;
import io.github.hvpde.solvers.internal.partition.Window;
import io.github.hvpde.solvers.internal.periodic.DecayingSteps;
import io.github.hvpde.solvers.internal.periodic.TiledStepper;
import io.github.hvpde.solvers.internal.plan.PartitionCheck;
import io.github.hvpde.solvers.internal.plan.Settings;
import io.github.hvpde.solvers.internal.time.FixedStepController;
import io.github.hvpde.solvers.internal.time.Linearisation;
import io.github.hvpde.solvers.internal.time.Method;
import io.github.hvpde.solvers.internal.time.OdeProblem;
import io.github.hvpde.solvers.internal.time.StepController;
import io.github.hvpde.solvers.internal.time.StepPolicy;
import io.github.hvpde.solvers.internal.time.Stepper;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Chooses the fastest stepper that fits an advection problem on a box. It serves one run. */
final class BoxSteppers {
    private final BoxProblem problem;
    private final List<BoxAxis> axes;
    private final Settings settings;
    private final Method method;
    private final boolean circulant;
    private @Nullable BoxStages stages;

    /** Takes whether the problem is periodic, with constant coefficients and nothing else. */
    BoxSteppers(BoxProblem problem, List<BoxAxis> axes, Settings settings, boolean circulant) {
        this.problem = problem;
        this.axes = axes;
        this.settings = settings;
        this.circulant = circulant;
        method = settings.method;
    }

    /** Returns about how many copies of the state the run holds. */
    int copies() {
        // Across processes, the state is copied to the window, and the wavefront writes a second one.
        return copiesAlone() + (problem.window().isWhole() ? 0 : 2);
    }

    private int copiesAlone() {
        if (method.isExact()
                || nests()
                || wavefront(problem.layout(), 0, new WorkerPool(1, null)).isPresent()) {
            return 2;
        }
        return (storesNoSlopes() ? 3 : 3 + method.evaluatedStages().stages())
                + (problem.isUnsteady()
                        ? (int) VaryingVelocity.copies(
                                axes.size(), settings.scheme.ddo().order())
                        : 0);
    }

    /** Returns a bound on what the inflows and the source have added to the L1 norm. */
    double supplied() {
        return stages == null ? 0 : stages.supplied();
    }

    StepController controller(StepPolicy policy, BoxRates rates, WorkerPool pool) {
        if (method.isExact()) {
            return new FixedStepController(
                    new BoxExponential(problem.layout(), axes, problem.terms().decay()), policy);
        }
        return method.controlsError()
                ? method.controller(system(rates), policy)
                : new FixedStepController(stepper(policy.size(), rates, pool), policy);
    }

    /** Returns the stepper of an explicit method with fixed steps. */
    private Stepper stepper(double step, BoxRates rates, WorkerPool pool) {
        Optional<PolynomialSteps> wavefront = wavefront(problem.window().whole(), step, pool);
        if (wavefront.isPresent()) {
            return problem.window().isWhole()
                    ? new TiledStepper(wavefront.get())
                    : onBlock(wavefront.get().stepsPerRound(), step, pool);
        }
        if (nests()) {
            return new NestedBoxStepper(method.tableau(), stagesOf(rates));
        }
        return storesNoSlopes()
                ? new BoxStepper(
                        method.tableau(),
                        stagesOf(rates),
                        problem.window().block().unknowns())
                : method.stepper(system(rates));
    }

    /** Returns the wavefront on a window whose halo lasts for as many steps of a round as the blocks allow. */
    private Stepper onBlock(int round, double step, WorkerPool pool) {
        int reach = problem.axes().stream()
                .mapToInt(axis -> axis.rows().reach())
                .max()
                .orElseThrow();
        int perStep = method.tableau().stages() * reach;
        int haloSteps = Math.min(round, PartitionCheck.requireBlocks(settings, perStep) / perStep);
        Window deep = new Window(
                problem.window().local(), haloSteps * perStep, problem.window().peers());
        return new WindowStepper(
                deep, (PlaneWavefront) wavefront(deep.layout(), step, pool).orElseThrow(), round, haloSteps);
    }

    private BoxStages stagesOf(BoxRates rates) {
        stages = new BoxStages(rates, problem, method.evaluatedStages());
        return stages;
    }

    private OdeProblem system(BoxRates rates) {
        Supplier<Linearisation> none = () -> {
            throw new IllegalStateException("Only an implicit method needs a linearisation.");
        };
        return new OdeProblem(stagesOf(rates), problem.window().block().unknowns(), false, none, settings.hook);
    }

    private boolean nests() {
        return method.isExplicitWithFixedSteps()
                && settings.hook == null
                && problem.whyNotLinearAndConstant().isEmpty()
                && NestedBoxStepper.suits(method.tableau());
    }

    private boolean storesNoSlopes() {
        return method.isExplicitWithFixedSteps() && settings.hook == null && BoxStepper.suits(method.tableau());
    }

    private Optional<PolynomialSteps> wavefront(Layout layout, double step, WorkerPool pool) {
        double decay = problem.terms().decay();
        if (!circulant
                || axes.size() != 2
                || !method.isExplicitWithFixedSteps()
                || decay * step > DecayingSteps.MOST_DECAY_PER_STEP) {
            return Optional.empty();
        }
        Horner polynomial = new Horner(method.tableau().stabilityNumerator());
        return PlaneWavefront.of(
                settings.kernel,
                settings.scheme.ddo(),
                axes.get(0).forWavefront(layout.count(0, 0)),
                axes.get(1).forWavefront(layout.count(0, 1)),
                polynomial,
                decay,
                pool);
    }
}
