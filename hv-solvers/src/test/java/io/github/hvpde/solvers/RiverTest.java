package io.github.hvpde.solvers;

import static io.github.hvpde.solvers.Laws.limited;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.HybridField;
import io.github.hvpde.core.Norm;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Water with friction, and the ends of a sloping bed. */
class RiverTest {
    private static final double G = 9.81;
    private static final double N = 0.03;
    private static final ShallowWater WATER = ShallowWater.withGravity(G);

    private static double normalDepth(double discharge, double slope) {
        return Math.pow(N * discharge / Math.sqrt(slope), 0.6);
    }

    private static void assertUniform(Run run, double share, double... state) {
        for (int c = 0; c < state.length; c++) {
            for (double value : run.field().component(c).state()) {
                assertThat(value).isCloseTo(state[c], within(share * Math.abs(state[c])));
            }
        }
        assertThat(run.warnings()).isEmpty();
    }

    /** The waves alone would allow one step. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 0.1, 1e-3})
    void frictionAloneSlowsAFlowAsItShould(double depth) {
        ShallowWater flat = WATER.overBed(x -> 0).withManning(N);
        double velocity = 1 / (1 + G * N * N * 300 / Math.pow(depth, 4.0 / 3));
        HybridField start = flat.sample(Grid.bounded(0, 10_000, 10), x -> depth, x -> 1);
        Solver solver = Laws.open(flat);
        for (Solver each : List.of(solver, solver.timeStep(300), solver.limiter(Limiter.none()))) {
            Run run = each.start(start).advanceTo(300);
            assertUniform(run, 1e-3, depth, depth * velocity);
            assertThat(run.steps()).isLessThan(50);
        }
    }

    @Test
    void aSheetThatStartsFromRestNearsItsSpeedAsTheHyperbolicTangent() {
        ShallowWater flat = WATER.inDimensions(2).withManning(N);
        double resistance = G * N * N / Math.pow(0.01, 7.0 / 3);
        ConservationLaw pushed = flat.withSource((x, y, t, u, rate) -> {
            rate[1] = 3e-4;
            rate[2] = -4e-4;
        });
        Run run = Solver.of(pushed).start(flat.stillWater(Laws.power(Grid.periodic(0, 1000, 4), 2), 0.01));
        for (double t : new double[] {2, 5000}) {
            double discharge = Math.sqrt(5e-4 / resistance) * Math.tanh(Math.sqrt(5e-4 * resistance) * t);
            assertUniform(run.advanceTo(t), 1e-3, 0.01, 0.6 * discharge, -0.8 * discharge);
        }
        assertThat(run.steps()).isLessThan(50);
    }

    /** From a deep river to a sheet whose bed drops by 30 depths in a cell. */
    @ParameterizedTest
    @CsvSource({"2, 1e-3, 1000, 30000", "0.5, 1e-3, 10000, 100000", "0.5, 0.01, 10000, 40000", "1e-4, 0.01, 100, 9000"})
    void aDryChannelFillsToItsNormalDepthFromEndToEnd(double discharge, double slope, double length, double time) {
        double normal = normalDepth(discharge, slope);
        for (int sign : new int[] {1, -1}) {
            ShallowWater river = WATER.overBed(x -> -sign * slope * x).withManning(N);
            Boundary upper = river.discharge(t -> sign * discharge);
            for (Boundary lower : List.of(river.depth(t -> normal), Boundary.outflow())) {
                Run run = Solver.of(river)
                        .limiter(Limiter.convex())
                        .boundaries(sign > 0 ? upper : lower, sign > 0 ? lower : upper)
                        .start(river.stillWater(Grid.bounded(0, length, 10), -1e3));
                assertUniform(run.advanceTo(time), 1e-5, normal, sign * discharge);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {50, 5000})
    void aUniformFlowDownATiltedPlaneHoldsToItsSidesAndCorners(double side) {
        double normal = normalDepth(0.5, 1e-3);
        ShallowWater plain =
                WATER.inDimensions(2).overBed((x, y) -> -6e-4 * x + 8e-4 * y).withManning(N);
        Boundary given = Laws.steadyInflow(normal, 0.3, -0.4);
        HybridField start = HybridField.sample(
                Laws.power(Grid.bounded(0, side, 6), 2), (x, y) -> normal, (x, y) -> 0.3, (x, y) -> -0.4);
        Solver solver =
                limited(plain, given).boundaries(0, given, Boundary.outflow()).boundaries(1, Boundary.outflow(), given);
        assertUniform(solver.start(start).advanceTo(side), 1e-9, normal, 0.3, -0.4);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aUniformFlowHoldsOnAFewCells(int cells) {
        double normal = normalDepth(2, 1e-3);
        ShallowWater river = WATER.overBed(x -> -1e-3 * x).withManning(N);
        Run run = Laws.open(river)
                .boundaries(river.discharge(t -> 2), Boundary.outflow())
                .start(HybridField.sample(Grid.bounded(0, 2000, cells), x -> normal, x -> 2));
        assertUniform(run.advanceTo(20_000), 1e-9, normal, 2);
    }

    @Test
    void aPondAtAnOutflowDrainsToTheNormalDepthOfAUsersOwnFriction() {
        ShallowWater river = WATER.overBed(x -> -1e-3 * x);
        ConservationLaw chezy =
                river.withSource((x, t, u, rate) -> rate[1] = -G * u[1] * Math.abs(u[1]) / (1000 * u[0] * u[0]));
        Run run = Laws.open(chezy)
                .boundaries(river.discharge(t -> 1), Boundary.outflow())
                .start(river.stillWater(Grid.bounded(0, 1000, 10), 1));
        assertUniform(run.advanceTo(20_000), 1e-5, 1, 1);
    }

    /** In a thin sheet friction balances the slope, so the depth is the normal one of all the rain above. */
    @Test
    void rainRunsOffASlopeAsAKinematicWave() {
        double rain = 0.05 / 3600;
        ShallowWater hill = WATER.overBed(x -> -0.01 * x).withManning(N);
        Run run = Laws.open(hill.withSource((x, t, u, rate) -> rate[0] = rain))
                .boundaries(Boundary.wall(), Boundary.outflow())
                .start(hill.stillWater(Grid.bounded(0, 100, 20), -9));
        assertThat(run.advanceTo(300).field().averages(1)[19])
                .isCloseTo(Math.pow(rain * 300, 5.0 / 3) * 0.1 / N, withinPercentage(1));
        HybridField depth = run.advanceTo(3000).field().component(0);
        HybridField exact = HybridField.sample(depth.grid(), x -> normalDepth(rain * x, 0.01));
        assertThat(depth.minus(exact).averageNorm(Norm.L1)).isLessThan(0.02 * exact.averageNorm(Norm.L1));
        assertThat(depth.averages()[19]).isCloseTo(normalDepth(rain * 97.5, 0.01), withinPercentage(3));
        assertThat(run.warnings()).isEmpty();
    }

    /** Ritter's solution is critical at the dam, where 8/27 flows. */
    @Test
    void anEndOfNoDepthIsAFreeOverfall() {
        ShallowWater water = ShallowWater.withGravity(1).overBed(x -> 0);
        HybridField start = water.stillWater(Grid.bounded(0, 1, 100), 1);
        Solver solver = Laws.open(water);
        assertThat(solver.boundaries(Boundary.wall(), water.depth(t -> 0))
                        .solve(start, 0.5)
                        .mass(0))
                .isCloseTo(1 - 0.5 * 8 / 27, within(1e-3));
        assertThatThrownBy(() ->
                        solver.boundaries(Boundary.wall(), water.depth(t -> -1)).solve(start, 0.5))
                .hasMessageContaining("Math.max(0");
    }

    @Test
    void aTideRisesFromNothingOverADryBeach() {
        ShallowWater beach = WATER.overBed(x -> 0.01 * x).withManning(N);
        HybridField high = Laws.open(beach)
                .boundaries(beach.depth(t -> 1 - Math.cos(Math.PI * t / 10_000)), Boundary.wall())
                .solve(beach.stillWater(Grid.bounded(0, 300, 15), -1), 10_000);
        assertThat(high.mass(0)).isCloseTo(200, withinPercentage(1));
    }
}
