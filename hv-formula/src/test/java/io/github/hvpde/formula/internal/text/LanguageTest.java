package io.github.hvpde.formula.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.hvpde.formula.FormulaException;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LanguageTest {
    private static final String WATER = """
            unknowns h, q[]
            parameters g = 9.81
            v = q / h
            dt(h) + div(q) = 0
            dt(q) + div(outer(q, v) + g * h^2 / 2 * I) = 0
            speed = abs(dot(v, n)) + sqrt(g * h)
            """;

    private static String listing(String text, int dimensions) {
        return LawText.parse(text).expand(dimensions).listing();
    }

    @Test
    void aTextExpandsToItsScalarFormulas() {
        assertThat(listing(WATER, 1)).isEqualTo("""
                v_x = q_x / h
                flux_x(h) = q_x
                flux_x(q_x) = q_x * v_x + g * (h * h) * 0.5
                speed_x = sqrt(h * g) + abs(v_x)
                """);
    }

    @Test
    void textAsEditorsAndWordProcessorsSaveItMeansTheSame() {
        String pasted = "\ufeff"
                + WATER.replace("\n", " # note\r\n")
                        .replace(" = ", "\t=\u00a0")
                        .replace("h^2", "h\u00b2")
                        .replace("g * ", "g \u00b7 ")
                        .replace("+ div(q)", "\u2212 div(\u2013q)");
        assertThat(listing(pasted, 2)).isEqualTo(listing(WATER, 2));
        assertThat(listing(WATER.replaceAll("\\bh\\b", "\u03b7"), 2))
                .isEqualTo(listing(WATER, 2).replaceAll("\\bh\\b", "\u03b7"));
        assertThat(listing(WATER.replace("+ g", "\n + g").replace("+ sqrt", "+\n sqrt"), 2))
                .isEqualTo(listing(WATER, 2));
    }

    @Test
    void theDigestIgnoresCommentsAndSpacingAndNothingElse() {
        String digest = LawText.parse(WATER).digest();
        assertThat(LawText.parse("# water\n" + WATER.replace(" + ", "+")).digest())
                .isEqualTo(digest);
        assertThat(LawText.parse(WATER.replace("/ 2", "/ 3")).digest()).isNotEqualTo(digest);
    }

    /** The entries of a = [1, 2, 3], b = [4, 5, 7] and A = [[1, 2], [3, 5]] are worked out by hand. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "-2^2 | -4",
                "2^3^2 | 512",
                "2^-1 | 0.5",
                "8 / 4 / 2 | 1",
                "8 - 4 - 2 | 2",
                "1.5e1 + .5 | 15.5",
                "max(1, 3, 2) | 3",
                "dot(a, b) | 35",
                "cross(a, b).x | -1",
                "cross(a, b).y | 5",
                "cross([1, 2], [3, 5]) | -1",
                "outer(a, b).xz | 7",
                "trace(A) | 6",
                "transpose(A).xy | 3",
                "dot(A, [1, 10]).x | 21",
                "dot([1, 10], A).x | 31",
                "dot(A, A).yx | 18",
                "if(1 <= 1, a, b).z | 3",
                "if(1 > 1, a, b).z | 7",
                "grad([2 * y, 0]).xy | 2",
                "div([[0, 3 * y], [0, 0]]).x | 3",
                "curl([-y, x]) | 2",
                "curl([0, 0, x]).y | -1",
                "curl(5 * y).x | 5",
                "dz(z) | 0"
            })
    void aFormulaMeansWhatItDoesOnPaper(String formula, double value) {
        LawFormulas law = LawText.parse(WATER + "a = [1, 2, 3]; b = [4, 5, 7]; A = [[1, 2], [3, 5]]")
                .expand(2);
        assertThat(Queries.formula(law, formula, false)[0].value()).isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "q / h | q / H | 3 | 9 | Did you mean 'h'?",
                "sqrt | sqr | 6 | 26 | Did you mean 'sqrt'?",
                "unknowns | unknown | 1 | 1 | Did you mean 'unknowns'?",
                "/ 2 * I | / 2 | 5 | 25 | Multiply the scalar by I",
                "outer(q, v) | q * v | 5 | 15 | dot, outer or cross",
                "div(q) | div(h) | 4 | 9 | dx(f) is the slope of a scalar",
                "dt(h) + div(q) = 0 | # none | 1 | 10 | h has no equation",
                "dt(q) + | dt(h) = 0; dt(q) + | 5 | 1 | already has an equation on line 4",
                "dt(h) | dt(h * h) | 4 | 1 | takes an unknown",
                "dt(h) | h * dt(h) | 4 | 1 | times a constant",
                "div(q) | h * div(v) | 4 | 13 | conservation form",
                "div(q) | if(div(q) < 0, 1, 0) | 4 | 12 | conservation form",
                "div(q) | div(grad(h)) | 4 | 9 | withDiffusivity",
                "div(q) | div(x * q) | 4 | 9 | Only a source can",
                "speed = | fastest = | 6 | 39 | the text has no speed",
                "g * h) | g h) | 6 | 33 | Write * for a product",
                "h^2 | h**2 | 5 | 33 | Write a power as a^b",
                "9.81 | 9,81 | 2 | 18 | decimal point",
                "div(q) = 0 | div(q = 0 | 4 | 12 | not closed",
                "v = q / h | v = q / w; w = h | 3 | 9 | before its definition",
                "v = q / h | v = q / h; n = 1 | 3 | 12 | is taken",
                "v = q / h | v = q / h; v = q | 3 | 12 | already declared on line 3",
                "q / h | q / (1 - 1) | 3 | 7 | divides by 0",
                "dot(v, n) | v.z | 6 | 15 | no part 'z'",
                "g = 9.81 | g = h | 2 | 12 | numbers and earlier parameters",
                "v = q / h | v = q / h; primitive v | 3 | 22 | 2 primitive quantities, and 3 components",
                "v = q / h | v = q / h; wave speed = 0, vector = [1, v], strength = d(h) | 3 | 12 | 1 waves, and 3 components",
                "v = q / h | v = q / h; fields b | 3 | 12 | not supported"
            })
    void aFaultIsRefusedWithItsPlaceAndARemedy(String right, String wrong, int line, int column, String remedy) {
        String text = WATER.replaceFirst(Pattern.quote(right), Matcher.quoteReplacement(wrong));
        assertThatThrownBy(() -> listing(text, 2))
                .isInstanceOf(FormulaException.class)
                .hasMessageStartingWith("Line " + line + ", column " + column + ": ")
                .hasMessageContaining(remedy);
    }

    @Test
    void textPastALimitIsRefused() {
        String squares = IntStream.range(0, 2000)
                .mapToObj(k -> "A" + (k + 1) + " = dot(A" + k + ", A" + k + ")\n")
                .collect(Collectors.joining());
        Map.of(
                        "#".repeat(Lexer.MOST_CHARACTERS + 1),
                        "limit is 100000",
                        "a = " + "(".repeat(40_000),
                        "nested more than 64",
                        "a = " + "-".repeat(40_000),
                        "nested more than 64",
                        "a = " + "2^".repeat(40_000),
                        "nested more than 64",
                        WATER + "A0 = outer(q, v)\n" + squares,
                        "more than 20000 operations",
                        "unknowns "
                                + IntStream.range(0, 22)
                                        .mapToObj(k -> "u" + k + "[3]")
                                        .collect(Collectors.joining(", ")),
                        "at most 64 components")
                .forEach((text, limit) -> assertThatThrownBy(() -> listing(text, 2))
                        .isInstanceOf(FormulaException.class)
                        .hasMessageContaining(limit));
    }

    @Test
    void aLongSumOverflowsNoStack() {
        assertThat(listing(WATER.replace("div(q) = 0", "div(q) = 1" + " + h".repeat(15_000)), 1))
                .contains("source(h) = ");
    }
}
