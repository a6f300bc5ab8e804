package io.github.hvpde.formula.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * One statement of a text.
 *
 * @param token the name that it declares or defines, or else its first token
 * @param formulas see each kind
 */
record Statement(Kind kind, Token token, List<Formula> formulas) {
    enum Kind {
        SCALAR_UNKNOWN,
        /** One component for each axis. */
        VECTOR_UNKNOWN,
        /** Three components in any dimension. */
        SPATIAL_UNKNOWN,
        /** With its value, if it has one. */
        PARAMETER,
        DEFINITION,
        /** With its two sides. */
        EQUATION,
        POSITIVE,
        PRIMITIVE,
        REFLECT,
        /** With the parts in the order of {@link #WAVE_PARTS}; the last may be missing. */
        WAVE,
        MEAN
    }

    static final List<String> WAVE_PARTS = List.of("speed", "vector", "strength", "damping");

    private static final String WAVE_EXAMPLE = "wave speed = c, vector = [1, n], strength = d(p)";
    private static final List<String> KEYWORDS =
            List.of("unknowns", "parameters", "positive", "primitive", "reflect", "wave", "mean", "fields");

    boolean isUnknown() {
        return kind.compareTo(Kind.SPATIAL_UNKNOWN) <= 0;
    }

    /** Reads a whole text. A line that declares a list gives a statement for each entry. */
    static List<Statement> readAll(Parser parser) {
        List<Statement> statements = new ArrayList<>();
        while (parser.hasStatement()) {
            statements.addAll(read(parser));
            parser.endStatement();
        }
        return List.copyOf(statements);
    }

    private static List<Statement> read(Parser parser) {
        Token first = parser.peek(0);
        boolean named = first.kind() == Token.Kind.NAME;
        if (named && parser.peek(1).is("=") && !first.is("unknowns")) {
            parser.next();
            parser.next();
            return List.of(new Statement(Kind.DEFINITION, first, List.of(parser.formula())));
        } else if (!KEYWORDS.contains(first.text())) {
            String keyword =
                    named && parser.peek(1).kind() == Token.Kind.NAME ? Spelling.nearest(first.text(), KEYWORDS) : null;
            if (keyword != null) {
                throw first.fault("no statement begins with " + first.quoted() + ". Did you mean '" + keyword + "'?");
            }
            Formula left = parser.formula();
            parser.expect("=", "dt(u) + div(f) = 0. To go on over a line, end it with an operator.");
            return List.of(new Statement(Kind.EQUATION, first, List.of(left, parser.formula())));
        }
        return switch (parser.next().text()) {
            case "unknowns" -> parser.list(() -> unknown(parser));
            case "parameters" ->
                parser.list(() -> new Statement(
                        Kind.PARAMETER,
                        parser.name("parameters g = 9.81, k"),
                        parser.accept("=") ? List.of(parser.formula()) : List.of()));
            case "wave" -> List.of(wave(parser, first));
            case "mean" ->
                parser.list(() -> {
                    Token name = parser.name("mean h = avg(h)");
                    parser.expect("=", "mean h = avg(h)");
                    return new Statement(Kind.MEAN, name, List.of(parser.formula()));
                });
            case "fields" ->
                throw first.fault(
                        "fields are not supported. Write a function of x, y and z into a source, or use ShallowWater.overBed.");
            default ->
                parser.list(() -> new Statement(
                        Kind.valueOf(first.text().toUpperCase(Locale.ROOT)),
                        parser.peek(0),
                        List.of(parser.formula())));
        };
    }

    private static Statement unknown(Parser parser) {
        String example = "unknowns rho, m[], B[3], where [] has a component for each axis";
        Token name = parser.name(example);
        if (!parser.accept("[")) {
            return new Statement(Kind.SCALAR_UNKNOWN, name, List.of());
        }
        Kind kind = parser.accept("3") ? Kind.SPATIAL_UNKNOWN : Kind.VECTOR_UNKNOWN;
        parser.expect("]", example);
        return new Statement(kind, name, List.of());
    }

    private static Statement wave(Parser parser, Token first) {
        List<Formula> parts = new ArrayList<>();
        for (String part : WAVE_PARTS) {
            if (part.equals("damping") && !parser.peek(0).is(",")) {
                break;
            } else if (!parts.isEmpty()) {
                parser.expect(",", WAVE_EXAMPLE);
            }
            parser.expect(part, WAVE_EXAMPLE);
            parser.expect("=", WAVE_EXAMPLE);
            parts.add(parser.formula());
        }
        return new Statement(Kind.WAVE, first, parts);
    }
}
