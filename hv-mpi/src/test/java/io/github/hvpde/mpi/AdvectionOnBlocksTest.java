package io.github.hvpde.mpi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.github.hvpde.core.DoubleTernaryOperator;
import io.github.hvpde.core.Grid;
import io.github.hvpde.core.HybridField;
import io.github.hvpde.io.Checkpoint;
import io.github.hvpde.solvers.Advection;
import io.github.hvpde.solvers.Boundary;
import io.github.hvpde.solvers.IntegrationException;
import io.github.hvpde.solvers.Integrator;
import io.github.hvpde.solvers.Partition;
import io.github.hvpde.solvers.Run;
import io.github.hvpde.solvers.Solver;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AdvectionOnBlocksTest {
    private static final int[][] BLOCKS = {{2, 1}, {1, 3}, {2, 2}, {3, 1}, {1, 2, 1}, {2, 1, 2}};
    private static final Grid TORUS = Grid.periodic(0, 1, 41).times(Grid.periodic(0, 1, 37));

    /** Noise, so that every value's bits matter. Half the time all but one value are small enough to be flushed to zero. */
    private static HybridField noise(Grid grid, Random random) {
        double[] state = new double[grid.unknowns()];
        boolean quiet = random.nextBoolean();
        Arrays.setAll(state, i -> random.nextGaussian() * (quiet && i > 0 ? 1e-185 : 1));
        return HybridField.ofState(grid, state);
    }

    static void checkRandomRun(int seed) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        int[] blocks = BLOCKS[seed % BLOCKS.length];
        double[] velocity = random.doubles(blocks.length, -1, 1).toArray();
        double diffusivity = random.nextInt(2) * 0.003;
        Solver solver = Solver.of(Advection.withVelocity(velocity)
                        .diffusivity(diffusivity)
                        .decay(random.nextInt(2)))
                .integrator(List.of(Integrator.rk4(), Integrator.sspRk3()).get(random.nextInt(2)))
                .threads(1 + random.nextInt(2));
        boolean bounded = random.nextBoolean();
        Grid grid = null;
        for (int axis = 0; axis < blocks.length; axis++) {
            boolean periodic = !bounded || random.nextInt(3) == 0;
            int cells = blocks[axis] == 1
                    ? 12
                    : blocks[axis] * ((bounded ? 16 : 9) + (diffusivity > 0 ? 5 : 0))
                            + random.nextInt(2) * random.nextInt(blocks.length == 2 ? 90 : 4);
            Grid line = periodic ? Grid.periodic(0.1, 0.8, cells) : Grid.bounded(0.1, 0.8, cells);
            grid = grid == null ? line : grid.times(line);
            Boundary in = random.nextBoolean() ? Boundary.inflow(Math::cos) : Boundary.flux(Math::cos);
            Boundary out = diffusivity > 0 && random.nextBoolean() ? Boundary.gradient(t -> 1) : Boundary.outflow();
            solver = periodic
                    ? solver
                    : velocity[axis] > 0 ? solver.boundaries(axis, in, out) : solver.boundaries(axis, out, in);
        }
        checkRun(solver, noise(grid, random), blocks);
    }

    static void checkVariedRun(int seed) {
        BoxCase drawn = new BoxCase(seed);
        checkRun(drawn.solver, drawn.start, drawn.blocks);
    }

    private static void checkRun(Solver solver, HybridField start, int[] blocks) {
        Processes.run(Arrays.stream(blocks).reduce(1, (a, b) -> a * b), comparison(solver, start, blocks));
    }

    /** Makes a run on one process, and returns the program that compares it with the run on blocks. */
    static Consumer<Mpi> comparison(Solver solver, HybridField start, int[] blocks) {
        Run alone = solver.start(start);
        double end = 7.5 * alone.stepSize();
        alone.advanceTo(end);
        return mpi -> {
            Partition parts = mpi.split(start.grid(), blocks);
            Run mine = solver.across(parts).start(start).advanceTo(end);
            String what = solver + " on " + parts;
            parts.gather(mine.field())
                    .ifPresent(whole -> assertThat(
                                    Arrays.mismatch(whole.state(), alone.field().state()))
                            .as(what)
                            .isEqualTo(-1));
            assertThat(mine.field())
                    .as("the shared nodes too")
                    .isEqualTo(solver.across(parts).start(alone.field()).field());
            assertThat(mine.warnings()).as(what).isEqualTo(alone.warnings());
            assertThat(mine.steps()).as(what).isEqualTo(alone.steps());
        };
    }

    @Test
    void aRunOnBlocksIsTheRunOfOneProcess() {
        for (int seed = 0; seed < 4; seed++) {
            checkRandomRun(seed);
        }
    }

    @Test
    @Tag("slow")
    void soIsEveryKindOfRunOnEveryKindOfBlock() {
        for (int seed = 4; seed < 30; seed++) {
            checkRandomRun(seed);
        }
    }

    @Test
    void soIsARunWithAnyVelocitySourceSidesAndStepControl() {
        IntStream.of(7, 8, 10, 11, 14, 22, 25, 31).forEach(AdvectionOnBlocksTest::checkVariedRun);
    }

    @Test
    @Tag("slow")
    void soAreMoreSuchRuns() {
        IntStream.of(1, 5, 9, 13, 17, 18, 20).forEach(AdvectionOnBlocksTest::checkVariedRun);
    }

    @Test
    void aWarningNamesTheSamePlaceOnAllThoughManyAreEquallyBad() {
        Grid square = Grid.periodic(0, 1, 12).times(Grid.periodic(0, 1, 12));
        Solver solver = Solver.of(Advection.withVelocity((x, y) -> x < 0.5 ? 1 + x : 1.5 - (x - 0.5), (x, y) -> 1));
        double[] stripes = new double[square.unknowns()];
        Arrays.setAll(stripes, i -> i < square.cells() ? i % 2 : 0);
        HybridField start = HybridField.ofState(square, stripes);
        Run alone = solver.start(start);
        assertThat(alone.advanceTo(7.5 * alone.stepSize()).warnings())
                .anyMatch(text -> text.contains("above all near"));
        checkRun(solver, start, new int[] {2, 2});
    }

    @Test
    void aProcessReadsASourceOnlyOnItsBlock() {
        Processes.run(2, mpi -> {
            Partition parts = mpi.split(Grid.periodic(0, 1, 11).times(Grid.periodic(0, 1, 4)), 2, 1);
            Grid line = parts.local().axis(0);
            DoubleSummaryStatistics read = new DoubleSummaryStatistics();
            Advection equation = Advection.withVelocity(1, 1).source((x, y, t, u) -> {
                read.accept(x);
                return -u;
            });
            Solver.of(equation).across(parts).solve(HybridField.sample(parts.local(), (x, y) -> 1), 0.01);
            assertThat(read.getMin()).isEqualTo(line.from());
            assertThat(read.getMax()).isBetween(line.to() - line.cellWidth(), line.to());
        });
    }

    @Test
    void checkpointsPassBetweenOneProcessAndSeveral(@TempDir Path directory) {
        Path path = directory.resolve("run.h5");
        Solver solver = Solver.of(Advection.withVelocity(1, -0.5));
        HybridField start = HybridField.sample(TORUS, (x, y) -> Math.sin(2 * Math.PI * (x + y)));
        Run alone = solver.start(start).advanceTo(0.1);
        Checkpoint.write(path, alone);
        Processes.run(4, mpi -> {
            Partition parts = mpi.split(TORUS);
            Checkpoint.write(
                    path,
                    Checkpoint.read(path, parts).resume(solver.across(parts)).advanceTo(0.2));
        });
        Run resumed = Checkpoint.read(path).resume(solver).advanceTo(0.3);
        assertThat(resumed.field())
                .isEqualTo(alone.advanceTo(0.2).advanceTo(0.3).field());
        assertThat(resumed.warnings()).isEmpty();
    }

    @Test
    @Tag("slow")
    void aNarrowSourceInAChangingFlowResumesOnAnotherNumberOfProcesses(@TempDir Path directory) {
        Path path = directory.resolve("run.h5");
        Solver solver = Solver.of(Advection.withStreamFunction((x, y, t) -> y * (1 + t) + Math.sin(2 * Math.PI * x) / 9)
                        .source((x, y, t, u) -> Math.exp(-3e3 * ((x - 0.5) * (x - 0.5) + (y - 0.52) * (y - 0.52)))))
                .integrator(Integrator.dormandPrince(1e-6, 1e-6))
                .boundaries(Boundary.inflowAlong((y, t) -> Math.sin(2 * Math.PI * y) * t), Boundary.outflow());
        HybridField start = HybridField.sample(Grid.bounded(0, 1, 16).times(Grid.periodic(0, 1, 10)), (x, y) -> x);
        Processes.run(
                3,
                mpi -> Checkpoint.write(
                        path,
                        solver.across(mpi.split(start.grid(), 3, 1))
                                .start(start)
                                .advanceTo(0.02)));
        Run alone = solver.start(start).advanceTo(0.02).advanceTo(0.035);
        Processes.run(4, mpi -> {
            Partition parts = mpi.split(start.grid(), 2, 2);
            Run resumed =
                    Checkpoint.read(path, parts).resume(solver.across(parts)).advanceTo(0.035);
            assertThat(resumed.warnings()).isEqualTo(alone.warnings());
            parts.gather(resumed.field()).ifPresent(whole -> assertThat(whole).isEqualTo(alone.field()));
        });
    }

    @Test
    void whatOneBlockCannotDoIsRefusedOnAll() {
        Advection drift = Advection.withVelocity(1, 0.5);
        Grid strip = Grid.bounded(0, 1, 40).times(Grid.periodic(0, 1, 8));
        Processes.run(2, mpi -> {
            Partition parts = mpi.split(strip, 2, 1);
            HybridField start = HybridField.sample(parts.local(), (x, y) -> 1);
            Boundary inflow = Boundary.inflow(t -> 1);
            Solver fed = Solver.of(drift).boundaries(inflow, Boundary.outflow());
            assertThatThrownBy(() ->
                            fed.integrator(Integrator.sdirk4()).across(parts).start(start))
                    .hasMessageContaining("Use an explicit integrator");
            assertThatThrownBy(() -> fed.boundaries(inflow, Boundary.wall())
                            .across(parts)
                            .start(start))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContaining("at a wall it must be 0");
            assertThatThrownBy(() -> fed.across(mpi.split(strip, 1, 2)).start(HybridField.sample(strip, (x, y) -> 1)))
                    .hasMessageContaining("Use fewer processes");
            assertThatThrownBy(() -> Solver.of(drift)
                            .integrator(Integrator.exact())
                            .across(mpi.split(TORUS))
                            .start(HybridField.sample(TORUS, (x, y) -> 1)))
                    .hasMessageContaining("the blocks of all processes");
        });
    }

    /** Each function goes wrong late, and in the last block alone. */
    @Test
    @Tag("slow")
    void aFunctionThatFailsOnOneBlockStopsAllWhereOneProcessStops() {
        DoubleTernaryOperator fault = (x, y, t) -> x > 0.9 && y > 0.9 && t > 0.1 ? Double.NaN : 1;
        DoubleTernaryOperator thrower = (x, y, t) -> {
            if (Double.isNaN(fault.applyAsDouble(x, y, t))) {
                throw new ArithmeticException("no data");
            }
            return 1;
        };
        Advection drift = Advection.withVelocity(1, 0.5);
        Boundary inflow = Boundary.inflow(t -> 1);
        HybridField start = HybridField.sample(Grid.bounded(0, 1, 12).times(Grid.periodic(0, 1, 12)), (x, y) -> x);
        for (DoubleTernaryOperator bad : List.of(fault, thrower)) {
            for (Solver solver : List.of(
                    Solver.of(Advection.withVelocity(bad, (x, y, t) -> 1)).boundaries(inflow, Boundary.outflow()),
                    Solver.of(drift.source((x, y, t, u) -> bad.applyAsDouble(x, y, t)))
                            .timeStep(0.02)
                            .boundaries(inflow, Boundary.outflow()),
                    Solver.of(drift)
                            .boundaries(
                                    Boundary.inflowAlong((y, t) -> bad.applyAsDouble(1, y, t)), Boundary.outflow()))) {
                Run alone = solver.start(start);
                IntegrationException expected =
                        catchThrowableOfType(IntegrationException.class, () -> alone.advanceTo(0.2));
                Processes.run(4, mpi -> {
                    Partition parts = mpi.split(start.grid(), 2, 2);
                    Run mine = solver.across(parts).start(start);
                    assertThatThrownBy(() -> mine.advanceTo(0.2))
                            .isInstanceOfSatisfying(
                                    IntegrationException.class,
                                    failure -> assertThat(failure.reason()).isEqualTo(expected.reason()));
                    assertThat(mine.time()).isEqualTo(alone.time());
                    parts.gather(mine.field())
                            .ifPresent(whole -> assertThat(whole).isEqualTo(alone.field()));
                });
            }
        }
    }
}
