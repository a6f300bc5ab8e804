package io.github.hvpde.benchmarks;

import com.sun.management.ThreadMXBean;
import io.github.hvpde.core.Grid;
import io.github.hvpde.core.HybridField;
import io.github.hvpde.core.Kernel;
import io.github.hvpde.solvers.Advection;
import io.github.hvpde.solvers.Boundary;
import io.github.hvpde.solvers.Run;
import io.github.hvpde.solvers.Solver;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** Advection in two and three dimensions, (4,3) with RK4, against C and the floor. */
final class PlaneSuite {
    /** The fused multiply-adds per cell and step: 36 for each line of unknowns through a cell. */
    private static final int PLANE_OPERATIONS = 4 * 36;

    private static final int BOX_OPERATIONS = 12 * 36;

    /** Along each axis, so that the sum is stable in a box too. */
    private static final double COURANT = 0.25;

    private PlaneSuite() {}

    static void report() {
        Run check = start("periodic", 20, 1).advanceTo(1000 * COURANT / 20);
        Report.requireSame("C", check.field().nodes()[1], inC(20, 1000).result());
        Program peak = Program.ofC("fma_peak");
        double operation = Timed.compare(() -> peak.run().time())[0];
        Report.line("In ns per cell and step; the floor is %.2f on a plane", PLANE_OPERATIONS * operation);
        sizes(PLANE_OPERATIONS * operation);
        double[] box = Timed.compare(() -> plain("box", 64), () -> vector("box", 64, 1));
        Report.line(
                "64³ cells: plain %.1f, vector %.1f, over the floor %.1f",
                box[0], box[1], box[1] / BOX_OPERATIONS / operation);
        for (String kind : List.of("backwards", "bounded", "swirl")) {
            double[] best = Timed.compare(() -> plain(kind, 256), () -> vector(kind, 256, 1));
            Report.line("256² cells, %s: plain %.1f, vector %.1f", kind, best[0], best[1]);
        }
        double[] decay = Timed.compare(() -> vector("periodic", 256, 1), () -> vector("decay", 256, 1));
        Report.atMost("256² cells: time with decay over without", decay[1] / decay[0], 1.2);
        double[] tide = Timed.compare(() -> vector("swirl", 256, 1), () -> vector("swirl-in-time", 256, 1));
        Report.atMost("256² cells: time of a swirl that changes over a steady one", tide[1] / tide[0], 3);
        threads("periodic", 1024);
        threads("bounded", 1024);
        threads("box", 64);
        Report.atMost("copies of the state, periodic", copies("periodic", 2048), 4);
        Report.atMost("copies of the state, bounded", copies("bounded", 2048), 4);
        Report.atMost("copies of the state, in a box", copies("box", 96), 4);
        Report.atMost("copies of the state for the swirl, beside its velocity", copies("swirl", 512), 4);
    }

    private static void sizes(double floor) {
        int[] sides = {128, 256, 512, 1024, 2048};
        double[] vector = new double[sides.length];
        for (int i = 0; i < sides.length; i++) {
            int side = sides[i];
            double[] best = Timed.compare(
                    () -> plain("periodic", side),
                    () -> vector("periodic", side, 1),
                    () -> inC(side, steps("periodic", side)).time());
            vector[i] = best[1];
            Report.line(
                    "%,d² cells: plain %.2f, vector %.2f, C %.2f; vector over the floor %.2f",
                    side, best[0], best[1], best[2], best[1] / floor);
            if (side == 256 || side == 2048) {
                Report.atMost("vector: time over C", best[1] / best[2], side == 256 ? 1 : 0.5);
            }
        }
        Arrays.sort(vector);
        Report.atMost("vector: dearest cell over cheapest", vector[sides.length - 1] / vector[0], 2);
    }

    private static void threads(String kind, int side) {
        double[] best = Timed.compare(() -> vector(kind, side, 1), () -> vector(kind, side, 2));
        Report.atLeast(kind + ", " + side + " cells a side: speed of two threads over one", best[0] / best[1], 1.7);
    }

    private static double plain(String kind, int side) {
        return Timed.plain("plane", side, kind, 1) / cells(kind, side) / steps(kind, side);
    }

    private static double vector(String kind, int side, int threads) {
        return Timed.vector("plane", side, kind, threads) / cells(kind, side) / steps(kind, side);
    }

    private static Program.Output inC(int side, int steps) {
        Stream<Double> weights = Stream.concat(Workloads.DDO.alphas().stream(), Workloads.DDO.betas().stream())
                .map(BigFraction::doubleValue);
        return Program.ofC("hv_rk4_plane", "-DL=4", "-DR=3")
                .run(Stream.concat(Stream.of(side, steps, COURANT), weights).toArray());
    }

