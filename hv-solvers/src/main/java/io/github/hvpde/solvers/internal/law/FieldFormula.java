package io.github.hvpde.solvers.internal.law;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.HybridField;
import io.github.hvpde.core.internal.GaussLegendre;
import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.core.internal.Memory;
import io.github.hvpde.core.internal.Reconstruction;
import io.github.hvpde.core.internal.Require;
import io.github.hvpde.formula.internal.graph.Expr;
import io.github.hvpde.formula.internal.graph.Exprs;
import io.github.hvpde.formula.internal.graph.Op;
import io.github.hvpde.formula.internal.loops.PointFunction;
import io.github.hvpde.solvers.ConservationLaw;
import io.github.hvpde.solvers.internal.Text;
import io.github.hvpde.solvers.internal.time.Vectors;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A formula of a field's values and first derivatives, as a field. Values come from the polynomials through nine unknowns
 * along each axis, and averages from Gauss's rule of five points, which gives back the average of a
 * linear formula. The order is 8 or more. Where a polynomial leaves the
 * admissible states, as it may at a shock, the formula takes the unknown's own values.
 */
public final class FieldFormula {
    private static final int UNKNOWNS = 9;
    private static final int POINTS = 5;

    /** The central difference that is exact for those polynomials, by the distance of a pair of values. */
    private static final double[] DIFFERENCE = {0, 4.0 / 5, -1.0 / 5, 4.0 / 105, -1.0 / 280};

    private static final double SPACING = 0.25;

    /** Along one axis: the weights by point and unknown for values and for slopes, and each point's place and share. */
    @SuppressWarnings("ArrayRecordComponent") // Rules are never compared.
    private record Rule(double[][] values, double[][] slopes, double[] fractions, double[] shares) {}

    private final FormulaLaw law;
    private final PointFunction function;
    private final int results;
    private final boolean differentiates;
    private final ConservationLaw.PositiveQuantity[] positive;
    private final Layout layout;
    private final double[] state;
    private final double time;
    private final int components;
    private final Map<List<Integer>, Rule> rules = new HashMap<>();

    /** Takes expressions whose second variables are x, y, z and t, and then by axis the derivative of each component. */
    public FieldFormula(FormulaLaw law, Expr[] formula, HybridField field, double time) {
        this.law = law;
        this.time = time;
        components = field.components();
        function = new PointFunction(components, formula);
        results = formula.length;
        differentiates = Exprs.inOrder(formula).stream()
                .anyMatch(node -> node.op() == Op.VARIABLE && node.datum() >= components + Source.PLACE);
        positive = law.positiveQuantities().toArray(new ConservationLaw.PositiveQuantity[0]);
        layout = Layout.of(field.grid());
        state = field.state();
    }

    /** Returns the state of the result, which has a component for each expression. */
    public double[] evaluate() {
        double[] out = Memory.allocate(() -> "The field of a formula", (double) results * layout.unknowns());
        for (int index = 0; index < layout.unknowns(); index++) {
            double[] values = at(index);
            if (!Vectors.allFinite(values)) {
                throw Require.refusal(
                        "The formula at " + Text.point(layout.position(index)),
                        Arrays.toString(values),
                        "finite; guard it as in if(h > 0, q / h, 0)");
            }
            for (int k = 0; k < results; k++) {
                out[k * layout.unknowns() + index] = values[k];
            }
        }
        return out;
    }

    private double[] at(int index) {
        int staggering = layout.blockOf(index);
        int dimensions = layout.dimensions();
        Rule[] along = new Rule[dimensions];
        int[][] unknowns = new int[dimensions][];
        for (int axis = 0; axis < dimensions; axis++) {
            Grid line = layout.axis(axis);
            boolean nodal = Layout.isNodal(staggering, axis);
            int j = layout.coordinate(staggering, index, axis);
            int count =
                    nodal && !differentiates ? 1 : line.isPeriodic() ? UNKNOWNS : Math.min(UNKNOWNS, line.unknowns());
            int centred = 2 * j + (nodal ? 0 : 1) - count / 2;
            int first = line.isPeriodic() ? centred : Math.max(0, Math.min(centred, line.unknowns() - count));
            along[axis] = rules.computeIfAbsent(
                    List.of(first - 2 * j, count, nodal ? 1 : 0), key -> rule(key.get(0), count, nodal));
            unknowns[axis] = IntStream.range(first, first + count)
                    .map(k -> line.isPeriodic() ? Math.floorMod(k, line.unknowns()) : k)
                    .toArray();
        }
        // By point: the components, and then their derivatives along each axis.
        double[][] quantities = new double[components * (differentiates ? 1 + dimensions : 1)][];
        for (int c = 0; c < components; c++) {
            double[] nearby = gather(c, unknowns);
            for (int k = c; k < quantities.length; k += components) {
                quantities[k] = interpolate(nearby, along, k / components - 1);
            }
        }
        return average(index, along, quantities);
    }

