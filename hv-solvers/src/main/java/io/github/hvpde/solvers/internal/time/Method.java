package io.github.hvpde.solvers.internal.time;

import io.github.hvpde.core.ButcherTableau;

/** An integrator as the library sees it. It builds its own stepper and step controller. */
public sealed interface Method permits ExplicitMethod, EmbeddedMethod, ImplicitMethod, ExactMethod {

    /** Returns the tableau of any method but the exact one. */
    ButcherTableau tableau();

    /** Returns the tableau whose stages are evaluated, an error estimate's included. */
    default ButcherTableau evaluatedStages() {
        return tableau();
    }

    /** Returns the name with any settings. */
    default String describe() {
        return toString();
    }

    Stepper stepper(OdeProblem problem);

    /** Returns what takes this method's steps towards a target time. */
    default StepController controller(OdeProblem problem, StepPolicy policy) {
        return new FixedStepController(stepper(problem), policy);
    }

    /** Returns whether a step on y' = Ay is a fixed polynomial in A, as the tuned steppers need. */
    default boolean isExplicitWithFixedSteps() {
        return false;
    }

    default boolean isImplicit() {
        return false;
    }

    /** Returns whether the method is L-stable: a step damps the modes that are far too fast for it. */
    default boolean dampsStiffModes() {
        return false;
    }

    default boolean controlsError() {
        return false;
    }

    /** Returns the error that a step may leave in a value of 0. */
    default double absoluteTolerance() {
        return 0;
    }

    /** Returns the share of a value that a step may leave in it as error, beyond that. */
    default double relativeTolerance() {
        return 0;
    }

    /** Returns whether there is no time error, and so no tableau. */
    default boolean isExact() {
        return false;
    }

    /** Refuses a problem that is not linear and constant, if the method has its order only on those. */
    default void refuseIfLinearOnly(String reason) {}
}
