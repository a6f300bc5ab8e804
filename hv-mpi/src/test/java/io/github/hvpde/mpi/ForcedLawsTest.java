package io.github.hvpde.mpi;

import static java.lang.Math.PI;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.HybridField;
import io.github.hvpde.solvers.Boundary;
import io.github.hvpde.solvers.Burgers;
import io.github.hvpde.solvers.ConservationLaw;
import io.github.hvpde.solvers.GasDynamics;
import io.github.hvpde.solvers.Limiter;
import io.github.hvpde.solvers.Partition;
import io.github.hvpde.solvers.Pde;
import io.github.hvpde.solvers.Pdes;
import io.github.hvpde.solvers.Run;
import io.github.hvpde.solvers.ShallowWater;
import io.github.hvpde.solvers.Solver;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ForcedLawsTest {
    private static void assertSameAsOneProcess(Solver solver, HybridField start, double end, int... blocks) {
        Run alone = solver.start(start).advanceTo(end);
        Processes.run(Arrays.stream(blocks).reduce(1, (a, b) -> a * b), mpi -> {
            Partition parts = mpi.split(start.grid(), blocks);
            Run mine = solver.across(parts).start(start).advanceTo(end);
            assertThat(mine.warnings()).isEqualTo(alone.warnings());
            parts.gather(mine.field()).ifPresent(whole -> assertThat(whole).isEqualTo(alone.field()));
        });
    }

    @Test
    void aStiffNarrowSourceOnOneBlockSetsTheStepsAndWarningsOfAll() {
        ConservationLaw law = Burgers.inviscid()
                .withDiffusivity(0.002)
                .withSource((x, t, u, rate) -> rate[0] = Math.abs(x - 0.81) < 0.03 && t < 0.013 ? 300 * (1 - u[0]) : 0);
        HybridField start = HybridField.sample(Grid.periodic(0, 1, 31), x -> 1 + 0.3 * sin(2 * PI * x));
        assertSameAsOneProcess(Solver.of(law), start, 0.05, 3);
    }

    @Test
    void aBriefPumpAndABriefSlotOnOneBlockEndTheStepsOfAll() {
        ConservationLaw carried = ConservationLaw.scalar(u -> u, u -> 1);
        ConservationLaw law = ConservationLaw.ofAxes(carried, carried)
                .withSource((x, y, t, u, rate) ->
                        rate[0] = Math.hypot(x - 0.77, y - 0.31) < 0.03 && t > 0.031 && t < 0.034 ? 1 + u[0] : 0);
        Boundary slot = Boundary.inflowAlong((y, t) -> y > 0.7 && y < 0.71 && t > 0.011 && t < 0.013 ? 1 : 0);
        Solver solver = Solver.of(law).limiter(Limiter.convex()).boundaries(slot, Boundary.outflow());
        Grid plane = Grid.bounded(0, 1, 14).times(Grid.periodic(0, 1, 13));
        assertSameAsOneProcess(solver, HybridField.sample(plane, (x, y) -> x * x), 0.1, 2, 2);
    }

    @Test
    void anEchoAndAWornPeakWarnOnAll() {
        GasDynamics gas = GasDynamics.ideal(1.4).inDimensions(2);
        Grid plane = Grid.bounded(0, 1, 14).times(Grid.periodic(0, 1, 13));
        Solver solver = Solver.of(gas).limiter(Limiter.convex()).boundaries(Boundary.outflow(), Boundary.outflow());
        HybridField start = gas.sample(
                plane,
                (x, y) -> Math.hypot(x - 0.25, y - 0.4) < 0.06 ? 1.2 : 1,
                (x, y) -> 0,
                (x, y) -> 1,
                (x, y) -> 1 + Math.exp(-60 * ((x - 0.85) * (x - 0.85) + (y - 0.5) * (y - 0.5))));
        assertThat(solver.start(start).advanceTo(0.25).warnings()).hasSize(2);
        assertSameAsOneProcess(solver, start, 0.25, 2, 2);
    }

    @Test
    void gasFallsBetweenAWallAndAnEndThatResponds() {
        GasDynamics gas = GasDynamics.ideal(1.4).inDimensions(2);
        ConservationLaw falling = gas.withDiffusivity(0, 1e-3, 1e-3, 2e-3).withSource((x, y, t, u, rate) -> {
            rate[2] = -u[0] * (1 + x);
            rate[3] = -u[2] * (1 + x);
        });
        Solver solver = Solver.of(falling)
                .limiter(Limiter.convex())
                .boundaries(1, Boundary.wall(), Boundary.outside((t, inside, outside) -> outside[0] = 1 + t));
        Grid plane = Grid.periodic(0, 1, 13).times(Grid.bounded(0, 1, 12));
        assertSameAsOneProcess(
                solver,
                gas.sample(plane, (x, y) -> y < 0.5 ? 1 : 2, (x, y) -> 0.3, (x, y) -> 0, (x, y) -> 1),
                0.08,
                2,
                2);
    }

    @Test
    void aRiverRunsOverItsBed() {
        ShallowWater river =
                ShallowWater.withGravity(9.81).overBed(x -> 0.6 * sin(PI * x)).withManning(0.03);
        Solver solver =
                Solver.of(river).limiter(Limiter.convex()).boundaries(river.discharge(t -> 0.5), river.depth(t -> 0.4));
        assertSameAsOneProcess(solver, river.stillWater(Grid.bounded(0, 1, 33), 0.5), 0.3, 4);
    }

    @Test
    void aSheetCrossesStepsAndLeavesATiltedPlane() {
        ShallowWater water = ShallowWater.withGravity(9.81)
                .inDimensions(2)
                .overBed((x, y) -> -0.01 * (x + y) + (x > 58 ? 0.1 : 0) - (y > 33 ? 0.1 : 0))
                .withManning(0.05);
        Solver solver = Solver.of(water.withSource((x, y, t, u, rate) -> rate[1] = 1e-5 * y))
                .limiter(Limiter.convex())
                .boundaries(0, water.discharge(t -> 0.3), Boundary.outflow())
                .boundaries(1, Boundary.wall(), Boundary.outflow());
        Grid plane = Grid.bounded(0, 100, 15).times(Grid.bounded(0, 100, 14));
        assertSameAsOneProcess(solver, water.sample(plane, (x, y) -> 0.4, (x, y) -> 0.5, (x, y) -> 0.2), 15, 2, 2);
    }

    @Test
    void aLeveeHiddenInABlocksFirstCellWarnsOnAll() {
        ShallowWater water = ShallowWater.withGravity(9.81).overBed(x -> x > 102 && x < 106 ? 5 : 0);
        Solver solver = Solver.of(water).limiter(Limiter.convex()).boundaries(Boundary.wall(), Boundary.wall());
        HybridField start = water.stillWater(Grid.bounded(0, 200, 20), 3);
        assertThat(solver.start(start).warnings()).singleElement().asString().contains("crest");
        assertSameAsOneProcess(solver, start, 1, 2);
    }

    @Test
    void aWaveWetsAnIslandThatLiesOnFourBlocks() {
        ShallowWater water = ShallowWater.withGravity(1)
                .inDimensions(2)
                .overBed((x, y) -> Math.exp(-20 * ((x - 0.55) * (x - 0.55) + (y - 0.5) * (y - 0.5))));
        Grid plane = Grid.bounded(0, 1, 17).times(Grid.periodic(0, 1, 16));
        Solver solver = Solver.of(water).limiter(Limiter.convex()).boundaries(Boundary.wall(), Boundary.outflow());
        assertSameAsOneProcess(
                solver, water.stillWater(HybridField.sample(plane, (x, y) -> x < 0.3 ? 0.9 : 0.5)), 0.25, 2, 2);
    }

    @Test
    void aDammedOutflowAndADampedSeicheWarnOnAll() {
        ShallowWater river = ShallowWater.withGravity(9.81)
                .overBed(x -> -1e-3 * Math.min(x, 800))
                .withManning(0.03);
        Solver open =
                Solver.of(river).limiter(Limiter.convex()).boundaries(river.discharge(t -> 2), Boundary.outflow());
        HybridField flowing = river.sample(Grid.bounded(0, 1000, 23), x -> 1.47, x -> 2 / 1.47);
        assertThat(open.start(flowing).advanceTo(300).warnings()).hasSize(1);
        assertSameAsOneProcess(open, flowing, 300, 3);

        ShallowWater lake = ShallowWater.withGravity(9.81).overBed(x -> (int) (x / 700) % 2 - 5);
        Solver closed = Solver.of(lake).limiter(Limiter.convex()).boundaries(Boundary.wall(), Boundary.wall());
        HybridField tilted =
                lake.stillWater(HybridField.sample(Grid.bounded(0, 1e4, 23), x -> 0.01 * sin(PI * x / 2500)));
        assertThat(closed.start(tilted).advanceTo(2000).warnings()).hasSize(1);
        assertSameAsOneProcess(closed, tilted, 2000, 3);
    }

    @Test
    void aLawOfFormulasRunsOnBlocksWithAWideStencilAndASource() {
        Pde mhd = Pde.parse(Pdes.idealMhd().text().replace("-decay * psi", "-decay * (1 + x * t) * psi")
                        + "reflect dot(v, n), dot(B, n)")
                .inDimensions(2)
                .with("ch", 3)
                .with("decay", 2);
        HybridField start = mhd.sample(
                Grid.periodic(0, 1, 13).times(Grid.bounded(0, 1, 9)),
                "rho = 1; m = 0; B = [0.5, 0, x * y]; psi = 0; E = if(x < 0.4, 3, 1) + y");
        Solver solver = Solver.of(mhd)
                .stencil(4, 3)
                .limiter(Limiter.convex())
                .boundaries(1, Boundary.wall(), Boundary.outflow());
        assertSameAsOneProcess(solver, start, 0.05, 3, 2);
    }
}
