package io.github.hvpde.solvers.internal.law;

import io.github.hvpde.solvers.ConservationLaw;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A law of formulas along one axis, whose parameters have values. Immutable. */
public final class FormulaLaw {
    final CompiledLaw compiled;
    final int axis;
    final double[] parameters;

    private final CompiledLaw.Axis functions;

    public FormulaLaw(CompiledLaw compiled, int axis, double[] parameters) {
        this.compiled = compiled;
        this.axis = axis;
        this.parameters = parameters.clone();
        functions = compiled.axes.get(axis);
    }

    public double[] parameters() {
        return parameters.clone();
    }

    public void flux(double[] u, double[] flux) {
        functions.flux().apply(u, u, parameters, flux);
    }

    public double speed(double[] u) {
        return functions.speed().value(u, parameters);
    }

    /** Writes the flux Jacobian times a direction. */
    public void multiply(double[] u, double[] direction, double[] product) {
        functions.product().apply(u, direction, parameters, product);
    }

    public void toPrimitive(double[] u, double[] primitive) {
        compiled.primitive.apply(u, u, parameters, primitive);
    }

    public Optional<ConservationLaw.Characteristics> characteristics() {
        return functions.right().isEmpty()
                ? Optional.empty()
                : Optional.of((u, speeds, right, left) -> {
                    functions.waveSpeeds().apply(u, u, parameters, speeds);
                    for (int wave = 0; wave < functions.right().size(); wave++) {
                        functions.right().get(wave).apply(u, u, parameters, right[wave]);
                        functions.left().get(wave).apply(u, u, parameters, left[wave]);
                    }
                });
    }

    public List<ConservationLaw.PositiveQuantity> positiveQuantities() {
        return compiled.positive.entrySet().stream()
                .map(quantity -> new ConservationLaw.PositiveQuantity(
                        quantity.getKey(), u -> quantity.getValue().value(u, parameters)))
                .toList();
    }

    public Set<Integer> reflectedComponents() {
        return MirrorSymmetry.of(this);
    }

    /** Returns the source of the text, or none if it has none. */
    public List<Source> sources() {
        return compiled.formulas.sources().stream().allMatch(rate -> rate.is(0))
                ? List.of()
                : List.of(new FormulaSource(this));
    }
}
