package io.github.hvpde.solvers;

import static io.github.hvpde.solvers.Laws.GAS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.HybridField;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Riemann problems with sources, diffusion, partial ends, beds, friction and dry ground. */
class RandomForcedRiemannTest {
    private static final Grid GRID = Grid.bounded(0, 1, 100);
    private static final ShallowWater WATER = ShallowWater.withGravity(1);

    /** An end, and the ghost cell that stands for it in the reference. */
    private record End(Boundary boundary, UnaryOperator<double[]> ghost) {
        static final End WALL = new End(Boundary.wall(), RusanovReference::mirror);
    }

    private static Random random(long seed) {
        return new Random(seed * 0x9E3779B97F4A7C15L);
    }

    /** Returns 0 in a third of the draws, and else a value within so many decades below the largest. */
    private static double sometimes(Random random, double largest, double decades) {
        return random.nextInt(3) == 0 ? 0 : largest * Math.pow(10, -decades * random.nextDouble());
    }

    private static HybridField sample(DoubleFunction<double[]> state) {
        return HybridField.sample(
                GRID,
                IntStream.range(0, state.apply(0).length)
                        .<DoubleUnaryOperator>mapToObj(c -> x -> state.apply(x)[c])
                        .toArray(DoubleUnaryOperator[]::new));
    }

    /** The limit is that of a few jumps across the whole range, each right to within a cell. */
    private static void assertNear(HybridField end, double[] reference) {
        double size = Arrays.stream(reference).map(Math::abs).max().orElseThrow();
        assertThat(Laws.distance(end.averages(0), reference)).isLessThanOrEqualTo(2 * size / GRID.cells());
    }

    private static Run keepingWater(Solver solver, HybridField start, double time) {
        Run run = solver.start(start)
                .observe(
                        1,
                        seen -> Arrays.stream(seen.field().component(0).state()).allMatch(depth -> depth >= 0))
                .advanceTo(time);
        assertThat(run.time()).isEqualTo(time);
        return run;
    }

    @Property(seed = "1", tries = 6)
    void burgersWithASourceAndViscosity(@ForAll long seed) {
        Random random = random(seed);
        double left = random.nextGaussian(), right = random.nextGaussian();
        double growth = random.nextGaussian(), supply = random.nextGaussian();
        double viscosity = sometimes(random, 3e-3, 2);
        ConservationLaw law = Burgers.inviscid()
                .withSource((x, t, u, rate) -> rate[0] = supply + growth * u[0])
                .withDiffusivity(viscosity);
        DoubleFunction<double[]> start = x -> new double[] {x < 0.5 ? left : right};
        double time = 0.15 / (1 + Math.max(Math.abs(left), Math.abs(right)));
        RusanovReference.Reaction reaction = (u, dt) -> u[0] += dt * (supply + growth * u[0]);
        assertNear(
                Laws.open(law).solve(sample(start), time),
                new RusanovReference(Burgers.inviscid(), x -> 0, viscosity, reaction, double[]::clone, double[]::clone)
                        .solve(start, time));

        // On a ring the total follows the source alone.
        HybridField ring = HybridField.sample(Grid.periodic(0, 1, 30), x -> start.apply(x)[0]);
        double total = ring.mass() * Math.exp(growth) + supply * Math.expm1(growth) / growth;
        assertThat(Solver.of(law).limiter(Limiter.convex()).solve(ring, 1).mass())
                .isCloseTo(total, within(1e-6 * (1 + Math.abs(total))));
    }

    @Property(seed = "2", tries = 6)
    void gasThatFallsDiffusesAndMeetsAGivenPressure(@ForAll long seed) {
        Random random = random(seed);
        double[] left = GAS.toConserved(1, 0.3 * random.nextGaussian(), 1);
        double ownPressure = Math.pow(10, -random.nextDouble());
        double[] right = GAS.toConserved(Math.pow(10, -random.nextDouble()), 0, ownPressure);
        double gravity = random.nextGaussian(), mu = sometimes(random, 3e-3, 2);
        double pressure = ownPressure * (0.6 + 0.4 * random.nextDouble());
        End high = random.nextBoolean()
                ? End.WALL
                : new End(GAS.pressure(t -> pressure), u -> GAS.toConserved(u[0], u[1] / u[0], pressure));
        ConservationLaw law = GAS.withDiffusivity(mu, mu, mu).withSource((x, t, u, rate) -> {
            rate[1] = gravity * u[0];
            rate[2] = gravity * u[1];
        });
        RusanovReference.Reaction fall = (u, dt) -> {
            u[2] += dt * gravity * u[1];
            u[1] += dt * gravity * u[0];
        };
        DoubleFunction<double[]> state = x -> (x < 0.5 ? left : right).clone();
        HybridField start = sample(state);
        HybridField end =
                Laws.open(law).boundaries(Boundary.wall(), high.boundary()).solve(start, 0.15);
        assertNear(end, new RusanovReference(GAS, x -> 0, mu, fall, End.WALL.ghost(), high.ghost()).solve(state, 0.15));
        if (high.equals(End.WALL)) {
            assertThat(end.mass(0)).isCloseTo(start.mass(0), within(1e-12));
        }
    }

    private static End discharge(double q) {
        return new End(WATER.discharge(t -> q), u -> new double[] {Math.max(u[0], Math.cbrt(q * q)), q});
    }

