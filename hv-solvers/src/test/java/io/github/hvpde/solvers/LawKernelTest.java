package io.github.hvpde.solvers;

import static io.github.hvpde.solvers.Laws.GAS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.hvpde.core.ButcherTableau;
import io.github.hvpde.core.Grid;
import io.github.hvpde.core.HybridField;
import io.github.hvpde.core.Kernel;
import io.github.hvpde.core.Norm;
import io.github.hvpde.core.Stencil;
import io.github.hvpde.solvers.Laws.Written;
import io.github.hvpde.testkit.Generators;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds together the kernels, the fused and the unfused stages, and a law's batch and per-point methods. */
class LawKernelTest {

    static Stream<ConservationLaw> laws() {
        ShallowWater water = ShallowWater.withGravity(2);
        Acoustics sound = Acoustics.of(2, 1.5);
        return Stream.of(
                Burgers.inviscid(),
                GAS,
                water,
                sound,
                ConservationLaw.ofAxes(Burgers.inviscid(), ConservationLaw.scalar(u -> -u, u -> 1)),
                GAS.inDimensions(2),
                water.inDimensions(2),
                sound.inDimensions(2),
                GAS.inDimensions(3),
                sound.inDimensions(3));
    }

    @Provide
    Arbitrary<ConservationLaw> anyLaw() {
        return Arbitraries.of(laws().toList());
    }

    @Provide
    Arbitrary<Stencil> stable() {
        return Generators.stableStencils(5);
    }

    private static double[] restingState(ConservationLaw law) {
        double[] u = new double[law.components()];
        u[0] = 1;
        u[u.length - 1] += law instanceof GasDynamics ? 3 : 0;
        return u;
    }

    /** Returns admissible noise whose size varies, so that some nodes are flagged and some are not. */
    private static HybridField noise(ConservationLaw law, Grid grid, Random random) {
        double[] rest = restingState(law);
        double[] state = new double[rest.length * grid.unknowns()];
        Arrays.setAll(
                state,
                i -> rest[i / grid.unknowns()] + (random.nextInt(40) == 0 ? 0.9 : 1e-6) * (random.nextDouble() - 0.5));
        return HybridField.ofState(grid, state);
    }

    /** A law on a grid with ends of any kind. */
    private record Case(Solver solver, HybridField start) {
        static Case of(ConservationLaw law, long seed) {
            Random random = new Random(seed);
            Solver solver = Solver.of(law);
            List<Grid> axes = new ArrayList<>();
            for (int axis = 0; axis < law.dimensions(); axis++) {
                int cells = 1 + random.nextInt(law.dimensions() == 1 ? 600 : law.dimensions() == 2 ? 30 : 4);
                List<Boundary> ends =
                        new ArrayList<>(List.of(Boundary.outflow(), Laws.steadyInflow(restingState(law))));
                if (law.components() > 1) {
                    ends.add(Boundary.wall());
                }
                boolean periodic = random.nextInt(3) == 0;
                axes.add(periodic ? Grid.periodic(0, cells, cells) : Grid.bounded(0, cells * (1.0 + axis), cells));
                solver = periodic
                        ? solver
                        : solver.boundaries(
                                axis, ends.get(random.nextInt(ends.size())), ends.get(random.nextInt(ends.size())));
            }
            return new Case(solver, noise(law, axes.stream().reduce(Grid::times).orElseThrow(), random));
        }
    }

    @Property(seed = "1", tries = 40)
    void allKernelsGiveTheSameValues(
            @ForAll("anyLaw") ConservationLaw law,
            @ForAll("stable") Stencil stencil,
            @ForAll long seed,
            @ForAll boolean limited) {
        Case given = Case.of(law, seed);
        Solver solver = given.solver()
                .stencil(stencil)
                .integrator(Integrator.sspRk3())
                .limiter(limited ? Limiter.convex() : Limiter.none());
        HybridField reference = solver.kernel(Kernel.REFERENCE).solve(given.start(), 0.05);
        for (Kernel kernel : List.of(Kernel.PLAIN, Kernel.preferred())) {
            Fixtures.assertClose(solver.kernel(kernel).solve(given.start(), 0.05), reference, 0);
        }
    }

