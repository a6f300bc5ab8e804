package io.github.hvpde.formula.internal.text;

import io.github.hvpde.formula.internal.graph.Derivatives;
import io.github.hvpde.formula.internal.graph.Expr;
import io.github.hvpde.formula.internal.graph.Exprs;
import io.github.hvpde.formula.internal.graph.Op;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Sorts the terms of each equation, to bring it into the form u_t + Σ ∂f_j/∂x_j = s. */
final class Equations {
    /** By axis and component. */
    final Expr[][] fluxes;

    final Expr[] sources;

    private final Symbols symbols;
    private final List<String> names;
    private final @Nullable Token[] places;

    Equations(Symbols symbols, List<String> names) {
        this.symbols = symbols;
        this.names = names;
        fluxes = new Expr[symbols.dimensions][names.size()];
        sources = new Expr[names.size()];
        places = new Token[names.size()];
    }

    boolean has(int component) {
        return places[component] != null;
    }

    /** Adds the scalar equation that a formula is 0. */
    void add(Expr residual, Token place) {
        Set<Expr> parts = new HashSet<>(Exprs.inOrder(residual));
        int component = componentOf(parts, place);
        Expr rate = symbols.rates[component];
        Expr inertia = Derivatives.partial(residual, rate);
        if (!isConstantFactor(residual, rate, inertia) || inertia.is(0)) {
            throw place.fault("dt(" + names.get(component)
                    + ") must stand alone, or times a constant other than 0. Make the conserved quantity an unknown.");
        }
        for (Expr[] flux : fluxes) {
            flux[component] = symbols.graph.constant(0);
        }
        for (Symbols.Derivative derivative : symbols.derivatives) {
            if (parts.contains(derivative.variable())) {
                Expr[] flux = fluxes[derivative.axis()];
                flux[component] =
                        flux[component].plus(fluxOf(derivative, residual).over(inertia));
            }
        }
        Expr[] rest = symbols.replace(
                new Expr[] {residual},
                Exprs.join(symbols.rates, symbols.derivativeVariables()),
                k -> symbols.graph.constant(0));
        symbols.requireOnly(rest, place, "a source", symbols.state, symbols.place);
        sources[component] = rest[0].negate().over(inertia);
    }

    private int componentOf(Set<Expr> parts, Token place) {
        int[] found = IntStream.range(0, names.size())
                .filter(c -> parts.contains(symbols.rates[c]))
                .toArray();
        if (found.length != 1) {
            throw place.fault(
                    found.length == 0
                            ? "this equation has no dt(...). Write one as in dt(u) + div(f) = 0, or a definition with only a name on its left."
                            : "this equation has dt of both " + names.get(found[0]) + " and " + names.get(found[1])
                                    + ". Solve the equations for one rate each.");
        }
        Token earlier = places[found[0]];
        if (earlier != null) {
            throw place.fault(names.get(found[0]) + " already has an equation on line " + earlier.line()
                    + ". Remove one, or check the name in dt(...).");
        }
        places[found[0]] = place;
        return found[0];
    }

    /** Returns what a derivative adds to the flux along its axis, or refuses a term of another kind. */
    private Expr fluxOf(Symbols.Derivative derivative, Expr residual) {
        Expr[] inner = {derivative.of()};
        Expr factor = Derivatives.partial(residual, derivative.variable());
        if (Exprs.dependOn(inner, symbols.derivativeVariables())) {
            throw derivative
                    .place()
                    .fault(
                            "a derivative inside a derivative is a viscous flux, which is not supported. For a constant diffusivity, call withDiffusivity on the law.");
        } else if (!isConstantFactor(residual, derivative.variable(), factor)) {
            throw derivative
                    .place()
                    .fault(
                            "this derivative is multiplied by something that varies, or stands inside a function. That is not a flux, and is not supported. Write the term in conservation form, as with dx(u^2 / 2) for u * dx(u).");
        }
        symbols.requireOnly(inner, derivative.place(), "a flux", symbols.state);
        return factor.times(derivative.of());
    }

    /** A variable inside a condition has the partial derivative 0, and is still no plain term. */
    private static boolean isConstantFactor(Expr residual, Expr variable, Expr factor) {
        return Exprs.inOrder(factor).stream().noneMatch(node -> node.op() == Op.VARIABLE)
                && Exprs.inOrder(residual).stream()
                        .noneMatch(node -> node.op() == Op.SELECT
                                && Exprs.dependOn(new Expr[] {node.operand(0), node.operand(1)}, variable));
    }
}
