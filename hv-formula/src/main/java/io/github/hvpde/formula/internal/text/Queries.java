package io.github.hvpde.formula.internal.text;

import io.github.hvpde.formula.internal.graph.Derivatives;
import io.github.hvpde.formula.internal.graph.Expr;
import io.github.hvpde.formula.internal.graph.Exprs;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Formulas that are written in a law's names, apart from its text. Each call expands the law anew, in a graph of its own. */
public final class Queries {
    private Queries() {}

    /**
     * Returns the entries of a formula. The second variables are x, y, z and t, and then by axis the derivative of each
     * component.
     */
    public static Expr[] formula(LawFormulas law, String text, boolean timeIsKnown) {
        Expansion expansion = new Expansion(law.text(), law.dimensions());
        Symbols symbols = expansion.symbols;
        Parser parser = new Parser(text);
        parser.hasStatement();
        Token place = parser.peek(0);
        Expr[] entries = expansion.scope.evaluate(parser.formula()).entries;
        parser.endStatement();
        if (parser.hasStatement()) {
            throw parser.peek(0).fault("only one formula can be evaluated. Join several into a vector [a, b].");
        }
        Expr[] derivatives = symbols.derivativeVariables();
        entries = symbols.replace(
                entries,
                derivatives,
                k -> Exprs.dependOn(new Expr[] {symbols.derivatives.get(k).of()}, derivatives)
                        ? derivatives[k]
                        : byChainRule(symbols, symbols.derivatives.get(k)));
        if (Exprs.dependOn(entries, derivatives)) {
            throw place.fault("a derivative of a derivative cannot be evaluated. Use first derivatives.");
        } else if (!timeIsKnown && Exprs.dependOn(entries, symbols.place[3])) {
            throw place.fault(
                    "the formula depends on t, and a field has no time. Pass it: evaluate(formula, field, t).");
        }
        symbols.requireOnly(entries, place, "a formula to evaluate", symbols.state, symbols.second, symbols.place);
        return symbols.replace(entries, symbols.place, k -> symbols.second[k]);
    }

    private static Expr byChainRule(Symbols symbols, Symbols.Derivative derivative) {
        int components = symbols.state.length;
        int first = Symbols.PLACE_COUNT + derivative.axis() * components;
        return Derivatives.along(
                new Expr[] {derivative.of()},
                Exprs.join(symbols.state, new Expr[] {symbols.place[derivative.axis()]}),
                Exprs.of(components + 1, c -> c < components ? symbols.second[first + c] : symbols.graph.constant(1)))[
                0];
    }

    /**
     * Returns each component as a function of x, y and z, which are the second variables. The text is a list of
     * definitions that gives every unknown a value. It may define the law's other names anew, such as its pressure.
     */
    public static Expr[] start(LawFormulas law, String text) {
        Expansion expansion = new Expansion(law.text(), law.dimensions());
        Symbols symbols = expansion.symbols;
        Parser parser = new Parser(text);
        @Nullable Expr[] given = new Expr[law.components()];
        for (Statement statement : Statement.readAll(parser)) {
            Token name = statement.token();
            if (statement.kind() != Statement.Kind.DEFINITION) {
                throw name.fault("starting values are definitions. Write them as in: h = 1 + sin(x); q = 0");
            }
            Tensor value = expansion.scope.evaluate(statement.formulas().get(0));
            Expr[] entries = symbols.replace(
                    value.entries, symbols.state, c -> Objects.requireNonNullElse(given[c], symbols.state[c]));
            for (int c = 0; c < given.length; c++) {
                if (Exprs.dependOn(entries, symbols.state[c])) {
                    throw name.fault("this needs " + law.names().get(c)
                            + ", which has no value yet. Give it one on an earlier line.");
                }
            }
            symbols.requireOnly(entries, name, "a starting value", symbols.place);
            if (!expansion.assign(statement, value.with(entries), given)) {
                expansion.scope.redefine(name, value.with(entries));
            }
        }
        Token end = parser.peek(0);
        Expr[] state = Exprs.of(
                given.length,
                c -> Optional.ofNullable(given[c])
                        .orElseThrow(() -> end.fault(
                                law.names().get(c) + " has no starting value. Define each unknown, which may be 0.")));
        return symbols.replace(state, symbols.place, k -> k < 3 ? symbols.second[k] : symbols.graph.constant(0));
    }
}
