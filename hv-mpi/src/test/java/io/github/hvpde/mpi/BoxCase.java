package io.github.hvpde.mpi;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.sin;

import io.github.hvpde.core.DoubleTernaryOperator;
import io.github.hvpde.core.Grid;
import io.github.hvpde.core.HybridField;
import io.github.hvpde.solvers.Advection;
import io.github.hvpde.solvers.Boundary;
import io.github.hvpde.solvers.Integrator;
import io.github.hvpde.solvers.Solver;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** A random advection problem on the unit square or cube, with blocks that are about as thin as they may be. */
final class BoxCase {
    private static final int[][] BLOCKS = {{2, 1}, {1, 3}, {2, 2}, {3, 1}, {3, 2}, {1, 2, 1}, {2, 1, 2}};
    private static final int[][] STENCILS = {{4, 3}, {4, 3}, {3, 2}, {2, 1}, {5, 4}};
    private static final double TAU = 2 * PI;

    private enum Motion {
        UNIFORM,
        COMPONENTS,
        STREAM,
        COMPONENTS_IN_TIME,
        STREAM_IN_TIME
    }

    final int[] blocks;
    final Solver solver;
    final HybridField start;
    private final Random random;
    private final Motion motion;
    private final boolean diffuses;

    BoxCase(int seed) {
        random = new Random(seed * 0x9E3779B97F4A7C15L);
        blocks = BLOCKS[seed % BLOCKS.length];
        motion = Motion.values()[seed % Motion.values().length];
        diffuses = random.nextBoolean();
        int[] stencil = STENCILS[random.nextInt(blocks.length == 2 ? STENCILS.length : STENCILS.length - 1)];
        Solver next = Solver.of(
                        withSources(flow().diffusivity(diffuses ? 0.04 : 0).decay(random.nextInt(2))))
                .stencil(stencil[0], stencil[1])
                .integrator(pick(
                        Integrator.rk4(), Integrator.rk4(), Integrator.sspRk3(), Integrator.dormandPrince(1e-3, 1e-3)))
                .threads(1 + random.nextInt(2));
        // The wavefront needs a halo for a whole step.
        int thinnest = motion == Motion.UNIFORM && blocks.length == 2 ? 16 : stencil[0] == 5 ? 9 : 5;
        Grid grid = null;
        for (int axis = 0; axis < blocks.length; axis++) {
            int cells = Math.max(
                    stencil[0] == 5 ? 14 : 8, blocks[axis] * thinnest + random.nextInt(blocks.length == 2 ? 6 : 2));
            boolean periodic = random.nextBoolean();
            Grid line = periodic ? Grid.periodic(0, 1, cells) : Grid.bounded(0, 1, cells);
            grid = grid == null ? line : grid.times(line);
            next = periodic ? next : next.boundaries(axis, entrance(), exit());
        }
        solver = next;
        double[] noise = new double[grid.unknowns()];
        Arrays.setAll(noise, i -> random.nextGaussian());
        start = HybridField.ofState(grid, noise);
    }

    @SafeVarargs
    private <T> T pick(T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    /** Along every axis the flow enters at the low end and leaves at the high one. It may turn back between them. */
    private Advection flow() {
        double back = random.nextInt(2) * 1.4;
        DoubleTernaryOperator along =
                (x, y, z) -> 1 + 0.2 * sin(TAU * y + 1) * cos(TAU * z) - back * Math.pow(sin(PI * x), 4);
        DoubleTernaryOperator psi = (x, y, t) -> y - 0.7 * x + (1 + t) * sin(TAU * x + 1) * sin(TAU * y + 2) / 20;
        if (motion == Motion.UNIFORM) {
            return Advection.withVelocity(random.doubles(blocks.length, 0.2, 1).toArray());
        }
        if (blocks.length == 3) {
            return motion == Motion.COMPONENTS || motion == Motion.STREAM
                    ? Advection.withVelocity(
                            along, (x, y, z) -> along.applyAsDouble(y, z, x), (x, y, z) -> along.applyAsDouble(z, x, y))
                    : Advection.withVelocity(
                            (x, y, z, t) -> along.applyAsDouble(x, y + t, z),
                            (x, y, z, t) -> along.applyAsDouble(y, z, x + t),
                            (x, y, z, t) -> 1 + t);
        }
        return switch (motion) {
            case STREAM -> Advection.withStreamFunction((x, y) -> psi.applyAsDouble(x, y, 0));
            case STREAM_IN_TIME -> Advection.withStreamFunction(psi);
            case COMPONENTS_IN_TIME -> Advection.withVelocity(along, (x, y, t) -> along.applyAsDouble(y, x, t));
            default ->
                Advection.withVelocity((x, y) -> along.applyAsDouble(x, y, 0), (x, y) -> along.applyAsDouble(y, x, 0));
        };
    }

    private Advection withSources(Advection equation) {
        double a = pick(0.5, random.nextDouble());
        double b = pick(0.0, random.nextDouble());
        int kind = random.nextInt(6);
        if (blocks.length == 3) {
            return kind == 0
                    ? equation.source((x, y, z, t, u) -> cos(TAU * (x + y - z)) - (3 + x) * u)
                    : kind == 1 ? equation.pointSource(a, b, 0.5, Math::cos) : equation;
        }
        return switch (kind) {
            case 0 -> equation.source((x, y, t, u) -> cos(TAU * (x - y) + 9 * t) - 40 * x * u * Math.abs(u));
            case 1 -> equation.source((x, y, t, u) -> t > 0.01 ? Math.exp(-2e3 * (square(x - a) + square(y - b))) : 0);
            case 2 -> equation.pointSource(a, b, Math::cos).pointSource(b, a, t -> t < 0.01 ? 0 : 1);
            default -> equation;
        };
    }

    private static double square(double x) {
        return x * x;
    }

    private Boundary entrance() {
        Boundary varying = blocks.length == 2
                ? Boundary.inflowAlong((s, t) -> sin(7 * s + t) + (s > 0.43 && t > 0.02 ? 1 : 0))
                : Boundary.inflowAlong((r, s, t) -> sin(3 * r + s + t));
        return diffuses
                ? pick(varying, Boundary.flux(Math::cos), Boundary.value(Math::cos))
                : motion.compareTo(Motion.STREAM) <= 0 ? pick(varying, Boundary.flux(Math::cos)) : varying;
    }

    private Boundary exit() {
        List<Boundary> exits = diffuses
                ? List.of(
                        Boundary.outflow(),
                        Boundary.gradient(t -> 1),
                        Boundary.robin(1, 1, Math::cos),
                        Boundary.inflow(t -> 1))
                : List.of(Boundary.outflow());
        return exits.get(random.nextInt(exits.size()));
    }
}
