package io.github.hvpde.solvers;

import static io.github.hvpde.solvers.Fixtures.TAU;
import static io.github.hvpde.solvers.Laws.limited;
import static io.github.hvpde.solvers.Laws.power;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.HybridField;
import io.github.hvpde.core.Norm;
import io.github.hvpde.core.Stencil;
import io.github.hvpde.testkit.Contracts;
import io.github.hvpde.testkit.Generators;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Shallow water over a bed, wet and dry. */
class BedTest {
    private static final double G = 9.81;
    private static final ShallowWater WATER = ShallowWater.withGravity(G);

    private static double bump(double x) {
        return 0.2 * Math.exp(-(x - 10) * (x - 10) / 2);
    }

    private static void assertStaysStill(Solver solver, HybridField still, double time) {
        Run run = solver.start(still).advanceTo(time);
        Fixtures.assertClose(run.field(), still, 1e-12);
        // A random step can make a crest that is too sharp for the cells.
        assertThat(run.warnings()).allMatch(warning -> warning.contains("crest"));
    }

    @Provide
    Arbitrary<Stencil> stable() {
        return Generators.stableStencils(5);
    }

    /** Hills and steps of any height, some of which rise out of the water. */
    @Property(seed = "1", tries = 30)
    void stillWaterStaysStillOnALine(@ForAll long seed, @ForAll("stable") Stencil stencil, @ForAll boolean walls) {
        double[] r = new Random(seed * 0x9E3779B97F4A7C15L).doubles(5).toArray();
        ShallowWater water = WATER.overBed(x -> r[0] * Math.sin(30 * r[1] * x) + (x > r[2] ? r[3] : 0));
        HybridField still = water.stillWater(Grid.bounded(0, 1, 60), 2.5 * r[4]);
        assertStaysStill(
                limited(water, walls ? Boundary.wall() : Boundary.outflow()).stencil(stencil), still, 0.1);
    }

    @Test
    void stillWaterStaysStillWithoutTheLimiterIfItIsWet() {
        ShallowWater line = WATER.overBed(x -> Math.sin(9 * x) / 2 + (x > 0.4 ? 0.3 : 0));
        assertStaysStill(Solver.of(line), line.stillWater(Grid.periodic(0, 1, 30), 1), 0.3);
        ShallowWater plane = WATER.inDimensions(2).overBed((x, y) -> Math.sin(9 * x + 1) * Math.cos(5 * y) / 2);
        assertStaysStill(Solver.of(plane).stencil(4, 3), plane.stillWater(power(Grid.periodic(0, 1, 10), 2), 1), 0.1);
    }

    @Test
    void stillWaterStaysStillRoundAnIslandAPillarAndAStep() {
        ShallowWater water = WATER.inDimensions(2)
                .overBed((x, y) -> 1.5 * Math.exp(-90 * ((x - 0.27) * (x - 0.27) + (y - 0.3) * (y - 0.3)))
                        + (x > 0.75 && x < 0.8 && y > 0.7 && y < 0.75 ? 2 : 0)
                        + (x - y > 0.6 ? 0.4 : 0));
        assertStaysStill(limited(water, Boundary.wall()), water.stillWater(power(Grid.bounded(0, 1, 20), 2), 1), 0.1);
    }

    /** Returns the subcritical or supercritical depth with a given discharge and Bernoulli head over the bed. */
    private static double depth(double discharge, double head, boolean subcritical) {
        double critical = Math.cbrt(discharge * discharge / G);
        return RiemannProblem.root(h -> {
            double excess = h + discharge * discharge / (2 * G * h * h) - head;
            return subcritical ? h < critical ? -1 : excess : h > critical ? 1 : -excess;
        });
    }

