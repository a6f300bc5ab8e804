package io.github.hvpde.solvers;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.HybridField;
import io.github.hvpde.core.Norm;
import io.github.hvpde.core.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;

/**
 * A resolved problem with diffusion, or a tide that turns, drawn at random with its exact solution.
 *
 * <p>That is a wave on a background, which the flow carries while both decay and the wave diffuses. A steady flow may
 * also hold the plume of a point source. Each end takes its data from it, as a value, a flux, a gradient or a Robin
 * condition. The data and the start may come from tables, and the solver sees it all in other units.
 */
final class RandomMixing {
    private static final int TABLE_POINTS = 200;

    private final Random random;
    private final int cells;
    private final double length;
    private final double timeUnit;
    private final double duration;
    private final double current;
    private final double tide;
    private final double diffusivity;
    private final double decay;
    private final double waveNumber;
    private final double phase;
    private final double outfall;
    private final double discharge;
    private final Solver solver;

    RandomMixing(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
        cells = 32 + random.nextInt(32);
        length = Math.pow(10, between(-4, 4));
        timeUnit = Math.pow(10, between(-4, 4));
        duration = between(0.1, 0.6);
        current = between(-1, 1);
        tide = random.nextBoolean() ? 0 : between(0.2, 2);
        // The cell Péclet number stays below 1, so that every kind of end is resolved.
        diffusivity = tide > 0 && random.nextInt(3) == 0 ? 0 : (1 + tide) * between(1, 2) / cells;
        decay = random.nextBoolean() ? 0 : between(0.1, 2);
        waveNumber = between(2, 8);
        phase = between(0, Fixtures.TAU);
        outfall = between(0.3, 0.7);
        discharge = tide == 0 && random.nextBoolean() ? diffusivity : 0;
        int upwind = 3 + random.nextInt(2);
        solver = Solver.of(equation())
                .stencil(upwind, upwind - 1)
                .integrator(oneOf(List.of(
                        Integrator.rk4(),
                        Integrator.sspRk3(),
                        Integrator.implicitMidpoint(),
                        Integrator.sdirk4(),
                        Integrator.dormandPrince(1e-6, 1e-6))))
                .boundaries(end(0), end(1));
    }

    private double between(double least, double most) {
        return least + (most - least) * random.nextDouble();
    }

    private <T> T oneOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private double speed(double t) {
        return current + tide * Math.cos(Fixtures.TAU * t / duration);
    }

    /** Returns the solution or, as {@code derivative} is 1, its slope. */
    private double exact(int derivative, double x, double t) {
        double moved = current * t + tide * duration * Math.sin(Fixtures.TAU * t / duration) / Fixtures.TAU;
        double angle = waveNumber * (x - moved) + phase;
        double height = Math.exp(-diffusivity * waveNumber * waveNumber * t);
        double carried = derivative == 0 ? 1 + height * Math.sin(angle) : height * waveNumber * Math.cos(angle);
        return Math.exp(-decay * t) * carried + (discharge == 0 ? 0 : plume(derivative, x));
    }

    /** The steady plume is an exponential on each side of the outfall. */
    private double plume(int derivative, double x) {
        double root = Math.sqrt(current * current + 4 * diffusivity * decay);
        double exponent = (current + (x < outfall ? root : -root)) / (2 * diffusivity);
        return discharge / root * Math.pow(exponent, derivative) * Math.exp(exponent * (x - outfall));
    }

    private Advection equation() {
        DoubleUnaryOperator gauge = perhapsTabulated(t -> speed(t) * length / timeUnit, duration, timeUnit);
        Advection flow = tide == 0
                ? Advection.withSpeed(current * length / timeUnit)
                : Advection.withSpeed((x, t) -> gauge.applyAsDouble(t));
        flow = flow.diffusivity(diffusivity * length * length / timeUnit).decay(decay / timeUnit);
        return discharge == 0 ? flow : flow.pointSource(outfall * length, t -> discharge * length / timeUnit);
    }

    private Boundary end(int side) {
        double inward = 1 - 2 * side;
        if (diffusivity == 0) {
            return Boundary.inflow(data(side, t -> 1, 0));
        }
        double speedUnit = length / timeUnit;
        // Where the flow leaves, a given flux holds back all that arrives, and errors pile up behind it.
        boolean enters = inward * current > tide / 2;
        return switch (random.nextInt(enters ? 5 : 3)) {
            case 0 -> Boundary.value(data(side, t -> 1, 0));
            case 1 -> Boundary.gradient(data(side, t -> 0, 1 / length));
            case 2 -> Boundary.robin(1, -inward * 0.1 * length, data(side, t -> 1, -inward * 0.1));
            default -> Boundary.flux(data(side, t -> inward * speedUnit * speed(t), -inward * speedUnit * diffusivity));
        };
    }

    /** Returns a combination of the exact value and slope at an end. */
    private DoubleUnaryOperator data(int side, DoubleUnaryOperator ofValue, double ofSlope) {
        return perhapsTabulated(
                t -> ofValue.applyAsDouble(t) * exact(0, side, t) + ofSlope * exact(1, side, t), duration, timeUnit);
    }

    /** Returns a function on an interval from 0 as one of the solver's unit, itself or from a table. */
    private DoubleUnaryOperator perhapsTabulated(DoubleUnaryOperator function, double extent, double unit) {
        double[] points = new double[TABLE_POINTS + 1];
        Arrays.setAll(points, k -> extent * unit * ((double) k / TABLE_POINTS));
        DoubleUnaryOperator scaled = s -> function.applyAsDouble(s / unit);
        Table table = Table.of(points, Arrays.stream(points).map(scaled).toArray());
        return oneOf(List.of(scaled, scaled, table.linear(), table.monotoneCubic()));
    }

    Run run() {
        HybridField start =
                HybridField.sample(Grid.bounded(0, length, cells), perhapsTabulated(x -> exact(0, x, 0), 1, length));
        return solver.start(start).advanceTo(duration * timeUnit);
    }

    /** Returns the mean error, where the wave starts with a height of 1. */
    double error(HybridField end) {
        return end.error(x -> exact(0, x / length, duration), Norm.L1) / length;
    }

    @Override
    public String toString() {
        return cells + " cells; " + solver;
    }
}