    private static Rule rule(int first, int count, boolean nodal) {
        GaussLegendre gauss = new GaussLegendre(POINTS);
        double[] fractions = nodal
                ? new double[1]
                : IntStream.range(0, POINTS).mapToDouble(gauss::position).toArray();
        Rule rule = new Rule(
                new double[fractions.length][count],
                new double[fractions.length][count],
                fractions,
                nodal
                        ? new double[] {1}
                        : IntStream.range(0, POINTS).mapToDouble(gauss::weight).toArray());
        for (int k = 0; k < count; k++) {
            double[] unit = new double[count];
            unit[k] = 1;
            for (int p = 0; p < fractions.length; p++) {
                double x = fractions[p];
                rule.values[p][k] = nodal ? (first + k == 0 ? 1 : 0) : Reconstruction.value(first, unit, x);
                for (int d = 1; count > 1 && d < DIFFERENCE.length; d++) {
                    rule.slopes[p][k] += DIFFERENCE[d]
                            / SPACING
                            * (Reconstruction.value(first, unit, x + d * SPACING)
                                    - Reconstruction.value(first, unit, x - d * SPACING));
                }
            }
        }
        return rule;
    }

    /** Takes the unknowns along each axis, where 2j is node j and 2j + 1 is cell j. The first axis runs fastest. */
    private double[] gather(int c, int[][] unknowns) {
        double[] values =
                new double[Arrays.stream(unknowns).mapToInt(line -> line.length).reduce(1, Math::multiplyExact)];
        int[] place = new int[3];
        for (int n = 0; n < values.length; n++) {
            int staggering = 0;
            for (int axis = 0, rest = n; axis < unknowns.length; rest /= unknowns[axis++].length) {
                int unknown = unknowns[axis][rest % unknowns[axis].length];
                place[axis] = unknown / 2;
                staggering |= (1 - unknown % 2) << axis;
            }
            values[n] = state[c * layout.unknowns() + layout.index(staggering, place[0], place[1], place[2])];
        }
        return values;
    }

    /** Returns the values at the points, or their derivative along an axis if that is not −1. */
    private double[] interpolate(double[] nearby, Rule[] along, int derivative) {
        double[] values = nearby;
        for (int axis = 0; axis < along.length; axis++) {
            // Each pass takes the fastest axis and makes it the slowest, so that in the end all are back in order.
            double[][] weights = axis == derivative ? along[axis].slopes : along[axis].values;
            int count = weights[0].length;
            int rows = values.length / count;
            double[] next = new double[rows * weights.length];
            for (int n = 0; n < next.length; n++) {
                int first = n % rows * count;
                double[] row = weights[n / rows];
                // Differences from one of the unknowns keep a constant exact.
                double base = values[first + count / 2];
                for (int k = 0; k < count; k++) {
                    next[n] += row[k] * (values[first + k] - base);
                }
                next[n] = axis == derivative ? next[n] / layout.axis(axis).cellWidth() : next[n] + base;
            }
            values = next;
        }
        return values;
    }

    private double[] average(int index, Rule[] along, double[][] quantities) {
        double[] middle = layout.position(index);
        double[] u = new double[components];
        double[] second = new double[Source.PLACE + quantities.length - components];
        double[] value = new double[results];
        double[] sum = new double[results];
        second[Source.TIME] = time;
        for (boolean own : new boolean[] {false, true}) {
            Arrays.fill(sum, 0);
            boolean admissible = true;
            for (int p = 0; p < quantities[0].length; p++) {
                double share = 1;
                for (int axis = 0, rest = p; axis < along.length; rest /= along[axis++].shares.length) {
                    int k = rest % along[axis].shares.length;
                    share *= along[axis].shares[k];
                    second[axis] = middle[axis]
                            + (along[axis].shares.length == 1 ? 0 : along[axis].fractions[k] - 0.5)
                                    * layout.axis(axis).cellWidth();
                }
                for (int k = 0; k < quantities.length; k++) {
                    if (k < components) {
                        u[k] = own ? state[k * layout.unknowns() + index] : quantities[k][p];
                    } else {
                        second[Source.PLACE + k - components] = quantities[k][p];
                    }
                }
                admissible &= Admissibility.holds(positive, u);
                function.apply(u, second, law.parameters, value);
                for (int k = 0; k < results; k++) {
                    sum[k] += share * value[k];
                }
            }
            if (admissible && Vectors.allFinite(sum)) {
                break;
            }
        }
        return sum;
    }
}
