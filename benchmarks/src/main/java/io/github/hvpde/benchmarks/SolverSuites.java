package io.github.hvpde.benchmarks;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.Kernel;
import io.github.hvpde.solvers.Integrator;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The implicit solve, transport problems, and what the analysis costs. */
final class SolverSuites {
    private SolverSuites() {}

    private static double perCellAndStep(double time, int cells) {
        return time / cells / Workloads.baselineSteps(cells);
    }

    static void implicit() {
        Grid grid = Grid.periodic(0, 1, 20);
        double[] byEjml = Workloads.sine(grid).state();
        Baselines.sparseMidpoint(Workloads.advection().matrix(grid), Workloads.COURANT / 20, 40)
                .accept(byEjml);
        Report.requireSame(
                "EJML's LU",
                Workloads.advection()
                        .integrator(Integrator.implicitMidpoint())
                        .solve(Workloads.sine(grid), 1)
                        .state()[1],
                byEjml[1]);
        double[] best = Timed.compare(Stream.concat(
                        IntStream.of(1 << 12, 1 << 16, 1 << 19, 1 << 22)
                                .<DoubleSupplier>mapToObj(
                                        cells -> () -> perCellAndStep(Timed.vector("midpoint", cells), cells)),
                        Stream.<DoubleSupplier>of(
                                () -> perCellAndStep(Timed.plain("midpoint", 4096), 4096),
                                () -> perCellAndStep(Timed.plain("ejml-lu", 4096), 4096)))
                .toArray(DoubleSupplier[]::new));
        Report.line(
                "Implicit midpoint, ns per cell and step: %.1f, %.1f, %.1f, %.1f on 2^12, 2^16, 2^19, 2^22 cells",
                best[0], best[1], best[2], best[3]);
        Report.atLeast("4,096 cells, vector: speed over EJML's sparse LU", best[5] / best[0], 3);
        Report.atLeast("4,096 cells, plain: speed over EJML's sparse LU", best[5] / best[4], 3);
        Report.atMost(
                "dearest cell over cheapest",
                Arrays.stream(best, 0, 4).max().orElseThrow()
                        / Arrays.stream(best, 0, 4).min().orElseThrow(),
                2);
    }

    static void transport() {
        int cells = 65_536;
        for (Kernel kernel : List.of(Kernel.PLAIN, Kernel.VECTOR)) {
            ToDoubleFunction<Object[]> timer = kernel == Kernel.PLAIN ? Timed::plain : Timed::vector;
            Function<String, DoubleSupplier> ours = kind ->
                    () -> timer.applyAsDouble(new Object[] {"transport", cells, kind}) / cells / Workloads.steps(cells);
            double[] ends = Timed.compare(ours.apply("bounded"), ours.apply("periodic"));
            Report.atMost(kernel + ", 65,536 cells: time with boundaries over periodic", ends[0] / ends[1], 1.3);
            double[] terms = Timed.compare(Stream.of(
                            "periodic",
                            "variable",
                            "source",
                            "unwatched",
                            "variable-unwatched",
                            "source-unwatched",
                            "decay")
                    .map(ours)
                    .toArray(DoubleSupplier[]::new));
            Report.line(
                    "%s, ns per cell and step: constant %.2f, variable %.2f, source %.1f",
                    kernel, terms[0], terms[1], terms[2]);
            Report.atMost("a variable speed: time over a constant one", terms[1] / terms[0], 3);
            Report.atMost("a source: time over none", terms[2] / terms[0], 40);
            Report.atMost("a decay: time over none", terms[6] / terms[0], 1.2);
            double[] tide = Timed.compare(
                    ours.apply("variable"),
                    ours.apply("tide"),
                    () -> timer.applyAsDouble(new Object[] {"tide-function", cells}) / cells / Workloads.steps(cells));
            Report.line("  a speed that changes with time: %.2f, of which its function %.2f", tide[1], tide[2]);
            Report.atMost("time beyond the function, over a steady speed", (tide[1] - tide[2]) / tide[0], 3);
            for (int i = 0; i < 3; i++) {
                Report.atMost(
                        List.of("constant", "variable", "source").get(i) + ": time with the safety net over without",
                        terms[i] / terms[3 + i],
                        1.03);
            }
            for (String kind : List.of("variable", "diffusion")) {
                double[] best = Timed.compare(
                        ours.apply(kind),
                        () -> perCellAndStep(
                                timer.applyAsDouble(new Object[] {"transport-hipparchus", cells, kind}), cells));
                Report.atLeast(
                        String.format(Locale.ROOT, "%s, %s (%.1f ns): speed over Hipparchus", kernel, kind, best[0]),
                        best[1] / best[0],
                        5);
            }
        }
    }

    /** These are one-off costs, so each is timed once in a fresh JVM and not warmed up. */
    static void analysis() {
        Program cold = Program.ofJava(ColdStart.class);
        double[] first = Timed.compare(
                () -> cold.run("checked").time(), () -> cold.run("unchecked").time());
        Report.atMost("the stability check in a first solve, ms", (first[0] - first[1]) / 1e6, 100);
        double[] later = Timed.compare(
                () -> cold.run("checked").result(), () -> cold.run("unchecked").result());
        Report.line(
                "  a later solve of 160 cells takes %.3f ms with the check, and %.3f without",
                later[0] / 1e6, later[1] / 1e6);
        Report.atMost("the table R <= L <= 64, s", cold.run("table").time() / 1e9, 60);
        Report.atMost(
                "51,200,000 Euler steps in Fourier space, s", cold.run("euler").time() / 1e9, 1);
    }
}
