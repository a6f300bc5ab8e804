package io.github.hvpde.formula.internal.text;

import io.github.hvpde.formula.FormulaException;

/** A word, number or sign of a text, with its place. Lines and columns count from 1. */
record Token(Kind kind, String text, String sourceLine, int line, int column) {
    /** A message shows at most so many characters on either side of a fault. */
    private static final int CONTEXT = 60;

    enum Kind {
        NAME,
        NUMBER,
        SIGN,
        /** The end of a statement. */
        END
    }

    boolean is(String word) {
        return text.equals(word);
    }

    String quoted() {
        return kind == Kind.END ? "the end of the line" : "'" + text + "'";
    }

    /** Returns a refusal that points here. The sentences say what is wrong, and what to do. */
    FormulaException fault(String sentences) {
        int[] points = sourceLine
                .codePoints()
                .map(c -> Character.isISOControl(c) ? ' ' : c)
                .toArray();
        int from = Math.max(0, column - 1 - CONTEXT);
        String shown = new String(points, from, Math.min(points.length, column + CONTEXT) - from);
        return new FormulaException(
                "Line " + line + ", column " + column + ": " + sentences + "\n    " + shown + "\n    "
                        + " ".repeat(column - 1 - from) + "^",
                line,
                column);
    }
}
