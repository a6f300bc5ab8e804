package io.github.hvpde.solvers;

import static io.github.hvpde.solvers.Laws.GAS;
import static io.github.hvpde.solvers.Laws.open;
import static io.github.hvpde.solvers.Laws.variation;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.HybridField;
import io.github.hvpde.core.Norm;
import io.github.hvpde.core.Stencil;
import io.github.hvpde.testkit.Contracts;
import io.github.hvpde.testkit.Generators;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShockTest {

    private static final Grid GRID = Grid.bounded(0, 1, 200);

    @ParameterizedTest
    @CsvSource({
        "1,0,1, 0.125,0,0.1, 0.2, 0.303130,0.927453, 1.1e-3",
        "0.445,0.698,3.528, 0.5,0,0.571, 0.14, 2.46610,1.52872, 2.8e-3",
        "1,-2,0.4, 1,2,0.4, 0.15, 0.00189387,0, 6e-3",
        "1,0,1000, 1,0,0.01, 0.012, 460.894,19.5975, 2e-2"
    })
    void riemannProblemsMatchTheExactSolution(
            double rhoL,
            double vL,
            double pL,
            double rhoR,
            double vR,
            double pR,
            double time,
            double pressure,
            double velocity,
            double allowed) {
        RiemannProblem problem = new RiemannProblem(new double[] {rhoL, vL, pL}, new double[] {rhoR, vR, pR});
        assertThat(problem.starPressure).isCloseTo(pressure, withinPercentage(1e-3));
        assertThat(problem.starVelocity).isCloseTo(velocity, within(1e-4));
        HybridField exact = HybridField.sample(GRID, x -> problem.density(x, time));
        for (Solver solver : List.of(open(GAS), open(GAS).integrator(Integrator.sspRk3()))) {
            HybridField density = solver.solve(problem.start(GRID), time).component(0);
            assertThat(density.minus(exact).averageNorm(Norm.L1)).isLessThanOrEqualTo(allowed);
            assertThat(variation(density.averages())).isLessThanOrEqualTo(1.03 * variation(exact.averages()));
            assertThat(variation(density.nodes())).isLessThanOrEqualTo(1.05 * variation(exact.averages()));
        }
    }

    @Test
    void burgersMovesATransonicShockAndOpensAFan() {
        Solver solver = open(Burgers.inviscid());
        HybridField shock = solver.solve(HybridField.sample(GRID, x -> x < 0.5 ? 2 : -1), 0.4);
        assertThat(shock.minus(HybridField.sample(GRID, x -> x < 0.7 ? 2 : -1)).averageNorm(Norm.L1))
                .isLessThan(3.0 / 200);
        HybridField fan = solver.solve(HybridField.sample(GRID, x -> x < 0.5 ? -1 : 2), 0.2);
        assertThat(fan.error(x -> Math.max(-1, Math.min(2, (x - 0.5) / 0.2)), Norm.MAX))
                .isLessThan(0.06);
    }

    @Provide
    Arbitrary<HybridField> rough() {
        return Generators.roughFields(Generators.periodicGrids(1, 40));
    }

    @Provide
    Arbitrary<Stencil> stable() {
        return Generators.stableStencils(6);
    }

    @Property(seed = "1", tries = 60)
    void aScalarStaysInItsRangeAndKeepsItsMass(
            @ForAll("rough") HybridField start, @ForAll("stable") Stencil stencil, @ForAll boolean convex) {
        Solver solver = Solver.of(convex ? Burgers.inviscid() : ConservationLaw.scalar(u -> u * u * u, u -> 3 * u * u))
                .stencil(stencil)
                .limiter(Limiter.convex());
        double least = Arrays.stream(start.state()).min().orElseThrow();
        double most = Arrays.stream(start.state()).max().orElseThrow();
        double slack = 1e-3 * (most - least) + 1e-15;
        Run run = solver.start(start)
                .observe(
                        1,
                        seen -> Arrays.stream(seen.field().state())
                                .allMatch(u -> u >= least - slack && u <= most + slack));
        assertThat(run.advanceTo(20 * start.grid().cellWidth()).isStopped()).isFalse();
        assertThat(run.field().mass()).isCloseTo(start.mass(), within(1e-13));
    }

    @Property(seed = "2", tries = 25)
    void aWildGasStaysAdmissibleBetweenWalls(
            @ForAll long seed, @ForAll("stable") Stencil stencil, @ForAll @IntRange(min = 1, max = 20) int cells) {
        Grid grid = Grid.bounded(0, 1, cells);
        Random random = new Random(seed);
        double[] state = new double[3 * grid.unknowns()];
        for (int i = 0; i < grid.unknowns(); i++) {
            double[] u = GAS.toConserved(
                    Math.pow(1e-4, random.nextDouble()),
                    5 * random.nextGaussian(),
                    Math.pow(1e-6, random.nextDouble()));
            for (int c = 0; c < 3; c++) {
                state[c * grid.unknowns() + i] = u[c];
            }
        }
        HybridField start = HybridField.ofState(grid, state);
        HybridField end = open(GAS)
                .stencil(stencil)
                .boundaries(Boundary.wall(), Boundary.wall())
                .solve(start, 0.1);
        assertThat(end.mass(0)).isCloseTo(start.mass(0), withinPercentage(1e-11));
        assertThat(end.mass(2)).isCloseTo(start.mass(2), withinPercentage(1e-11));
    }

    /**
     * Checks that runs near a far finer one of another scheme, and faster than that scheme does.
     */
    private static HybridField assertBeatsMuscl(
            Solver solver, IntFunction<HybridField> start, boolean walls, double time) {
        double[] fine = MusclReference.density(start.apply(2000), walls, time);
        ToDoubleFunction<double[]> error = density -> IntStream.range(0, 200)
                .mapToDouble(j -> Math.abs(mean(density, j) - mean(fine, j)))
                .sum();
        HybridField end = solver.solve(start.apply(200), time);
        double coarse = error.applyAsDouble(end.averages(0));
        assertThat(coarse).isLessThan(error.applyAsDouble(MusclReference.density(start.apply(200), walls, time)));
        assertThat(error.applyAsDouble(solver.solve(start.apply(400), time).averages(0)))
                .isLessThan(coarse / 2)
                .isLessThan(error.applyAsDouble(MusclReference.density(start.apply(400), walls, time)));
        return end;
    }

    private static double mean(double[] values, int coarseCell) {
        int count = values.length / 200;
        return Arrays.stream(values, coarseCell * count, (coarseCell + 1) * count)
                        .sum()
                / count;
    }

    @Tag("slow")
    @Test
    void blastWavesCollideBetweenWalls() {
        IntFunction<HybridField> start = cells ->
                GAS.sample(Grid.bounded(0, 1, cells), x -> 1, x -> 0, x -> x < 0.1 ? 1000 : x < 0.9 ? 0.01 : 100);
        HybridField end = assertBeatsMuscl(open(GAS).boundaries(Boundary.wall(), Boundary.wall()), start, true, 0.038);
        assertThat(end.mass(0)).isCloseTo(1, within(1e-13));
        assertThat(end.mass(2)).isCloseTo(start.apply(200).mass(2), withinPercentage(1e-11));
    }

    @Test
    void aShockRunsIntoAnEntropyWave() {
        double[] behind = GAS.toConserved(3.857143, 2.629369, 10.33333);
        Solver solver = open(GAS)
                .boundaries(Boundary.inflow(t -> behind[0], t -> behind[1], t -> behind[2]), Boundary.outflow());
        assertBeatsMuscl(
                solver,
                cells -> GAS.sample(
                        Grid.bounded(-5, 5, cells),
                        x -> x < -4 ? 3.857143 : 1 + 0.2 * Math.sin(5 * x),
                        x -> x < -4 ? 2.629369 : 0,
                        x -> x < -4 ? 10.33333 : 1),
                false,
                1.8);
    }

    @Test
    void aDamBreaksAsStokerFound() {
        double depth = 0.396175;
        double velocity = 2 * (1 - Math.sqrt(depth));
        assertThat((depth - 0.1) * Math.sqrt((depth + 0.1) / (0.2 * depth))).isCloseTo(velocity, within(1e-5));
        double bore = depth * velocity / (depth - 0.1);
        ShallowWater water = ShallowWater.withGravity(1);
        HybridField end = open(water).solve(water.sample(GRID, x -> x < 0.5 ? 1 : 0.1, x -> 0), 0.3);
        DoubleUnaryOperator bySpeed = s -> s > bore ? 0.1 : Math.max(depth, Math.min(1, (2 - s) * (2 - s) / 9));
        assertThat(end.component(0).error(x -> bySpeed.applyAsDouble((x - 0.5) / 0.3), Norm.L1))
                .isLessThan(2e-3);
    }

    @Test
    void anInflowThatStartsLaterIsNotSteppedOver() {
        Solver solver = open(Burgers.inviscid()).boundaries(Boundary.inflow(t -> t < 1 ? 0 : 1), Boundary.outflow());
        HybridField end = solver.solve(HybridField.sample(GRID, x -> 0), 2);
        assertThat(end.error(x -> x < 0.5 ? 1 : 0, Norm.L1)).isLessThan(0.01);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLawOfThreeMethodsOpensASonicFan(boolean water) {
        BarotropicRiemann problem = new BarotropicRiemann(water ? 2 : 1, new double[] {1, 0}, new double[] {1e-3, 0});
        ConservationLaw law =
                water ? Laws.bare(ShallowWater.withGravity(1)) : Laws.isothermal(Laws.Written.THREE_METHODS);
        double[] density =
                open(law).solve(problem.start(Grid.bounded(0, 1, 400)), 0.1).averages(0);
        // An expansion shock would leave a jump between the cells on either side of the sonic point.
        for (int j = 195; j < 205; j++) {
            assertThat(density[j]).isCloseTo(problem.density((j + 0.5) / 400, 0.1), within(5e-3));
        }
    }

    @Test
    void aLawThatBreaksDownWithTheLimiterIsToldWhatToSupply() {
        // The flux drains the state below 0, where it is not defined.
        ConservationLaw draining = ConservationLaw.scalar(u -> Math.sqrt(u), u -> 1e-3);
        assertThatThrownBy(() -> open(draining).solve(HybridField.sample(GRID, x -> x < 0.5 ? 0 : 1), 1))
                .isInstanceOf(IntegrationException.class)
                .hasMessageContainingAll("positiveQuantities()", "maxWaveSpeed")
                .hasMessageNotContaining("Limiter.convex()");
    }

    @Test
    void inadmissibleStatesAreNamedWithTheirPlace() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> open(GAS).start(GAS.sample(GRID, x -> 1, x -> 0, x -> x < 0.75 ? 1 : -1)))
                .withMessageContaining("pressure at x = 0.75 is -1");
        Run run = open(GAS)
                .limiter(Limiter.none())
                .start(new RiemannProblem(new double[] {1, 0, 1000}, new double[] {1, 0, 0.01}).start(GRID));
        assertThatThrownBy(() -> run.advanceTo(0.012))
                .isInstanceOf(IntegrationException.class)
                .hasMessageContainingAll("t = " + run.time(), "at x = 0.", "Limiter.convex()");
        assertThat(open(GAS).solve(run.field(), 1e-3).mass(0)).isCloseTo(1, within(1e-13));
    }

    @Test
    void settingsThatCannotWorkAreRefused() {
        HybridField start = HybridField.sample(GRID, x -> x);
        Solver burgers = open(Burgers.inviscid());
        Map<String, Solver> solvers = Map.of(
                "cannot have a wall", burgers.boundaries(Boundary.wall(), Boundary.outflow()),
                "the limit is 0.25", burgers.integrator(Integrator.sspRk3()).courant(0.4),
                "is unstable", burgers.stencil(5, 1),
                "Newton", burgers.integrator(Integrator.implicitMidpoint()));
        Fixtures.assertEachRefuses(solvers, start);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Fixtures.UNIT_SPEED.limiter(Limiter.convex()))
                .withMessageContaining("ConservationLaw.scalar");
    }

    @Test
    void stepsAllocateNothing() {
        Solver solver = open(GAS)
                .integrator(Integrator.sspRk3())
                .boundaries(Boundary.inflow(t -> 1, t -> 0, t -> 2.5), Boundary.wall());
        Fixtures.assertStepsAllocateNothing(
                solver, GAS.sample(Grid.bounded(0, 1, 20), x -> x < 0.5 ? 1 : 0.2, x -> 0, x -> 1), 5e-3);
    }

    @Test
    void tailsMayDecayThroughTheSubnormalNumbers() {
        HybridField start = HybridField.sample(Grid.periodic(0, 1, 400), x -> Math.exp(-3200 * (x - 0.5) * (x - 0.5)));
        for (ConservationLaw law : List.of(
                Burgers.inviscid(),
                ConservationLaw.scalar(u -> u * u / 2, Math::abs),
                ConservationLaw.scalar(u -> u, u -> 1))) {
            Contracts.of(field -> Solver.of(law).limiter(Limiter.convex()).solve(field, 0.01))
                    .conservesMass(start);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1e-10, 1e-14})
    void aDamBreaksOntoANearlyDryBedAsRitterFound(double film) {
        ShallowWater water = ShallowWater.withGravity(1);
        Run run = open(water)
                .start(water.sample(GRID, x -> x < 0.5 ? 1 : film, x -> 0))
                .observe(300, seen -> false)
                .advanceTo(0.2);
        assertThat(run.time()).isEqualTo(0.2);
        assertThat(run.field()
                        .component(0)
                        .error(x -> Math.min(1, Math.pow(Math.max(0, 2 - (x - 0.5) / 0.2) / 3, 2)), Norm.L1))
                .isLessThan(2e-3);
    }
}
