package io.github.hvpde.solvers.internal.plan;

import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.solvers.IntegrationException;
import io.github.hvpde.solvers.internal.Text;
import io.github.hvpde.solvers.internal.time.State;
import io.github.hvpde.solvers.internal.time.StepBound;
import io.github.hvpde.solvers.internal.time.StepFailure;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;

/** Fits the step to a speed that changes with time. A step in which the flow speeds up too much is taken again. */
public final class SpeedBound implements StepBound {
    /** The limits between the speeds that are worked out are a little too low. */
    private static final double TOLERATED_EXCESS = 1.02;

    private final DoubleSupplier topSpeed;
    private final DoubleUnaryOperator limits;
    private final Settings settings;
    private final boolean guarded;
    private final double width;
    private final double smoothing;
    private double allowed;

    /**
     * Follows a speed.
     *
     * @param topSpeed gives the top speed at any time that was sampled since it was last asked
     * @param limits gives the largest stable step at a top speed
     * @param smoothing the speed that stands for diffusion
     * @param guarded whether a step that the caller gave stops the run once it is unstable
     */
    public SpeedBound(
            DoubleSupplier topSpeed,
            DoubleUnaryOperator limits,
            double width,
            double smoothing,
            Settings settings,
            boolean guarded) {
        this.topSpeed = topSpeed;
        this.limits = limits;
        this.width = width;
        this.smoothing = smoothing;
        this.settings = settings;
        this.guarded = guarded;
        allowed = wanted(topSpeed.getAsDouble());
    }

    private double wanted(double top) {
        double limit = limits.applyAsDouble(top);
        return switch (settings.step.kind()) {
            case FIXED -> settings.step.value();
            case COURANT -> settings.step.value() * width / top;
            case AUTOMATIC ->
                Double.isFinite(limit)
                        ? StepRule.SAFE_SHARE * limit
                        : StepRule.UNLIMITED_COURANT * width / (top + smoothing);
        };
    }

    @Override
    public double longestStep() {
        return allowed;
    }

    @Override
    public double end(State state, double from, double to) {
        // Forgets what was sampled before this step.
        double unused = topSpeed.getAsDouble();
        return settings.step.kind() == StepRule.Kind.FIXED
                ? to
                : Math.min(to, Math.max(Math.nextUp(from), from + allowed));
    }

    @Override
    public boolean accepts(State state, double dt) {
        return !shortensAfterFailure(dt);
    }

    @Override
    public boolean shortensAfterFailure(double dt) {
        double top = topSpeed.getAsDouble();
        double limit = limits.applyAsDouble(top);
        double before = allowed;
        allowed = wanted(top);
        if (allowed < before
                && dt
                        > Math.max(
                                allowed,
                                Math.min(allowed / StepRule.SAFE_SHARE, limit == 0 ? Double.MAX_VALUE : limit))) {
            return true;
        }
        // A method with no stable step at all grows slowly, and is left to the safety net.
        if (guarded && limit > 0 && dt > TOLERATED_EXCESS * limit && allowed > limit) {
            throw new StepFailure(
                    IntegrationException.Reason.UNSTABLE,
                    "the speed has reached " + Text.brief(top) + ", at which a step of "
                            + Text.brief(dt) + " is unstable for " + settings.scheme + " with " + settings.method
                            + "; the limit is " + Text.brief(limit)
                            + ". Lower the step, or leave it to the solver.");
        }
        return false;
    }

    @Override
    public void remember(Memento memento) {
        allowed = memento.keep("allowed", allowed);
    }
}
