package io.github.hvpde.solvers;

import static io.github.hvpde.solvers.Fixtures.TAU;
import static io.github.hvpde.solvers.Laws.GAS;
import static io.github.hvpde.solvers.Laws.open;
import static io.github.hvpde.solvers.Laws.steadyInflow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.HybridField;
import io.github.hvpde.core.Norm;
import io.github.hvpde.core.Table;
import io.github.hvpde.solvers.Laws.Written;
import io.github.hvpde.testkit.Contracts;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Inflows and outflows of conservation laws. */
class OpenEndTest {
    private static final Grid GRID = Grid.bounded(0, 1, 100);
    private static final ConservationLaw CARRIED = ConservationLaw.scalar(u -> u, u -> 1);

    private static Solver fedBy(ConservationLaw law, Boundary inflow) {
        return open(law).boundaries(inflow, Boundary.outflow());
    }

    /** A full road beside an empty one discharges at the flux's greatest value, ¼. */
    @Test
    void aTransonicInflowBringsTheSonicFlux() {
        ConservationLaw traffic = ConservationLaw.scalar(u -> u * (1 - u), u -> Math.abs(1 - 2 * u));
        assertThat(fedBy(traffic, steadyInflow(1))
                        .solve(HybridField.sample(GRID, x -> 0), 0.5)
                        .mass())
                .isCloseTo(0.125, within(1e-9));
    }

    @Test
    void sodsLeftStateAsTheInflowGivesSodsShock() {
        HybridField start = GAS.sample(GRID, x -> 0.125, x -> 0, x -> 0.1);
        for (ConservationLaw law : List.of(GAS, Laws.asUsers(GAS, Written.IN_FULL), Laws.bare(GAS))) {
            double[] behind = GAS.toPrimitive(
                    Laws.cell(fedBy(law, steadyInflow(1, 0, 2.5)).solve(start, 0.4), 55));
            assertThat(behind[2]).isCloseTo(0.30313, withinPercentage(0.5));
        }
    }

