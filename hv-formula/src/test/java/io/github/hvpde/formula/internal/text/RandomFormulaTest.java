package io.github.hvpde.formula.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.hvpde.formula.FormulaException;
import io.github.hvpde.formula.internal.graph.Expr;
import io.github.hvpde.formula.internal.loops.PointFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Random formulas as text, against the same formulas as Java functions, and mangled texts. */
class RandomFormulaTest {
    private static final String GAS = """
            unknowns rho, m[], E
            parameters gamma = 1.4
            v = m / rho
            p = (gamma - 1) * (E - dot(m, v) / 2)
            dt(rho) + div(m) = 0
            dt(m) + div(outer(m, v) + p * I) = -rho * grad(x^2)
            dt(E) + div((E + p) * v) = if(t < 1, 1e-3, 0)
            speed = abs(dot(v, n)) + sqrt(gamma * p / rho)
            positive rho, p
            primitive rho, v, p
            reflect dot(m, n)
            mean m = avg(rho) * avg(v)
            """;

    /** A formula with the fewest brackets that its precedence needs, and its value by a and b. */
    private record Sample(String text, int binding, DoubleBinaryOperator value) {
        String within(int outer) {
            return binding < outer ? "(" + text + ")" : text;
        }

        double at(double a, double b) {
            return value.applyAsDouble(a, b);
        }
    }

    /** Roots, logarithms and divisors get arguments above 1, so that every formula is defined. */
    private static Sample sample(Random random, int depth) {
        if (depth == 0) {
            double number = (1 + random.nextInt(30)) / 8.0;
            return List.of(
                            new Sample("a", 4, (a, b) -> a),
                            new Sample("b", 4, (a, b) -> b),
                            new Sample(String.valueOf(number), 4, (a, b) -> number))
                    .get(random.nextInt(3));
        }
        Sample x = sample(random, depth - 1);
        Sample y = sample(random, random.nextInt(depth));
        Sample large = new Sample("1 + " + y.within(4) + "^2", 0, (a, b) -> 1 + y.at(a, b) * y.at(a, b));
        double power = (random.nextInt(13) - 6) / (random.nextBoolean() ? 2.0 : 5.0);
        List<Sample> choices = List.of(
                new Sample(x.within(0) + " + " + y.within(1), 0, (a, b) -> x.at(a, b) + y.at(a, b)),
                new Sample(x.within(0) + " - " + y.within(1), 0, (a, b) -> x.at(a, b) - y.at(a, b)),
                new Sample(x.within(1) + " * " + y.within(2), 1, (a, b) -> x.at(a, b) * y.at(a, b)),
                new Sample(x.within(1) + " / " + large.within(2), 1, (a, b) -> x.at(a, b) / large.at(a, b)),
                new Sample("-" + x.within(2), 2, (a, b) -> -x.at(a, b)),
                new Sample(large.within(4) + "^" + power, 3, (a, b) -> Math.pow(large.at(a, b), power)),
                new Sample(
                        large.within(4) + "^sin(" + x.text + ")",
                        3,
                        (a, b) -> Math.pow(large.at(a, b), Math.sin(x.at(a, b)))),
                new Sample("sqrt(" + large.text + ")", 4, (a, b) -> Math.sqrt(large.at(a, b))),
                new Sample("log(" + large.text + ")", 4, (a, b) -> Math.log(large.at(a, b))),
                new Sample("exp(cos(" + x.text + "))", 4, (a, b) -> Math.exp(Math.cos(x.at(a, b)))),
                new Sample("tanh(" + x.text + ")", 4, (a, b) -> Math.tanh(x.at(a, b))),
                new Sample("abs(" + x.text + ")", 4, (a, b) -> Math.abs(x.at(a, b))),
                new Sample("min(" + x.text + ", " + y.text + ")", 4, (a, b) -> Math.min(x.at(a, b), y.at(a, b))),
                new Sample("max(" + x.text + ", " + y.text + ")", 4, (a, b) -> Math.max(x.at(a, b), y.at(a, b))),
                new Sample(
                        "if(a >= b, " + x.text + ", " + y.text + ")", 4, (a, b) -> a >= b ? x.at(a, b) : y.at(a, b)));
        return choices.get(random.nextInt(choices.size()));
    }

