package io.github.hvpde.formula.internal.text;

import io.github.hvpde.formula.internal.graph.Expr;
import io.github.hvpde.formula.internal.graph.Graph;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The names that are known so far, and the value of a formula in them. This is where shapes are checked. */
final class Scope {
    /** Bounds the time and the memory that a text can take. */
    static final int MOST_EXPRESSIONS = 20_000;

    /** No vector is longer than the state, and no side of a matrix longer than this. */
    private static final int LONGEST_SIDE = 16;

    private static final String AXES = "xyz";

    final Symbols symbols;

    private final Map<String, Tensor> values = new LinkedHashMap<>();
    private final Map<String, Token> declarations = new HashMap<>();
    private final Set<String> reserved;
    private final List<Statement> statements;
    private final Functions functions;

    /** Takes the statements of the text, to tell of a name that is defined too late. */
    Scope(Symbols symbols, List<Statement> statements) {
        this.symbols = symbols;
        this.statements = statements;
        functions = new Functions(symbols);
        Graph graph = symbols.graph;
        values.put("pi", Tensor.scalar(graph.constant(Math.PI)));
        values.put("I", Tensor.matrix(symbols.space, symbols.space, (i, j) -> graph.constant(i == j ? 1 : 0)));
        values.put("n", Tensor.vector(symbols.space, k -> symbols.normal[k]));
        for (int k = 0; k < Symbols.PLACE_COUNT; k++) {
            values.put("xyzt".substring(k, k + 1), Tensor.scalar(symbols.place[k]));
        }
        reserved = Set.copyOf(values.keySet());
        values.put("tangent", Tensor.vector(symbols.space, k -> symbols.tangent[k]));
    }

    /** Returns the name of an entry of a tensor, such as m_x or T_xy. */
    static String entryName(String name, Tensor value, int k) {
        if (value.rank == 0) {
            return name;
        }
        boolean spatial = value.rows <= AXES.length() && value.columns <= AXES.length();
        String row = spatial ? "_" + AXES.charAt(k / value.columns) : "_" + k / value.columns;
        return name + row + (value.rank == 1 ? "" : spatial ? AXES.charAt(k % value.columns) : "_" + k % value.columns);
    }

    void declare(Token place, String name, Tensor value) {
        Token earlier = declarations.putIfAbsent(name, place);
        if (reserved.contains(name)) {
            throw place.fault("'" + name
                    + "' is taken: pi, I, n, x, y, z and t have a meaning in every text. Choose another name.");
        } else if (earlier != null) {
            throw place.fault("'" + name + "' was already declared on line " + earlier.line()
                    + ". Choose another name, or remove one of them.");
        }
        values.put(name, value);
    }

    /** Gives a name a new value, unless it is a parameter or has a meaning in every text. */
    void redefine(Token name, Tensor value) {
        boolean parameter = statements.stream()
                .anyMatch(other -> other.kind() == Statement.Kind.PARAMETER
                        && other.token().is(name.text()));
        if (parameter || reserved.contains(name.text())) {
            throw name.fault(name.quoted()
                    + " cannot be defined here. Choose another name, or set a parameter by with(name, value).");
        }
        values.put(name.text(), value);
    }

    /** Returns the first name of each expression that has one. */
    Map<Expr, String> names() {
        Map<Expr, String> names = new HashMap<>();
        values.forEach((name, value) -> {
            for (int k = 0; k < value.entries.length; k++) {
                if (!value.entries[k].isConstant()) {
                    names.putIfAbsent(value.entries[k], entryName(name, value, k));
                }
            }
        });
        return names;
    }

    Tensor evaluate(Formula formula) {
        Token token = formula.token();
        Tensor value = switch (formula.kind()) {
            case NUMBER -> Tensor.scalar(symbols.graph.constant(Double.parseDouble(token.text())));
            case NAME -> lookUp(token);
            case CHAIN -> chain(formula);
            case NEGATION -> evaluate(formula.part(0)).map(Expr::negate);
            case CALL ->
                token.is("if")
                        ? choose(formula)
                        : functions.call(
                                token,
                                formula.parts().stream().map(this::evaluate).toList());
            case VECTOR -> stack(formula);
            case PART -> part(evaluate(formula.part(0)), token);
        };
        requireRoom(token);
        for (Expr entry : value.entries) {
            if (entry.isConstant() && !Double.isFinite(entry.value())) {
                throw token.fault("this is " + entry.value()
                        + ". Look for a division by 0, or a root or logarithm of a negative number.");
            }
        }
        return value;
    }

    void requireRoom(Token place) {
        if (symbols.graph.size() > MOST_EXPRESSIONS) {
            throw place.fault("the formulas expand to more than " + MOST_EXPRESSIONS
                    + " operations, which is the limit. Simplify them.");
        }
    }

