package io.github.hvpde.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.HybridField;
import io.github.hvpde.core.Norm;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Steady states in which a source pushes a fluid against a wall. */
class WallBalanceTest {
    private static final Boundary WALL = Boundary.wall();

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anAtmosphereStaysAtRestAndKeepsItsMass(boolean limited) {
        double height = 1e5 / 1.2 / 9.81;
        GasDynamics air = GasDynamics.ideal(1.4);
        DoubleUnaryOperator thinning = x -> Math.exp(-x / height);
        HybridField start = air.sample(
                Grid.bounded(0, 1e4, 42),
                x -> 1.2 * thinning.applyAsDouble(x),
                x -> 0,
                x -> 1e5 * thinning.applyAsDouble(x));
        Solver solver = Solver.of(air.withSource((x, t, u, rate) -> {
                    rate[1] = -9.81 * u[0];
                    rate[2] = -9.81 * u[1];
                }))
                .boundaries(WALL, WALL);
        Run run = (limited ? solver.limiter(Limiter.convex()) : solver)
                .start(start)
                .advanceTo(200);
        // A cell is 3% of the scale height, so a wall of second order errs by less than its square.
        assertThat(run.field().component(0).error(x -> 1.2 * thinning.applyAsDouble(x), Norm.MAX))
                .isLessThan(1e-3);
        assertThat(run.field().component(1).norm(Norm.MAX)).isLessThan(0.01);
        assertThat(run.field().mass(0) / start.mass(0)).isCloseTo(1, within(1e-13));
        assertThat(run.warnings()).isEmpty();
    }

    /** A law as a user may write it: no characteristics, and a mere bound for the speed. */
    private record FluxOnly(ConservationLaw law) implements ConservationLaw {
        @Override
        public int components() {
            return law.components();
        }

        @Override
        public void flux(double[] u, double[] flux) {
            law.flux(u, flux);
        }

        @Override
        public double maxWaveSpeed(double[] u) {
            return 1.5 * law.maxWaveSpeed(u);
        }

        @Override
        public Set<Integer> reflectedComponents() {
            return law.reflectedComponents();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {15, 60})
    void aLawWithoutCharacteristicsHasWallsOfSecondOrder(int cells) {
        GasDynamics gas = GasDynamics.ideal(1.4);
        DoubleUnaryOperator thinning = x -> Math.exp(-x);
        HybridField end = Solver.of(new FluxOnly(gas).withSource((x, t, u, rate) -> {
                    rate[1] = -u[0];
                    rate[2] = -u[1];
                }))
                .limiter(Limiter.convex())
                .boundaries(WALL, WALL)
                .solve(gas.sample(Grid.bounded(0, 1, cells), thinning, x -> 0, thinning), 10);
        assertThat(end.component(0).error(thinning, Norm.MAX)).isLessThan(1.0 / (cells * cells));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aCurrentAlongACoastHoldsItsSlopeAgainstCoriolis(boolean overBed) {
        ShallowWater flat = ShallowWater.withGravity(9.81).inDimensions(2);
        ShallowWater sea = overBed ? flat.overBed(x -> -100) : flat;
        HybridField start = sea.sample(
                Grid.periodic(0, 1e6, 2).times(Grid.bounded(0, 1e6, 9)),
                (x, y) -> 100 - 1e-4 * 0.5 * y / 9.81,
                (x, y) -> 0.5,
                (x, y) -> 0);
        HybridField end = Solver.of(sea.withSource((x, y, t, u, rate) -> {
                    rate[1] = 1e-4 * u[2];
                    rate[2] = -1e-4 * u[1];
                }))
                .limiter(Limiter.convex())
                .boundaries(1, WALL, WALL)
                .solve(start, 3 * 86_400);
        assertThat(end.averages(1)).containsExactly(start.averages(1), within(1e-4));
    }

    @Test
    void gasThatFallsOntoAWallLosesNoneThroughIt() {
        GasDynamics gas = GasDynamics.ideal(1.4).inDimensions(2);
        Grid side = Grid.bounded(0, 1, 7);
        HybridField start =
                gas.sample(side.times(side), (x, y) -> x + y > 1 ? 5 : 0.01, (x, y) -> 0, (x, y) -> 0, (x, y) -> 0.01);
        HybridField end = Solver.of(gas.withSource((x, y, t, u, rate) -> {
                    rate[1] = -u[0];
                    rate[2] = -u[0];
                    rate[3] = -u[1] - u[2];
                }))
                .limiter(Limiter.convex())
                .boundaries(0, WALL, WALL)
                .boundaries(1, WALL, WALL)
                .solve(start, 2);
        assertThat(end.mass(0) / start.mass(0)).isCloseTo(1, within(1e-13));
    }

    @Test
    void aFilmThatIsBlownAgainstAWallKeepsTheStep() {
        ShallowWater water = ShallowWater.withGravity(1).inDimensions(2).overBed(x -> 0.2 * Math.sin(7 * x));
        Grid side = Grid.bounded(0, 1, 7);
        Run run = Solver.of(water.withSource((x, y, t, u, rate) -> {
                    rate[1] = -u[0];
                    rate[2] = -u[0] / 2;
                }))
                .limiter(Limiter.convex())
                .boundaries(0, WALL, WALL)
                .boundaries(1, WALL, WALL)
                .start(water.sample(side.times(side), (x, y) -> x + y > 1 ? 0.05 : 0, (x, y) -> 0, (x, y) -> 0))
                .observe(1, seen -> seen.steps() < 200);
        // No water falls faster than 2, and waves are slower than 1: 126 cells in all, along both axes.
        assertThat(run.advanceTo(3).time()).isEqualTo(3);
    }
}
