package io.github.hvpde.formula;

/** A fault in the text of a law. The message gives its place, the line itself, and the likely remedy. */
public final class FormulaException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** The line of the fault. */
    private final int line;

    /** The column of the fault. */
    private final int column;

    /** Takes the whole message, and the place that it names. */
    public FormulaException(String message, int line, int column) {
        super(message);
        this.line = line;
        this.column = column;
    }

    /** Returns the line, counted from 1. */
    public int line() {
        return line;
    }

    /** Returns the column, counted from 1 in code points. A tab is one column. */
    public int column() {
        return column;
    }
}
