package io.github.hvpde.benchmarks;

import io.github.hvpde.core.HybridField;
import io.github.hvpde.solvers.ConservationLaw;
import io.github.hvpde.solvers.GasDynamics;
import io.github.hvpde.solvers.Limiter;
import io.github.hvpde.solvers.Pde;
import io.github.hvpde.solvers.Run;
import io.github.hvpde.solvers.Solver;
import java.lang.management.ManagementFactory;
import java.util.stream.IntStream;

/**
 * Times smooth gas with stencil (3,2) and the limiter in this JVM, on the last release's jars or on today's. The arguments are
 * what to measure, the form of the law, the cells along an axis, the dimensions, and the seconds to run for.
 */
public final class GasSteps {
    private static final int STAGES = 10;

    /** The gas as the manual writes it, without eigenvectors. */
    private static final String TEXT = """
            unknowns rho, m[], E
            parameters gamma = 1.4
            v = m / rho
            p = (gamma - 1) * (E - dot(m, v) / 2)
            dt(rho) + div(m) = 0
            dt(m) + div(outer(m, v) + p * I) = 0
            dt(E) + div((E + p) * v) = 0
            speed = abs(dot(v, n)) + sqrt(gamma * p / rho)
            positive rho, p
            """;

    private GasSteps() {}

    /** Prints the time of a first step in seconds, or the best time of a cell and stage in ns and a step's least allocation. */
    public static void main(String[] arguments) {
        int cells = Integer.parseInt(arguments[2]);
        int dimensions = Integer.parseInt(arguments[3]);
        HybridField start = PlaneGas.wave(cells, dimensions);
        if (arguments[0].equals("polluted")) {
            OtherSpecies.use();
        }
        Solver solver = Solver.of(law(arguments[1], dimensions)).limiter(Limiter.convex());
        long begin = System.nanoTime();
        Run run = solver.start(start);
        if (arguments[0].equals("first")) {
            run.observe(1, seen -> {
                System.out.println((double) (System.nanoTime() - begin) / 1e9 + " s, steps=1");
                return false;
            });
            run.advanceTo(1e6);
            return;
        }
        Laps laps = new Laps(begin + (long) (1e9 * Double.parseDouble(arguments[4])));
        run.observe(1, laps).advanceTo(1e6);
        System.out.println((double) laps.fastest / start.grid().cells() / PlaneGas.STEPS / STAGES + " ns, bytes="
                + laps.fewestBytes / PlaneGas.STEPS);
    }

    private static ConservationLaw law(String form, int dimensions) {
        return switch (form) {
            case "text" -> Pde.parse(TEXT).inDimensions(dimensions);
            case "callbacks" ->
                ConservationLaw.ofAxes(IntStream.range(0, dimensions)
                        .mapToObj(axis -> new CallbackGas(dimensions, 1 + axis))
                        .toArray(ConservationLaw[]::new));
            default -> GasDynamics.ideal(1.4).inDimensions(dimensions);
        };
    }

    /** Keeps the shortest time and the least allocation of any round of steps, until a deadline. */
    private static final class Laps implements Run.Observer {
        private final com.sun.management.ThreadMXBean threads =
                (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        private final long deadline;
        private final long[] times = new long[PlaneGas.STEPS];
        private final long[] bytes = new long[PlaneGas.STEPS];

        private long fastest = Long.MAX_VALUE;
        private long fewestBytes = Long.MAX_VALUE;

        Laps(long deadline) {
            this.deadline = deadline;
        }

        @Override
        public boolean keepGoing(Run run) {
            long now = System.nanoTime();
            long allocated = threads.getCurrentThreadAllocatedBytes();
            int slot = (int) (run.steps() % PlaneGas.STEPS);
            if (run.steps() > PlaneGas.STEPS) {
                fastest = Math.min(fastest, now - times[slot]);
                fewestBytes = Math.min(fewestBytes, allocated - bytes[slot]);
            }
            times[slot] = now;
            bytes[slot] = allocated;
            return now < deadline || run.steps() <= PlaneGas.STEPS;
        }
    }
}
