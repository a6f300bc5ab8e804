package io.github.hvpde.formula.internal.text;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;

/**
 * Splits a text into tokens. A statement ends at a semicolon, or with its line unless a bracket is open or the line ends
 * in an operator or a comma. Signs that word processors put in are read as the plain ones.
 */
final class Lexer {
    static final int MOST_CHARACTERS = 100_000;

    private static final String SIGNS = "+-*/^=<>,.()[]";
    private static final String DASHES = "\u2212\u2010\u2011\u2012\u2013\u2014";
    private static final String TIMES = "\u2217\u00d7\u00b7\u22c5";
    private static final String SUPERSCRIPTS = "\u2070\u00b9\u00b2\u00b3\u2074\u2075\u2076\u2077\u2078\u2079";

    private final List<Token> tokens = new ArrayList<>();
    private int depth;

    // The line that is being read.
    private String source = "";
    private int[] points = {};
    private int line;
    private int at;

    private Lexer() {}

    /** Returns the tokens, of which the last one ends a statement. */
    static List<Token> read(String text) {
        Lexer lexer = new Lexer();
        if (text.length() > MOST_CHARACTERS) {
            throw new Token(Token.Kind.END, "", "", 1, 1)
                    .fault("the text has " + text.length() + " characters, and the limit is " + MOST_CHARACTERS
                            + ". Give repeated parts a name.");
        }
        (text.startsWith("\ufeff") ? text.substring(1) : text).lines().forEach(lexer::readLine);
        lexer.line = Math.max(1, lexer.line);
        lexer.add(Token.Kind.END, "", lexer.at);
        return lexer.tokens;
    }

    private void readLine(String text) {
        source = text;
        points = text.codePoints().toArray();
        line++;
        for (at = 0; at < points.length && points[at] != '#'; ) {
            readToken();
        }
        Token last = tokens.isEmpty() ? null : tokens.get(tokens.size() - 1);
        if (last != null
                && depth <= 0
                && last.kind() != Token.Kind.END
                && !(last.kind() == Token.Kind.SIGN && "+-*/^=,".contains(last.text()))) {
            add(Token.Kind.END, "", at);
        }
    }

    private void readToken() {
        int start = at;
        int c = points[at];
        if (Character.isWhitespace(c) || Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT) {
            at++;
        } else if (isDigit(at) || (c == '.' && isDigit(at + 1))) {
            add(Token.Kind.NUMBER, readNumber(), start);
        } else if (Character.isLetter(c) || c == '_') {
            // The compatibility form makes the micro sign a mu, and a subscript a digit.
            String name = Normalizer.normalize(readWhile(Lexer::isInName), Normalizer.Form.NFKC);
            add(Token.Kind.NAME, name.equals("\u03c0") ? "pi" : name, start);
        } else if (SUPERSCRIPTS.indexOf(c) >= 0) {
            add(Token.Kind.SIGN, "^", start);
            add(
                    Token.Kind.NUMBER,
                    Normalizer.normalize(readWhile(p -> SUPERSCRIPTS.indexOf(p) >= 0), Normalizer.Form.NFKC),
                    start);
        } else {
            readSign();
        }
    }

    private static boolean isInName(int c) {
        return Character.isLetterOrDigit(c)
                || c == '_'
                || (c >= '\u2080' && c <= '\u2089')
                || Character.getType(c) == Character.NON_SPACING_MARK;
    }

    private String readWhile(IntPredicate wanted) {
        int start = at;
        while (at < points.length && wanted.test(points[at])) {
            at++;
        }
        return new String(points, start, at - start);
    }

    private int peek(int place) {
        int c = place < points.length ? points[place] : ' ';
        return DASHES.indexOf(c) >= 0 ? '-' : TIMES.indexOf(c) >= 0 ? '*' : c;
    }

    private boolean isDigit(int place) {
        return peek(place) >= '0' && peek(place) <= '9';
    }

    private String readNumber() {
        StringBuilder number = new StringBuilder(readDigits());
        if (peek(at) == '.') {
            at++;
            number.append('.').append(readDigits());
        }
        int sign = peek(at + 1) == '-' || peek(at + 1) == '+' ? 1 : 0;
        if ((peek(at) == 'e' || peek(at) == 'E') && isDigit(at + 1 + sign)) {
            number.append(peek(at + 1) == '-' ? "e-" : "e");
            at += 1 + sign;
            number.append(readDigits());
        }
        return number.toString();
    }

    private String readDigits() {
        return readWhile(c -> c >= '0' && c <= '9');
    }

    private void readSign() {
        int start = at;
        int c = peek(at++);
        if (c == ';') {
            add(Token.Kind.END, "", start);
        } else if (c == '\u2264' || c == '\u2265' || ((c == '<' || c == '>') && peek(at) == '=')) {
            at += c == '<' || c == '>' ? 1 : 0;
            add(Token.Kind.SIGN, c == '<' || c == '\u2264' ? "<=" : ">=", start);
        } else if (SIGNS.indexOf(c) >= 0) {
            depth += c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0;
            add(Token.Kind.SIGN, Character.toString(c), start);
        } else {
            String shown = Character.isISOControl(c) ? "" : "'" + Character.toString(c) + "' ";
            String remedy = c == '|'
                    ? "Write abs(a), or sqrt(dot(v, v)) for a vector."
                    : c == '\u2202' || c == '\u2207'
                            ? "Write derivatives as dt, dx, div, grad and curl."
                            : c == '\ufffd' || c == 0
                                    ? "The file was probably read in the wrong encoding; save it as UTF-8."
                                    : "Formulas have + - * / ^, round brackets and vectors [a, b], and # starts a comment.";
            throw new Token(Token.Kind.SIGN, "", source, line, start + 1)
                    .fault(String.format(
                            Locale.ROOT, "the character %s(U+%04X) has no meaning here. %s", shown, c, remedy));
        }
    }

    private void add(Token.Kind kind, String text, int start) {
        tokens.add(new Token(kind, text, source, line, start + 1));
    }
}
