package io.github.hvpde.io.internal;

import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.core.internal.Require;
import io.github.hvpde.solvers.ConservationLaw;
import io.github.hvpde.solvers.Equation;
import io.github.hvpde.solvers.Pde;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A named scalar or vector to look at, each part of it a function of the state at one place. */
public record Variable(String name, List<ToDoubleFunction<double[]>> parts) {
    private static final String VELOCITY = "velocity";

    /** Returns the components under the names that a law has by default. */
    public static List<Variable> unnamed(int components) {
        List<String> names = new ArrayList<>();
        for (int c = 0; c < components; c++) {
            names.add(components == 1 ? "u" : "u" + c);
        }
        return named(names, components);
    }

    /** Returns the components under their names. */
    public static List<Variable> named(List<String> names, int components) {
        if (Require.copyOf("the names", names).size() != components) {
            throw Require.refusal("The number of names", names.size(), components + ", one for each component");
        }
        Set<String> seen = new HashSet<>();
        List<Variable> variables = new ArrayList<>();
        for (String name : names) {
            if (name.isEmpty() || !seen.add(name)) {
                throw Require.refusal("The list of names", names, "free of empty and repeated ones");
            }
            int component = variables.size();
            variables.add(new Variable(name, List.of(u -> u[component])));
        }
        return variables;
    }

    /** Returns an equation's components, then its vectors, and its other primitive and positive quantities. */
    public static List<Variable> of(Equation equation, int components) {
        if (!(Require.present("The equation", equation) instanceof ConservationLaw law)) {
            return named(List.of("u"), components);
        }
        List<String> names = law.componentNames();
        List<Variable> variables = named(names, components);
        addVelocity(variables, vector(names, "momentum", law.dimensions()), names.indexOf("density"));
        addVelocity(variables, vector(names, "discharge", law.dimensions()), names.indexOf("depth"));
        addIfNew(variables, VELOCITY, vector(names, VELOCITY, law.dimensions()));
        if (law instanceof Pde text) {
            addVectors(variables, named(names, components));
            List<String> primitive = text.primitiveNames();
            List<Variable> parts = IntStream.range(0, primitive.size())
                    .mapToObj(k -> new Variable(primitive.get(k), List.of(u -> text.toPrimitive(u)[k])))
                    .toList();
            addVectors(variables, parts);
            parts.stream()
                    .filter(part -> !part.name.matches(".+_[xyz]"))
                    .forEach(part -> addIfNew(variables, part.name, part.parts));
        }
        for (ConservationLaw.PositiveQuantity quantity : law.positiveQuantities()) {
            addIfNew(variables, quantity.name(), List.of(quantity.value()));
        }
        return variables;
    }

    /** Returns the three parts of the vector whose components bear a name, or none if there is no such vector. */
    private static List<ToDoubleFunction<double[]>> vector(List<String> names, String name, int dimensions) {
        List<ToDoubleFunction<double[]>> parts = new ArrayList<>(List.of(u -> 0, u -> 0, u -> 0));
        for (int axis = 0; axis < dimensions; axis++) {
            int component = names.indexOf(dimensions == 1 ? name : name + "_" + Layout.axisName(axis));
            if (component < 0) {
                return List.of();
            }
            parts.set(axis, u -> u[component]);
        }
        return parts;
    }

    /** Adds a vector for each set of scalars that are named as its parts, such as v_x and v_y. */
    private static void addVectors(List<Variable> variables, List<Variable> scalars) {
        Map<String, ToDoubleFunction<double[]>> byName = new HashMap<>();
        scalars.forEach(scalar -> byName.put(scalar.name, scalar.parts.get(0)));
        for (Variable first :
                scalars.stream().filter(scalar -> scalar.name.endsWith("_x")).toList()) {
            String name = first.name.substring(0, first.name.length() - 2);
            addIfNew(
                    variables,
                    name,
                    IntStream.range(0, 3)
                            .mapToObj(axis -> byName.getOrDefault(name + "_" + Layout.axisName(axis), u -> 0))
                            .toList());
        }
    }

    private static void addVelocity(List<Variable> variables, List<ToDoubleFunction<double[]>> momentum, int density) {
        List<ToDoubleFunction<double[]>> velocity = new ArrayList<>();
        for (ToDoubleFunction<double[]> part : momentum) {
            velocity.add(u -> u[density] == 0 ? 0 : part.applyAsDouble(u) / u[density]);
        }
        addIfNew(variables, VELOCITY, density < 0 ? List.of() : velocity);
    }

    private static void addIfNew(List<Variable> variables, String name, List<ToDoubleFunction<double[]>> parts) {
        if (!parts.isEmpty() && !name.isEmpty() && variables.stream().noneMatch(other -> other.name.equals(name))) {
            variables.add(new Variable(name, parts));
        }
    }
}
