package io.github.hvpde.benchmarks;

import io.github.hvpde.core.Ddo;
import io.github.hvpde.core.Grid;
import io.github.hvpde.core.HybridField;
import io.github.hvpde.core.PeriodicOperator;
import io.github.hvpde.core.Stencil;
import io.github.hvpde.solvers.Advection;
import io.github.hvpde.solvers.Boundary;
import io.github.hvpde.solvers.Integrator;
import io.github.hvpde.solvers.OdeSystem;
import io.github.hvpde.solvers.Run;
import io.github.hvpde.solvers.Solver;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleSupplier;

/** What is timed, by name. A call that steps takes {@link #steps} steps at Courant number ½. */
final class Workloads {
    static final double COURANT = 0.5;
    static final Ddo DDO = Ddo.optimal(Stencil.of(4, 3));

    /** Small enough that a step at Courant number ½ is stable on 65,536 cells. */
    private static final double DIFFUSIVITY = 2e-7;

    private Workloads() {}

    /** Returns enough steps for some tens of milliseconds, and for several rounds of tiles. */
    static int steps(int cells) {
        return Math.max(48, 8_000_000 / cells);
    }

    /** The baselines are ten times slower, and have no rounds. */
    static int baselineSteps(int cells) {
        return Math.max(4, 400_000 / cells);
    }

    static int applications(int cells) {
        return 4_000_000 / cells;
    }

    /** Returns sin 2πx as the C baseline makes it. */
    static HybridField sine(Grid grid) {
        double half = Math.PI * grid.cellWidth();
        return HybridField.of(
                grid,
                Arrays.stream(grid.cellCentres())
                        .map(x -> Math.sin(2 * Math.PI * x) * Math.sin(half) / half)
                        .toArray(),
                Arrays.stream(grid.nodePositions())
                        .map(x -> Math.sin(2 * Math.PI * x))
                        .toArray());
    }

    static Solver advection() {
        return Solver.of(Advection.withSpeed(1)).courant(COURANT);
    }

    /** Takes a kind, a cell count and the kind's own arguments, between spaces. */
    static DoubleSupplier named(String name) {
        String[] words = name.split(" ", -1);
        int cells = Integer.parseInt(words[1]);
        Grid grid = Grid.periodic(0, 1, cells);
        double dt = COURANT / cells;
        return switch (words[0]) {
            case "solver" ->
                stepping(
                        advection()
                                .stencil(Integer.parseInt(words[2]), Integer.parseInt(words[3]))
                                .threads(Integer.parseInt(words[4])),
                        grid,
                        steps(cells));
            case "hipparchus" -> byHipparchus(Baselines.unrolled(cells), grid);
            case "ejml" -> {
                OdeSystem product = Baselines.sparseProduct(advection().matrix(grid));
                yield repeated(
                        sine(grid), y -> Integrator.rk4().integrate(product, 0, dt * baselineSteps(cells), dt, y));
            }
            case "apply" -> applying(grid, words[2]);
            case "data" -> fromData(grid, words[2]);
            case "midpoint" ->
                stepping(advection().integrator(Integrator.implicitMidpoint()), grid, baselineSteps(cells));
            case "ejml-lu" ->
                repeated(sine(grid), Baselines.sparseMidpoint(advection().matrix(grid), dt, baselineSteps(cells)));
            case "transport" ->
                stepping(
                        transport(words[2]).timeStep(dt),
                        words[2].equals("bounded") ? Grid.bounded(0, 1, cells) : grid,
                        steps(cells));
            case "transport-hipparchus" -> byHipparchus(transport(words[2]).rightHandSide(grid), grid);
            case "tide-function" -> sampling(Workloads::tide, cells);
            case "plane" -> PlaneSuite.workload(words);
            case "pulse" -> PulsePrecision.workload(words);
            case "gas-step" ->
                PlaneGas.steps(
                        cells, Integer.parseInt(words[2]), Integer.parseInt(words[3]), Integer.parseInt(words[4]));
            case "bed" -> BedCost.steps(cells, Integer.parseInt(words[2]), Boolean.parseBoolean(words[3]));
            case "vortex" -> PlaneGas.workload(words);
            case "gas" -> GasPrecision.workload(words);
            default -> throw new IllegalArgumentException("There is no workload called " + words[0] + ".");
        };
    }

