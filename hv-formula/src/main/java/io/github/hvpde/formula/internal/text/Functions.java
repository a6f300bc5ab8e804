package io.github.hvpde.formula.internal.text;

import io.github.hvpde.formula.internal.graph.Derivatives;
import io.github.hvpde.formula.internal.graph.Expr;
import io.github.hvpde.formula.internal.graph.Exprs;
import io.github.hvpde.formula.internal.graph.Op;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** The functions of the language, on tensors. grad(v)_ij is ∂v_i/∂x_j, and div(T)_i is the sum of ∂T_ij/∂x_j. */
final class Functions {
    static final List<String> NAMES = List.of(
            "sqrt",
            "abs",
            "min",
            "max",
            "exp",
            "log",
            "sin",
            "cos",
            "tanh",
            "if",
            "dot",
            "cross",
            "outer",
            "trace",
            "transpose",
            "div",
            "grad",
            "curl",
            "dt",
            "dx",
            "dy",
            "dz",
            "d",
            "avg");

    private static final List<String> OF_TWO = List.of("min", "max", "dot", "cross", "outer");

    private final Symbols symbols;

    Functions(Symbols symbols) {
        this.symbols = symbols;
    }

    Tensor call(Token name, List<Tensor> arguments) {
        if (!NAMES.contains(name.text())) {
            String nearest = Spelling.nearest(name.text(), NAMES);
            throw name.fault("there is no function " + name.quoted() + ". "
                    + (nearest == null ? "" : "Did you mean '" + nearest + "'? ")
                    + "Write * for a product and ^ for a power. The functions are " + String.join(", ", NAMES) + ".");
        }
        int wanted = OF_TWO.contains(name.text()) ? 2 : 1;
        boolean extreme = name.is("min") || name.is("max");
        if (arguments.size() != wanted && !(extreme && arguments.size() > wanted)) {
            throw name.fault(name.quoted() + " takes " + (wanted == 1 ? "one argument" : "two arguments") + ", and has "
                    + arguments.size() + ". Check its commas and brackets.");
        }
        Tensor a = arguments.get(0);
        Tensor b = arguments.get(wanted - 1);
        return switch (name.text()) {
            case "dot" -> dot(name, a, b);
            case "cross" -> {
                require(
                        name,
                        a.rank == 1 && b.rank == 1 && a.rows == b.rows && (a.rows == 2 || a.rows == 3),
                        "two vectors of 3, or of 2",
                        a,
                        b);
                yield cross(a.rows, (i, j) -> a.entries[i].times(b.entries[j]));
            }
            case "outer" -> {
                require(name, a.rank == 1 && b.rank == 1, "two vectors", a, b);
                yield Tensor.matrix(a.rows, b.rows, (i, j) -> a.entries[i].times(b.entries[j]));
            }
            case "trace" -> {
                require(name, a.rank == 2 && a.rows == a.columns, "a square matrix", a);
                yield Tensor.scalar(Exprs.sum(a.rows, k -> a.at(k, k)));
            }
            case "transpose" -> {
                require(name, a.rank == 2, "a matrix", a);
                yield Tensor.matrix(a.columns, a.rows, (i, j) -> a.at(j, i));
            }
            case "div" -> divergence(name, a);
            case "grad" -> {
                require(name, a.rank < 2, "a scalar or a vector", a);
                yield a.rank == 0
                        ? Tensor.vector(symbols.space, j -> symbols.derivative(j, a.entries[0], name))
                        : Tensor.matrix(a.rows, symbols.space, (i, j) -> symbols.derivative(j, a.entries[i], name));
            }
            case "curl" -> curl(name, a);
            case "dx", "dy", "dz" -> a.map(x -> symbols.derivative(name.text().charAt(1) - 'x', x, name));
            case "dt" -> a.map(x -> rate(name, x));
            case "d" -> a.with(Derivatives.along(a.entries, symbols.state, symbols.changes));
            case "avg" ->
                at(a, symbols.left)
                        .combine(
                                at(a, symbols.right),
                                name,
                                (left, right) -> left.plus(right).times(0.5));
            default -> ofScalars(name, arguments);
        };
    }

