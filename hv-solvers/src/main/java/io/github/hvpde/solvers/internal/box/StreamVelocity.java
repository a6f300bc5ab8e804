package io.github.hvpde.solvers.internal.box;

import io.github.hvpde.core.DoubleTernaryOperator;
import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.solvers.internal.partition.Peak;
import io.github.hvpde.solvers.internal.partition.Window;
import java.util.Arrays;
import java.util.List;

/**
 * The velocity (a, b) = (∂ψ/∂y, −∂ψ/∂x) of a stream function, with no divergence in any block, so that
 * a constant stays constant to round-off.
 *
 * <p>The mean velocity through an edge is the difference of ψ at its ends, which settles the cells. In
 * the other blocks one of the slopes ∂a/∂x and ∂b/∂y is set to minus the other. A periodic velocity need
 * not have a periodic ψ, so ψ is differentiated as if both axes were bounded.
 */
final class StreamVelocity {
    private static final int NORMAL_TO_X = 1;
    private static final int NORMAL_TO_Y = 2;
    private static final int CORNERS = 3;

    /** The one-sided rows at the ends amplify the rounding of ψ by up to some thousands. */
    private static final double ROUND_OFF = 1e-12;

    private final FieldCalculus calculus;
    private final FieldCalculus bounded;
    private final int order;

    private StreamVelocity(FieldCalculus calculus, FieldCalculus bounded, int order) {
        this.calculus = calculus;
        this.bounded = bounded;
        this.order = order;
    }

    static List<VelocityComponent> of(FieldCalculus calculus, int schemeOrder, DoubleTernaryOperator psi) {
        Window unwrapped = calculus.window().unwrapped();
        double[] stream = VelocityComponent.unknownsOf(
                unwrapped, VelocityComponent.finite("The stream function", unwrapped.grid(), psi));
        return new StreamVelocity(calculus, new FieldCalculus(unwrapped, schemeOrder), schemeOrder + 1)
                .components(stream);
    }

    private List<VelocityComponent> components(double[] stream) {
        Window window = bounded.window();
        int last = window.indexOf(window.whole().unknowns() - 1);
        double level = window.peers().largest("the last corner", last < 0 ? Double.NEGATIVE_INFINITY : stream[last]);
        Arrays.setAll(stream, i -> stream[i] - level);
        double[] a = derivative(stream, 1);
        double[] b = derivative(stream, 0);
        Arrays.setAll(b, i -> -b[i]);
        VelocityComponent alongX = component(a, 0);
        VelocityComponent alongY = component(b, 1);
        cancel(alongX, alongY, NORMAL_TO_X);
        cancel(alongY, alongX, NORMAL_TO_Y);
        cancel(alongY, alongX, CORNERS);
        return List.of(alongX, alongY);
    }

    /** Returns a derivative, which is exactly zero if all of it is round-off. */
    private double[] derivative(double[] stream, int axis) {
        double[] derivative = bounded.derivative(stream, axis);
        double change = Peak.of(bounded.window(), derivative).size()
                * bounded.layout().axis(axis).cellWidth();
        return change <= ROUND_OFF * Peak.of(bounded.window(), stream).size() ? new double[stream.length] : derivative;
    }

    private void cancel(VelocityComponent changed, VelocityComponent kept, int block) {
        Layout layout = calculus.layout();
        for (int i = layout.offset(block); i < layout.offset(block) + layout.size(block); i++) {
            changed.slopes()[i] = -kept.slopes()[i];
        }
    }

    private VelocityComponent component(double[] unwrapped, int axis) {
        Layout layout = calculus.layout();
        double[] values = new double[layout.unknowns()];
        for (int block = 0; block < layout.blocks(); block++) {
            double[] kept = wrapped(TensorStencil.IDENTITY, unwrapped, block);
            System.arraycopy(kept, 0, values, layout.offset(block), kept.length);
        }
        return new VelocityComponent(
                values,
                calculus.derivative(values, axis),
                (block, moments) -> Moment.of(bounded.layout(), block, order).stream()
                        .skip(1)
                        .map(moment -> wrapped(moment.stencil(), unwrapped, block))
                        .toList(),
                calculus.largestJump(values, axis).larger(bounded.largestJump(unwrapped, 1 - axis)));
    }

    private double[] wrapped(TensorStencil stencil, double[] unwrapped, int block) {
        return bounded.wrap(bounded.apply(stencil, unwrapped, block), block, calculus.window());
    }
}
