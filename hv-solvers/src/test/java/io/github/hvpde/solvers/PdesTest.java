package io.github.hvpde.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.HybridField;
import io.github.hvpde.core.Norm;
import io.github.hvpde.testkit.Contracts;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each ready text against an exact solution. The order of stencil (3,2) settles from about twenty cells a wavelength. */
class PdesTest {
    private static final String ALFVEN_WAVE = """
            phase = 2 * pi * ((x + y) / sqrt(2) + %s)
            rho = 1; psi = 0
            m = 0.1 * [-sin(phase) / sqrt(2), sin(phase) / sqrt(2), cos(phase)]
            B = [1, 1, 0] / sqrt(2) + m
            E = 0.1 / (gamma - 1) + dot(m, m) / 2 + dot(B, B) / 2
            """;

    private static double largestError(HybridField field, HybridField exact) {
        return Arrays.stream(field.minus(exact).state()).map(Math::abs).max().orElseThrow();
    }

    /** The definitions take the time in place of %s. */
    private static void assertOrderSix(
            Solver solver, Pde law, IntFunction<Grid> grids, String exact, double time, int cells) {
        Contracts.convergesAtOrder(
                n -> {
                    Grid grid = grids.apply(n);
                    HybridField end = solver.courant(0.3).solve(law.sample(grid, exact.replace("%s", "0")), time);
                    return largestError(end, law.sample(grid, exact.replace("%s", String.valueOf(time))));
                },
                6,
                cells);
    }

    private static Solver betweenWalls(Pde law) {
        return Laws.limited(law, Boundary.wall()).limiter(Limiter.none());
    }

    @Test
    void aCircularAlfvenWaveCrossesAPlaneAtASlant() {
        Pde mhd = Pdes.idealMhd().inDimensions(2).with("ch", 1.2).with("decay", 1);
        assertOrderSix(
                Solver.of(mhd), mhd, n -> Laws.power(Grid.periodic(0, Math.sqrt(2), n), 2), ALFVEN_WAVE, 0.5, 10);
    }

    /** Along one axis B_x and psi obey the telegraph equation, whatever the flow does. Its mode decays at half the rate. */
    @Test
    void cleaningDampsADivergenceAsTheTelegraphEquationDoes() {
        Pde mhd = Pdes.idealMhd().with("ch", 3).with("decay", 4);
        HybridField start = mhd.sample(
                Grid.periodic(0, 1, 24), "rho = 1; m = 0; E = 2; B = [0.01 * sin(2 * pi * x), 0, 0]; psi = 0");
        double frequency = Math.sqrt(9 * Fixtures.TAU * Fixtures.TAU - 4);
        double amplitude =
                0.01 * Math.exp(-2 * 0.3) * (Math.cos(frequency * 0.3) + 2 / frequency * Math.sin(frequency * 0.3));
        HybridField end = Solver.of(mhd).courant(0.3).solve(start, 0.3);
        assertThat(end.component(5).error(x -> amplitude * Math.sin(Fixtures.TAU * x), Norm.MAX))
                .isLessThan(1e-4 * 0.01);
    }

    @Test
    void aModeOfAConductingCavityRingsInSiUnits() {
        Pde maxwell = Pdes.maxwell().inDimensions(2).with("epsilon", 8.854e-12).with("mu", 1.2566e-6);
        String mode = """
                w = 5 * pi / 3 / sqrt(epsilon * mu)
                E = [0, 0, sin(pi * x) * sin(pi * y / 0.75) * cos(w * %s)]
                H = pi * [-sin(pi * x) * cos(pi * y / 0.75) / 0.75, cos(pi * x) * sin(pi * y / 0.75), 0] * sin(w * %s) / (mu * w)
                """;
        assertOrderSix(
                betweenWalls(maxwell),
                maxwell,
                n -> Grid.bounded(0, 1, n).times(Grid.bounded(0, 0.75, n)),
                mode,
                1.5e-9,
                16);
    }

    @Test
    void aConductorDampsAUniformFieldAtItsRelaxationRate() {
        Pde maxwell = Pdes.maxwell().inDimensions(3).with("epsilon", 2).with("sigma", 3);
        HybridField end = Solver.of(maxwell)
                .maxStep(0.02)
                .solve(maxwell.sample(Laws.power(Grid.periodic(0, 1, 1), 3), "E = [1, 2, 3]; H = 0"), 0.2);
        assertThat(end.mass(2)).isCloseTo(3 * Math.exp(-1.5 * 0.2), within(1e-8));
    }

