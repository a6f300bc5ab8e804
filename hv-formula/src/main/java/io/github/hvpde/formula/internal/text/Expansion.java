package io.github.hvpde.formula.internal.text;

import io.github.hvpde.formula.internal.graph.Expr;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The declarations and definitions of a text in a number of dimensions, in a graph of their own. */
final class Expansion {
    static final int MOST_COMPONENTS = 64;

    final LawText text;
    final Symbols symbols;
    final Scope scope;
    final List<Statement> unknowns;
    final List<String> names = new ArrayList<>();

    /** By component, the unknown that it belongs to. */
    final List<Statement> owners = new ArrayList<>();

    final List<Statement> parameters;

    Expansion(LawText text, int dimensions) {
        this.text = text;
        unknowns = text.statements().stream().filter(Statement::isUnknown).toList();
        if (unknowns.isEmpty()) {
            throw text.end().fault("the text has no unknowns. Begin it as in: unknowns h, q[]");
        }
        for (Statement unknown : unknowns) {
            owners.addAll(Collections.nCopies(
                    unknown.kind() == Statement.Kind.SCALAR_UNKNOWN
                            ? 1
                            : unknown.kind() == Statement.Kind.VECTOR_UNKNOWN ? dimensions : 3,
                    unknown));
            if (owners.size() > MOST_COMPONENTS) {
                throw unknown.token()
                        .fault("a law has at most " + MOST_COMPONENTS
                                + " components. For more, implement ConservationLaw.");
            }
        }
        symbols = new Symbols(
                owners.size(),
                dimensions,
                text.statements(Statement.Kind.SPATIAL_UNKNOWN).isEmpty() ? dimensions : 3);
        scope = new Scope(symbols, text.statements());
        unknowns.forEach(this::declare);
        parameters = text.statements(Statement.Kind.PARAMETER);
        for (int k = 0; k < parameters.size(); k++) {
            Token name = parameters.get(k).token();
            scope.declare(name, name.text(), Tensor.scalar(symbols.graph.parameter(k)));
        }
        text.statements(Statement.Kind.DEFINITION).forEach(this::define);
    }

    private void declare(Statement unknown) {
        Token name = unknown.token();
        int first = names.size();
        Tensor value = unknown.kind() == Statement.Kind.SCALAR_UNKNOWN
                ? Tensor.scalar(symbols.state[first])
                : Tensor.vector(Collections.frequency(owners, unknown), k -> symbols.state[first + k]);
        scope.declare(name, name.text(), value);
        for (int k = 0; k < value.rows; k++) {
            names.add(Scope.entryName(name.text(), value, k));
            if (value.rank > 0) {
                scope.declare(name, names.get(first + k), value.part(k));
            }
        }
    }

    void define(Statement definition) {
        scope.declare(
                definition.token(),
                definition.token().text(),
                scope.evaluate(definition.formulas().get(0)));
    }

    /** Sets an unknown's entries of an array by component, and returns false if no unknown has the statement's name. */
    boolean assign(Statement statement, Tensor value, @Nullable Expr[] byComponent) {
        Token name = statement.token();
        int first = names.indexOf(name.text());
        for (int c = owners.size() - 1; c >= 0; c--) {
            first = owners.get(c).token().is(name.text()) ? c : first;
        }
        if (first >= 0) {
            Tensor shape = first == names.indexOf(name.text())
                    ? Tensor.scalar(symbols.state[first])
                    : Tensor.vector(Collections.frequency(owners, owners.get(first)), k -> symbols.state[k]);
            // On a line a number serves for a vector.
            Expr[] entries = shape.entries.length == 1 && value.entries.length == 1
                    ? value.entries
                    : shape.combine(value, name, (own, given) -> given).entries;
            for (int k = 0; k < entries.length; k++) {
                if (byComponent[first + k] != null) {
                    throw name.fault(names.get(first + k) + " is given twice. Remove one of them.");
                }
                byComponent[first + k] = entries[k];
            }
        }
        return first >= 0;
    }
}