    /** Ritter's dam lets through 8/27 of h√(gh), and an isothermal gas 1/e of ρc. */
    @Test
    void aReservoirEmptiesAtItsCriticalRateAtEitherEnd() {
        HybridField start = HybridField.sample(GRID, x -> 1e-4, x -> 0);
        Map.of(ShallowWater.withGravity(1), 8.0 / 27, Laws.isothermal(Written.THREE_METHODS), 1 / Math.E)
                .forEach((law, rate) -> {
                    for (Solver solver : List.of(
                            fedBy(law, steadyInflow(1, 0)),
                            open(law).boundaries(Boundary.outflow(), steadyInflow(1, 0)))) {
                        assertThat(solver.solve(start, 0.1).mass(0))
                                .isCloseTo(1e-4 + 0.1 * rate, withinPercentage(0.2));
                    }
                });
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theLimiterCostsNoOrderAtOpenEndsOnceAnyJumpHasLeft(boolean startsWithJump) {
        Solver solver = fedBy(CARRIED, Boundary.inflow(t -> -Math.sin(TAU * t)));
        DoubleUnaryOperator start = x -> startsWithJump ? x < 0.5 ? 2 : -1 : Math.sin(TAU * x);
        IntToDoubleFunction error = cells -> solver.solve(HybridField.sample(Grid.bounded(0, 1, cells), start), 2)
                .error(x -> Math.sin(TAU * x), Norm.L1);
        Contracts.convergesAtOrder(error, 4, 80);
        assertThat(error.applyAsDouble(320)).isLessThan(1.8e-7);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void aShortPulseOfInflowIsNotMissed(int variant) {
        Solver usual = fedBy(Burgers.inviscid(), Boundary.inflow(t -> t > 5 && t < 5.2 ? 1 : 0.003));
        Solver solver = List.of(usual, usual.timeStep(0.011), usual.integrator(Integrator.dormandPrince(1e-4, 1e-4)))
                .get(variant);
        // What enters beyond what leaves is 0.2 (1 − 0.003²)/2, and the front has not reached the far end.
        assertThat(solver.solve(HybridField.sample(GRID, x -> 0.003), 9).mass())
                .isCloseTo(0.1029991, withinPercentage(0.1));
    }

    @Test
    void theInflowIsReadOnlyWithinTheSpanThatWasAskedFor() {
        Boundary inflow = Boundary.inflow(t -> t >= 0.1 && t <= 0.7 ? Math.cos(t) : Double.NaN);
        Solver solver = Solver.of(CARRIED).boundaries(inflow, Boundary.outflow());
        for (Integrator integrator : List.of(
                Integrator.sspRk104(),
                Integrator.rk4(),
                Integrator.dormandPrince(1e-8, 1e-8),
                Integrator.implicitMidpoint())) {
            Run run = solver.integrator(integrator).start(HybridField.sample(GRID, x -> Math.cos(0.1 - x)), 0.1);
            assertThat(run.advanceTo(0.7).field().error(x -> Math.cos(0.7 - x), Norm.MAX))
                    .isLessThan(1e-4);
        }
    }

    @Test
    void anInadmissibleInflowIsNamedWithItsTime() {
        Run run = fedBy(GAS, Boundary.inflow(t -> 1, t -> 0, t -> t < 0.1 ? 2.5 : -1))
                .start(GAS.sample(GRID, x -> 1, x -> 0, x -> 1));
        assertThatThrownBy(() -> run.advanceTo(1))
                .isInstanceOf(IntegrationException.class)
                .hasMessageContainingAll("inflow at t = 0.1", "pressure at x = 0.0");
        assertThat(run.time()).isCloseTo(0.1, within(1e-12));
    }

    /** Both streams are supersonic, so each end lets in 3 per unit time. */
    @ParameterizedTest
    @EnumSource(names = {"THREE_METHODS", "WITH_POSITIVE_QUANTITIES"})
    void streamsThatEnterByOutflowsLoseNoMass(Written written) {
        HybridField start = HybridField.sample(Grid.bounded(0, 1, 200), x -> 1, x -> x < 0.5 ? 3 : -3);
        assertThat(open(Laws.isothermal(written)).solve(start, 0.4).mass(0)).isCloseTo(3.4, within(1e-10));
    }

    /** Sod's star pressure at the end drives Sod's shock into his right state, and his fan into the left one. */
    @Test
    void aGivenPressureDrivesTheWaveThatItShould() {
        Boundary end = GAS.pressure(t -> 0.30313);
        HybridField shocked = fedBy(GAS, end).solve(GAS.sample(GRID, x -> 0.125, x -> 0, x -> 0.1), 0.4);
        assertThat(GAS.toPrimitive(Laws.cell(shocked, 55)))
                .containsExactly(new double[] {0.26557, 0.92745, 0.30313}, within(3e-3));
        HybridField drained =
                open(GAS).boundaries(Boundary.outflow(), end).solve(GAS.sample(GRID, x -> 1, x -> 0, x -> 1), 0.7);
        assertThat(GAS.toPrimitive(Laws.cell(drained, 98)))
                .containsExactly(new double[] {0.42632, 0.92745, 0.30313}, within(1e-2));
    }

    @Test
    void aTabulatedDischargeBringsExactlyItsWater() {
        ShallowWater water = ShallowWater.withGravity(1);
        DoubleUnaryOperator discharge = Table.of(
                        new double[] {0, 0.3, 0.30001, 0.5, 2}, new double[] {0.1, -5e-2, 0.2, 0, 0})
                .steps();
        HybridField end =
                limitedBy(water, Boundary.wall(), water.discharge(t -> 0)).solve(water.stillWater(GRID, 1), 0.1);
        assertThat(end.mass(0)).isCloseTo(1, within(1e-13));
        end = limitedBy(water, water.discharge(discharge), Boundary.wall()).solve(end, 1);
        assertThat(end.mass(0)).isCloseTo(1 + 0.03 - 5e-7 + 0.2 * 0.19999, within(1e-9));
    }

    private static Solver limitedBy(ConservationLaw law, Boundary low, Boundary high) {
        return open(law).boundaries(low, high);
    }

    /** Turning the pressure over makes an open pipe end, which sends a pulse back upside down. */
    @Test
    void aUsersFunctionOfTheInsideStateReflectsAPulse() {
        Boundary pipeEnd = Boundary.outside((t, inside, outside) -> outside[0] = -inside[0]);
        HybridField end = limitedBy(Acoustics.of(1, 1), Boundary.outflow(), pipeEnd)
                .solve(HybridField.sample(GRID, Fixtures::pulse, Fixtures::pulse), 1);
        assertThat(end.component(0).error(x -> -Fixtures.pulse(x), Norm.MAX)).isLessThan(1e-3);
    }

    @Test
    void aDischargeAndADepthHoldAlongTheSidesOfAPlane() {
        ShallowWater water = ShallowWater.withGravity(1).inDimensions(2);
        HybridField end = Laws.limited(water, Boundary.wall())
                .boundaries(1, water.depth(t -> 1), water.discharge(t -> -0.3))
                .solve(water.stillWater(Grid.bounded(0, 2, 2).times(Grid.bounded(0, 1, 6)), 1), 40);
        assertThat(Laws.cell(end, 5)).containsExactly(new double[] {1, 0, -0.3}, within(1e-3));
    }

    /** A bore runs into still water of depth 1, towards either end. */
    @ParameterizedTest
    @CsvSource({"1.2, 4, false", "1.5, 4, false", "2, 6, false", "2, 6, true", "2.8, 40, false"})
    void aBoreLeavesTheStateBehindItAtAnOutflow(double depth, double time, boolean usersLaw) {
        ShallowWater water = ShallowWater.withGravity(1);
        double speed = (depth - 1) * Math.sqrt((1 + 1 / depth) / 2);
        for (int sign : new int[] {1, -1}) {
            HybridField start = water.sample(
                    Grid.bounded(-1, 1, 60), x -> sign * x < -0.6 ? depth : 1, x -> sign * x < -0.6 ? sign * speed : 0);
            Boundary behind = Laws.steadyInflow(depth, sign * depth * speed);
            HybridField end = Laws.open(usersLaw ? Laws.bare(water) : water)
                    .boundaries(sign > 0 ? behind : Boundary.outflow(), sign > 0 ? Boundary.outflow() : behind)
                    .solve(start, time);
            assertThat(end.component(0).error(x -> depth, Norm.MAX)).isLessThan(0.01 * (depth - 1));
        }
    }

    @Test
    void aLawOfThreeMethodsLetsWavesOutWithoutAnEcho() {
        Solver solver = Solver.of(Laws.bare(Acoustics.of(2, 1))).boundaries(Boundary.outflow(), Boundary.outflow());
        HybridField end = solver.solve(HybridField.sample(GRID, Fixtures::pulse, x -> 0), 1.2);
        assertThat(end.component(0).norm(Norm.MAX)).isLessThan(1e-5);
    }
}
