package io.github.hvpde.solvers.internal.box;

import io.github.hvpde.core.internal.kernel.StencilRow;
import io.github.hvpde.solvers.IntegrationException;
import io.github.hvpde.solvers.internal.Text;
import io.github.hvpde.solvers.internal.boundary.End;
import io.github.hvpde.solvers.internal.boundary.Ends;
import io.github.hvpde.solvers.internal.time.StepFailure;
import io.github.hvpde.solvers.internal.transport.TransportRows;

/**
 * A flux, gradient or Robin side. Each of its unknowns follows from the data and from the one-sided
 * derivative along its own line, as the end of a line does.
 */
final class MixedSide {
    /** An unknown's own weight in the condition must keep this share of what its derivative gives it. */
    private static final double LEAST_SHARE = 0.5;

    private final Side side;
    private final End end;
    private final StencilRow gradient;

    /** The weight of the derivative in the condition, over the cell width. */
    private final double slopeWeight;

    MixedSide(Side side, TransportRows rows, Ends ends) {
        this.side = side;
        end = ends.side(side.end());
        End.Robin robin = end.robin();
        slopeWeight = (robin != null ? robin.slope() : -side.inwards(rows.diffusivity())) / rows.width();
        gradient = slopeWeight == 0
                ? new StencilRow(0, new double[0], 0, new double[0])
                : rows.derivatives().central(1, side.node(), rows.cells(), ends).times(slopeWeight);
    }

    /**
     * Returns the value of an unknown that meets the condition, whatever the state holds there.
     *
     * @param speed the mean velocity across the side at the unknown
     */
    double value(int index, double data, double speed, double[] state) {
        End.Robin robin = end.robin();
        double weight = robin != null ? robin.value() : side.inwards(speed);
        double own = gradient.node(0);
        if (own != 0 && !((weight + own) / own >= LEAST_SHARE)) {
            throw new StepFailure(
                    IntegrationException.Reason.UNSTABLE,
                    "the " + end + " at " + side + " makes a layer of width "
                            + Text.brief(Math.abs(slopeWeight
                                    * side.layout().axis(side.axis()).cellWidth()
                                    / weight)) + " near "
                            + Text.point(side.window().position(index))
                            + ", which the cells do not resolve. Use more cells, or Boundary.outflow() where the flow leaves.");
        }
        state[index] = 0;
        return (data - side.apply(gradient, side.node(), index, state)) / (weight + own);
    }
}