    /** The ground is smooth but for a step, and may rise out of the water. Friction is absent, mild or stiff. */
    @Property(seed = "5", tries = 12)
    void soTheyDoOverABed(
            @ForAll @IntRange(min = 1, max = 2) int axes, @ForAll("stable") Stencil stencil, @ForAll long seed) {
        Random random = new Random(seed);
        double height = 1.3 * random.nextDouble();
        DoubleBinaryOperator bed = (x, y) -> height * Math.sin(0.1 * x + 0.05 * y) + (x > 7 ? 0.1 : 0);
        double roughness = new double[] {0, 0.03, 30}[random.nextInt(3)];
        ShallowWater flat = ShallowWater.withGravity(2).withManning(roughness).inDimensions(axes);
        ShallowWater water = axes == 1 ? flat.overBed(x -> bed.applyAsDouble(x, 0)) : flat.overBed(bed);
        Case given = Case.of(water, seed);
        HybridField start = water.stillWater(given.start().component(0));
        Solver solver = given.solver().stencil(stencil).limiter(Limiter.convex());
        HybridField reference = solver.kernel(Kernel.REFERENCE).solve(start, 0.2);
        for (Kernel kernel : List.of(Kernel.PLAIN, Kernel.preferred())) {
            Fixtures.assertClose(solver.kernel(kernel).solve(start, 0.2), reference, 0);
        }
    }

    /** A hook makes the solver step by the Butcher tableau itself. */
    @Property(seed = "2", tries = 20)
    void fusedStagesAreThoseOfTheTableau(
            @ForAll("anyLaw") ConservationLaw law, @ForAll long seed, @ForAll @IntRange(max = 3) int method) {
        Case given = Case.of(law, seed);
        ButcherTableau tableau = List.of(
                        ButcherTableau.FORWARD_EULER,
                        ButcherTableau.HEUN,
                        ButcherTableau.SSP_RK3,
                        ButcherTableau.SSP_RK104)
                .get(method);
        Solver solver = given.solver().integrator(Integrator.of(tableau)).timeStep(0.02);
        Fixtures.assertClose(
                solver.solve(given.start(), 0.02),
                solver.afterEachStage((t, state) -> {}).solve(given.start(), 0.02),
                1e-14);
    }

    /** The rates of the averages are differences of the flux alone. */
    @ParameterizedTest
    @MethodSource("laws")
    void theBuiltInKernelsHaveTheFluxOfThePublicMethods(ConservationLaw law) {
        Grid grid = Laws.power(Grid.periodic(0, 3, 3), law.dimensions());
        double[] state = noise(law, grid, new Random(1)).state();
        Arrays.setAll(state, i -> state[i] + 0.1 * Math.sin(i));
        ConservationLaw users = ConservationLaw.ofAxes(IntStream.range(0, law.dimensions())
                .mapToObj(axis -> Laws.asUsers(law.along(axis), Written.IN_FULL))
                .toArray(ConservationLaw[]::new));
        Function<ConservationLaw, HybridField> rates = any -> {
            double[] out = new double[state.length];
            Solver.of(any).rightHandSide(grid).evaluate(0, state, out);
            return HybridField.ofState(grid, out);
        };
        HybridField difference = rates.apply(law).minus(rates.apply(users));
        for (int c = 0; c < law.components(); c++) {
            assertThat(difference.component(c).averageNorm(Norm.MAX)).isLessThan(1e-14);
        }
    }

    @ParameterizedTest
    @MethodSource("laws")
    void theCharacteristicsMultiplyAsTheFluxsDerivativeDoes(ConservationLaw law) {
        for (int axis = 0; axis < law.dimensions(); axis++) {
            List<StateBatch> batches = new ArrayList<>();
            for (ConservationLaw form : List.of(law.along(axis), Laws.bare(law.along(axis)))) {
                StateBatch batch = StateBatch.of(form, 5);
                Random random = new Random(axis);
                for (int c = 0; c < law.components(); c++) {
                    double rest = restingState(law)[c];
                    Arrays.setAll(batch.states()[c], i -> rest + random.nextDouble() - 0.5);
                    Arrays.setAll(batch.directions()[c], i -> random.nextGaussian());
                }
                form.fluxes(batch);
                form.jacobianProducts(batch);
                batches.add(batch);
            }
            for (int c = 0; c < law.components(); c++) {
                assertThat(batches.get(0).products()[c])
                        .containsExactly(batches.get(1).products()[c], within(1e-7));
            }
        }
    }