    /** A wave of pressure along (3, 4)/5 at speed 2, and one of shear along x at speed 1. */
    @Test
    void elasticWavesOfPressureAndShearKeepTheirSpeeds() {
        Pde solid = Pdes.linearElasticity()
                .inDimensions(2)
                .with("rho", 2)
                .with("lambda", 4)
                .with("mu", 2);
        String waves = """
                P = sin(2 * pi * (0.6 * x + 0.8 * y - 2 * %s))
                S = cos(2 * pi * 0.6 * (x - %s))
                v = [0.6 * P, 0.8 * P, S]
                sxx = -(4 + 4 * 0.36) * P / 2; syy = -(4 + 4 * 0.64) * P / 2; szz = -4 * P / 2
                sxy = -4 * 0.48 * P / 2; sxz = -2 * S; syz = 0
                """;
        assertOrderSix(
                Solver.of(solid),
                solid,
                n -> Grid.periodic(0, 1 / 0.6, n).times(Grid.periodic(0, 1 / 0.8, n)),
                waves,
                0.15,
                20);
        assertThat(solid.along(1).reflectedComponents()).containsExactly(1, 6, 8);
    }

    @Test
    void soundEntropyAndVorticityRideOnAMeanFlowAlongADuct() {
        Pde air = Pdes.linearisedEuler()
                .inDimensions(2)
                .with("rho0", 2)
                .with("c", 1)
                .with("Ux", 0.5);
        String waves = """
                s = x - 0.5 * %s
                phase = 2 * pi * (s - 1.25 * %s)
                p = cos(1.5 * pi * y) * cos(phase)
                rho = p + sin(2 * pi * s)
                v = [0.8 * p, -0.6 * sin(1.5 * pi * y) * sin(phase)] / 2 + curl(sin(2 * pi * s) * sin(1.5 * pi * y)) / 10
                """;
        Solver solver = Solver.of(air).boundaries(1, Boundary.wall(), Boundary.wall());
        assertOrderSix(solver, air, n -> Grid.periodic(0, 1, n).times(Grid.bounded(0, 2 / 3.0, n)), waves, 0.2, 24);
        assertThat(air.along(0).reflectedComponents()).isEmpty();
    }

    static Stream<Pde> withWaves() {
        return Stream.of(
                Pdes.burgers(),
                Pdes.euler(),
                Pdes.shallowWater(),
                Pdes.acoustics().with("rho", 2).with("c", 3),
                Pdes.maxwell().with("mu", 3),
                Pdes.linearisedEuler().with("rho0", 2).with("c", 3).with("Uy", 1));
    }

    /** The central difference of the flux knows nothing of the waves' formulas. */
    @ParameterizedTest
    @MethodSource("withWaves")
    void theWavesOfATextAreTheEigenvectorsOfItsFlux(Pde text) {
        Random random = new Random(1);
        for (int dimensions = 1; dimensions <= 3; dimensions++) {
            ConservationLaw law = text.inDimensions(dimensions).along(dimensions - 1);
            int size = law.components();
            double[] u = IntStream.range(0, size)
                    .mapToDouble(c -> random.nextDouble() + (c == 0 || c == size - 1 ? 3 : -0.5))
                    .toArray();
            double[] speeds = new double[size];
            double[][] right = new double[size][size];
            double[][] left = new double[size][size];
            law.characteristics().orElseThrow().decompose(u, speeds, right, left);
            ConservationLaw bare = Laws.bare(law);
            StateBatch batch = StateBatch.of(bare, size);
            for (int k = 0; k < size * size; k++) {
                batch.states()[k / size][k % size] = u[k / size];
                batch.directions()[k / size][k % size] = right[k % size][k / size];
            }
            bare.fluxes(batch);
            bare.jacobianProducts(batch);
            for (int k = 0; k < size * size; k++) {
                int a = k / size, b = k % size;
                assertThat(batch.products()[a][b]).isCloseTo(speeds[b] * right[b][a], within(1e-8));
                assertThat(IntStream.range(0, size)
                                .mapToDouble(c -> left[a][c] * right[b][c])
                                .sum())
                        .isCloseTo(a == b ? 1 : 0, within(1e-13));
            }
        }
    }
}