    private Tensor ofScalars(Token name, List<Tensor> arguments) {
        Op op = Op.valueOf(name.text().toUpperCase(Locale.ROOT));
        List<Expr> values = arguments.stream()
                .map(x -> x.asScalar(name, "an argument of " + name.quoted()))
                .toList();
        return Tensor.scalar(
                values.size() == 1
                        ? symbols.graph.apply(op, values.get(0))
                        : values.stream()
                                .reduce((x, y) -> symbols.graph.apply(op, x, y))
                                .orElseThrow());
    }

    private Tensor at(Tensor value, Expr[] state) {
        return value.with(symbols.replace(value.entries, symbols.state, c -> state[c]));
    }

    private Expr rate(Token name, Expr unknown) {
        int component = Arrays.asList(symbols.state).indexOf(unknown);
        if (component < 0) {
            throw name.fault(
                    "'dt' takes an unknown. Make the conserved quantity an unknown, as with m for rho * v, and define the others from it.");
        }
        return symbols.rates[component];
    }

    /** Sums over the last index of the first factor and the first index of the second. */
    private static Tensor dot(Token name, Tensor a, Tensor b) {
        require(
                name,
                a.rank > 0 && b.rank > 0 && (a.rank == 1 ? a.rows : a.columns) == b.rows,
                "vectors or matrices whose lengths match",
                a,
                b);
        Tensor.Entry entry = (i, j) -> Exprs.sum(b.rows, k -> a.entries[i * b.rows + k].times(b.at(k, j)));
        if (a.rank == 1) {
            return b.rank == 1 ? Tensor.scalar(entry.at(0, 0)) : Tensor.vector(b.columns, j -> entry.at(0, j));
        }
        return b.rank == 1 ? Tensor.vector(a.rows, i -> entry.at(i, 0)) : Tensor.matrix(a.rows, b.columns, entry);
    }

    /** Takes the product of entry i of one vector and entry j of the other. In a plane the result is its z part. */
    private static Tensor cross(int length, Tensor.Entry product) {
        return length == 2
                ? Tensor.scalar(product.at(0, 1).minus(product.at(1, 0)))
                : Tensor.vector(
                        3, k -> product.at((k + 1) % 3, (k + 2) % 3).minus(product.at((k + 2) % 3, (k + 1) % 3)));
    }

    private Tensor divergence(Token name, Tensor a) {
        int length = a.rank == 2 ? a.columns : a.rows;
        require(
                name,
                a.rank > 0 && (length == symbols.dimensions || length == 3),
                "a vector with an entry for each axis, or a matrix of such rows; dx(f) is the slope of a scalar",
                a);
        IntFunction<Expr> ofRow = i -> Exprs.sum(length, j -> symbols.derivative(j, a.entries[i * length + j], name));
        return a.rank == 1 ? Tensor.scalar(ofRow.apply(0)) : Tensor.vector(a.rows, ofRow);
    }

    /** In a plane, a scalar stands for a vector along z. */
    private Tensor curl(Token name, Tensor a) {
        if (a.rank == 0 && symbols.space == 2) {
            return Tensor.vector(
                    2,
                    k -> k == 0
                            ? symbols.derivative(1, a.entries[0], name)
                            : symbols.derivative(0, a.entries[0], name).negate());
        }
        require(
                name,
                a.rank == 1 && (a.rows == 3 || (a.rows == 2 && symbols.dimensions == 2)),
                "a vector of 3, or in a plane a vector of 2 or a scalar",
                a);
        return cross(a.rows, (i, j) -> symbols.derivative(i, a.entries[j], name));
    }

    private static void require(Token name, boolean fits, String wanted, Tensor... given) {
        if (!fits) {
            throw name.fault(name.quoted() + " has "
                    + Arrays.stream(given).map(Tensor::toString).collect(Collectors.joining(" and ")) + ". Give it "
                    + wanted + ".");
        }
    }
}
