package io.github.hvpde.benchmarks;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.HybridField;
import io.github.hvpde.solvers.Limiter;
import io.github.hvpde.solvers.Run;
import io.github.hvpde.solvers.ShallowWater;
import io.github.hvpde.solvers.Solver;
import java.util.function.DoubleSupplier;

/** What a wet bed adds to the cost of a step of shallow water. */
final class BedCost {
    private BedCost() {}

    static void report() {
        for (int dimensions = 1; dimensions <= 2; dimensions++) {
            int axes = dimensions;
            int cells = dimensions == 1 ? 16_384 : 128;
            double[] best = Timed.compare(
                    () -> Timed.vector("bed", cells, axes, false), () -> Timed.vector("bed", cells, axes, true));
            Report.atMost(
                    "a step over a wet bed, over one of flat water, in " + dimensions + "-D", best[1] / best[0], 1.5);
        }
    }

    /** Returns some steps at a time of a wave too low to break while it is timed. */
    static DoubleSupplier steps(int cells, int dimensions, boolean withBed) {
        ShallowWater flat = ShallowWater.withGravity(9.81).inDimensions(dimensions);
        ShallowWater water = withBed ? flat.overBed(x -> 0.2 * Math.cos(2 * Math.PI * x)) : flat;
        Grid side = Grid.periodic(0, 1, cells);
        HybridField surface = dimensions == 1
                ? HybridField.sample(side, x -> 1 + 1e-4 * Math.sin(2 * Math.PI * x))
                : HybridField.sample(side.times(side), (x, y) -> 1 + 1e-4 * Math.sin(2 * Math.PI * (x + y)));
        Run run = Solver.of(water)
                .limiter(Limiter.convex())
                .start(water.stillWater(surface))
                .observe(PlaneGas.STEPS, seen -> false);
        return () -> run.advanceTo(1e6).time();
    }
}
