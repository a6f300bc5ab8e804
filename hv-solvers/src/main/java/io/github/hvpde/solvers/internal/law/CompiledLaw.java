package io.github.hvpde.solvers.internal.law;

import io.github.hvpde.formula.internal.graph.Expr;
import io.github.hvpde.formula.internal.loops.PointFunction;
import io.github.hvpde.formula.internal.loops.Programs;
import io.github.hvpde.formula.internal.text.LawFormulas;
import io.github.hvpde.formula.internal.text.Wave;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** The formulas of a law in a number of dimensions, with their functions on one state, for any parameters. Immutable. */
public final class CompiledLaw {
    public final LawFormulas formulas;

    final Programs programs;
    final List<Axis> axes;
    final Map<String, PointFunction> positive = new LinkedHashMap<>();
    final PointFunction mean;
    final PointFunction sources;
    final PointFunction primitive;

    /** The functions of one axis. The eigenvectors are by wave. */
    record Axis(
            PointFunction flux,
            PointFunction product,
            PointFunction speed,
            PointFunction waveSpeeds,
            List<PointFunction> right,
            List<PointFunction> left,
            boolean linear) {}

    public CompiledLaw(LawFormulas formulas, Programs programs) {
        this.formulas = formulas;
        this.programs = programs;
        axes = IntStream.range(0, formulas.dimensions())
                .mapToObj(formulas::along)
                .map(axis -> new Axis(
                        function(axis.fluxes()),
                        function(axis.products()),
                        function(List.of(axis.speed())),
                        function(axis.waves().stream().map(Wave::speed).toList()),
                        axis.waves().stream()
                                .map(wave -> function(wave.right()))
                                .toList(),
                        axis.waves().stream().map(wave -> function(wave.left())).toList(),
                        formulas.isLinear(axis.fluxes())))
                .toList();
        formulas.positive().forEach((name, value) -> positive.put(name, function(List.of(value))));
        mean = function(formulas.mean());
        sources = function(formulas.sources());
        primitive = function(formulas.primitive().values());
    }

    private PointFunction function(Collection<Expr> results) {
        return new PointFunction(formulas.components(), results.toArray(new Expr[0]));
    }

    /** Returns the value of each parameter: the given one, or else its default. It refuses if one has neither. */
    public double[] parameters(Map<String, Double> given) {
        double[] values = new double[formulas.parameters().size()];
        for (int k = 0; k < values.length; k++) {
            LawFormulas.Constant parameter = formulas.parameters().get(k);
            Double value = given.get(parameter.name());
            Expr fallback = parameter.value();
            if (value == null && fallback == null) {
                throw parameter
                        .place()
                        .fault("the parameter '" + parameter.name() + "' has no value. Call with(\"" + parameter.name()
                                + "\", value), or write " + parameter.name() + " = ... here.");
            }
            values[k] = value != null
                    ? value
                    : new PointFunction(0, Objects.requireNonNull(fallback)).value(values, values);
            if (!Double.isFinite(values[k])) {
                throw parameter
                        .place()
                        .fault("the parameter '" + parameter.name() + "' comes to " + values[k]
                                + ". Check the parameters that it is made of.");
            }
        }
        return values;
    }
}
