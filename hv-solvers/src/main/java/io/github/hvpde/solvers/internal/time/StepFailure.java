package io.github.hvpde.solvers.internal.time;

import io.github.hvpde.solvers.IntegrationException;

/** Says why a step cannot be taken. Whoever drives the steps adds the time. */
public final class StepFailure extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    private final IntegrationException.Reason reason;
    private final String detail;

    public StepFailure(IntegrationException.Reason reason, String detail) {
        super(Character.toUpperCase(detail.charAt(0)) + detail.substring(1));
        this.reason = reason;
        this.detail = detail;
    }

    public static StepFailure notFinite() {
        return new StepFailure(
                IntegrationException.Reason.NOT_FINITE,
                "the next step's result is not finite. Take smaller steps, or check the equation and the stencil.");
    }

    public IntegrationException.Reason reason() {
        return reason;
    }

    public String detail() {
        return detail;
    }
}
