package io.github.hvpde.formula.internal.text;

import io.github.hvpde.formula.internal.graph.Derivatives;
import io.github.hvpde.formula.internal.graph.Expr;
import io.github.hvpde.formula.internal.graph.Exprs;
import io.github.hvpde.formula.internal.graph.Graph;
import io.github.hvpde.formula.internal.graph.Op;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;

/**
 * The variables in a law's graph. A finished formula has only those of the state and a second list: a change of the
 * state, another state, or the place and the time followed by the state's gradient. The others serve while it is made.
 */
final class Symbols {
    /** The variables of the place and the time: x, y, z and t. */
    static final int PLACE_COUNT = 4;

    /** A derivative along an axis, which stands as a variable until its equation is sorted into terms. */
    record Derivative(Expr variable, int axis, Expr of, Token place) {}

    final Graph graph = new Graph();
    final int dimensions;

    /** The length of n and of gradients: 3 if any unknown has three components, and else the dimensions. */
    final int space;

    final Expr[] state;
    final Expr[] second;
    final Expr[] place;
    final Expr[] normal;
    final Expr[] tangent;
    final Expr[] changes;
    final Expr[] left;
    final Expr[] right;
    final Expr[] rates;
    final List<Derivative> derivatives = new ArrayList<>();

    private final Map<List<Object>, Expr> knownDerivatives = new HashMap<>();
    private int count;

    Symbols(int components, int dimensions, int space) {
        this.dimensions = dimensions;
        this.space = space;
        state = take(components);
        second = take(PLACE_COUNT + dimensions * components);
        place = take(PLACE_COUNT);
        normal = take(space);
        tangent = take(space);
        changes = take(components);
        left = take(components);
        right = take(components);
        rates = take(components);
    }

    private Expr[] take(int wanted) {
        count += wanted;
        return graph.variables(count - wanted, wanted);
    }

    /** Nothing varies along an axis that the grid lacks. A formula without unknowns is differentiated at once. */
    Expr derivative(int axis, Expr of, Token where) {
        if (axis >= dimensions || of.isConstant()) {
            return graph.constant(0);
        } else if (!Exprs.dependOn(new Expr[] {of}, Exprs.join(state, rates, derivativeVariables()))) {
            return Derivatives.partial(of, place[axis]);
        }
        return knownDerivatives.computeIfAbsent(List.of(axis, of), key -> {
            derivatives.add(new Derivative(take(1)[0], axis, of, where));
            return derivatives.get(derivatives.size() - 1).variable();
        });
    }

    Expr[] derivativeVariables() {
        return Exprs.of(derivatives.size(), k -> derivatives.get(k).variable());
    }

    /** Replaces some variables in expressions of this graph. */
    Expr[] replace(Expr[] roots, Expr[] variables, IntFunction<Expr> images) {
        Map<Expr, Expr> map = new HashMap<>();
        for (int k = 0; k < variables.length; k++) {
            map.put(variables[k], images.apply(k));
        }
        return graph.substitute(roots, leaf -> map.getOrDefault(leaf, leaf));
    }

    /** Replaces a unit vector by that of an axis. */
    Expr[] pointAlong(Expr[] roots, Expr[] vector, int axis) {
        return replace(roots, vector, k -> graph.constant(k == axis ? 1 : 0));
    }

    /** Refuses expressions that hold any variable but the allowed ones; {@code role} names them. */
    void requireOnly(Expr[] roots, Token where, String role, Expr[]... allowed) {
        Set<Expr> permitted = new HashSet<>(Arrays.asList(Exprs.join(allowed)));
        for (Expr node : Exprs.inOrder(roots)) {
            if (node.op() == Op.VARIABLE && !permitted.contains(node)) {
                throw where.fault(role + " cannot depend on " + describe(node) + ".");
            }
        }
    }

    private String describe(Expr variable) {
        Map<String, Expr[]> kinds = Map.of(
                "the unknowns here. Use numbers and parameters, or avg(...) in a mean", state,
                "x, y, z or t. Only a source can; a coefficient that varies is not supported", place,
                "n, itself or through a name such as speed. That belongs in speed, wave and reflect", normal,
                "tangent. That belongs in wave and reflect", tangent,
                "d(...). That belongs in the strength of a wave; derivatives are dt, dx, div, grad and curl", changes,
                "avg(...). That belongs in a mean", Exprs.join(left, right),
                "dt(...). That belongs in an equation, times a constant", rates);
        return kinds.entrySet().stream()
                .filter(kind -> Arrays.asList(kind.getValue()).contains(variable))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse("a derivative. That belongs in an equation");
    }
}
