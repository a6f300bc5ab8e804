package io.github.hvpde.solvers;

import io.github.hvpde.core.DoubleTernaryOperator;
import io.github.hvpde.core.Grid;
import io.github.hvpde.core.HybridField;
import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.core.internal.Require;
import io.github.hvpde.formula.FormulaException;
import io.github.hvpde.formula.internal.graph.Expr;
import io.github.hvpde.formula.internal.loops.PointFunction;
import io.github.hvpde.formula.internal.text.LawFormulas;
import io.github.hvpde.formula.internal.text.Queries;
import io.github.hvpde.solvers.internal.JarCheck;
import io.github.hvpde.solvers.internal.law.CompiledText;
import io.github.hvpde.solvers.internal.law.FieldFormula;
import io.github.hvpde.solvers.internal.law.FormulaLaw;
import io.github.hvpde.solvers.internal.scheme.LawTerms;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A conservation law that is written as on paper. It runs on generated loops, as the built-in laws do, and one text serves
 * every number of dimensions.
 *
 * <pre>{@code
 * Pde water = Pde.parse("""
 *         unknowns h, q[]
 *         parameters g = 9.81
 *         v = q / h
 *         dt(h) + div(q) = 0
 *         dt(q) + div(outer(q, v) + g * h^2 / 2 * I) = 0
 *         speed = abs(dot(v, n)) + sqrt(g * h)
 *         positive h
 *         """).inDimensions(2);
 * }</pre>
 *
 * <p>The manual's page on formulas has the language, and {@link Pdes} has ready texts. A fault in a text is refused with a
 * {@link FormulaException}, at the latest when a run starts. A law is immutable. All laws that come from one call of {@link
 * #parse} share their generated code, so keep that law for a sweep over parameters.
 */
public final class Pde implements ConservationLaw {
    private final CompiledText text;
    private final Map<String, Double> given;

    /** The axes of the equations, and the one whose flux the methods give. */
    private final int axes;

    private final int axis;

    /** Whether this is the law {@linkplain #along along} one of several axes. */
    private final boolean onlyFlux;

    /** The law along all axes. */
    private final Pde whole;

    /** Racing threads build equal ones. */
    private volatile @Nullable FormulaLaw resolved;

    static {
        JarCheck.run();
    }

    private Pde(CompiledText text, Map<String, Double> given, int axes, int axis, @Nullable Pde whole) {
        this.text = text;
        this.given = given;
        this.axes = axes;
        this.axis = axis;
        this.whole = whole == null ? this : whole;
        onlyFlux = whole != null;
    }

    /**
     * Returns the law of a text, in one dimension. A text that only fits more, as with a vector [a, b], is refused when it is
     * used without {@link #inDimensions}.
     *
     * @throws FormulaException if the text is wrong in every number of dimensions
     */
    public static Pde parse(String text) {
        return new Pde(new CompiledText(Require.present("The text", text)), Map.of(), 1, 0, null);
    }

    /**
     * Returns the same equations in one, two or three dimensions.
     *
     * @throws FormulaException if the shapes in the text do not fit so many
     */
    public Pde inDimensions(int dimensions) {
        text.in(Require.between("The number of dimensions", dimensions, 1, Grid.MAX_DIMENSIONS));
        return new Pde(text, given, dimensions, 0, null);
    }

    /** Returns the law with a value for one of its parameters. Defaults that are made of that parameter follow it. */
    public Pde with(String parameter, double value) {
        Map<String, Double> values = new HashMap<>(given);
        values.put(
                text.parameterNamed(Require.present("The parameter's name", parameter)),
                Require.finite("The parameter " + parameter, value));
        Pde changed = new Pde(text, Map.copyOf(values), axes, 0, null);
        return onlyFlux ? changed.along(axis) : changed;
    }

    /** Returns the text as it was given. */
    public String text() {
        return text.source();
    }

    /** Returns each component's flux and source, and the speeds, as the scalar formulas that the solver runs. */
    public String expanded() {
        return formulas().listing();
    }

    /**
     * Returns the field that some definitions give, such as {@code "h = 1 + exp(-x^2); q = 0"}. They must give every unknown a
     * value, and may use x, y, z, the parameters and each other. They may define the law's other names anew.
     */
    public HybridField sample(Grid grid, String definitions) {
        requireAxes(Require.present("The grid", grid));
        double[] parameters = resolved().parameters();
        DoubleTernaryOperator[] components = Arrays.stream(
                        Queries.start(formulas(), Require.present("The definitions", definitions)))
                .map(value -> new PointFunction(components(), value))
                .<DoubleTernaryOperator>map(
                        function -> (x, y, z) -> function.value(parameters, new double[] {x, y, z}, parameters))
                .toArray(DoubleTernaryOperator[]::new);
        return switch (axes) {
            case 1 ->
                HybridField.sample(
                        grid,
                        Arrays.stream(components)
                                .<DoubleUnaryOperator>map(f -> x -> f.applyAsDouble(x, 0, 0))
                                .toArray(DoubleUnaryOperator[]::new));
            case 2 ->
                HybridField.sample(
                        grid,
                        Arrays.stream(components)
                                .<DoubleBinaryOperator>map(f -> (x, y) -> f.applyAsDouble(x, y, 0))
                                .toArray(DoubleBinaryOperator[]::new));
            default -> HybridField.sample(grid, components);
        };
    }

    /**
     * Returns a formula of the law's names as a field, with a component for each entry of a vector or matrix. Its averages
     * are those of the formula, to order 8, so {@link HybridField#mass()} integrates it. The formula may hold x, y and z, and
     * first derivatives such as {@code curl(v)}.
     */
    public HybridField evaluate(String formula, HybridField field) {
        return evaluate(formula, field, 0, false);
    }

    /** Does the same for a formula that depends on the time. */
    public HybridField evaluate(String formula, HybridField field, double t) {
        return evaluate(formula, field, Require.finite("The time", t), true);
    }

    private HybridField evaluate(String formula, HybridField field, double t, boolean timeIsKnown) {
        requireAxes(Require.present("The field", field).grid());
        if (field.components() != components()) {
            throw Require.refusal(
                    "The field's number of components", field.components(), components() + ", for " + componentNames());
        }
        Expr[] entries = Queries.formula(formulas(), Require.present("The formula", formula), timeIsKnown);
        return HybridField.ofState(field.grid(), new FieldFormula(resolved(), entries, field, t).evaluate());
    }

    private void requireAxes(Grid grid) {
        if (grid.dimensions() != axes) {
            throw Require.refusal(
                    "The grid's number of dimensions",
                    grid.dimensions(),
                    axes + " for this law; see inDimensions(" + grid.dimensions() + ")");
        }
    }

    /** Returns the names of the text's primitive quantities, with one for each part of a vector. There may be none. */
    public List<String> primitiveNames() {
        return List.copyOf(formulas().primitive().keySet());
    }

    /** Returns those quantities at a state. */
    public double[] toPrimitive(double[] state) {
        Require.length("the state", state, components());
        double[] primitive = new double[formulas().primitive().size()];
        resolved().toPrimitive(state, primitive);
        return primitive;
    }

    private LawFormulas formulas() {
        return text.in(axes).formulas;
    }

    FormulaLaw resolved() {
        FormulaLaw law = resolved;
        if (law == null) {
            law = new FormulaLaw(text.in(axes), axis, text.in(axes).parameters(given));
            resolved = law;
        }
        return law;
    }

    LawTerms terms() {
        return new LawTerms(onlyFlux ? List.of() : resolved().sources(), List.of(), List.of());
    }

    @Override
    public int components() {
        return formulas().components();
    }

    @Override
    public List<String> componentNames() {
        return formulas().names();
    }

    @Override
    public int dimensions() {
        return onlyFlux ? 1 : axes;
    }

    /** The law along one of several axes has the flux alone, without the text's sources. */
    @Override
    public Pde along(int wanted) {
        Require.between("The axis", wanted, 0, dimensions() - 1);
        WrappedTerms.note(this);
        return dimensions() == 1 ? this : new Pde(text, given, axes, wanted, this);
    }

    @Override
    public void flux(double[] u, double[] flux) {
        WrappedTerms.note(whole);
        resolved().flux(u, flux);
    }

    @Override
    public double maxWaveSpeed(double[] u) {
        return resolved().speed(u);
    }

    /** The products are exact. */
    @Override
    public void jacobianProducts(StateBatch batch) {
        batch.productsOneByOne(resolved());
    }

    @Override
    public Optional<Characteristics> characteristics() {
        return resolved().characteristics();
    }

    @Override
    public List<PositiveQuantity> positiveQuantities() {
        return resolved().positiveQuantities();
    }

    /** These are the components whose reversal makes the fluxes symmetric. There are none if the text leaves a choice. */
    @Override
    public Set<Integer> reflectedComponents() {
        return resolved().reflectedComponents();
    }

    /** Returns the unknowns, a digest of the text without its comments and spacing, and the parameters' values. */
    @Override
    public String toString() {
        return "Pde[" + text.describe(given) + (axes == 1 ? "" : ", " + axes + " dimensions")
                + (onlyFlux ? ", along " + Layout.axisName(axis) : "") + "]";
    }
}
