package io.github.hvpde.benchmarks;

import io.github.hvpde.benchmarks.Race.Setting;
import io.github.hvpde.core.Grid;
import io.github.hvpde.core.HybridField;
import io.github.hvpde.core.Stencil;
import io.github.hvpde.solvers.GasDynamics;
import io.github.hvpde.solvers.Integrator;
import io.github.hvpde.solvers.Limiter;
import io.github.hvpde.solvers.Run;
import io.github.hvpde.solvers.Solver;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/** Gas dynamics in two dimensions: the cost of a cell, and the time to a given error on a vortex against WENO. */
final class PlaneGas {
    private static final GasDynamics GAS = GasDynamics.ideal(WenoLoops.GAMMA);
    private static final double TOLERANCE = 1e-6;

    /** A run is searched for reasons to warn once in so many steps, and at the end of each call. */
    static final int STEPS = 16;

    private PlaneGas() {}

    static void report() {
        double[] sizes = Timed.compare(
                () -> Timed.vector("gas-step", 128, 2, 1, 1) / (128 * 128),
                () -> Timed.vector("gas-step", 2048, 2, 1, 1) / (2048 * 2048));
        Report.atMost("a cell of 2048² over one of 128²", sizes[1] / sizes[0], 2);
        double[] threads = Timed.compare(
                () -> Timed.vector("gas-step", 512, 2, 1, 1), () -> Timed.vector("gas-step", 512, 2, 2, 1));
        Report.atLeast("two threads over one, on 512² cells", threads[0] / threads[1], 1.7);
        race();
    }

    /** Returns a smooth wave of density along the diagonal. */
    static HybridField wave(int cells, int dimensions) {
        Grid grid = Grid.periodic(0, 1, cells);
        for (int d = 1; d < dimensions; d++) {
            grid = grid.times(Grid.periodic(0, 1, cells));
        }
        // Values at the middles of cells and faces stand in for averages, which would take long to sample.
        double[] state = new double[(dimensions + 2) * grid.unknowns()];
        for (int i = 0; i < grid.unknowns(); i++) {
            double position = -0.5 * Integer.bitCount(i / grid.cells());
            for (int index = i % grid.cells(); index > 0; index /= cells) {
                position += index % cells;
            }
            double density = 1 + 0.2 * Math.sin(2 * Math.PI * position / cells);
            for (int c = 0; c <= dimensions; c++) {
                state[c * grid.unknowns() + i] = density;
            }
            state[(dimensions + 1) * grid.unknowns() + i] = 2.5 + density * dimensions / 2;
        }
        return HybridField.ofState(grid, state);
    }

    /** Returns so many steps of that wave at a time. */
    static DoubleSupplier steps(int cells, int dimensions, int threads, int steps) {
        Run run = Solver.of(GAS.inDimensions(dimensions))
                .limiter(Limiter.convex())
                .threads(threads)
                .start(wave(cells, dimensions))
                .observe(steps, seen -> false);
        return () -> run.advanceTo(1e6).time();
    }

    /** Returns the components of an isentropic vortex of strength 5, at a point relative to its centre. */
    private static double[] vortex(double x, double y) {
        double spin = 2.5 / Math.PI * Math.exp((1 - x * x - y * y) / 2);
        double temperature = 1 - spin * spin / 7;
        double density = temperature * temperature * Math.sqrt(temperature);
        double vx = 1 - y * spin;
        double vy = 1 + x * spin;
        return new double[] {
            density, density * vx, density * vy, density * (2.5 * temperature + (vx * vx + vy * vy) / 2)
        };
    }

    /** The vortex is carried at (1, 1). WENO reads only the corners, so the rest is not sampled for it. */
    private static HybridField vortex(int cells, double t, boolean cornersOnly) {
        Grid side = Grid.periodic(-10, 10, cells);
        Grid grid = side.times(side);
        if (!cornersOnly) {
            DoubleBinaryOperator[] components = new DoubleBinaryOperator[4];
            Arrays.setAll(components, c -> (x, y) -> vortex(x - t, y - t)[c]);
            return HybridField.sample(grid, components);
        }
        double[] state = new double[4 * grid.unknowns()];
        for (int i = 0; i < grid.cells(); i++) {
            double[] u = vortex(side.node(i % cells) - t, side.node(i / cells) - t);
            for (int c = 0; c < 4; c++) {
                state[c * grid.unknowns() + 3 * grid.cells() + i] = u[c];
            }
        }
        return HybridField.ofState(grid, state);
    }

    /** Returns what computes the density at t = 1; a stencil's upwind side of 0 stands for WENO. */
    private static Supplier<double[]> density(HybridField start, int upwind, Setting setting) {
        if (upwind == 0) {
            return () -> {
                PlaneWeno weno = new PlaneWeno(start);
                return weno.solve(1, setting.courant(), setting.method() == 1)
                        ? weno.density()
                        : new double[] {Double.NaN};
            };
        }
        Solver solver = Solver.of(GAS.inDimensions(2))
                .stencil(upwind, upwind - 1)
                .integrator(Integrator.of(setting.tableau()))
                .courant(setting.courant());
        return () -> solver.solve(start, 1).averages(0);
    }

    static DoubleSupplier workload(String[] words) {
        Setting setting = Setting.of(words[1], words[3], words[4]);
        int upwind = Integer.parseInt(words[2]);
        Supplier<double[]> density = density(vortex(setting.cells(), 0, upwind == 0), upwind, setting);
        return () -> density.get()[0];
    }

    /** Each side is judged on its own unknowns: ours on averages, WENO on point values. */
    private static Setting cheapest(int upwind, int fewestCells, int mostCells) {
        Map<Integer, List<HybridField>> fields = new HashMap<>();
        ToDoubleFunction<Setting> error = setting -> {
            List<HybridField> ends = fields.computeIfAbsent(
                    setting.cells(), n -> List.of(vortex(n, 0, upwind == 0), vortex(n, 1, upwind == 0)));
            double[] density = density(ends.get(0), upwind, setting).get();
            double[] exact = upwind == 0 ? ends.get(1).nodes(0) : ends.get(1).averages(0);
            double largest = 0;
            for (int i = 0; i < density.length; i++) {
                largest = Math.max(largest, Math.abs(density[i] - exact[i]));
            }
            return largest;
        };
        return new Race(error, TOLERANCE, 2, fewestCells, mostCells).cheapest(2);
    }

    private static void race() {
        int[] upwinds = {0, 3, 4, 5};
        Setting[] settings = {cheapest(0, 540, 620), cheapest(3, 134, 166), cheapest(4, 84, 110), cheapest(5, 62, 84)};
        DoubleSupplier[] runs = new DoubleSupplier[upwinds.length];
        Arrays.setAll(
                runs,
                k -> () -> Timed.vector(
                        "vortex", settings[k].cells(), upwinds[k], settings[k].method(), settings[k].courant()));
        double[] best = Timed.compare(runs);
        for (int k = 0; k < upwinds.length; k++) {
            Object name = k == 0 ? "WENO" : Stencil.of(upwinds[k], upwinds[k] - 1);
            Report.line(
                    "Vortex to a largest error of %s: %s, %s, in %.0f ms", TOLERANCE, name, settings[k], best[k] / 1e6);
        }
        Report.atLeast("speed of (3,2) over vector WENO", best[0] / best[1], 5);
        Report.atLeast(
                "speed of the best stencil over vector WENO",
                best[0] / Math.min(best[1], Math.min(best[2], best[3])),
                5);
    }
}
