package io.github.hvpde.benchmarks;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.HybridField;
import io.github.hvpde.core.Norm;
import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.mpi.Mpi;
import io.github.hvpde.solvers.GasDynamics;
import io.github.hvpde.solvers.Limiter;
import io.github.hvpde.solvers.Partition;
import io.github.hvpde.solvers.Run;
import io.github.hvpde.solvers.Solver;
import io.github.hvpde.solvers.internal.partition.Halo;
import io.github.hvpde.solvers.internal.partition.Peers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Gas dynamics on two processes against one, and the model of weak scaling in docs/clusters.md with its measured inputs.
 * The variable MPIRUN may hold another launcher and its options.
 */
final class MpiSuite {
    private static final int PLANE_CELLS = Integer.getInteger("mpi.cells", 1024);
    private static final int CUBE_CELLS = 32;

    // Of a step of SSP-RK(10,4) with stencil (3,2).
    private static final int DEPTH = 4;
    private static final int EXCHANGES = 12;
    private static final int REDUCTIONS = 36;

    private MpiSuite() {}

    static void report() {
        double[] results = new double[2];
        double[] best = Timed.compare(
                () -> keepResult(launch(1, "step", 2, PLANE_CELLS), results, 0),
                () -> keepResult(launch(2, "step", 2, PLANE_CELLS), results, 1),
                () -> launch(1, "step", 3, CUBE_CELLS).time() / Math.pow(CUBE_CELLS, 3),
                () -> launch(2, "reduction", 1, 2).time(),
                () -> launch(2, "message", 1, 2).time(),
                () -> launch(2, "halo", 3, CUBE_CELLS).time());
        Report.requireSame("A run on two processes", results[0], results[1]);
        Report.line(
                "A step of gas on %d² cells: %.0f ms on one process, %.0f on two",
                PLANE_CELLS, best[0] / 1e6, best[1] / 1e6);
        Report.atLeast("two processes over one", best[0] / best[1], 1.7);
        double[] perCell = {best[0] / PLANE_CELLS / PLANE_CELLS, best[2]};
        double perValue = best[5] / (2 * DEPTH * CUBE_CELLS * CUBE_CELLS * valuesPerCell(3));
        Report.line(
                "Inputs of the model, in ns: c = %.0f in 2-D and %.0f in 3-D, r = %.0f, α = %.0f, β = %.2f",
                perCell[0], perCell[1], best[3], best[4], perValue);
        for (int[] block : new int[][] {{2, 128}, {2, 512}, {3, 32}, {3, 64}}) {
            int d = block[0];
            double cells = Math.pow(block[1], d);
            double halo = valuesPerCell(d) * (Math.pow(block[1] + 2 * DEPTH, d) - cells);
            double work = perCell[d - 2] * cells;
            double[] efficiency = Arrays.stream(new double[] {10, 100, 1000})
                    .map(p -> EXCHANGES * (2 * d * best[4] + perValue * halo)
                            + REDUCTIONS * best[3] * Math.log(p) / Math.log(2))
                    .map(overhead -> 100 * work / (work + overhead))
                    .toArray();
            Report.line(
                    "  Model, blocks of %d^%d: %.0f%% on 10 processes, %.0f%% on 100, %.0f%% on 1,000",
                    block[1], d, efficiency[0], efficiency[1], efficiency[2]);
        }
    }

    private static double valuesPerCell(int dimensions) {
        return (dimensions + 2) << dimensions;
    }

    private static double keepResult(Program.Output output, double[] results, int at) {
        results[at] = output.result();
        return output.time();
    }

    private static Program.Output launch(int processes, Object... arguments) {
        List<String> command = new ArrayList<>(
                List.of(System.getenv().getOrDefault("MPIRUN", "mpirun").trim().split(" +", -1)));
        command.addAll(List.of("-n", String.valueOf(processes)));
        List<String> java = Program.ofJava(MpiSuite.class).command();
        command.addAll(List.of(java.get(0), "--add-modules=jdk.incubator.vector", "-XX:+UseSerialGC"));
        command.addAll(java.subList(1, java.size()));
        return new Program(command).run(arguments);
    }

    /** What each process runs. It takes what to time, the number of axes and the cells along each. */
    public static void main(String[] arguments) {
        Grid axis = Grid.periodic(0, 1, Integer.parseInt(arguments[2]));
        Grid grid = axis;
        while (grid.dimensions() < Integer.parseInt(arguments[1])) {
            grid = grid.times(axis);
        }
        try (Mpi mpi = Mpi.start()) {
            Partition parts = mpi.split(grid);
            double[] one = {0};
            double[][] sent = {{0}, {0}};
            double[][] received = {{0}, {0}};
            String figures = switch (arguments[0]) {
                case "step" -> steps(parts);
                case "reduction" -> fastest(20, 5000, () -> parts.max("timing", one)) + " =0";
                case "message" -> fastest(20, 5000, () -> parts.exchange(0, sent, received)) / 2 + " =0";
                default -> halos(parts) + " =0";
            };
            if (mpi.rank() == 0) {
                System.out.println(figures);
            }
        }
    }

    private static String steps(Partition parts) {
        GasDynamics gas = GasDynamics.ideal(1.4).inDimensions(parts.whole().dimensions());
        Run run = Solver.of(gas)
                .limiter(Limiter.convex())
                .across(parts)
                .start(densityWave(parts.local()))
                .observe(1, seen -> false);
        // Enough steps for the generated loops to be compiled.
        double time = fastest(gas.dimensions() == 3 ? 60 : 20, 1, () -> run.advanceTo(1e6));
        return time + " =" + parts.norm(run.field().component(0), Norm.L2);
    }

    /** Values at the middles of cells and faces stand in for averages, which would take long to sample. */
    private static HybridField densityWave(Grid block) {
        Layout layout = Layout.of(block);
        double[] state = new double[(block.dimensions() + 2) * layout.unknowns()];
        GasDynamics gas = GasDynamics.ideal(1.4).inDimensions(block.dimensions());
        double[] velocity = new double[block.dimensions()];
        Arrays.fill(velocity, 1);
        for (int i = 0; i < layout.unknowns(); i++) {
            double phase = 2 * Math.PI * Arrays.stream(layout.position(i)).sum();
            double[] u = gas.toConserved(1 + 0.2 * Math.sin(phase), velocity, 1);
            for (int c = 0; c < u.length; c++) {
                state[c * layout.unknowns() + i] = u[c];
            }
        }
        return HybridField.ofState(block, state);
    }

    /** Times packing and sending the two faces of a block. */
    private static double halos(Partition parts) {
        int components = parts.whole().dimensions() + 2;
        Halo halo = new Halo(Layout.of(parts.local()), components, DEPTH, new Peers(parts));
        double[] state = new double[components * parts.local().unknowns()];
        return fastest(10, 20, () -> halo.exchange(state));
    }

    /** Returns the nanoseconds of a call, in the fastest of several rounds of calls. */
    private static double fastest(int rounds, int calls, Runnable call) {
        double best = Double.POSITIVE_INFINITY;
        for (int round = 0; round < rounds; round++) {
            long start = System.nanoTime();
            for (int i = 0; i < calls; i++) {
                call.run();
            }
            best = Math.min(best, (double) (System.nanoTime() - start) / calls);
        }
        return best;
    }
}
