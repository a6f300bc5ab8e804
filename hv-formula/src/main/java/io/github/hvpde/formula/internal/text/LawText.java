package io.github.hvpde.formula.internal.text;

import io.github.hvpde.formula.FormulaException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32;

/** The statements of a law, for any number of dimensions. Immutable. */
public final class LawText {
    private final String text;
    private final List<Statement> statements;
    private final List<Token> tokens;

    private LawText(String text) {
        this.text = text;
        Parser parser = new Parser(text);
        statements = Statement.readAll(parser);
        tokens = parser.tokens();
    }

    /** Checks the syntax. Names and shapes are checked by {@link #expand}. */
    public static LawText parse(String text) {
        return new LawText(text);
    }

    public String text() {
        return text;
    }

    public LawFormulas expand(int dimensions) {
        return new LawFormulas(new Expansion(this, dimensions));
    }

    /** Returns the names of the unknowns. */
    public List<String> unknowns() {
        return statements.stream()
                .filter(Statement::isUnknown)
                .map(unknown -> unknown.token().text())
                .toList();
    }

    /**
     * Picks the fault to report of a text that fails in each number of dimensions. Those that it was not written for fail at
     * their first misfit of shapes, so the text's own fault is the one that is found last.
     */
    public FormulaException likeliest(List<FormulaException> faults) {
        return Collections.max(
                faults,
                Comparator.comparingInt(this::stage)
                        .thenComparingInt(FormulaException::line)
                        .thenComparingInt(FormulaException::column));
    }

    /** Definitions are read first, then equations, and what is missing shows last. */
    private int stage(FormulaException fault) {
        Statement.Kind kind = statements.stream()
                .filter(statement -> statement.token().line() <= fault.line())
                .reduce((first, second) -> second)
                .map(Statement::kind)
                .orElse(Statement.Kind.MEAN);
        boolean atEnd = fault.line() == end().line() && fault.column() == end().column();
        return atEnd || kind.compareTo(Statement.Kind.DEFINITION) < 0
                ? Integer.MAX_VALUE
                : kind.compareTo(Statement.Kind.DEFINITION);
    }

    List<Statement> statements() {
        return statements;
    }

    List<Statement> statements(Statement.Kind kind) {
        return statements.stream().filter(statement -> statement.kind() == kind).toList();
    }

    /** Returns the place for the fault of a missing statement. */
    Token end() {
        return tokens.get(tokens.size() - 1);
    }

    /**
     * Returns a digest of the words and signs, without comments or spacing. Checkpoints hold it, so it must never
     * change for a given text.
     */
    public String digest() {
        StringBuilder words = new StringBuilder();
        tokens.stream()
                .filter(token -> token.kind() != Token.Kind.END)
                .forEach(token -> words.append(token.text()).append(' '));
        CRC32 checksum = new CRC32();
        checksum.update(words.toString().getBytes(StandardCharsets.UTF_8));
        return HexFormat.of().toHexDigits((int) checksum.getValue());
    }
}
