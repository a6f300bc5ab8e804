package io.github.hvpde.formula.internal.text;

import io.github.hvpde.formula.internal.graph.Derivatives;
import io.github.hvpde.formula.internal.graph.Expr;
import io.github.hvpde.formula.internal.graph.Exprs;
import io.github.hvpde.formula.internal.graph.Listing;
import io.github.hvpde.formula.internal.graph.Op;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A law in a number of dimensions, as scalar expressions. Their variables are the components of the state, from index 0,
 * and then a second list that each accessor names. Parameters are numbered as declared. Immutable.
 */
public final class LawFormulas {
    /** The name of the definition that bounds the wave speeds. */
    private static final String SPEED = "speed";

    /** What the law has along one axis. The products are the flux Jacobian times a change in the second variables. */
    public record Axis(
            List<Expr> fluxes, List<Expr> products, Expr speed, List<Wave> waves, Optional<Set<Integer>> reflected) {}

    /** A parameter, with the formula of its default value in earlier parameters, if it has one. */
    public record Constant(String name, @Nullable Expr value, Place place) {}

    private final Expansion expansion;
    private final Symbols symbols;
    private final Scope scope;
    private final List<Axis> axes = new ArrayList<>();
    private final List<Constant> parameters = new ArrayList<>();
    private final List<Expr> sources;
    private final Map<String, Expr> positive;
    private final Map<String, Expr> primitive;
    private final List<Expr> mean;
    private final Token speedPlace;

    LawFormulas(Expansion expansion) {
        this.expansion = expansion;
        symbols = expansion.symbols;
        scope = expansion.scope;
        expansion.parameters.forEach(this::addParameter);
        Equations equations = readEquations();
        sources = List.of(symbols.replace(equations.sources, symbols.place, k -> symbols.second[k]));
        speedPlace = statements(Statement.Kind.DEFINITION).stream()
                .map(Statement::token)
                .filter(name -> name.is(SPEED))
                .findFirst()
                .orElseThrow(
                        () -> expansion
                                .text
                                .end()
                                .fault(
                                        "the text has no speed. Add a bound on the speed of the waves along the unit vector n, as in: speed = abs(dot(v, n)) + c"));
        Expr[] speed = {scope.lookUp(speedPlace).asScalar(speedPlace, "the speed")};
        symbols.requireOnly(speed, speedPlace, "the speed", symbols.state, symbols.normal);
        for (int axis = 0; axis < symbols.dimensions; axis++) {
            Expr[] flux = equations.fluxes[axis];
            axes.add(new Axis(
                    List.of(flux),
                    List.of(Derivatives.along(flux, symbols.state, symbols.second)),
                    symbols.pointAlong(speed, symbols.normal, axis)[0],
                    readWaves(axis),
                    readReflected(axis)));
        }
        positive = readQuantities(Statement.Kind.POSITIVE);
        primitive = readQuantities(Statement.Kind.PRIMITIVE);
        if (!primitive.isEmpty() && primitive.size() != components()) {
            throw statements(Statement.Kind.PRIMITIVE)
                    .get(0)
                    .token()
                    .fault("there are " + primitive.size() + " primitive quantities, and " + components()
                            + " components. List as many as there are unknowns.");
        }
        mean = readMean();
    }

    private List<Statement> statements(Statement.Kind kind) {
        return expansion.text.statements(kind);
    }

    private void addParameter(Statement parameter) {
        Token name = parameter.token();
        Expr value = null;
        if (!parameter.formulas().isEmpty()) {
            value = scope.evaluate(parameter.formulas().get(0)).asScalar(name, "a parameter");
            for (Expr part : Exprs.inOrder(value)) {
                if (part.op() == Op.VARIABLE || (part.op() == Op.PARAMETER && part.datum() >= parameters.size())) {
                    throw name.fault("the value of a parameter may hold only numbers and earlier parameters. Define "
                            + name.quoted() + " on a line of its own instead.");
                }
            }
        }
        parameters.add(new Constant(name.text(), value, name::fault));
    }

