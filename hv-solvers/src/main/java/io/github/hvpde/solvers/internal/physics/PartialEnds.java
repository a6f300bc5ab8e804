package io.github.hvpde.solvers.internal.physics;

import io.github.hvpde.solvers.IntegrationException;
import io.github.hvpde.solvers.internal.boundary.End;
import io.github.hvpde.solvers.internal.time.StepFailure;

/**
 * The states outside ends that give one quantity. Each is joined to the state inside by the one wave that enters, so the
 * Riemann problem there gives it back. Flow that enters is at most critical and has no velocity along the side.
 */
public final class PartialEnds {
    private static final int BISECTIONS = 60;

    private PartialEnds() {}

    public static End.Response depth(double gravity, End data) {
        return (axis, inward, t, inside, outside) -> {
            double depth = data.value(0, t);
            if (!(depth >= 0)) {
                throw refusal(
                        "depth", t, depth, "0 or above; for a tide that leaves the end dry, give Math.max(0, ...)");
            }
            double velocity = inward * inside[1 + axis] / inside[0] + WaterRiemann.slowing(gravity, inside[0], depth);
            set(axis, inward, depth, Math.min(velocity, Math.sqrt(gravity * depth)), inside, outside, outside.length);
        };
    }

    /** More cannot be drawn out than flows at the critical depth. */
    public static End.Response discharge(double gravity, End data) {
        return (axis, inward, t, inside, outside) -> {
            double wanted = inward * data.value(0, t);
            double velocity = inward * inside[1 + axis] / inside[0];
            double celerity = Math.sqrt(gravity * inside[0]);
            // From the depth at which the outflow is critical, the discharge rises with the depth.
            double sonic = Math.max(1e-3 * celerity, Math.min(celerity, (2 * celerity - velocity) / 3));
            double low = sonic * sonic / gravity;
            double high = 2 * low;
            while (high * (velocity + WaterRiemann.slowing(gravity, inside[0], high)) < wanted) {
                low = high;
                high *= 2;
            }
            for (int i = 0; i < BISECTIONS; i++) {
                double middle = (low + high) / 2;
                if (middle * (velocity + WaterRiemann.slowing(gravity, inside[0], middle)) < wanted) {
                    low = middle;
                } else {
                    high = middle;
                }
            }
            double depth = wanted > 0 ? Math.max(high, Math.cbrt(wanted * wanted / gravity)) : high;
            double reached = wanted > 0 ? wanted / depth : velocity + WaterRiemann.slowing(gravity, inside[0], depth);
            set(axis, inward, depth, reached, inside, outside, outside.length);
        };
    }

    /** Gas that enters has the entropy that the wave leaves inside. */
    public static End.Response pressure(double gamma, End data) {
        return (axis, inward, t, inside, outside) -> {
            int energy = inside.length - 1;
            double pressure = data.value(0, t);
            if (!(pressure > 0)) {
                throw refusal("pressure", t, pressure, "above 0");
            }
            double own = (gamma - 1) * (inside[energy] - kinetic(inside));
            double ratio = pressure / own;
            double density = inside[0]
                    * (ratio > 1
                            ? ((gamma + 1) * ratio + gamma - 1) / ((gamma - 1) * ratio + gamma + 1)
                            : Math.pow(ratio, 1 / gamma));
            double sound = Math.sqrt(gamma * pressure / density);
            double gain = ratio > 1
                    ? (pressure - own) / Math.sqrt(inside[0] * ((gamma + 1) * pressure + (gamma - 1) * own) / 2)
                    : 2 / (gamma - 1) * (sound - Math.sqrt(gamma * own / inside[0]));
            set(
                    axis,
                    inward,
                    density,
                    Math.min(sound, inward * inside[1 + axis] / inside[0] + gain),
                    inside,
                    outside,
                    energy);
            outside[energy] = pressure / (gamma - 1) + kinetic(outside);
        };
    }

    private static double kinetic(double[] gas) {
        double sum = 0;
        for (int c = 1; c < gas.length - 1; c++) {
            sum += gas[c] / gas[0] * gas[c] / 2;
        }
        return sum;
    }

    /** Takes the velocity into the grid, and the component after the last momentum. */
    private static void set(
            int axis, int inward, double density, double velocity, double[] inside, double[] outside, int end) {
        outside[0] = density;
        for (int c = 1; c < end; c++) {
            outside[c] = velocity > 0 ? 0 : density * inside[c] / inside[0];
        }
        outside[1 + axis] = inward * density * velocity;
    }

    private static StepFailure refusal(String name, double t, double value, String accepted) {
        return new StepFailure(
                IntegrationException.Reason.INADMISSIBLE,
                "the given " + name + " at t = " + t + " is " + value + "; it must be " + accepted + ".");
    }
}
