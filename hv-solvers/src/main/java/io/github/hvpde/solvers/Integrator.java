package io.github.hvpde.solvers;

import io.github.hvpde.analysis.internal.JarCheck;
import io.github.hvpde.core.ButcherTableau;
import io.github.hvpde.core.internal.Require;
import io.github.hvpde.solvers.internal.time.DrivenSystem;
import io.github.hvpde.solvers.internal.time.EmbeddedMethod;
import io.github.hvpde.solvers.internal.time.ExactMethod;
import io.github.hvpde.solvers.internal.time.ExplicitMethod;
import io.github.hvpde.solvers.internal.time.ImplicitMethod;
import io.github.hvpde.solvers.internal.time.Method;
import io.github.hvpde.solvers.internal.time.State;
import io.github.hvpde.solvers.internal.time.StepController;
import java.util.Optional;

/** A method of time integration, for a {@link Solver} or for any {@link OdeSystem}. */
public final class Integrator {
    private final Method method;

    static {
        JarCheck.run();
    }

    private Integrator(Method method) {
        this.method = method;
    }

    /**
     * Returns the method of an explicit tableau, of {@link ButcherTableau#IMPLICIT_MIDPOINT} or of {@link
     * ButcherTableau#SDIRK4}.
     */
    public static Integrator of(ButcherTableau tableau) {
        if (Require.present("The tableau", tableau).isExplicit()) {
            return new Integrator(new ExplicitMethod(tableau, false));
        }
        if (!tableau.equals(ButcherTableau.IMPLICIT_MIDPOINT) && !tableau.equals(ButcherTableau.SDIRK4)) {
            throw Require.refusal(
                    "The tableau", tableau + ", which is implicit", "explicit, SDIRK4, or the implicit midpoint rule");
        }
        return new Integrator(new ImplicitMethod(tableau));
    }

    /** Returns forward Euler, of order 1. Without diffusion it has no stable Courant number. */
    public static Integrator forwardEuler() {
        return of(ButcherTableau.FORWARD_EULER);
    }

    /** Returns Heun's method, of order 2. */
    public static Integrator heun() {
        return of(ButcherTableau.HEUN);
    }

    /** Returns the strong stability preserving method of three stages and order 3. */
    public static Integrator sspRk3() {
        return of(ButcherTableau.SSP_RK3);
    }

    /** Returns the classical method of order 4: the default for {@link Advection}. */
    public static Integrator rk4() {
        return of(ButcherTableau.RK4);
    }

    /**
     * Returns the strong stability preserving method of ten stages and order 4: the default for a
     * {@link ConservationLaw}.
     */
    public static Integrator sspRk104() {
        return of(ButcherTableau.SSP_RK104);
    }

    /**
     * Returns the implicit midpoint rule, of order 2 and stable at any step. Linear problems are
     * solved directly, and others by Newton's method.
     */
    public static Integrator implicitMidpoint() {
        return of(ButcherTableau.IMPLICIT_MIDPOINT);
    }

    /**
     * Returns the L-stable implicit method of order 4, for stiff reactions and diffusion. Unlike the midpoint rule it
     * damps what a step is too long to follow. Its five stages share one matrix.
     */
    public static Integrator sdirk4() {
        return of(ButcherTableau.SDIRK4);
    }

    /**
     * Returns the linear Runge-Kutta method of an order from 1 to 64, with as many stages. It is
     * refused unless the problem is linear and constant. For advection take a multiple of 4, or one
     * less: on wide stencils the other orders amplify the longest waves.
     */
    public static Integrator taylor(int order) {
        return new Integrator(new ExplicitMethod(ButcherTableau.taylor(order), true));
    }

    /**
     * Returns Dormand and Prince's pair of orders 5 and 4. It chooses each step so that the root
     * mean square of the estimated errors, each over {@code absolute + relative * |y|}, is at most
     * 1. A step that it is given is only the first one it tries.
     *
     * @param absolute above 0
     * @param relative 0 or more
     */
    public static Integrator dormandPrince(double absolute, double relative) {
        return new Integrator(new EmbeddedMethod(
                Require.positive("The absolute tolerance", absolute),
                Require.nonNegative("The relative tolerance", relative)));
    }

    /**
     * Returns the integrator without time error, which shows the spatial error alone. It works
     * {@linkplain Solver#inFourierSpace() in Fourier space}, and needs no step.
     */
    public static Integrator exact() {
        return new Integrator(new ExactMethod());
    }

    /** Returns the tableau, which only {@link #exact()} lacks. */
    public Optional<ButcherTableau> tableau() {
        return method.isExact() ? Optional.empty() : Optional.of(method.tableau());
    }

    /**
     * Advances {@code state} in place, in equal steps of which only the last is shortened.
     *
     * @param to may lie before {@code from}
     * @param step the size of a step, above 0 in either direction
     * @return the number of steps taken
     * @throws IntegrationException if it cannot go on; {@code state} is then the last good one
     */
    public long integrate(OdeSystem system, double from, double to, double step, double[] state) {
        Require.present("The system", system);
        Require.finite("The start time", from);
        Require.finite("The end time", to);
        Require.positive("The step", step);
        Require.allFinite("state", state);
        if (!system.isLinearAndConstant()) {
            method.refuseIfLinearOnly("this system is not declaredLinearAndConstant()");
        }
        State progress = new State(state.clone(), from);
        progress.aim(to, to);
        StepController controller = DrivenSystem.controllerOf(system, method, step, progress, to);
        controller.admit(progress, to);
        try {
            Failures.plan(controller, progress, to);
            while (progress.time() != to) {
                Failures.advance(controller, progress, to, Long.MAX_VALUE);
            }
            Failures.finish(controller, progress);
        } finally {
            System.arraycopy(progress.values(), 0, state, 0, state.length);
        }
        return progress.steps();
    }

    Method method() {
        return method;
    }

    /** Returns the method's name. */
    @Override
    public String toString() {
        return method.toString();
    }
}