    @Test
    void aSubcriticalFlowOverABumpKeepsTheOrder() {
        ShallowWater river = WATER.overBed(BedTest::bump);
        DoubleUnaryOperator exact = x -> depth(4.42, 2 + 4.42 * 4.42 / (8 * G) - bump(x), true);
        Solver solver =
                Solver.of(river).limiter(Limiter.convex()).boundaries(river.discharge(t -> 4.42), river.depth(t -> 2));
        Contracts.convergesAtOrder(
                cells -> solver.solve(HybridField.sample(Grid.bounded(0, 20, cells), exact, x -> 4.42), 2)
                        .component(0)
                        .error(exact, Norm.L1),
                5.8,
                80);
        HybridField settled = solver.solve(river.stillWater(Grid.bounded(0, 20, 50), 2), 150);
        assertThat(settled.component(0).error(exact, Norm.MAX)).isLessThan(1e-3);
    }

    /** The flow is critical on the crest, and jumps where the momentum fluxes of its two branches are equal. */
    @Test
    void aTranscriticalFlowOverABumpJumpsWhereItShould() {
        double q = 0.18;
        DoubleUnaryOperator upper = x -> depth(q, 0.2 + 1.5 * Math.cbrt(q * q / G) - bump(x), x < 10);
        DoubleUnaryOperator lower = x -> depth(q, 0.33 + q * q / (2 * G * 0.33 * 0.33) - bump(x), true);
        DoubleUnaryOperator force = h -> q * q / h + G * h * h / 2;
        double jump = RiemannProblem.root(x -> x < 10.5
                ? -1
                : x > 15
                        ? 1
                        : force.applyAsDouble(lower.applyAsDouble(x)) - force.applyAsDouble(upper.applyAsDouble(x)));
        ShallowWater river = WATER.overBed(BedTest::bump);
        HybridField end = Solver.of(river)
                .limiter(Limiter.convex())
                .boundaries(river.discharge(t -> q), river.depth(t -> 0.33))
                .solve(river.stillWater(Grid.bounded(5, 15, 50), 0.33), 150);
        // The jump is 0.2 high, so an error of 0.04 would put it one cell out.
        assertThat(end.component(0).error(x -> (x < jump ? upper : lower).applyAsDouble(x), Norm.L1))
                .isLessThan(0.04);
    }

    /** The faces lie on nodes or inside cells. Free weirs are critical on the crest; the last two are drowned. */
    @ParameterizedTest
    @CsvSource({"2, 0.5, 1, 25", "2, 0.5, 1, 27", "0.3, 0.3, 1, 33", "1, 2, 2, 33", "0.4, 2, 3, 27", "0.1, 2, 3, 25"})
    void aWeirWithVerticalFacesHoldsBernoullisHead(double height, double tail, double q, int cells) {
        double tailHead = tail > height ? tail + q * q / (2 * G * tail * tail) : 0;
        double upstream = depth(q, Math.max(tailHead, height + 1.5 * Math.cbrt(q * q / G)), true);
        for (int sign : new int[] {1, -1}) {
            ShallowWater water = WATER.overBed(x -> Math.abs(x) < 10 ? height : 0);
            Boundary upper = water.discharge(t -> sign * q);
            Boundary lower = water.depth(t -> tail);
            HybridField end = Laws.open(water)
                    .boundaries(sign > 0 ? upper : lower, sign > 0 ? lower : upper)
                    .solve(water.stillWater(Grid.bounded(-50, 50, cells), tail), 1000);
            assertThat(end.averages(0)[sign > 0 ? 2 : cells - 3]).isCloseTo(upstream, withinPercentage(0.1));
        }
    }

    @Test
    void aDamBreaksOntoADryBedAsRitterFoundAndItsFilmDoesNotShrinkTheStep() {
        ShallowWater water = ShallowWater.withGravity(1).overBed(x -> 0);
        HybridField start = water.sample(Grid.bounded(0, 1, 200), x -> x < 0.5 ? 1 : 0, x -> 0);
        Run run = Laws.open(water).courant(1).start(start).advanceTo(0.2);
        HybridField depth = run.field().component(0);
        assertThat(depth.error(x -> Math.min(1, Math.pow(Math.max(0, 2 - (x - 0.5) / 0.2) / 3, 2)), Norm.L1))
                .isLessThan(2e-3);
        assertThat(depth.mass()).isCloseTo(0.5, within(1e-13));
        assertThat(depth.averages()[199]).isZero();
        // The front moves at 2, and crosses 80 cells.
        assertThat(run.steps()).isLessThan(90);
    }