    @Test
    void theSolverUsesALawsOwnBatchMethods() {
        ConservationLaw batchesOnly = new ConservationLaw() {
            @Override
            public void fluxes(StateBatch batch) {
                for (int i = 0; i < batch.size(); i++) {
                    batch.fluxes()[0][i] = batch.states()[0][i] * batch.states()[0][i] / 2;
                    batch.speeds()[i] = Math.abs(batch.states()[0][i]);
                }
            }

            @Override
            public void jacobianProducts(StateBatch batch) {
                for (int i = 0; i < batch.size(); i++) {
                    batch.products()[0][i] = batch.states()[0][i] * batch.directions()[0][i];
                }
            }

            @Override
            public int components() {
                return 1;
            }

            @Override
            public void flux(double[] u, double[] flux) {
                throw new AssertionError("flux");
            }

            @Override
            public double maxWaveSpeed(double[] u) {
                throw new AssertionError("maxWaveSpeed");
            }
        };
        HybridField start = Fixtures.pulse(300);
        assertThat(Solver.of(batchesOnly).solve(start, 0.05))
                .isEqualTo(Solver.of(Burgers.inviscid()).solve(start, 0.05));
    }

    @ParameterizedTest
    @CsvSource({"1,9001", "2,70"})
    void anyThreadCountGivesTheSameBits(int dimensions, int cells) {
        GasDynamics gas = GAS.inDimensions(dimensions);
        HybridField start = noise(gas, Laws.power(Grid.bounded(0, cells, cells), dimensions), new Random(3));
        Solver solver = Laws.open(gas)
                .integrator(Integrator.sspRk3())
                .boundaries(Boundary.wall(), Laws.steadyInflow(restingState(gas)));
        assertThat(solver.threads(3).solve(start, 0.2)).isEqualTo(solver.solve(start, 0.2));
    }

    /** Moving the data round a periodic grid moves the seams between its tiles. */
    @ParameterizedTest
    @CsvSource({"1,0,600", "2,0,130", "2,1,22", "3,0,34", "3,1,13", "3,2,13"})
    void resultsDoNotDependOnTheTiles(int dimensions, int axis, int cells) {
        GasDynamics gas = GAS.inDimensions(dimensions);
        Grid grid = IntStream.range(0, dimensions)
                .map(d -> d == axis ? cells : 5)
                .mapToObj(n -> Grid.periodic(0, n, n))
                .reduce(Grid::times)
                .orElseThrow();
        int stride = (int) Math.pow(5, axis);
        UnaryOperator<HybridField> moved = field -> {
            double[] state = field.state();
            double[] shifted = new double[state.length];
            Arrays.setAll(shifted, i -> state[i + ((i / stride + 5) % cells - i / stride % cells) * stride]);
            return HybridField.ofState(grid, shifted);
        };
        Solver solver = Solver.of(gas).limiter(Limiter.convex()).integrator(Integrator.sspRk3());
        HybridField start = noise(gas, grid, new Random(4));
        assertThat(solver.solve(moved.apply(start), 0.05)).isEqualTo(moved.apply(solver.solve(start, 0.05)));
    }

    @Test
    void stepsAllocateNothingForAUsersLawOrInAPlane() {
        Solver users = Laws.open(Laws.bare(GAS))
                .integrator(Integrator.sspRk3())
                .boundaries(Laws.steadyInflow(1, 0, 3), Boundary.outflow());
        Fixtures.assertStepsAllocateNothing(users, noise(GAS, Grid.bounded(0, 10, 10), new Random(5)), 0.05);
        GasDynamics plane = GAS.inDimensions(2);
        Solver walled = Laws.limited(plane, Boundary.wall()).integrator(Integrator.sspRk3());
        Fixtures.assertStepsAllocateNothing(
                walled, noise(plane, Laws.power(Grid.bounded(0, 4, 4), 2), new Random(5)), 0.02);
    }

    @Test
    void aRunWithTheDefaultIntegratorHoldsFourCopiesOfTheState() {
        GasDynamics gas = GAS.inDimensions(2);
        Solver solver = Solver.of(gas).limiter(Limiter.convex()).kernel(Kernel.PLAIN);
        long[] bytes = new long[3];
        for (int k = 0; k < 3; k++) {
            // Tiles have the same size on both grids, and the first run is only to warm up.
            Grid grid = Grid.periodic(0, 1, 128).times(Grid.periodic(0, 1, k < 2 ? 20 : 660));
            HybridField start = noise(gas, grid, new Random(6));
            bytes[k] = Fixtures.allocatedBy(() -> solver.start(start).advanceTo(1e-9));
        }
        double state = 4.0 * 4 * Double.BYTES * 128 * (660 - 20);
        assertThat((double) (bytes[2] - bytes[1]) / state).isLessThan(4.1);
    }
}
