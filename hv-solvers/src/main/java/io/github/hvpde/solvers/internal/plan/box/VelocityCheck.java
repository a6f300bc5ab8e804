package io.github.hvpde.solvers.internal.plan.box;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.solvers.internal.Text;
import io.github.hvpde.solvers.internal.box.Flow;
import io.github.hvpde.solvers.internal.box.Jump;
import io.github.hvpde.solvers.internal.box.VelocityField;
import io.github.hvpde.solvers.internal.plan.SpeedCheck;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds where a velocity on a box is too rough for the nodes' equation, which needs its slopes. */
final class VelocityCheck {
    /** Roughness above this share of the top speed is searched for a jump. */
    private static final double SUSPECT = 1e-3;

    private static final double DOUBTFUL = 0.05;

    private VelocityCheck() {}

    /** Refuses a component that jumps along its own axis, where the sampled velocity is roughest. */
    static void requireContinuous(Flow flow, VelocityField velocity, Grid grid) {
        Jump jump = velocity.largestJump();
        double top = topSpeed(velocity, grid);
        if (flow instanceof Flow.ByComponents functions && jump.size() > SUSPECT * top) {
            try {
                SpeedCheck.requireContinuous(
                        jump.along(functions.components().get(jump.axis())), grid.axis(jump.axis()), top);
            } catch (IllegalArgumentException onLine) {
                String name = Layout.axisName(jump.axis());
                throw new IllegalArgumentException(
                        "Along " + name + ", on the line through " + Text.point(jump.point()) + ": "
                                + String.valueOf(onLine.getMessage()).replace(" at x = ", " at " + name + " = "),
                        onLine);
            }
        }
    }

    /** Returns a warning if the velocity changes too fast for the grid. */
    static Optional<String> doubt(VelocityField velocity, Grid grid) {
        return doubt(velocity.largestJump(), topSpeed(velocity, grid));
    }

    static Optional<String> doubt(Jump jump, double topSpeed) {
        return jump.size() > DOUBTFUL * topSpeed
                ? Optional.of(
                        "The grid does not resolve the velocity near " + Text.point(jump.point())
                                + ". Use more cells or a smoother velocity, and put a jump between layers on the edges of cells; along a periodic axis, what leaves at one end must enter at the other.")
                : Optional.empty();
    }

    private static double topSpeed(VelocityField velocity, Grid grid) {
        return IntStream.range(0, grid.dimensions())
                .mapToDouble(velocity::fastest)
                .max()
                .orElseThrow();
    }
}