    /** At the high end u + 2c is carried out, and water enters at most critically. */
    private static End depth(double h) {
        return new End(WATER.depth(t -> h), u -> {
            double velocity = (u[0] > 0 ? u[1] / u[0] : 0) + 2 * (Math.sqrt(u[0]) - Math.sqrt(h));
            return new double[] {h, h * Math.max(velocity, -Math.sqrt(h))};
        });
    }

    @Property(seed = "3", tries = 6)
    void aDamBreaksOverHillsInTheRain(@ForAll long seed) {
        Random random = random(seed);
        double slope = 0.3 * random.nextGaussian(), hills = sometimes(random, 0.2, 1), waves = 15 * random.nextDouble();
        DoubleUnaryOperator bed = x -> slope * x + hills * Math.sin(waves * x);
        double left = 0.3 + 0.7 * random.nextDouble(), right = sometimes(random, 1, 3);
        double velocity = 0.2 * random.nextGaussian();
        double n = sometimes(random, 1, 2), rain = sometimes(random, 0.3, 3), inflow = sometimes(random, 0.2, 1);
        End low = inflow == 0 ? End.WALL : discharge(inflow);
        End high = random.nextBoolean() ? End.WALL : depth(sometimes(random, 0.5, 1));
        DoubleFunction<double[]> state = x -> x < 0.5 ? new double[] {left, left * velocity} : new double[] {right, 0};
        ConservationLaw law = WATER.overBed(bed).withManning(n).withSource((x, t, u, rate) -> rate[0] = rain);
        HybridField start = sample(state);
        HybridField end = keepingWater(Laws.open(law).boundaries(low.boundary(), high.boundary()), start, 0.4)
                .field();
        RusanovReference.Reaction reaction = (u, dt) -> {
            u[1] = u[0] > 1e-9 ? u[1] / (1 + dt * n * n * Math.abs(u[1]) / (u[0] * u[0] * Math.cbrt(u[0]))) : 0;
            u[0] += dt * rain;
        };
        assertNear(end, new RusanovReference(WATER, bed, 0, reaction, low.ghost(), high.ghost()).solve(state, 0.4));
        if (high.equals(End.WALL)) {
            assertThat(end.mass(0)).isCloseTo(start.mass(0) + 0.4 * (rain + inflow), within(1e-9));
        }
    }

    private static DoubleBinaryOperator terrain(Random random) {
        double[] r = random.doubles(7).toArray();
        return (x, y) -> (r[0] - 0.5) * (x + y)
                + r[1] / 2 * Math.sin(15 * r[2] * x + 9 * r[3] * y)
                + (x + r[4] * y > r[5] ? r[6] - 0.5 : 0);
    }

    private static ShallowWater over(DoubleBinaryOperator bed, boolean plane) {
        return plane ? WATER.inDimensions(2).overBed(bed) : WATER.overBed(x -> bed.applyAsDouble(x, 0));
    }

    @Property(seed = "4", tries = 10)
    void aFloodOverStepsHoldsWhatWasLetInAndKeepsItsStep(@ForAll long seed, @ForAll boolean plane) {
        Random random = random(seed);
        ShallowWater water = over(terrain(random), plane).withManning(sometimes(random, 1, 2));
        double rain = sometimes(random, 0.1, 4), inflow = sometimes(random, 0.3, 3);
        ConservationLaw law = plane
                ? water.withSource((x, y, t, u, rate) -> rate[0] = rain)
                : water.withSource((x, t, u, rate) -> rate[0] = rain);
        int cells = 5 + random.nextInt(plane ? 8 : 50);
        Grid grid = Laws.power(Grid.bounded(0, 1, cells), water.dimensions());
        double left = random.nextDouble(), right = random.nextDouble() - 0.7;
        HybridField start = water.stillWater(
                plane
                        ? HybridField.sample(grid, (x, y) -> x < 0.4 ? left : right)
                        : HybridField.sample(grid, x -> x < 0.4 ? left : right));
        Solver solver =
                Laws.limited(law, Boundary.wall()).boundaries(0, Boundary.wall(), water.discharge(t -> -inflow));
        Run run = keepingWater(solver.courant(1), start, 2);
        assertThat(run.field().mass(0)).isCloseTo(start.mass(0) + 2 * (rain + inflow), within(1e-9));
        // The fall is at most 3.5, and a front gains twice the celerity. Friction may add its first, short steps.
        assertThat((double) run.steps()).isLessThan(2 * water.dimensions() * cells * (Math.sqrt(7) + 2 * 2) + 50);
    }

    @Property(seed = "5", tries = 10)
    void stillWaterStaysStillWithFrictionAndOpenEnds(@ForAll long seed, @ForAll boolean plane) {
        Random random = random(seed);
        ShallowWater water = over(terrain(random), plane).withManning(sometimes(random, 1, 2));
        Grid grid = Laws.power(Grid.bounded(0, 1, 5 + random.nextInt(plane ? 8 : 50)), water.dimensions());
        HybridField still = water.stillWater(grid, 2 * random.nextDouble() - 0.3);
        Solver solver = Laws.open(water).boundaries(0, water.discharge(t -> 0), Boundary.outflow());
        Fixtures.assertClose(solver.solve(still, 0.5), still, 1e-11);
    }
}