    private static LawFormulas withFlux(String definitions, String flux) {
        return LawText.parse(
                        "unknowns a, b\n" + definitions + "dt(a) + dx(" + flux + ") = 0\ndt(b) + dx(a) = 0\nspeed = 1")
                .expand(1);
    }

    private static double evaluate(Expr formula, double[] u, double... second) {
        return new PointFunction(2, formula).value(u, second, second);
    }

    @Property(seed = "1", tries = 400)
    void aFormulaHasItsValueAndItsDerivativeAndSurvivesPrinting(@ForAll long seed) {
        Random random = new Random(seed);
        Sample formula = sample(random, 1 + random.nextInt(4));
        // The derivative of a constant is dropped, and with it that constant.
        LawFormulas law = withFlux("", "a + (" + formula.text + ")");
        double[] u = {random.nextGaussian(), random.nextGaussian()};
        double[] change = {random.nextGaussian(), random.nextGaussian()};
        DoubleUnaryOperator along = s -> u[0] + s * change[0] + formula.at(u[0] + s * change[0], u[1] + s * change[1]);
        double value = along.applyAsDouble(0);
        assertThat(evaluate(law.along(0).fluxes().get(0), u))
                .as(formula.text)
                .isCloseTo(value, within(1e-10 * (1 + Math.abs(value))));
        double slope = (along.applyAsDouble(1e-6) - along.applyAsDouble(-1e-6)) / 2e-6;
        assertThat(evaluate(law.along(0).products().get(0), u, change))
                .as(formula.text)
                .isCloseTo(slope, within(1e-6 * (1 + Math.abs(slope) + Math.abs(value))));
        String printed = law.listing().replace("flux_x(a)", "again").replaceAll("(?m)^(flux|speed)_x.*\n", "");
        assertThat(evaluate(withFlux(printed, "again").along(0).fluxes().get(0), u))
                .as(printed)
                .isCloseTo(value, within(1e-10 * (1 + Math.abs(value))));
    }

    /** Any other exception, an overflow of the stack, or a place outside the text fails this. */
    @Property(seed = "2", tries = 3000)
    void aMangledTextIsALawOrIsRefusedWithItsPlace(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> pieces = new ArrayList<>(Pattern.compile("\\w+|\\W")
                .matcher(GAS)
                .results()
                .map(found -> found.group())
                .toList());
        List<String> strays = List.of(
                "(",
                ")",
                "[",
                "]",
                "[3]",
                ",",
                ";",
                ".",
                ".z",
                "=",
                "<",
                "^",
                "0",
                "1e999",
                "\r",
                "\0",
                "\ud800",
                "\ud83d\ude00",
                "\u00b2",
                "#",
                "wave speed = 1, vector = [1, n, 1], strength = d(p)\n",
                "tangent",
                "avg",
                "curl",
                "cross",
                "trace",
                "d",
                "dt",
                "fields",
                "I",
                "n");
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            String other = random.nextBoolean()
                    ? strays.get(random.nextInt(strays.size()))
                    : pieces.get(random.nextInt(pieces.size()));
            int place = random.nextInt(pieces.size());
            pieces.set(place, List.of("", other, pieces.get(place) + other).get(random.nextInt(3)));
        }
        String text = String.join("", pieces);
        try {
            assertThat(LawText.parse(text).expand(1 + random.nextInt(3)).listing())
                    .contains("speed_x = ");
        } catch (FormulaException fault) {
            List<String> lines = text.lines().toList();
            assertThat(fault.line()).isBetween(1, lines.size());
            assertThat(fault.column()).isBetween(1, lines.get(fault.line() - 1).length() + 1);
            assertThat(fault).hasMessageStartingWith("Line " + fault.line() + ", column " + fault.column() + ": ");
        }
    }
}