    private static Solver transport(String kind) {
        return switch (kind) {
            case "bounded" ->
                advection().boundaries(Boundary.inflow(t -> Math.sin(-2 * Math.PI * t)), Boundary.outflow());
            case "variable" -> Solver.of(Advection.withSpeed(x -> 0.75 + 0.25 * Math.sin(2 * Math.PI * x)));
            case "source" -> Solver.of(Advection.withSpeed(1).source((x, t, u) -> -0.1 * u));
            case "decay" -> Solver.of(Advection.withSpeed(1).decay(0.1));
            case "tide" -> Solver.of(Advection.withSpeed(Workloads::tide));
            case "unwatched" -> advection().allowUnstable();
            case "variable-unwatched" -> transport("variable").allowUnstable();
            case "source-unwatched" -> transport("source").allowUnstable();
            case "diffusion" -> Solver.of(Advection.withSpeed(1).diffusivity(DIFFUSIVITY));
            default -> advection();
        };
    }

    private static DoubleSupplier stepping(Solver solver, Grid grid, int steps) {
        Run run = solver.start(sine(grid));
        return () -> run.advanceTo(run.time() + steps * COURANT / grid.cells()).time();
    }

    private static DoubleSupplier byHipparchus(OdeSystem system, Grid grid) {
        int cells = grid.cells();
        return repeated(sine(grid), y -> Baselines.hipparchus(system, y, COURANT / cells, baselineSteps(cells)));
    }

    private static DoubleSupplier repeated(HybridField start, Consumer<double[]> advance) {
        double[] state = start.state();
        return () -> {
            advance.accept(state);
            return state[1];
        };
    }

    private static DoubleSupplier applying(Grid grid, String how) {
        PeriodicOperator operator = PeriodicOperator.of(DDO, grid);
        OdeSystem system = switch (how) {
            case "ejml" -> Baselines.sparseProduct(operator.toSparse());
            case "rhs" -> advection().rightHandSide(grid);
            default -> (t, y, out) -> operator.apply(y, out);
        };
        double[] out = new double[grid.unknowns()];
        return repeated(sine(grid), y -> {
            for (int i = 0; i < applications(grid.cells()); i++) {
                system.evaluate(0, y, out);
            }
        });
    }

    /** Starts afresh in each call, so that the tails stay as they were given. */
    private static DoubleSupplier fromData(Grid grid, String shape) {
        HybridField start = HybridField.sample(
                grid,
                switch (shape) {
                    case "pulse" -> PulsePrecision::pulse;
                    case "tails" -> x -> x > 0.9 ? 1 : Math.exp(-5000 * (x - 0.45) * (x - 0.45));
                    default -> x -> Math.sin(2 * Math.PI * x);
                });
        Solver solver = advection();
        return () -> solver.start(start)
                .advanceTo(steps(grid.cells()) * COURANT / grid.cells())
                .time();
    }

    /** Reads a speed as often as RK4 must: at every node, at two new times in each step. */
    private static DoubleSupplier sampling(DoubleBinaryOperator speed, int cells) {
        double[] values = new double[cells];
        double width = 1.0 / cells;
        return () -> {
            for (int half = 0; half < 2 * steps(cells); half++) {
                for (int j = 0; j < cells; j++) {
                    values[j] = speed.applyAsDouble(j * width, half * COURANT * width / 2);
                }
            }
            return values[1];
        };
    }

    private static double tide(double x, double t) {
        return 0.75 + x * (1 - x) * (1 - 2 * x) * (1 - 1e-3 * t);
    }
}
