package io.github.hvpde.solvers.internal.law;

import io.github.hvpde.core.internal.Require;
import io.github.hvpde.solvers.ConservationLaw;
import io.github.hvpde.solvers.IntegrationException;
import io.github.hvpde.solvers.internal.Text;
import io.github.hvpde.solvers.internal.time.StepFailure;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which states a law admits, and how to tell of one that it does not. Immutable. */
public final class Admissibility {
    public final List<String> names;
    public final Background background;

    private final ConservationLaw.PositiveQuantity[] positive;
    private final List<LawModel> axes;

    public Admissibility(ConservationLaw law, List<LawModel> axes, Background background) {
        this.axes = axes;
        this.background = background;
        positive = law.positiveQuantities().toArray(new ConservationLaw.PositiveQuantity[0]);
        names = Require.copyOf("the component names", law.componentNames());
        if (names.size() != law.components()) {
            throw Require.refusal("The number of component names", names.size(), law.components());
        }
    }

    public int components() {
        return names.size();
    }

    public int positiveCount() {
        return positive.length;
    }

    public double positive(int quantity, double[] u) {
        return positive[quantity].value().applyAsDouble(u);
    }

    /** Returns whether a state is finite, with all its positive quantities above 0. */
    public boolean holds(double[] u) {
        return holds(positive, u);
    }

    static boolean holds(ConservationLaw.PositiveQuantity[] positive, double[] u) {
        for (double value : u) {
            if (!Double.isFinite(value)) {
                return false;
            }
        }
        for (ConservationLaw.PositiveQuantity quantity : positive) {
            if (!(quantity.value().applyAsDouble(u) > 0)) {
                return false;
            }
        }
        return true;
    }

    public double speed(int axis, double[] u) {
        return axes.get(axis).definition().maxWaveSpeed(u);
    }

    /** Returns why a state at a point is not admissible, or null if it is. */
    public @Nullable StepFailure fault(double[] u, double[] point) {
        for (int c = 0; c < u.length; c++) {
            if (!Double.isFinite(u[c])) {
                return fault(IntegrationException.Reason.NOT_FINITE, names.get(c), point, u[c], "finite");
            }
        }
        String refusal = background.refusal(u[0]);
        if (refusal != null) {
            return fault(IntegrationException.Reason.INADMISSIBLE, names.get(0), point, u[0], refusal);
        }
        for (int q = 0; q < positive.length; q++) {
            double value = positive(q, u);
            if (!(value > 0)) {
                return fault(
                        IntegrationException.Reason.INADMISSIBLE,
                        positive[q].name(),
                        point,
                        value,
                        axes.get(0).positiveMeans());
            }
        }
        for (int axis = 0; axis < axes.size(); axis++) {
            double speed = speed(axis, u);
            if (!(speed >= 0 && speed <= Double.MAX_VALUE)) {
                return fault(
                        IntegrationException.Reason.NOT_FINITE, "wave speed", point, speed, "finite and not negative");
            }
        }
        return null;
    }

    private StepFailure fault(
            IntegrationException.Reason reason, String name, double[] point, double value, String accepted) {
        return new StepFailure(
                reason,
                "the " + name + " at " + Text.point(Arrays.copyOf(point, axes.size())) + " is " + Text.brief(value)
                        + "; it must be " + accepted + ".");
    }
}
