package io.github.hvpde.solvers.internal.box;

import io.github.hvpde.core.DoubleTernaryOperator;
import io.github.hvpde.core.Grid;
import io.github.hvpde.core.internal.GaussLegendre;
import io.github.hvpde.core.internal.Interrupts;
import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.core.internal.Require;
import io.github.hvpde.core.internal.sampling.CellAverages;
import io.github.hvpde.solvers.internal.partition.Window;
import java.util.Arrays;
import java.util.List;

/**
 * The velocity along one axis, before it is split into moments.
 *
 * @param values its unknowns, as a state
 * @param slopes those of its derivative along the axis
 * @param moments gives its coefficients on a block that is nodal along the axis
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record VelocityComponent(double[] values, double[] slopes, Moments moments, Jump jump) {

    private static final double MISS_OF_UNIT_JUMP = 0.05;

    /** Gives a block's coefficients of each moment but the mean, in the order of the moments. */
    @FunctionalInterface
    interface Moments {
        List<double[]> of(int block, List<Moment> moments);
    }

    /** Samples a function. Its moments come from each face alone, so that a shear layer may be a jump. */
    static VelocityComponent sample(FieldCalculus calculus, int axis, DoubleTernaryOperator function) {
        Window window = calculus.window();
        DoubleTernaryOperator checked = finite("The velocity along " + Layout.axisName(axis), window.grid(), function);
        double[] values = unknownsOf(window, checked);
        return new VelocityComponent(
                values,
                calculus.derivative(values, axis),
                (block, moments) -> project(window, block, moments, checked),
                calculus.largestJump(values, axis).larger(jumpWithinFaces(calculus, axis, checked, values)));
    }

    /** Samples a function on this process's block, and returns the window's state. */
    static double[] unknownsOf(Window window, DoubleTernaryOperator function) {
        double[] own = new double[window.block().unknowns()];
        CellAverages.sample(window.local(), function, own, 0);
        return window.widened(own);
    }

    /** Finds a jump that cuts through a face, by how far two Gauss rules miss its mean. No moments can describe it. */
    private static Jump jumpWithinFaces(
            FieldCalculus calculus, int axis, DoubleTernaryOperator function, double[] values) {
        Window window = calculus.window();
        Layout layout = window.layout();
        int faces = Layout.nodal(0, axis);
        double[] misses = new double[layout.size(faces)];
        for (int points = 4; points <= 5; points++) {
            BlockQuadrature quadrature = new BlockQuadrature(window.whole(), faces, new GaussLegendre(points));
            window.forOwn(faces, index -> {
                Interrupts.check();
                double mean = quadrature.sum(function, window.wholeIndex(index), quadrature::weight);
                int i = index - layout.offset(faces);
                misses[i] = Math.max(misses[i], Math.abs(mean - values[index]));
            });
        }
        return calculus.largest(misses, MISS_OF_UNIT_JUMP, axis, faces);
    }

    static DoubleTernaryOperator finite(String name, Grid grid, DoubleTernaryOperator function) {
        return (x, y, z) -> {
            double value = function.applyAsDouble(x, y, z);
            if (!Double.isFinite(value)) {
                double[] point = Arrays.copyOf(new double[] {x, y, z}, grid.dimensions());
                throw Require.refusal(name + " at " + Layout.describe(point), value, "a finite number");
            }
            return value;
        };
    }

    private static List<double[]> project(
            Window window, int block, List<Moment> moments, DoubleTernaryOperator function) {
        Layout layout = window.layout();
        Layout whole = window.whole();
        int highest = moments.stream()
                .flatMap(moment -> moment.degrees().stream())
                .max(Integer::compare)
                .orElse(0);
        BlockQuadrature quadrature = new BlockQuadrature(whole, block, new GaussLegendre(highest + 2));
        double[][] weights = new double[moments.size()][quadrature.points()];
        for (int m = 0; m < weights.length; m++) {
            for (int point = 0; point < quadrature.points(); point++) {
                weights[m][point] = quadrature.weight(point);
                for (int axis = 0; axis < layout.dimensions(); axis++) {
                    weights[m][point] *= CellPolynomials.legendre(
                            moments.get(m).degrees().get(axis), quadrature.fraction(point, axis));
                }
            }
        }
        double[][] coefficients = new double[moments.size()][layout.size(block)];
        double[] sampled = new double[quadrature.points()];
        window.forOwn(block, own -> {
            Interrupts.check();
            int i = own - layout.offset(block);
            int index = window.wholeIndex(own);
            for (int point = 0; point < sampled.length; point++) {
                sampled[point] = function.applyAsDouble(
                        quadrature.position(point, 0, whole.coordinate(block, index, 0)),
                        quadrature.position(point, 1, whole.coordinate(block, index, 1)),
                        quadrature.position(point, 2, whole.coordinate(block, index, 2)));
            }
            for (int m = 0; m < weights.length; m++) {
                for (int point = 0; point < sampled.length; point++) {
                    coefficients[m][i] += weights[m][point] * (sampled[point] - sampled[0]);
                }
            }
        });
        for (double[] coefficient : coefficients) {
            window.refresh(coefficient, block);
        }
        return List.of(coefficients);
    }
}
