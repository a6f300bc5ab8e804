package io.github.hvpde.formula.internal.text;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A formula as it was written.
 *
 * @param token the number, the name, the function, the name of the part, or the opening bracket
 * @param signs of a chain, the sign before each part but the first
 */
record Formula(Kind kind, Token token, List<Formula> parts, List<Token> signs) {
    enum Kind {
        NUMBER,
        NAME,
        /** Parts joined by signs of one precedence, from the left. A long sum is so one node, and not a deep tree. */
        CHAIN,
        NEGATION,
        CALL,
        VECTOR,
        /** Such as v.x. */
        PART
    }

    Formula(Kind kind, Token token, List<Formula> parts) {
        this(kind, token, parts, List.of());
    }

    Formula part(int k) {
        return parts.get(k);
    }

    /** Returns the token at which the formula begins. */
    Token start() {
        return kind == Kind.PART ? part(0).start() : token;
    }

    /** Returns the formula with one spelling for all ways to space and bracket it. */
    @Override
    public String toString() {
        List<String> texts = parts.stream()
                .map(part -> part.kind == Kind.CHAIN && kind != Kind.CALL && kind != Kind.VECTOR
                        ? "(" + part + ")"
                        : part.toString())
                .toList();
        return switch (kind) {
            case NUMBER, NAME -> token.text();
            case CHAIN ->
                IntStream.range(0, texts.size())
                        .mapToObj(k -> k == 0 ? texts.get(0) : signs.get(k - 1).text() + " " + texts.get(k))
                        .collect(Collectors.joining(" "));
            case NEGATION -> "-" + texts.get(0);
            case CALL -> token.text() + "(" + String.join(", ", texts) + ")";
            case VECTOR -> texts.toString();
            case PART -> texts.get(0) + "." + token.text();
        };
    }
}
