package io.github.hvpde.solvers;

import static java.lang.Math.PI;
import static java.lang.Math.exp;
import static java.lang.Math.hypot;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.HybridField;
import io.github.hvpde.core.Norm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What an outflow sends back of shocks and of waves that meet it at a slant, and when the run says so. */
class OutflowEchoTest {
    private static final Acoustics SOUND = Acoustics.of(1, 1).inDimensions(2);
    private static final ShallowWater WATER = ShallowWater.withGravity(9.81).inDimensions(2);
    private static final GasDynamics GAS = GasDynamics.ideal(1.4).inDimensions(2);
    private static final Grid SQUARE = Grid.bounded(-1, 1, 15).times(Grid.bounded(-1, 1, 15));

    private static Solver open(ConservationLaw law) {
        return Solver.of(law)
                .boundaries(0, Boundary.outflow(), Boundary.outflow())
                .boundaries(1, Boundary.outflow(), Boundary.outflow());
    }

    private static HybridField dam() {
        return WATER.sample(SQUARE, (x, y) -> hypot(x, y) < 0.4 ? 2 : 1, (x, y) -> 0, (x, y) -> 0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 30, 45, 60})
    void aPlaneWaveIsReflectedAsTheorySaysAndWarnedOf(double degrees) {
        double c = Math.cos(Math.toRadians(degrees));
        double s = sin(Math.toRadians(degrees));
        double k = 2 * PI;
        double reflected = (1 - c) / (1 + c);
        // The start and the inflow hold the wave and its echo from x = 1, so the two go on if the outflow agrees.
        class Wave {
            double at(double x, double y, double t, int sign) {
                return sin(k * (c * (x - 1) + s * y - t)) + sign * reflected * sin(k * (c * (1 - x) + s * y - t));
            }
        }
        Wave wave = new Wave();
        Grid grid = Grid.bounded(0, 1, 16).times(Grid.periodic(0, s == 0 ? 1 : 1 / s, 10));
        Boundary in = Boundary.inflowAlong(
                (y, t) -> wave.at(0, y, t, 1), (y, t) -> c * wave.at(0, y, t, -1), (y, t) -> s * wave.at(0, y, t, 1));
        Run run = Solver.of(SOUND)
                .boundaries(0, in, Boundary.outflow())
                .start(HybridField.sample(
                        grid,
                        (x, y) -> wave.at(x, y, 0, 1),
                        (x, y) -> c * wave.at(x, y, 0, -1),
                        (x, y) -> s * wave.at(x, y, 0, 1)))
                .advanceTo(1.3);
        assertThat(run.field().component(0).error((x, y) -> wave.at(x, y, 1.3, 1), Norm.MAX))
                .isLessThan(0.01);
        assertThat(run.warnings()).hasSize(degrees == 0 ? 0 : 1).allMatch(text -> text.contains("at a slant"));
    }

    @Test
    void aCircularDamBreakSettlesNearItsLevelAndIsWarnedOf() {
        Run run = open(WATER).limiter(Limiter.convex()).start(dam()).advanceTo(2);
        assertThat(run.field().mass(0) / 4).isCloseTo(1, within(0.05));
        assertThat(run.warnings()).singleElement().asString().contains("at a slant", "depth");
    }

    @Test
    void withTheStateOutsideGivenItsWaterComesBackToItsLevel() {
        Boundary lake = Boundary.inflow(t -> 1, t -> 0, t -> 0);
        Run run = Solver.of(WATER)
                .boundaries(0, lake, lake)
                .boundaries(1, lake, lake)
                .limiter(Limiter.convex())
                .start(dam())
                .advanceTo(2);
        assertThat(run.field().mass(0) / 4).isCloseTo(1, within(1e-3));
        assertThat(run.warnings()).isEmpty();
    }

    @Test
    void aProblemAlongOneAxisIsNotWarnedOfEvenInRain() {
        Run run = open(WATER.withSource((x, y, t, u, rate) -> rate[0] = 0.3))
                .limiter(Limiter.convex())
                .start(WATER.sample(SQUARE, (x, y) -> y < 0 ? 2 : 1, (x, y) -> 0.5, (x, y) -> 0))
                .advanceTo(1);
        assertThat(run.warnings()).isEmpty();
    }

    @Test
    void norIsASupersonicExit() {
        Run run = Solver.of(GAS)
                .boundaries(0, Boundary.inflow(t -> 1, t -> 3, t -> 0, t -> 7), Boundary.outflow())
                .boundaries(1, Boundary.wall(), Boundary.wall())
                .start(GAS.sample(
                        SQUARE, (x, y) -> 1, (x, y) -> 3, (x, y) -> 0, (x, y) -> 1 + 0.4 * exp(-8 * (x * x + y * y))))
                .advanceTo(0.7);
        assertThat(run.warnings()).isEmpty();
    }

    @Test
    void theRipplesThatAPulseOfSoundLeavesAreNoShock() {
        Grid grid = Grid.bounded(-1, 1, 21).times(Grid.bounded(-1, 1, 21));
        Run run = open(SOUND)
                .start(HybridField.sample(
                        grid, (x, y) -> exp(-15 * ((x - 0.2) * (x - 0.2) + y * y)), (x, y) -> 0, (x, y) -> 0))
                .advanceTo(20);
        assertThat(run.warnings()).singleElement().asString().contains("at a slant");
    }

    private static Run onALine(ConservationLaw law, HybridField start, double time) {
        return Solver.of(law)
                .limiter(Limiter.convex())
                .boundaries(Boundary.outflow(), Boundary.outflow())
                .start(start)
                .advanceTo(time);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 1, 2})
    void shocksThatLeaveAgainstAStreamLeaveTheGasOfRankineAndHugoniot(double v) {
        GasDynamics gas = GasDynamics.ideal(1.4);
        Run run = onALine(gas, gas.sample(Grid.bounded(-1, 1, 100), x -> 1, x -> x < 0 ? v : -v, x -> 1), 2.5);
        // The speed of a shock into the gas ahead, which a piston at speed v drives.
        double shock = 0.6 * v + Math.sqrt(0.36 * v * v + 1.4);
        double density = shock / (shock - v);
        assertThat(run.field().mass(0) / 2).isCloseTo(density, within(0.02 * (density - 1)));
        assertThat(run.warnings()).isEmpty();
    }

    @Test
    void aStrongBoreIsWarnedOfIfItWeakensAsItLeaves() {
        ShallowWater water = ShallowWater.withGravity(1);
        Grid grid = Grid.bounded(-1, 1, 50);
        assertThat(onALine(water, water.sample(grid, x -> Math.abs(x) < 0.2 ? 8 : 1, x -> 0), 4)
                        .warnings())
                .singleElement()
                .asString()
                .contains("a shock that weakens", "depth", "Widen the domain");
        assertThat(onALine(water, water.sample(grid, x -> x < 0 ? 6 : 1, x -> 0), 3)
                        .warnings())
                .isEmpty();
    }
}
