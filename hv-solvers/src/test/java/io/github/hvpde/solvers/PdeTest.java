package io.github.hvpde.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.HybridField;
import io.github.hvpde.core.Kernel;
import io.github.hvpde.core.Norm;
import io.github.hvpde.formula.FormulaException;
import io.github.hvpde.testkit.Contracts;
import java.lang.management.ClassLoadingMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PdeTest {
    private static final String GAS = """
            unknowns rho, m[], E
            parameters gamma = 1.4
            v = m / rho
            p = (gamma - 1) * (E - dot(m, v) / 2)
            dt(rho) + div(m) = 0
            dt(m) + div(outer(m, v) + p * I) = 0
            dt(E) + div((E + p) * v) = 0
            speed = abs(dot(v, n)) + sqrt(gamma * p / rho)
            positive rho, p
            """;

    private static final String SOD = "rho = if(x < 0.5, 1, 0.125); m = 0; E = if(x < 0.5, 2.5, 0.25)";
    private static final Grid TUBE = Grid.bounded(0, 1, 50);

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void theTextOfTheBuiltInGasGivesItsBitsThroughShocksAndWalls(int dimensions) {
        Pde text = Pde.parse(Pdes.euler().text()).inDimensions(dimensions);
        Grid grid = Laws.power(Grid.bounded(0, 1, dimensions == 3 ? 4 : 12), dimensions);
        HybridField start =
                text.sample(grid, "rho = if(x < 0.5, 1, 0.3) + y / 9; m = 0; E = if(x < 0.5, 2.5, 1) + z / 9");
        assertThat(Laws.limited(text, Boundary.wall()).solve(start, 0.1))
                .isEqualTo(Laws.limited(Laws.GAS.inDimensions(dimensions), Boundary.wall())
                        .solve(start, 0.1));
    }

    /** Behind Sod's shock the velocity is 0.92745 and the pressure 0.30313. */
    @Test
    void aTextWithoutWavesSolvesSodsProblem() {
        Pde gas = Pde.parse(GAS);
        HybridField end = Laws.open(gas).solve(gas.sample(Grid.bounded(0, 1, 200), SOD), 0.2);
        assertThat(gas.evaluate("v.x", end).averages()[150]).isCloseTo(0.92745, withinPercentage(1));
        assertThat(gas.evaluate("p", end).averages()[150]).isCloseTo(0.30313, withinPercentage(1));
    }

    /** The source is what makes u = 2 + sin(2π(x + y − t)) a solution. */
    @Test
    void aSourceOfPlaceTimeAndStateKeepsTheOrder() {
        Pde law = Pde.parse("""
                unknowns u
                phase = 2 * pi * (x + y - t)
                exact = 2 + sin(phase)
                dt(u) + div([u^2 / 2, u]) = 2 * pi * exact * cos(phase) + exp(-u) - exp(-exact)
                speed = abs(dot([u, 1], n))
                """).inDimensions(2);
        Contracts.convergesAtOrder(
                cells -> {
                    Grid grid = Laws.power(Grid.periodic(0, 1, cells), 2);
                    return Solver.of(law)
                            .courant(0.3)
                            .solve(law.sample(grid, "u = 2 + sin(2 * pi * (x + y))"), 0.1)
                            .error((x, y) -> 2 + Math.sin(Fixtures.TAU * (x + y - 0.1)), Norm.MAX);
                },
                6,
                32);
    }

    @Test
    void aStiffSourceAndAnAddedOneBothAct() {
        Pde decay = Pde.parse("unknowns u; parameters k = 2000; dt(u) + dx(u) = -k * u^3; speed = 1");
        HybridField start = decay.sample(Grid.periodic(0, 1, 4), "u = 1");
        assertThat(Solver.of(decay).solve(start, 1).mass())
                .isCloseTo(1 / Math.sqrt(1 + 2 * 2000), withinPercentage(0.01));
        assertThat(Solver.of(decay.withSource((x, t, u, rate) -> rate[0] = 250))
                        .solve(start, 0.1)
                        .mass())
                .isCloseTo(0.5, within(1e-9));
    }

    @Test
    void parametersAreSetByNameAndDefaultsFollowThem() {
        Pde law = Pde.parse("unknowns u; parameters \u03bc, c = 2 * \u03bc; dt(u) + c * dx(u) = 0; speed = abs(c)");
        assertThat(law.with("\u00b5", 3).maxWaveSpeed(new double[1])).isEqualTo(6);
        assertThat(law.with("\u03bc", 3).with("c", -1).maxWaveSpeed(new double[1]))
                .isEqualTo(1);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> law.with("C", 1))
                .withMessageContaining("Did you mean 'c'?");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> law.with("c", Double.NaN))
                .withMessageContaining("finite");
        assertThatThrownBy(() -> Solver.of(law).start(Fixtures.pulse(8)))
                .isInstanceOf(FormulaException.class)
                .hasMessageStartingWith("Line 1, column 24: the parameter '\u03bc' has no value");
    }

    @Test
    void aTextForAPlaneAloneIsRefusedOnlyWhenUsedOnALine() {
        String text = "unknowns q[]\ndt(q) = [q.y, -q.x]\nspeed = 0";
        assertThat(Pde.parse(text).inDimensions(2).components()).isEqualTo(2);
        assertThatThrownBy(() -> Solver.of(Pde.parse(text)).start(Fixtures.pulse(8)))
                .hasMessageContaining("inDimensions");
        assertThatThrownBy(() -> Pde.parse(text.replace("= 0", "= c")))
                .hasMessageStartingWith("Line 3, column 9: the name 'c' is unknown");
    }

    /** The start is at rest, so a speed that forgets the flow shows only in the states that will arise. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sqrt(gamma * p / rho) | sqrt(p / rho) | a wave there moves at",
                "abs(dot(v, n)) + | 0 + | which arises between",
                "abs(dot(v, n)) + | dot(v, n) + | which arises between",
                "+ p * I | - p * I | not hyperbolic"
            })
    void aSpeedThatBoundsNoWaveIsRefusedBeforeAnyStep(String right, String wrong, String reason) {
        Pde gas = Pde.parse(GAS.replace(right, wrong));
        for (double unit : new double[] {1, 1e-24, 1e12}) {
            HybridField start = gas.sample(
                    TUBE, "rho = %s * if(x < 0.5, 1, 0.125); m = 0; E = if(x < 0.5, 2.5, 0.25)".formatted(unit));
            assertThatThrownBy(() -> Laws.open(gas).start(start))
                    .isInstanceOf(FormulaException.class)
                    .hasMessageStartingWith("Line 8, column 1: ")
                    .hasMessageContaining(reason);
            assertThat(Laws.open(Pde.parse(GAS)).start(start).steps()).isZero();
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "H - c * vn | H + c * vn | each entry of its vector",
                "d(p) / c2, | d(p) / c, | 1 for its own vector",
                "mean rho = r^2 | mean rho = r | a state and itself",
                "damping = abs(vn) | damping = vn | Keep it between"
            })
    void aSlipInAWaveIsRefusedBeforeAnyStep(String right, String wrong, String reason) {
        Pde gas = Pde.parse(Pdes.euler().text().replace(right, wrong));
        assertThatThrownBy(() -> Laws.open(gas).start(gas.sample(TUBE, SOD)))
                .isInstanceOf(FormulaException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void aSpeedIsHeldAgainstTheInflowToo() {
        Pde gas = Pde.parse(GAS.replace("abs(dot(v, n)) +", ""));
        assertThatThrownBy(() ->
                        Laws.limited(gas, Laws.steadyInflow(1, 3, 9)).start(gas.sample(TUBE, "rho = 1; m = 0; E = 1")))
                .hasMessageContaining("which an inflow has");
    }

    @Test
    void aWallReflectsWhatMakesTheFluxSymmetric() {
        assertThat(Pde.parse(GAS).inDimensions(3).along(2).reflectedComponents())
                .containsExactly(3);
        assertThat(Pde.parse("unknowns h, q; dt(h) + dx(q) = 0; dt(q) + dx(q^2 / h + h^2) = 0; speed = 9")
                        .reflectedComponents())
                .containsExactly(1);
        assertThat(Pde.parse(GAS + "reflect dot(v, n)").inDimensions(2).reflectedComponents())
                .containsExactly(1);
        assertThat(Pde.parse(GAS + "reflect m").inDimensions(2).reflectedComponents())
                .isEmpty();
        String sound = "unknowns u, p; dt(u) + dx(p) = 0; dt(p) + dx(u) = 0; speed = 1;";
        assertThat(Pde.parse(sound).reflectedComponents()).isEmpty();
        assertThat(Pde.parse(sound + "positive p").reflectedComponents()).containsExactly(0);
        assertThat(Pdes.burgers().reflectedComponents()).isEmpty();
        assertThat(Pdes.idealMhd().with("ch", 1).reflectedComponents()).isEmpty();
        assertThat(Pde.parse(Pdes.idealMhd().text() + "reflect dot(v, n), cross(B, n), psi")
                        .with("ch", 1)
                        .reflectedComponents())
                .containsExactly(1, 6, 7, 8);
        Pde undecided = Pde.parse(Pdes.maxwell().text().replaceFirst("reflect.*", ""));
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> Laws.limited(undecided, Boundary.wall()).start(undecided.sample(TUBE, "E = 0; H = 0")))
                .withMessageContaining("reflect dot(v, n)");
    }

    @Test
    void aFormulaOfAFieldHasOrderEightUpToTheEnds() {
        Pde gas = Pde.parse(GAS).inDimensions(2);
        String state = "rho = 2 + sin(x + y); v = [cos(y), x * sin(y)]; m = rho * v; E = exp(x) / 0.4 + dot(m, v) / 2";
        IntFunction<HybridField> fields =
                n -> gas.sample(Grid.bounded(0, 1, n).times(Grid.periodic(0, Fixtures.TAU, 2 * n)), state);
        Contracts.convergesAtOrder(
                n -> gas.evaluate("p", fields.apply(n)).error((x, y) -> Math.exp(x), Norm.MAX), 8, 8);
        Contracts.convergesAtOrder(
                n -> gas.evaluate("curl(v) + t * x", fields.apply(n), 2)
                        .error((x, y) -> 2 * Math.sin(y) + 2 * x, Norm.MAX),
                8,
                8);
        assertThat(gas.evaluate("outer(m, v)", fields.apply(1)).components()).isEqualTo(4);
        assertThatThrownBy(() -> gas.evaluate("t * p", fields.apply(1)))
                .hasMessageContaining("evaluate(formula, field, t)");
        assertThatThrownBy(() -> gas.evaluate("log(-p)", fields.apply(1))).hasMessageContaining("must be finite");
    }

    @Test
    void aFormulaOfAJumpStaysAdmissible() {
        Pde gas = Pde.parse(GAS);
        HybridField blast = gas.sample(TUBE, "rho = 1; m = 0; E = if(x < 0.5, 1e5, 1e-5)");
        assertThat(Arrays.stream(gas.evaluate("sqrt(p)", blast).state()).min().orElseThrow())
                .isPositive();
        assertThat(gas.evaluate("E", blast).mass()).isCloseTo(blast.mass(2), withinPercentage(1e-12));
    }

    @Test
    void aStartNeedsEveryUnknown() {
        Pde gas = Pde.parse(GAS);
        assertThatThrownBy(() -> gas.sample(TUBE, "rho = 1; E = 1")).hasMessageContaining("m_x has no starting value");
        assertThatThrownBy(() -> gas.sample(TUBE, "m = rho * [1]; rho = 1; E = 1"))
                .hasMessageContaining("needs rho");
    }

    /** Names go into no class, so one that means something in bytecode is a name like any other. */
    @Test
    void aNameIsOnlyAName() {
        Pde odd = Pde.parse(
                "unknowns class; parameters Formulas = 1; run = Formulas * class^2 / 2; dt(class) + dx(run) = 0; speed = abs(class)");
        HybridField start = Fixtures.pulse(400);
        assertThat(Solver.of(odd).solve(start, 0.05))
                .isEqualTo(Solver.of(Burgers.inviscid()).solve(start, 0.05));
    }

    @Test
    void aSweepOverAParameterGeneratesNoClass() {
        Pde law = Pde.parse(GAS);
        HybridField start = law.sample(TUBE, SOD);
        Consumer<Double> run = gamma ->
                Laws.open(law.with("gamma", gamma)).kernel(Kernel.REFERENCE).solve(start, 0.3);
        Stream.of(1.2, 1.3, 1.4).forEach(run);
        long before = ManagementFactory.getClassLoadingMXBean().getTotalLoadedClassCount();
        Stream.iterate(1.41, gamma -> gamma + 0.01).limit(40).forEach(run);
        assertThat(ManagementFactory.getClassLoadingMXBean().getTotalLoadedClassCount() - before)
                .isLessThan(40);
    }

    /** Each law is called until its flux has a class. */
    @Test
    @Tag("slow")
    void tenThousandLawsLeaveNoClassesBehind() {
        ClassLoadingMXBean classes = ManagementFactory.getClassLoadingMXBean();
        long loaded = classes.getTotalLoadedClassCount();
        int present = classes.getLoadedClassCount();
        for (int k = 0; k < 10_000; k++) {
            Pde law = Pde.parse("unknowns u; dt(u) + dx(u^2 + " + k + " * u) = 0; speed = 2 * abs(u) + " + k);
            for (int call = 0; call < 40; call++) {
                law.flux(new double[] {1}, new double[1]);
            }
        }
        System.gc();
        assertThat(classes.getTotalLoadedClassCount() - loaded).isGreaterThanOrEqualTo(10_000);
        assertThat(classes.getLoadedClassCount() - present).isLessThan(1000);
    }

    /** The run is long enough for its loops to be generated, tried and warmed on the way. */
    @Test
    @Tag("slow")
    void theSwitchToGeneratedLoopsChangesNoBit() {
        Pde gas = Pde.parse(Pdes.euler().text()).inDimensions(2);
        HybridField start = gas.sample(
                Laws.power(Grid.bounded(0, 1, 40), 2), "rho = 1; m = 0; E = if(x < 0.2, if(y < 0.3, 100, 1), 1)");
        Solver solver = Laws.limited(gas, Boundary.wall());
        HybridField reference = solver.kernel(Kernel.REFERENCE).solve(start, 0.3);
        for (Kernel kernel : List.of(Kernel.PLAIN, Kernel.preferred())) {
            assertThat(solver.kernel(kernel).threads(2).solve(start, 0.3)).isEqualTo(reference);
        }
    }
}
