package io.github.hvpde.mpi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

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
import java.util.concurrent.atomic.AtomicLongArray;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AdvectionOnALineTest {
    private static final Grid RING = Grid.periodic(0, 1, 101);
    private static final HybridField WAVE = HybridField.sample(RING, x -> Math.sin(2 * Math.PI * x));

    static void checkRandomRun(int seed) {
        RandomLine line = new RandomLine(seed);
        checkRun(line.solver, line.start, line.duration, line.processes);
    }

    static Run checkRun(Solver solver, HybridField start, double end, int processes) {
        Run alone = solver.start(start);
        String stop = String.valueOf(catchThrowable(() -> alone.advanceTo(end)));
        Processes.run(processes, mpi -> {
            Partition parts = mpi.split(start.grid());
            Run mine = solver.across(parts).start(start);
            assertThat(String.valueOf(catchThrowable(() -> mine.advanceTo(end))))
                    .isEqualTo(stop);
            assertSame(mine, alone, parts);
        });
        return alone;
    }

    private static void assertSame(Run mine, Run alone, Partition parts) {
        String what = alone.equation() + " on " + parts;
        double[] block = blockOf(alone.field(), parts.local());
        assertThat(mine.steps()).as(what).isEqualTo(alone.steps());
        assertThat(Arrays.mismatch(mine.field().state(), block)).as(what).isEqualTo(-1);
        assertThat(mine.warnings()).as(what).isEqualTo(alone.warnings());
    }

    /** Returns a block's state, with the node that it shares with the next. */
    private static double[] blockOf(HybridField whole, Grid block) {
        double[] averages = whole.averages();
        double[] nodes = whole.nodes();
        int first = block.firstCell();
        int cells = block.cells();
        double[] state = new double[block.unknowns()];
        Arrays.setAll(state, i -> i < cells ? averages[first + i] : nodes[(first + i - cells) % nodes.length]);
        return state;
    }

    @Test
    void aRunOnBlocksIsTheRunOfOneProcess() {
        for (int seed = 0; seed < 4; seed++) {
            checkRandomRun(seed);
        }
    }

    @Test
    @Tag("slow")
    void soIsEveryKindOfRun() {
        for (int seed = 4; seed < 30; seed++) {
            checkRandomRun(seed);
        }
    }

    @Test
    @Tag("slow")
    void tilesFlushTheSameTailsAndPatchTheSameEndsOverManyRounds() {
        Solver solver = Solver.of(Advection.withSpeed(x -> 1 + x * (1 - x)).decay(0.5));
        for (Grid grid : new Grid[] {Grid.periodic(0, 1, 2501), Grid.bounded(0, 1, 2501)}) {
            Solver fed = grid.isPeriodic() ? solver : solver.boundaries(Boundary.inflow(t -> 0), Boundary.outflow());
            HybridField bell = HybridField.sample(grid, x -> Math.exp(-2000 * (x - 0.97) * (x - 0.97)));
            assertThat(checkRun(fed, bell, 0.03, 7).field().averages()).contains(0.0);
        }
    }

    @Test
    void aRunThatTheGridLosesGoesBackAndStopsAsOnOneProcess() {
        RandomLine line = new RandomLine(115);
        assertThat(checkRun(line.solver, line.start, line.duration, line.processes)
                        .time())
                .isLessThan(line.duration);
    }

    @Test
    void theErrorOfTheStepsIsEstimatedAsOnOneProcess() {
        Solver solver = Solver.of(Advection.withSpeed(1)).integrator(Integrator.sspRk3());
        HybridField ripples = HybridField.sample(Grid.periodic(0, 1, 203), x -> Math.sin(60 * Math.PI * x));
        assertThat(checkRun(solver, ripples, 0.6, 5).warnings()).anyMatch(warning -> warning.contains("shorter steps"));
    }

    @Test
    void checkpointsResumeOnAnotherNumberOfProcesses(@TempDir Path directory) {
        for (int seed = 0; seed < 3; seed++) {
            checkResumedRun(seed, directory.resolve(seed + ".h5"));
        }
    }

    static void checkResumedRun(int seed, Path path) {
        RandomLine line = new RandomLine(seed);
        double third = line.duration / 3;
        Processes.run(
                line.processes,
                mpi -> Checkpoint.write(
                        path,
                        line.solver
                                .across(mpi.split(line.start.grid()))
                                .start(line.start)
                                .advanceTo(third)));
        Run alone = line.solver.start(line.start).advanceTo(third).advanceTo(line.duration);
        Processes.run(line.processes - 1, mpi -> {
            Partition parts = mpi.split(line.start.grid());
            Run resumed = Checkpoint.read(path, parts).resume(line.solver.across(parts));
            assertSame(resumed.advanceTo(line.duration), alone, parts);
        });
    }

    @Test
    void aFailureInOneBlockStopsAllAtTheSameStep() {
        for (Advection equation : new Advection[] {
            Advection.withSpeed((x, t) -> t > 0.1 && Math.abs(x - 0.51) < 0.006 ? Double.NaN : 1),
            Advection.withSpeed(1).source((x, t, u) -> t > 0.1 && Math.abs(x - 0.51) < 0.006 ? Double.NaN : 0),
            Advection.withSpeed(1).source((x, t, u) -> t > 0.1 && x == RING.cellWidth() * 50 ? 1 / (int) t : 0)
        }) {
            Run alone = Solver.of(equation).start(WAVE);
            IntegrationException expected = (IntegrationException) catchThrowable(() -> alone.advanceTo(0.2));
            Processes.run(3, mpi -> {
                Run mine = Solver.of(equation).across(mpi.split(RING)).start(WAVE);
                assertThatThrownBy(() -> mine.advanceTo(0.2))
                        .isInstanceOfSatisfying(
                                IntegrationException.class,
                                stop -> assertThat(stop.reason()).isEqualTo(expected.reason()));
                assertThat(mine.time()).isEqualTo(alone.time());
            });
        }
    }

    @Test
    @Tag("slow")
    void aProcessReadsItsSpeedAndSourceInItsOwnBlockButForAFewProbes() {
        Grid grid = Grid.periodic(0, 1, 20_000);
        AtomicLongArray calls = new AtomicLongArray(2);
        Processes.run(2, mpi -> {
            Partition parts = mpi.split(grid);
            Grid local = parts.local();
            Advection equation = Advection.withSpeed((x, t) -> {
                        calls.incrementAndGet(x >= local.from() && x <= local.to() ? 0 : 1);
                        return 1;
                    })
                    .source((x, t, u) -> 0 * calls.incrementAndGet(x >= local.from() && x <= local.to() ? 0 : 1));
            Solver.of(equation)
                    .across(parts)
                    .start(HybridField.sample(local, x -> 1))
                    .advanceTo(4e-4);
        });
        assertThat(calls.get(1)).isLessThan(calls.get(0) / 10);
    }

    @Test
    void whatCannotRunIsRefusedOnAllWithTheReason() {
        Processes.run(3, mpi -> {
            Partition parts = mpi.split(RING);
            Solver solver = Solver.of(Advection.withSpeed(1)).across(parts);
            assertThatThrownBy(() -> solver.integrator(Integrator.sdirk4()).start(WAVE))
                    .hasMessageContaining("Use an explicit integrator");
            assertThatThrownBy(() -> solver.integrator(Integrator.exact()).start(WAVE))
                    .hasMessageContainingAll("couples the blocks", "another integrator");
            assertThatThrownBy(() -> Solver.of(Advection.withSpeed(x -> x > 0.4 && x < 0.6 ? 2 : 1))
                            .across(parts)
                            .start(WAVE))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContaining("jumps from 1.0 to 2.0 at x = 0.4");
            Partition thin = mpi.split(Grid.periodic(0, 1, 30));
            assertThatThrownBy(() -> solver.across(thin).start(HybridField.sample(thin.local(), x -> 1)))
                    .hasMessageContaining("Use fewer processes");
        });
    }
}