    /** In Thacker's lake, in the bowl x² + y², a flat surface goes round at frequency √(2g). */
    private static HybridField lake(ShallowWater water, int cells, double t) {
        double turn = Math.sqrt(2 * G);
        double cx = 0.3 * Math.cos(turn * t);
        double cy = 0.3 * Math.sin(turn * t);
        Grid side = Grid.bounded(-1.6, 1.6, cells);
        return water.dimensions() == 1
                ? water.sample(side, x -> Math.max(0, 1 - (x - cx) * (x - cx)), x -> -turn * cy)
                : water.sample(
                        side.times(side),
                        (x, y) -> Math.max(0, 1 - (x - cx) * (x - cx) - (y - cy) * (y - cy)),
                        (x, y) -> -turn * cy,
                        (x, y) -> turn * cx);
    }

    private static void assertLakeConverges(ShallowWater water, int cells, double time) {
        Contracts.convergesAtOrder(
                n -> {
                    HybridField start = lake(water, n, 0);
                    HybridField end = limited(water, Boundary.wall()).solve(start, time);
                    assertThat(end.mass(0)).isCloseTo(start.mass(0), withinPercentage(1e-10));
                    assertThat(Arrays.stream(end.component(0).state()).min().orElseThrow())
                            .isZero();
                    return end.minus(lake(water, n, time)).component(0).averageNorm(Norm.L1);
                },
                1.5,
                cells);
    }

    @Test
    void aLakeSloshesInABowlAsThackerFound() {
        assertLakeConverges(WATER.overBed(x -> x * x), 64, TAU / Math.sqrt(2 * G));
    }

    @Test
    @Tag("slow")
    void aLakeCirclesInABowlAsThackerFound() {
        assertLakeConverges(WATER.inDimensions(2).overBed((x, y) -> x * x + y * y), 20, 0.35);
    }

    /** Water that is dropped on any terrain cannot move much faster than its fall allows. */
    @Property(seed = "2", tries = 10)
    void aFloodOnAnyTerrainKeepsItsWaterAndItsStep(@ForAll long seed, @ForAll boolean friction) {
        double[] r = new Random(seed * 0x9E3779B97F4A7C15L).doubles(6).toArray();
        ShallowWater water = WATER.overBed(x -> r[0] * Math.sin(20 * r[1] * x) + (x > r[2] ? r[3] - 0.5 : 0))
                .withManning(friction ? 0.03 : 0);
        HybridField start =
                water.sample(Grid.bounded(0, 1, 50), x -> Math.abs(x - r[4]) < 0.2 ? Math.pow(1e-3, r[5]) : 0, x -> 0);
        Run run = limited(water, Boundary.wall())
                .courant(1)
                .start(start)
                .observe(
                        1,
                        seen -> Arrays.stream(seen.field().component(0).state()).allMatch(depth -> depth >= 0))
                .advanceTo(1);
        assertThat(run.time()).isEqualTo(1);
        assertThat(run.field().mass(0)).isCloseTo(start.mass(0), withinPercentage(1e-9));
        // The fall is at most 3.5, and a front gains twice the celerity.
        assertThat((double) run.steps()).isLessThan(50 * (Math.sqrt(2 * G * 3.5) + 2 * Math.sqrt(G)));
    }

    @Test
    void dryGroundWithoutABedOrTheLimiterIsRefusedWithTheRemedy() {
        HybridField start = WATER.sample(Grid.periodic(0, 1, 10), x -> x < 0.5 ? 1 : 0, x -> 0);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Solver.of(WATER).limiter(Limiter.convex()).start(start))
                .withMessageContaining("overBed(x -> 0)");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Solver.of(WATER.overBed(x -> 0)).start(start))
                .withMessageContaining("limiter");
    }
}