    private Equations readEquations() {
        Equations equations = new Equations(symbols, expansion.names);
        for (Statement equation : statements(Statement.Kind.EQUATION)) {
            Token place = equation.token();
            Token sign = new Token(Token.Kind.SIGN, "=", place.sourceLine(), place.line(), place.column());
            Tensor left = scope.evaluate(equation.formulas().get(0));
            for (Expr residual : left.combine(scope.evaluate(equation.formulas().get(1)), sign, Expr::minus).entries) {
                equations.add(residual, place);
                scope.requireRoom(place);
            }
        }
        for (int c = 0; c < components(); c++) {
            if (!equations.has(c)) {
                String name = expansion.names.get(c);
                throw expansion
                        .owners
                        .get(c)
                        .token()
                        .fault(name + " has no equation. Add one, which may be dt(" + name + ") = 0.");
            }
        }
        return equations;
    }

    private List<Wave> readWaves(int axis) {
        List<Wave> waves = new ArrayList<>();
        for (Statement wave : statements(Statement.Kind.WAVE)) {
            waves.addAll(Wave.along(axis, wave, scope));
            scope.requireRoom(wave.token());
        }
        if (waves.size() != components() && !statements(Statement.Kind.WAVE).isEmpty()) {
            throw statements(Statement.Kind.WAVE)
                    .get(0)
                    .token()
                    .fault(
                            "there are " + waves.size() + " waves, and " + components()
                                    + " components. Give all waves or none; one that mentions tangent counts once for each axis across n.");
        }
        return List.copyOf(waves);
    }

    private Optional<Set<Integer>> readReflected(int axis) {
        Set<Integer> reflected = new TreeSet<>();
        for (Statement statement : statements(Statement.Kind.REFLECT)) {
            Expr[] odd = scope.evaluate(statement.formulas().get(0)).entries;
            symbols.requireOnly(
                    odd, statement.token(), "what a wall reflects", symbols.state, symbols.normal, symbols.tangent);
            for (int across = 0; across < symbols.space; across++) {
                Expr[] x = symbols.pointAlong(
                        symbols.pointAlong(odd, symbols.normal, axis), symbols.tangent, across == axis ? -1 : across);
                for (Expr entry : x) {
                    if (!entry.is(0)) {
                        reflected.add(factorOf(entry, statement.token()));
                    }
                }
            }
        }
        return statements(Statement.Kind.REFLECT).isEmpty()
                ? Optional.empty()
                : Optional.of(Collections.unmodifiableSet(reflected));
    }

    /** Returns the component that a formula is a multiple of, such as the momentum for a velocity. */
    private int factorOf(Expr formula, Token place) {
        int[] factors = IntStream.range(0, components())
                .filter(
                        c -> symbols
                                .replace(
                                        new Expr[] {formula},
                                        new Expr[] {symbols.state[c]},
                                        k -> symbols.graph.constant(0))[0]
                                .is(0))
                .toArray();
        if (factors.length != 1) {
            throw place.fault(
                    "what a wall reflects must be a multiple of one component. Name the unknowns themselves, as in: reflect dot(m, n)");
        }
        return factors[0];
    }

    private Map<String, Expr> readQuantities(Statement.Kind kind) {
        Map<String, Expr> quantities = new LinkedHashMap<>();
        String role = "a " + kind.name().toLowerCase(Locale.ROOT) + " quantity";
        for (Statement statement : statements(kind)) {
            Formula formula = statement.formulas().get(0);
            Tensor value = scope.evaluate(formula);
            symbols.requireOnly(value.entries, statement.token(), role, symbols.state);
            if (kind == Statement.Kind.POSITIVE) {
                value.asScalar(statement.token(), role);
            }
            for (int k = 0; k < value.entries.length; k++) {
                quantities.put(Scope.entryName(formula.toString(), value, k), value.entries[k]);
            }
        }
        return Collections.unmodifiableMap(quantities);
    }

