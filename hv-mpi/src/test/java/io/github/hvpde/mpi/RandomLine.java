package io.github.hvpde.mpi;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.HybridField;
import io.github.hvpde.core.Table;
import io.github.hvpde.solvers.Advection;
import io.github.hvpde.solvers.Boundary;
import io.github.hvpde.solvers.Integrator;
import io.github.hvpde.solvers.Solver;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/** An advection problem on a line, drawn from every kind of speed, term, end, start and explicit integrator. */
final class RandomLine {
    private static final double TAU = 2 * Math.PI;

    final int processes;
    final HybridField start;
    final Solver solver;

    /** About the time in which the flow crosses some cells. */
    final double duration;

    private final Random random;
    private final Grid grid;
    private final double direction;
    private final boolean tide;
    private final double diffusivity;

    RandomLine(int seed) {
        random = new Random(seed * 0x9E3779B97F4A7C15L);
        processes = 2 + random.nextInt(3);
        int cells = processes * 44 + random.nextInt(random.nextInt(3) == 0 ? 1500 : 40);
        grid = random.nextInt(3) == 0 ? Grid.periodic(-0.3, 0.7, cells) : Grid.bounded(-0.3, 0.7, cells);
        direction = random.nextBoolean() ? 1 : -1;
        tide = random.nextInt(4) == 0;
        diffusivity = random.nextInt(2) * (0.1 + random.nextDouble()) / cells;
        duration = (diffusivity > 0 ? 3.0 : 12.0) / cells;
        int upwind = 2 + random.nextInt(4);
        Integrator integrator = oneOf(
                Integrator.rk4(), Integrator.sspRk3(), Integrator.sspRk104(), Integrator.dormandPrince(1e-5, 1e-5));
        Solver bare = Solver.of(withTerms(flow().diffusivity(diffusivity)))
                .stencil(upwind, upwind - 1)
                .integrator(integrator);
        solver = grid.isPeriodic() ? bare : bare.boundaries(end(direction > 0), end(direction < 0));
        start = start();
    }

    @SafeVarargs
    private <T> T oneOf(T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private Advection flow() {
        if (tide) {
            return Advection.withSpeed((x, t) -> (1 + 0.3 * Math.sin(TAU * x)) * Math.cos(2 * t / duration));
        }
        double mean = grid.isPeriodic() && random.nextBoolean() ? 0.1 : 1;
        int waves = oneOf(1, 2, grid.cells() / 3);
        return random.nextBoolean()
                ? Advection.withSpeed(direction)
                : Advection.withSpeed(x -> direction * (mean + 0.3 * Math.sin(TAU * waves * x)));
    }

    /** Returns a position within two cells of a cut or an end. */
    private double nearACut() {
        double x = grid.from() + (double) random.nextInt(processes + 1) / processes;
        return Math.max(grid.from(), Math.min(grid.to(), x + (4 * random.nextDouble() - 2) * grid.cellWidth()));
    }

    private Advection withTerms(Advection flow) {
        Advection equation = flow.decay(random.nextInt(2));
        double place = nearACut();
        double width = grid.cellWidth();
        return switch (random.nextInt(9)) {
            case 0 -> equation.source((x, t, u) -> Math.sin(TAU * x + t) - (2 + x) * u * Math.abs(u) / duration);
            case 1 -> equation.source((x, t, u) -> Math.abs(x - place) < 0.7 * width && t > duration / 3 ? 100 : 0);
            case 2 -> equation.source((x, t, u) -> Math.abs(x - place + 0.3 * t) < 1.3 * width ? 1 - 3 * u / width : 0);
            case 3 -> equation.pointSource(place, t -> t < duration / 2 ? 1 : 0).pointSource(nearACut(), Math::cos);
            default -> equation;
        };
    }

    private Boundary end(boolean upstream) {
        DoubleUnaryOperator data = oneOf(
                t -> Math.cos(t / duration),
                t -> t > duration / 4 ? 1 : 0,
                Table.of(new double[] {0, duration / 3, 9}, new double[] {0, 1, 2})
                        .linear());
        if (diffusivity > 0 && random.nextBoolean()) {
            Boundary robin = Boundary.robin(0, 1, data);
            return oneOf(Boundary.value(data), upstream && !tide ? Boundary.flux(data) : robin, robin);
        }
        List<Boundary> inlets = List.of(Boundary.inflow(data), tide ? Boundary.inflow(data) : Boundary.flux(data));
        return upstream || tide ? inlets.get(random.nextInt(2)) : Boundary.outflow();
    }

    /** Noise shows every value's bits and is warned of, and a narrow bell has tails that are flushed to zero. */
    private HybridField start() {
        double[] noise = new double[grid.unknowns()];
        Arrays.setAll(noise, i -> random.nextGaussian());
        double centre = nearACut();
        return switch (random.nextInt(3)) {
            case 0 -> HybridField.ofState(grid, noise);
            case 1 -> HybridField.sample(grid, x -> Math.exp(-4000 * (x - centre) * (x - centre)));
            default -> HybridField.sample(grid, x -> Math.sin(TAU * x));
        };
    }
}