    /** Returns all that a run allocates as it starts and takes some steps, in copies of its state, to a tenth. */
    private static double copies(String kind, int side) {
        // The Vector API allocates until it has been compiled, which would count too.
        Solver solver = solver(kind, side).kernel(Kernel.PLAIN);
        HybridField start = wave(grid(kind, side));
        // The first run also pays for the solver's analysis and velocity, which all later ones share.
        solver.start(start);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        solver.start(start).advanceTo(4 * COURANT / side);
        long bytes = threads.getCurrentThreadAllocatedBytes() - before;
        return Math.rint(10.0 * bytes / Double.BYTES / start.grid().unknowns()) / 10;
    }

    /** Takes the cells on a side, the kind of problem and the number of threads. */
    static DoubleSupplier workload(String[] words) {
        int side = Integer.parseInt(words[1]);
        Run run = start(words[2], side, Integer.parseInt(words[3]));
        return () -> run.advanceTo(run.time() + steps(words[2], side) * COURANT / side)
                .time();
    }

    private static int cells(String kind, int side) {
        return grid(kind, side).cells();
    }

    /** Returns a multiple of the steps in any round of the kernel. */
    private static int steps(String kind, int side) {
        return 12 * Math.max(1, (kind.startsWith("swirl") ? 50_000 : 400_000) / cells(kind, side));
    }

    private static Grid grid(String kind, int side) {
        Grid axis = kind.equals("bounded") || kind.startsWith("swirl")
                ? Grid.bounded(0, 1, side)
                : Grid.periodic(0, 1, side);
        return kind.equals("box") ? axis.times(axis).times(axis) : axis.times(axis);
    }

    private static Run start(String kind, int side, int threads) {
        return solver(kind, side).threads(threads).start(wave(grid(kind, side)));
    }

    private static Solver solver(String kind, int side) {
        Boundary wall = Boundary.wall();
        Boundary inflow = Boundary.inflow(Math::sin);
        Solver solver = switch (kind) {
            case "box" -> Solver.of(Advection.withVelocity(1, 1, 1));
            case "backwards" -> Solver.of(Advection.withVelocity(-1, -1));
            case "bounded" ->
                Solver.of(Advection.withVelocity(1, 1))
                        .boundaries(0, inflow, Boundary.outflow())
                        .boundaries(1, inflow, Boundary.outflow());
            case "decay" -> Solver.of(Advection.withVelocity(1, 1).decay(0.01));
            case "swirl", "swirl-in-time" ->
                Solver.of(
                                kind.equals("swirl")
                                        ? Advection.withStreamFunction((x, y) -> swirl(x, y, 0))
                                        : Advection.withStreamFunction(PlaneSuite::swirl))
                        .boundaries(0, wall, wall)
                        .boundaries(1, wall, wall);
            default -> Solver.of(Advection.withVelocity(1, 1));
        };
        return solver.timeStep(COURANT / side);
    }

    /** Returns a stream function that is cheap to read, so that the solver's own cost shows. It slows with time. */
    private static double swirl(double x, double y, double t) {
        double bump = x * (1 - x) * y * (1 - y);
        return 64 * bump * bump * (1 - 1e-3 * t);
    }

    /** Returns sin 2π(x + 2y) on the unit square or cube, in closed form as the C baseline makes it. */
    private static HybridField wave(Grid grid) {
        double[] state = new double[grid.unknowns()];
        double angle = 2 * Math.PI * grid.axis(0).cellWidth();
        int next = 0;
        for (int block = 0; block < 1 << grid.dimensions(); block++) {
            int[] counts = {1, 1, 1};
            for (int d = 0; d < grid.dimensions(); d++) {
                counts[d] = (block >> d & 1) == 1
                        ? grid.axis(d).nodeCount()
                        : grid.axis(d).cells();
            }
            boolean meanAlongX = (block & 1) == 0;
            boolean meanAlongY = (block & 2) == 0;
            double height =
                    (meanAlongX ? Math.sin(angle / 2) / (angle / 2) : 1) * (meanAlongY ? Math.sin(angle) / angle : 1);
            double shift = (meanAlongX ? 0.5 : 0) + (meanAlongY ? 1 : 0);
            for (int row = 0; row < counts[1] * counts[2]; row++) {
                for (int i = 0; i < counts[0]; i++) {
                    state[next++] = height * Math.sin(angle * (i + 2 * (row % counts[1]) + shift));
                }
            }
        }
        return HybridField.ofState(grid, state);
    }
}
