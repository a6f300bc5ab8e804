package io.github.hvpde.formula.internal.text;

import io.github.hvpde.formula.FormulaException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Reads formulas from tokens. A power binds more tightly than a minus sign before it, and groups from the right. */
final class Parser {
    /** Bounds the recursion here, and in all that walks a formula. */
    static final int DEEPEST = 64;

    private static final List<List<String>> PRECEDENCE = List.of(List.of("+", "-"), List.of("*", "/"));
    private static final List<String> COMPARISONS = List.of("<", "<=", ">", ">=");

    private final List<Token> tokens;
    private int at;
    private int depth;

    Parser(String text) {
        tokens = Lexer.read(text);
    }

    List<Token> tokens() {
        return tokens;
    }

    Token peek(int ahead) {
        return tokens.get(Math.min(at + ahead, tokens.size() - 1));
    }

    Token next() {
        return tokens.get(Math.min(at++, tokens.size() - 1));
    }

    boolean accept(String sign) {
        boolean found = peek(0).is(sign);
        at += found ? 1 : 0;
        return found;
    }

    /** Skips empty statements, and returns whether another follows. */
    boolean hasStatement() {
        while (at < tokens.size() && peek(0).kind() == Token.Kind.END) {
            at++;
        }
        return at < tokens.size();
    }

    /** Takes a sign, or refuses with an example of what is right. */
    Token expect(String sign, String example) {
        if (!peek(0).is(sign)) {
            throw unexpected("'" + sign + "'", "Write it as in: " + example);
        }
        return next();
    }

    Token name(String example) {
        if (peek(0).kind() != Token.Kind.NAME) {
            throw unexpected(
                    "a name",
                    peek(0).kind() == Token.Kind.NUMBER
                                    && at > 0
                                    && tokens.get(at - 1).is(",")
                            ? "Numbers take a decimal point."
                            : "Write it as in: " + example);
        }
        return next();
    }

    void endStatement() {
        if (peek(0).kind() != Token.Kind.END) {
            String remedy = peek(0).is(")") || peek(0).is("]")
                    ? "This bracket was never opened."
                    : peek(0).is(",") && peek(1).kind() == Token.Kind.NUMBER
                            ? "Numbers take a decimal point."
                            : COMPARISONS.contains(peek(0).text())
                                    ? "A comparison stands only in if(a < b, x, y); positive takes the quantities alone."
                                    : "Put each statement on a line of its own, or separate them by semicolons.";
            throw unexpected("the end of the line", remedy);
        }
    }

    private FormulaException unexpected(String wanted, String remedy) {
        return peek(0).fault("expected " + wanted + ", but found " + peek(0).quoted() + ". " + remedy);
    }

    Formula formula() {
        return chain(0);
    }

    /** Reads one or more things that are separated by commas. */
    <T> List<T> list(Supplier<T> each) {
        List<T> items = new ArrayList<>();
        do {
            items.add(each.get());
        } while (accept(","));
        return items;
    }

    private Formula chain(int level) {
        if (level == PRECEDENCE.size()) {
            return signed();
        }
        List<Formula> parts = new ArrayList<>(List.of(chain(level + 1)));
        List<Token> signs = new ArrayList<>();
        while (PRECEDENCE.get(level).contains(peek(0).text())) {
            signs.add(next());
            parts.add(chain(level + 1));
        }
        return signs.isEmpty()
                ? parts.get(0)
                : new Formula(Formula.Kind.CHAIN, parts.get(0).start(), parts, signs);
    }

    private Formula signed() {
        Token first = peek(0);
        if (++depth > DEEPEST) {
            throw first.fault("the formula is nested more than " + DEEPEST
                    + " deep. Give its inner parts names on earlier lines.");
        }
        Formula formula = accept("-")
                ? new Formula(Formula.Kind.NEGATION, first, List.of(signed()))
                : accept("+") ? signed() : power();
        depth--;
        return formula;
    }

    private Formula power() {
        Formula base = atom();
        // A matrix has two indices, so no formula takes more parts.
        for (int k = 0; k < 2 && accept("."); k++) {
            base = new Formula(Formula.Kind.PART, name("v.x"), List.of(base));
        }
        Token after = peek(0);
        if (after.kind() == Token.Kind.NAME || after.kind() == Token.Kind.NUMBER || after.is("(") || after.is("[")) {
            String remedy = after.line() > tokens.get(at - 1).line()
                    ? "Close the bracket that is open on the line before."
                    : after.is("[")
                            ? "Write * for a product, and v.x for a part of a vector."
                            : "Write * for a product.";
            throw unexpected("an operator", remedy);
        }
        return accept("^")
                ? new Formula(Formula.Kind.CHAIN, base.start(), List.of(base, signed()), List.of(after))
                : base;
    }

    private Formula atom() {
        Token token = peek(0);
        if (token.kind() == Token.Kind.NUMBER) {
            if (Double.isInfinite(Double.parseDouble(token.text()))) {
                throw token.fault("the number is too large for a double. Use other units.");
            }
            return new Formula(Formula.Kind.NUMBER, next(), List.of());
        } else if (token.kind() == Token.Kind.NAME) {
            next();
            return peek(0).is("(")
                    ? new Formula(Formula.Kind.CALL, token, bracketed(")"))
                    : new Formula(Formula.Kind.NAME, token, List.of());
        } else if (token.is("[")) {
            return new Formula(Formula.Kind.VECTOR, token, bracketed("]"));
        } else if (!token.is("(")) {
            String remedy = token.is("*") && at > 0 && tokens.get(at - 1).is("*")
                    ? "Write a power as a^b."
                    : token.is("/")
                                    && (peek(1).is("/")
                                            || (at > 0 && tokens.get(at - 1).is("/")))
                            ? "A comment starts with #."
                            : "Complete the formula, or remove the sign before.";
            throw unexpected("a number, a name or a bracket", remedy);
        }
        List<Formula> inner = bracketed(")");
        if (inner.size() > 1) {
            throw token.fault(
                    "round brackets hold one formula. Write a vector as [a, b], and numbers with a decimal point.");
        }
        return inner.get(0);
    }

    private List<Formula> bracketed(String closing) {
        Token opening = next();
        List<Formula> items = list(this::comparison);
        if (!accept(closing)) {
            throw opening.fault("this bracket is not closed before " + peek(0).quoted() + " on line " + peek(0).line()
                    + ". Add '" + closing + "'.");
        }
        return items;
    }

    private Formula comparison() {
        Formula left = formula();
        if (!COMPARISONS.contains(peek(0).text())) {
            return left;
        }
        Token sign = next();
        Formula right = formula();
        if (COMPARISONS.contains(peek(0).text())) {
            throw peek(0).fault("a condition holds one comparison. Nest two, as in if(a < x, if(x < b, 1, 0), 0).");
        }
        return new Formula(Formula.Kind.CHAIN, left.start(), List.of(left, right), List.of(sign));
    }
}
