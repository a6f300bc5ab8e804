package io.github.hvpde.solvers.internal.plan.law;

import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.core.internal.Require;
import io.github.hvpde.solvers.IntegrationException;
import io.github.hvpde.solvers.internal.Text;
import io.github.hvpde.solvers.internal.plan.Settings;
import io.github.hvpde.solvers.internal.scheme.LawRates;
import io.github.hvpde.solvers.internal.time.State;
import io.github.hvpde.solvers.internal.time.StepBound;
import io.github.hvpde.solvers.internal.time.StepController;
import io.github.hvpde.solvers.internal.time.StepFailure;
import io.github.hvpde.solvers.internal.time.Stepper;

/**
 * Steps at a Courant (CFL) number of the fastest wave at the time. The step depends only on the state that it
 * starts from, and on the tries from there that were rejected.
 */
final class CflController implements StepController {
    /** With the limiter or a source, a step that fails is halved at most so many times. */
    private static final int MOST_HALVINGS = 10;

    /** A step is at most this share of the sources' shortest time scale, and is taken again if it was four times that. */
    private static final double SHARE_OF_TIME_SCALE = 0.25;

    private final Stepper stepper;
    private final LawRates rates;
    private final StepBound bound;
    private final double courant;
    private final double largestCourant;
    private final double maxStep;
    private final boolean limited;

    /** The Courant number of a step of unit length. */
    private double crossingRate;

    private int halvings;

    /** Takes the Courant number to aim for, and the largest that may be reached: a step past that is taken again. */
    CflController(
            Stepper stepper,
            LawRates rates,
            StepBound bound,
            double courant,
            double largestCourant,
            Settings settings) {
        this.stepper = stepper;
        this.rates = rates;
        this.bound = bound;
        this.courant = courant;
        this.largestCourant = largestCourant;
        maxStep = settings.maxStep;
        limited = settings.limited;
        crossingRate = wantedRate();
    }

    private double wantedRate() {
        return Math.max(rates.stateCrossingRate(), courant * rates.stiffness() / SHARE_OF_TIME_SCALE);
    }

    @Override
    public double stepSize() {
        return Math.min(maxStep, courant / crossingRate);
    }

    @Override
    public void admit(State state, double target) {
        double steps = (target - state.time()) / stepSize();
        if (!(steps < 0x1p52)) {
            throw Require.refusal("The number of steps to t = " + target, steps, "below 4.5e15; take larger steps");
        }
    }

    @Override
    public void plan(State state, double target) {
        admit(state, target);
        bound.plan(state);
    }

    @Override
    public void advance(State state, double target, long mostSteps) {
        double t = state.time();
        double remaining = state.remainingTo(target);
        double dt = Math.min(remaining, stepSize());
        dt = Math.min(dt, courant / rates.inflowCrossingRate(t, dt));
        boolean last = remaining <= dt * (1 + 1e-9);
        if (!last && dt < Math.ulp(t - state.startTime())) {
            throw new StepFailure(
                    IntegrationException.Reason.NOT_FINITE,
                    "the waves have sped up until a step is " + Text.brief(dt)
                            + ", and time no longer advances. The solution is singular here"
                            + (limited ? "." : ", or has a shock and needs Limiter.convex()."));
        }
        double proposed = last ? target : Math.min(target, t + dt);
        double end = bound.end(state, t, proposed);
        boolean exact = last || end != proposed;
        dt = exact ? state.remainingTo(end) : dt;
        if (!tryStep(state, dt)) {
            return;
        }
        crossingRate = wantedRate();
        halvings = 0;
        if (exact) {
            state.acceptAt(end, 1);
        } else {
            state.acceptStep(dt);
        }
    }

    private boolean tryStep(State state, double dt) {
        try {
            if (!stepper.advance(state.values(), state.next(), state.time(), dt, 1)) {
                throw StepFailure.notFinite();
            }
        } catch (StepFailure failure) {
            if (wentTooFar(dt)) {
                return false;
            }
            if (!(limited || rates.hasSources()) || halvings++ >= MOST_HALVINGS) {
                halvings = 0;
                crossingRate = wantedRate();
                throw failure;
            }
            crossingRate = 2 * courant / dt;
            return false;
        }
        if (dt * rates.stiffness() > 4 * SHARE_OF_TIME_SCALE) {
            crossingRate = 2 * courant / dt;
            return false;
        }
        return !wentTooFar(dt);
    }

    /** If so, shortens the next try: by at most half, since a bad stage overstates the speed. */
    private boolean wentTooFar(double dt) {
        double stageRate = rates.stageCrossingRate();
        if (!(stageRate * dt > largestCourant * (1 + 1e-6))) {
            return false;
        }
        crossingRate = Math.min(1.05 * stageRate, 2 * courant / dt);
        return true;
    }

    @Override
    public void remember(Memento memento) {
        crossingRate = memento.keep("crossingRate", crossingRate);
        memento.visit(bound);
        memento.visit(stepper);
    }
}
