package io.github.hvpde.solvers;

import static io.github.hvpde.solvers.Fixtures.TAU;
import static io.github.hvpde.solvers.Laws.GAS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.hvpde.core.ButcherTableau;
import io.github.hvpde.core.Grid;
import io.github.hvpde.core.HybridField;
import io.github.hvpde.core.Norm;
import io.github.hvpde.testkit.Contracts;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sources and diffusion in conservation laws. */
class LawSourceTest {
    private static final ConservationLaw SLOW = ConservationLaw.scalar(u -> 1e-3 * u, u -> 1e-3);
    private static final Grid RING = Grid.periodic(0, 1, 20);

    /** With velocity 1 along each axis and energy ρ², a wave of density needs the pressure's gradient as its source. */
    private static void manufactured(int dimensions, double phase, double[] rate) {
        double density = 2 + 0.1 * Math.sin(TAU * phase);
        double gradient = 0.4 * (2 * density - dimensions / 2.0) * 0.1 * TAU * Math.cos(TAU * phase);
        Arrays.fill(rate, 1, 1 + dimensions, gradient);
        rate[1 + dimensions] = dimensions * gradient;
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aManufacturedGasFlowKeepsTheOrder(boolean limited) {
        assertManufacturedOrder(1, limited);
    }

    @Test
    @Tag("slow")
    void soItDoesInAPlane() {
        assertManufacturedOrder(2, true);
    }

    private static void assertManufacturedOrder(int dimensions, boolean limited) {
        ConservationLaw law = dimensions == 1
                ? GAS.withSource((x, t, state, rate) -> manufactured(1, x - t, rate))
                : GAS.inDimensions(2).withSource((x, y, t, state, rate) -> manufactured(2, x + y - 2 * t, rate));
        BiFunction<Integer, Double, HybridField> exact = (cells, t) -> Diagonal.sample(dimensions, cells, sum -> {
            double[] u = new double[dimensions + 2];
            Arrays.fill(u, 2 + 0.1 * Math.sin(TAU * (sum - dimensions * t)));
            u[dimensions + 1] *= u[0];
            return u;
        });
        Solver solver = Solver.of(law)
                .integrator(Integrator.of(ButcherTableau.DORMAND_PRINCE))
                .courant(0.2 * dimensions)
                .limiter(limited ? Limiter.convex() : Limiter.none());
        double time = dimensions == 1 ? 0.3 : 0.1;
        Contracts.convergesAtOrder(
                cells -> Laws.largestError(solver.solve(exact.apply(cells, 0.0), time), exact.apply(cells, time)),
                6,
                dimensions == 1 ? 48 : 32);
    }

    /** Density and energy are sines of x + y + z − 3t and each momentum is 2, so a coarse grid shows the order. */
    @Test
    @Tag("slow")
    void aManufacturedGasFlowKeepsTheOrderInSpace() {
        ConservationLaw law = GAS.inDimensions(3).withSource((x, y, z, t, state, rate) -> {
            double phase = TAU * (x + y + z - 3 * t);
            double density = 2 + 0.1 * Math.sin(phase);
            double dDensity = 0.1 * TAU * Math.cos(phase);
            double velocity = 2 / density;
            double dVelocity = -velocity / density * dDensity;
            double energy = 3 * density;
            double pressure = 0.4 * (energy - 3 * velocity);
            double dPressure = 0.4 * (3 * dDensity - 3 * dVelocity);
            rate[0] = -3 * dDensity;
            Arrays.fill(rate, 1, 4, 6 * dVelocity + dPressure);
            rate[4] = 3 * ((3 * dDensity + dPressure) * velocity + (energy + pressure) * dVelocity) - 9 * dDensity;
        });
        BiFunction<Integer, Double, HybridField> exact = (cells, t) -> Diagonal.sample(3, cells, sum -> {
            double density = 2 + 0.1 * Math.sin(TAU * (sum - 3 * t));
            return new double[] {density, 2, 2, 2, 3 * density};
        });
        Solver solver = Solver.of(law)
                .integrator(Integrator.of(ButcherTableau.DORMAND_PRINCE))
                .courant(0.6);
        Contracts.convergesAtOrder(
                cells -> Laws.largestError(solver.solve(exact.apply(cells, 0.0), 0.1), exact.apply(cells, 0.1)), 6, 9);
    }

    /** The source is cubic in the state, so its average is not that of the average. */
    @Test
    void aNonlinearReactionKeepsTheOrder() {
        ConservationLaw law = ConservationLaw.scalar(u -> u, u -> 1)
                .withSource((x, t, state, rate) -> rate[0] = -Math.pow(state[0], 3) / 2);
        DoubleUnaryOperator start = x -> 1 + 0.2 * Math.sin(TAU * x);
        Contracts.convergesAtOrder(
                cells -> Solver.of(law)
                        .courant(0.2)
                        .solve(HybridField.sample(Grid.periodic(0, 1, cells), start), 1)
                        .error(x -> 1 / Math.sqrt(1 + Math.pow(start.applyAsDouble(x), -2)), Norm.L1),
                6,
                32);
    }

    @Tag("slow")
    @Test
    void theStepFollowsAStiffnessThatGrowsFromNothing() {
        ConservationLaw law = SLOW.withSource((x, t, state, rate) -> rate[0] = 200 * (1 - state[0] * state[0]));
        for (Limiter limiter : List.of(Limiter.none(), Limiter.convex())) {
            Run run = Solver.of(law).limiter(limiter).start(HybridField.sample(RING, x -> 0));
            assertThat(run.advanceTo(0.005).field().error(x -> Math.tanh(1), Norm.MAX))
                    .isLessThan(1e-4);
            assertThat(run.advanceTo(1).field().error(x -> 1, Norm.MAX)).isLessThan(1e-10);
            assertThat(run.warnings()).isEmpty();
        }
    }

    @Test
    void theStepFollowsARotationInAnyUnits() {
        ConservationLaw law = Acoustics.of(1e6, 1e-3).withSource((x, t, state, rate) -> {
            rate[0] = 1e5 * state[1];
            rate[1] = -1e-3 * state[0];
        });
        HybridField end = Solver.of(law).solve(HybridField.sample(RING, x -> 1, x -> 0), 1);
        assertThat(end.mass(0)).isCloseTo(Math.cos(10), within(1e-4));
    }

    @Test
    void theStepFollowsAForcingAndMissesNoPulse() {
        HybridField start = HybridField.sample(RING, x -> 1);
        assertThat(Solver.of(SLOW.withSource((x, t, state, rate) -> rate[0] = Math.cos(t)))
                        .solve(start, 100)
                        .mass())
                .isCloseTo(1 + Math.sin(100), within(1e-4));
        assertThat(Solver.of(SLOW.withSource((x, t, state, rate) -> rate[0] = t > 3 && t < 3.25 ? 4 : 0))
                        .solve(start, 10)
                        .mass())
                .isCloseTo(2, within(1e-9));
    }

    @Test
    void aJumpThatGrowsIsNotHeldToItsFirstRangeAndDoesNotRing() {
        ConservationLaw law =
                ConservationLaw.scalar(u -> u, u -> 1).withSource((x, t, state, rate) -> rate[0] = state[0]);
        HybridField start = HybridField.sample(Grid.periodic(0, 1, 100), x -> x < 0.5 ? 1 : 0);
        Run run = Solver.of(law).limiter(Limiter.convex()).start(start).advanceTo(1);
        assertThat(run.field().mass()).isCloseTo(Math.E / 2, withinPercentage(0.01));
        assertThat(run.field().averageNorm(Norm.MAX)).isCloseTo(Math.E, withinPercentage(0.5));
        assertThat(run.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.503, 0.51, 0.52})
    void aSourceNarrowerThanACellDrawsAWarning(double from) {
        Solver solver =
                Solver.of(SLOW.withSource((x, t, state, rate) -> rate[0] = x > from && x < from + 0.006 ? 1 : 0));
        assertThat(solver.start(HybridField.sample(RING, x -> 1)).advanceTo(1).warnings())
                .anyMatch(warning -> warning.contains("the source of u"));
    }

    @Test
    void aSourceThatIsNotFiniteIsNamedWithItsPlace() {
        Solver solver = Solver.of(SLOW.withSource((x, t, state, rate) -> rate[0] = x > 0.5 ? Double.NaN : 0));
        assertThatThrownBy(() -> solver.solve(HybridField.sample(RING, x -> 1), 1))
                .hasMessageContaining("the source at x = 0.525");
    }

    /** By the transform of Cole and Hopf, u = −2μ φ_x/φ, where φ solves the heat equation. */
    private static double viscous(double x, double t) {
        double amplitude = 0.5 * Math.exp(-0.02 * TAU * TAU * t);
        return 0.04 * TAU * amplitude * Math.sin(TAU * x) / (1 + amplitude * Math.cos(TAU * x));
    }

    @ParameterizedTest
    @CsvSource({"2,1,4", "3,2,6"})
    void viscousBurgersKeepsTheOrder(int left, int right, double order) {
        Solver solver = Solver.of(Burgers.inviscid().withDiffusivity(0.02)).stencil(left, right);
        Contracts.convergesAtOrder(
                cells -> solver.solve(HybridField.sample(Grid.periodic(0, 1, cells), x -> viscous(x, 0)), 0.2)
                        .error(x -> viscous(x, 0.2), Norm.L1),
                order,
                32);
    }

    @Test
    void aViscousShockFormsFromAJumpAndStaysInRange() {
        Run run = Laws.open(Burgers.inviscid().withDiffusivity(0.01))
                .boundaries(Laws.steadyInflow(1), Boundary.outflow())
                .start(HybridField.sample(Grid.bounded(0, 1.5, 90), x -> x < 0.2 ? 1 : 0))
                .advanceTo(1.6);
        assertThat(run.field().error(x -> (1 - Math.tanh((x - 1) / 0.04)) / 2, Norm.MAX))
                .isLessThan(1e-3);
        assertThat(run.warnings()).isEmpty();
    }

    @Test
    void aViscousShockOnFewCellsSettlesOnItsProfileFromAJump() {
        Grid grid = Grid.bounded(-1, 1, 20);
        HybridField end = Laws.open(Burgers.inviscid().withDiffusivity(0.05))
                .boundaries(Laws.steadyInflow(1), Laws.steadyInflow(-1))
                .solve(HybridField.sample(grid, x -> x < 0 ? 1 : -1), 3);
        assertThat(Laws.largestError(end, HybridField.sample(grid, x -> -Math.tanh(10 * x))))
                .isLessThan(0.01);
    }

    /** A velocity across its own gradient makes no sound, so it only diffuses. */
    @Test
    void eachComponentHasItsOwnDiffusivityInAPlane() {
        DoubleBinaryOperator none = (x, y) -> 0;
        HybridField start = HybridField.sample(
                Laws.power(Grid.periodic(0, 1, 10), 2), none, (x, y) -> Math.sin(TAU * y), (x, y) -> Math.sin(TAU * x));
        HybridField end = Solver.of(Acoustics.of(1, 1).inDimensions(2).withDiffusivity(0, 0.01, 0.03))
                .solve(start, 0.5);
        assertThat(end.component(1).error((x, y) -> Math.exp(-0.005 * TAU * TAU) * Math.sin(TAU * y), Norm.MAX))
                .isLessThan(1e-4);
        assertThat(end.component(2).error((x, y) -> Math.exp(-0.015 * TAU * TAU) * Math.sin(TAU * x), Norm.MAX))
                .isLessThan(1e-4);
    }

    @Test
    void termsAreDescribedAndThoseThatCannotWorkAreRefused() {
        ConservationLaw damped = Burgers.inviscid().withSource((x, t, state, rate) -> rate[0] = -state[0]);
        assertThat(damped.withDiffusivity(0.5)).hasToString("Burgers[inviscid] with a source with diffusivities [0.5]");
        Map<String, Runnable> calls = Map.of(
                "number of coordinates is 2", () -> GAS.withSource((x, y, t, state, rate) -> {}),
                "length of the diffusivities is 1", () -> GAS.withDiffusivity(1),
                "A diffusivity is -1", () -> SLOW.withDiffusivity(-1),
                "takes only a flux", () -> ConservationLaw.ofAxes(damped, SLOW),
                "still water would move",
                        () -> ShallowWater.withGravity(1).overBed(x -> x).withDiffusivity(1, 1),
                "Only a ConservationLaw",
                        () -> Fixtures.UNIT_SPEED
                                .boundaries(GAS.pressure(t -> 1), Boundary.outflow())
                                .start(HybridField.sample(Grid.bounded(0, 1, 9), x -> 0)));
        calls.forEach((reason, call) ->
                assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(reason));
    }
}