    private List<Expr> readMean() {
        @Nullable Expr[] given = new Expr[components()];
        for (Statement statement : statements(Statement.Kind.MEAN)) {
            Tensor value = scope.evaluate(statement.formulas().get(0));
            symbols.requireOnly(value.entries, statement.token(), "a mean", symbols.left, symbols.right);
            if (!expansion.assign(statement, value, given)) {
                throw statement
                        .token()
                        .fault(statement.token().quoted() + " is not an unknown. Give the mean of one of " + names()
                                + ".");
            }
        }
        Expr[] all = Exprs.of(
                given.length,
                c -> Objects.requireNonNullElse(
                        given[c], symbols.left[c].plus(symbols.right[c]).times(0.5)));
        return List.of(symbols.replace(
                all,
                Exprs.join(symbols.left, symbols.right),
                k -> k < all.length ? symbols.state[k] : symbols.second[k - all.length]));
    }

    public LawText text() {
        return expansion.text;
    }

    public int dimensions() {
        return axes.size();
    }

    public int components() {
        return expansion.names.size();
    }

    public List<String> names() {
        return Collections.unmodifiableList(expansion.names);
    }

    /** Returns the components of each vector among the unknowns. */
    public List<List<Integer>> vectors() {
        return expansion.unknowns.stream()
                .filter(unknown -> unknown.kind() != Statement.Kind.SCALAR_UNKNOWN)
                .map(unknown -> IntStream.rangeClosed(
                                expansion.owners.indexOf(unknown), expansion.owners.lastIndexOf(unknown))
                        .boxed()
                        .toList())
                .toList();
    }

    public List<Constant> parameters() {
        return Collections.unmodifiableList(parameters);
    }

    public Axis along(int axis) {
        return axes.get(axis);
    }

    /** The second variables are x, y, z and t. */
    public List<Expr> sources() {
        return sources;
    }

    public Map<String, Expr> positive() {
        return positive;
    }

    /** Returns no quantities if the text names none. */
    public Map<String, Expr> primitive() {
        return primitive;
    }

    /** Returns the state at which a jump to the state in the second variables is split into waves. */
    public List<Expr> mean() {
        return mean;
    }

    /** Returns whether some formulas are sums of multiples of the components and of terms without them. */
    public boolean isLinear(List<Expr> formulas) {
        List<Expr> order = Exprs.inOrder(formulas.toArray(new Expr[0]));
        // The degree of each part in the components, where 2 stands for anything but 0 and 1.
        int[] degrees = new int[Exprs.span(order)];
        for (Expr node : order) {
            IntStream operands = node.operands().stream().mapToInt(operand -> degrees[operand.number()]);
            degrees[node.number()] = switch (node.op()) {
                case VARIABLE -> node.datum() < components() ? 1 : 0;
                case ADD, SUBTRACT, NEGATE -> operands.max().orElseThrow();
                case MULTIPLY -> Math.min(2, operands.sum());
                default -> operands.sum() == 0 ? 0 : 2;
            };
        }
        return formulas.stream().allMatch(formula -> degrees[formula.number()] <= 1);
    }

    /** Returns the place of the first mean, or of the speed if there is none. */
    public Place meanPlace() {
        return statements(Statement.Kind.MEAN).stream()
                .map(Statement::token)
                .findFirst()
                .orElse(speedPlace)::fault;
    }

    public Place speedPlace() {
        return speedPlace::fault;
    }

    /** Returns the fluxes, speeds and sources as lines of scalar formulas. */
    public String listing() {
        Map<String, Expr> lines = new LinkedHashMap<>();
        Map<Expr, String> known = scope.names();
        for (int axis = 0; axis < dimensions(); axis++) {
            String along = "_" + "xyz".charAt(axis);
            for (int c = 0; c < components(); c++) {
                lines.put(
                        "flux" + along + "(" + names().get(c) + ")",
                        along(axis).fluxes().get(c));
            }
            lines.put(SPEED + along, along(axis).speed());
        }
        IntStream.range(0, Symbols.PLACE_COUNT).forEach(k -> known.put(symbols.second[k], "xyzt".substring(k, k + 1)));
        for (int c = 0; c < components(); c++) {
            if (!sources.get(c).is(0)) {
                lines.put("source(" + names().get(c) + ")", sources.get(c));
            }
        }
        return Listing.of(lines, known);
    }
}
