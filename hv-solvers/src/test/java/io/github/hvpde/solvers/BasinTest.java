package io.github.hvpde.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.HybridField;
import io.github.hvpde.core.Norm;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Shallow water where banks, shores and level ground matter. */
class BasinTest {
    private static final ShallowWater WATER = ShallowWater.withGravity(9.81);
    private static final Boundary WALL = Boundary.wall();

    @Test
    void aChannelAndItsFloodPlainsEachCarryManningsDischarge() {
        ShallowWater river = WATER.inDimensions(2)
                .overBed((x, y) -> Math.abs(y) > 15 ? 2.5 : 0)
                .withManning(0.03);
        DoubleUnaryOperator depth = y -> Math.abs(y) > 15 ? 0.5 : 3;
        DoubleUnaryOperator velocity = y -> Math.pow(depth.applyAsDouble(y), 2.0 / 3) * Math.sqrt(1e-3) / 0.03;
        HybridField start = river.sample(
                Grid.periodic(0, 100, 1).times(Grid.bounded(-45, 45, 9)),
                (x, y) -> depth.applyAsDouble(y),
                (x, y) -> velocity.applyAsDouble(y),
                (x, y) -> 0);
        HybridField end = Solver.of(river.withSource((x, y, t, u, rate) -> rate[1] = 9.81e-3 * u[0]))
                .limiter(Limiter.convex())
                .boundaries(1, WALL, WALL)
                .solve(start, 100);
        assertThat(end.averages(1)).containsExactly(start.averages(1), within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1e-3, 0, 1e-3})
    void anOutflowOnGroundThatDoesNotFallIsWarnedOf(double lastSlope) {
        ShallowWater river = WATER.overBed(x -> x < 800 ? -1e-3 * x : -0.8 + lastSlope * (x - 800))
                .withManning(0.03);
        Run run = Solver.of(river)
                .limiter(Limiter.convex())
                .boundaries(river.discharge(t -> 2), Boundary.outflow())
                .start(river.sample(Grid.bounded(0, 1000, 20), x -> 1.47, x -> 2 / 1.47))
                .advanceTo(600);
        assertThat(run.warnings()).hasSize(lastSlope < 0 ? 0 : 1).allMatch(text -> text.contains("backs up"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1})
    void aSeicheKeepsItsHeightOrIsWarnedOf(double steps) {
        ShallowWater lake = WATER.overBed(x -> -5 + steps * ((int) (x / 700) % 2));
        Grid grid = Grid.bounded(0, 1e4, 33);
        Run run = Solver.of(lake)
                .limiter(Limiter.convex())
                .boundaries(WALL, WALL)
                .start(lake.stillWater(HybridField.sample(grid, x -> 0.01 * Math.cos(Math.PI * x / 1e4))))
                .advanceTo(5 * 2e4 / Math.sqrt(9.81 * 5));
        if (steps == 0) {
            assertThat(run.field().component(0).norm(Norm.MAX)).isCloseTo(5.01, within(1e-4));
        }
        assertThat(run.warnings()).hasSize(steps == 0 ? 0 : 1).allMatch(text -> text.contains("of their height"));
    }
}