    Tensor lookUp(Token name) {
        Tensor value = values.get(name.text());
        if (value != null) {
            return value;
        }
        for (Statement later : statements) {
            if (later.kind() == Statement.Kind.DEFINITION && later.token().is(name.text())) {
                throw name.fault(name.quoted() + " is used before its definition on line "
                        + later.token().line() + " is complete. Define a name above its uses.");
            }
        }
        if (name.text().matches(".+_t|d.|e")) {
            throw name.fault(
                    "the name " + name.quoted()
                            + " is unknown. Derivatives are written dt(u) and dx(f), and the exponential exp(a). Any other name must be declared or defined first.");
        }
        String nearest = Spelling.nearest(name.text(), values.keySet());
        throw name.fault("the name " + name.quoted() + " is unknown. "
                + (Functions.NAMES.contains(name.text())
                        ? "The function takes brackets, as in " + name.text() + "(a)."
                        : (nearest == null ? "D" : "Did you mean '" + nearest + "'? If not, d")
                                + "eclare it among the unknowns or parameters, or define it on an earlier line."));
    }

    private Tensor chain(Formula formula) {
        Tensor value = evaluate(formula.part(0));
        for (int k = 0; k < formula.signs().size(); k++) {
            value = apply(formula.signs().get(k), value, evaluate(formula.part(k + 1)));
        }
        return value;
    }

    private static Tensor apply(Token sign, Tensor a, Tensor b) {
        return switch (sign.text()) {
            case "+" -> a.combine(b, sign, Expr::plus);
            case "-" -> a.combine(b, sign, Expr::minus);
            case "*" -> {
                if (a.rank > 0 && b.rank > 0) {
                    throw sign.fault(
                            "'*' joins " + a + " and " + b + ". Say which product is meant: dot, outer or cross.");
                }
                yield a.rank == 0 ? b.map(a.entries[0]::times) : a.map(x -> x.times(b.entries[0]));
            }
            case "/" -> {
                Expr divisor = b.asScalar(sign, "a divisor");
                if (divisor.is(0)) {
                    throw sign.fault("this divides by 0. Check the divisor.");
                }
                yield a.map(x -> x.over(divisor));
            }
            case "^" -> Tensor.scalar(a.asScalar(sign, "the base of a power").pow(b.asScalar(sign, "an exponent")));
            default -> throw sign.fault("a comparison stands only as the condition in if(a < b, x, y).");
        };
    }

    private Tensor choose(Formula call) {
        List<Token> signs = call.part(0).signs();
        if (call.parts().size() != 3 || signs.isEmpty() || !signs.get(0).text().matches("[<>]=?")) {
            throw call.token().fault("'if' takes a comparison and two values. Write it as in: if(a < b, x, y)");
        }
        Token sign = signs.get(0);
        Expr a = evaluate(call.part(0).part(0)).asScalar(sign, "each side of a comparison");
        Expr b = evaluate(call.part(0).part(1)).asScalar(sign, "each side of a comparison");
        return evaluate(call.part(1)).combine(evaluate(call.part(2)), call.token(), (yes, no) -> switch (sign.text()) {
            case "<" -> a.ifBelow(b, yes, no);
            case ">" -> b.ifBelow(a, yes, no);
            case "<=" -> b.ifBelow(a, no, yes);
            default -> a.ifBelow(b, no, yes);
        });
    }

    private Tensor stack(Formula formula) {
        List<Tensor> rows = formula.parts().stream().map(this::evaluate).toList();
        Tensor first = rows.get(0);
        if (rows.size() > LONGEST_SIDE) {
            throw formula.token().fault("a vector has at most " + LONGEST_SIDE + " entries. Split it.");
        }
        for (int k = 0; k < rows.size(); k++) {
            if (rows.get(k).rank != first.rank || rows.get(k).rows != first.rows || first.rank == 2) {
                throw formula.part(k)
                        .start()
                        .fault("this is " + rows.get(k)
                                + ". Square brackets hold scalars, or the rows of a matrix, all of one length.");
            }
        }
        return first.rank == 0
                ? Tensor.vector(rows.size(), k -> rows.get(k).entries[0])
                : Tensor.matrix(rows.size(), first.rows, (i, j) -> rows.get(i).entries[j]);
    }

    private static Tensor part(Tensor whole, Token name) {
        Tensor value = whole;
        for (int letter : name.text().chars().toArray()) {
            int k = AXES.indexOf(letter);
            if (k < 0 || value.rank == 0 || k >= value.rows) {
                throw name.fault("this is " + whole + ", which has no part " + name.quoted()
                        + ". Parts are named by their axes, as in v.x and T.xy; check inDimensions.");
            }
            value = value.part(k);
        }
        return value;
    }
}
