package io.github.hvpde.solvers;

import static io.github.hvpde.solvers.Boxes.TAU;
import static io.github.hvpde.solvers.Boxes.bounded;
import static io.github.hvpde.solvers.Boxes.distance;
import static io.github.hvpde.solvers.Boxes.periodic;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.HybridField;
import io.github.hvpde.core.Kernel;
import io.github.hvpde.core.Norm;
import io.github.hvpde.testkit.Generators;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The care that a run of advection takes on a plane or box. */
class BoxRunTest {
    private static final Solver WIND = Solver.of(Advection.withVelocity(1, -0.5));
    private static final HybridField WAVE = HybridField.sample(periodic(16, 8), (x, y) -> Math.sin(TAU * (x + y)));

    private static Solver channel(Advection equation) {
        return Solver.of(equation).boundaries(0, Boundary.inflow(t -> 1), Boundary.outflow());
    }

    @Test
    void theCourantNumberIsTheSumOverTheAxes() {
        assertThat(WIND.courant(0.5).start(WAVE).stepSize()).isCloseTo(0.5 / (16 + 4), within(1e-15));
        assertThat(WIND.start(WAVE).stepSize()).isCloseTo(0.8 * 0.816463 / 20, within(1e-7));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> WIND.courant(0.9).solve(WAVE, 10))
                .withMessageContainingAll("Courant number 0.9", "sum over the axes", "0.816463");
        HybridField rough = Generators.roughField(WAVE.grid(), 1);
        assertThat(WIND.courant(0.9).allowUnstable().solve(rough, 10).norm(Norm.MAX))
                .isGreaterThan(1e3);
    }

    @Property(seed = "1", tries = 6)
    void theDefaultStepIsStable(@ForAll long seed) {
        Random random = new Random(seed);
        Integrator integrator = List.of(Integrator.rk4(), Integrator.sspRk3(), Integrator.sspRk104())
                .get(random.nextInt(3));
        double diffusivity = random.nextBoolean() ? 0 : Math.pow(10, -4 + 3 * random.nextDouble());
        Grid grid = Grid.bounded(0, 1, 8 + random.nextInt(8)).times(Grid.periodic(0, 0.1 + random.nextDouble(), 8));
        Run run = Solver.of(Advection.withVelocity(random.nextDouble(), random.nextGaussian())
                        .diffusivity(diffusivity))
                .integrator(integrator)
                .boundaries(0, Boundary.inflow(t -> 0), Boundary.outflow())
                .start(Generators.roughField(grid, seed));
        assertThat(run.advanceTo(300 * run.stepSize()).field().norm(Norm.L2)).isLessThan(1);
    }

    @Test
    void whatCannotRunIsRefusedWithTheReason() {
        Advection varying = Advection.withVelocity((x, y) -> Math.sin(TAU * y), (x, y) -> 0);
        Fixtures.assertEachRefuses(
                Map.of(
                        "Implicit steps are not offered", WIND.integrator(Integrator.implicitMidpoint()),
                        "do not split by axis", WIND.inFourierSpace(),
                        "velocity varies", Solver.of(varying).integrator(Integrator.exact()),
                        "withVelocity", Solver.of(Advection.withSpeed(1)),
                        "velocity components is 3", Solver.of(Advection.withVelocity(1, 1, 1)),
                        "stable stencil", WIND.stencil(5, 1),
                        "at y = 0.25",
                                Solver.of(Advection.withVelocity((x, y) -> 0, (x, y) -> y < 0.25 || y > 0.9 ? 1 : 0.4)),
                        "where the periodic grid closes",
                                Solver.of(Advection.withVelocity((x, y) -> 1 + x, (x, y) -> 0)),
                        "velocity along x at x = 0.0, y = 0.0 is Infinity",
                                Solver.of(Advection.withVelocity((x, y) -> 1 / y, (x, y) -> 0))),
                WAVE);
    }

    @Test
    void aSpeedThatVariesAlongAChannelKeepsItsFlux() {
        Solver solver = channel(Advection.withVelocity((x, y) -> 1 - 0.5 * Math.sin(2 * TAU * x), (x, y) -> 0));
        HybridField start = HybridField.sample(Grid.bounded(0, 1, 30).times(Grid.periodic(0, 1, 2)), (x, y) -> 1);
        assertThat(solver.solve(start, 20).error((x, y) -> 1 / (1 - 0.5 * Math.sin(2 * TAU * x)), Norm.MAX))
                .isLessThan(0.01);
    }

    @Test
    @Tag("slow")
    void noModeGrowsAtTheCentreOfAVortex() {
        Solver cells = Solver.of(Advection.withStreamFunction((x, y) -> Math.sin(TAU * x) * Math.sin(TAU * y) / TAU));
        assertThat(cells.solve(Generators.roughField(periodic(16, 16), 1), 150).norm(Norm.MAX))
                .isLessThan(1);
    }

    @Test
    void aRunThatPassesItsBoundStopsWithItsLastGoodState() {
        Solver converging = Solver.of(Advection.withVelocity((x, y) -> Math.sin(TAU * x), (x, y) -> Math.sin(TAU * y)));
        Run run = converging.start(HybridField.sample(periodic(12, 12), (x, y) -> 1));
        IntegrationException stop = catchThrowableOfType(IntegrationException.class, () -> run.advanceTo(30));
        assertThat(stop.reason()).isEqualTo(IntegrationException.Reason.UNSTABLE);
        assertThat(stop).hasMessageContainingAll("x = 0.5, y = 0.5", "more cells");
        assertThat(run.time()).isEqualTo(stop.time());
        assertThat(run.field().norm(Norm.L1)).isLessThan(2.5);
    }

    @Test
    void onlyASolutionThatTheGridDoesNotResolveIsDoubted() {
        assertThat(WIND.start(WAVE).advanceTo(3).warnings()).isEmpty();
        HybridField spike = HybridField.sample(WAVE.grid(), (x, y) -> Math.hypot(x - 0.53, y - 0.56) < 0.03 ? 1 : 0);
        assertThat(WIND.start(spike).advanceTo(1).warnings())
                .singleElement()
                .asString()
                .contains("does not resolve", "y = ");
        assertThat(WIND.allowUnstable().start(spike).advanceTo(1).warnings()).isEmpty();
        Solver kinked = Solver.of(Advection.withStreamFunction((x, y) -> Math.abs(y - 0.5)));
        assertThat(kinked.start(WAVE).warnings()).singleElement().asString().contains("does not resolve the velocity");
    }

    @Test
    void anInterruptOrAFailingCallbackLeavesTheLastGoodState() {
        Run run = WIND.start(WAVE).observe(5, seen -> {
            Thread.currentThread().interrupt();
            return true;
        });
        IntegrationException stop = catchThrowableOfType(IntegrationException.class, () -> run.advanceTo(1));
        assertThat(Thread.interrupted()).isTrue();
        assertThat(stop.reason()).isEqualTo(IntegrationException.Reason.INTERRUPTED);
        assertThat(distance(run.field(), WIND.solve(WAVE, 5 * run.stepSize()))).isLessThan(1e-14);

        Solver broken = Solver.of(Advection.withVelocity(1, 0))
                .timeStep(0.0625)
                .boundaries(0, Boundary.inflowAlong((y, t) -> t > 0.27 ? Double.NaN : t), Boundary.outflow());
        HybridField start = Generators.roughField(Grid.bounded(0, 1, 8).times(Grid.periodic(0, 1, 3)), 1);
        Run failing = broken.start(start);
        assertThatExceptionOfType(IntegrationException.class)
                .isThrownBy(() -> failing.advanceTo(1))
                .withMessageContaining("NaN");
        assertThat(failing.field()).isEqualTo(broken.solve(start, 0.25));
    }

    @Test
    void everyKernelAgreesAndEveryThreadCountGivesTheSameBits() {
        Solver plane = channel(Advection.withStreamFunction((x, y) -> y + Math.sin(TAU * x) * Math.sin(TAU * y) / 20)
                .diffusivity(1e-5));
        Solver box = channel(Advection.withVelocity(1, -1, 0.5)).integrator(Integrator.sspRk3());
        Map.of(
                        plane,
                        Grid.bounded(0, 1, 131).times(periodic(70)),
                        box,
                        Grid.bounded(0, 1, 19).times(periodic(17, 16)))
                .forEach((solver, grid) -> {
                    HybridField start = Generators.roughField(grid, 1);
                    HybridField end = solver.solve(start, 0.01);
                    assertThat(solver.threads(3).solve(start, 0.01)).isEqualTo(end);
                    assertThat(distance(solver.kernel(Kernel.REFERENCE).solve(start, 0.01), end))
                            .isLessThan(1e-12);
                });
    }

    @Test
    void aLargeRunHoldsAtMostFourCopiesOfTheState() {
        Grid channel = bounded(500).times(periodic(500));
        assertThat(copiesOfARun(channel(Advection.withVelocity(1, 1)), channel)).isLessThan(4);
        Solver shear = Solver.of(Advection.withStreamFunction((x, y) -> y + Math.sin(TAU * y) / 9));
        assertThat(copiesOfARun(shear, periodic(300).times(periodic(300)))).isLessThan(4);
    }

    private static double copiesOfARun(Solver solver, Grid grid) {
        HybridField start = Generators.roughField(grid, 1);
        solver.start(start);
        return (double) Fixtures.allocatedBy(() -> solver.start(start)) / Double.BYTES / grid.unknowns();
    }

    @Tag("slow")
    @Test
    void theMatrixIsTheLinearPartOfTheRightHandSide() {
        Advection swirling =
                Advection.withVelocity((x, y) -> 1 + x * Math.sin(TAU * y) / 2, (x, y) -> Math.cos(3 * x + TAU * y));
        Grid plane = Grid.bounded(0, 1, 31).times(periodic(11));
        Boxes.assertMatrixMatches(
                channel(swirling.diffusivity(0.01).source((x, y, t, u) -> Math.sin(t) - x * u)), plane);
        Boxes.assertMatrixMatches(
                channel(Advection.withVelocity(1, -2, 3).diffusivity(0.01)),
                bounded(8).times(periodic(3, 5)));
    }

    @Test
    void theRightHandSideServesAnotherIntegrator() {
        Grid grid = bounded(12).times(periodic(10));
        double[] state =
                HybridField.sample(grid, (x, y) -> Math.sin(2 * x + TAU * y)).state();
        Solver solver = Solver.of(Advection.withVelocity(1, 0.5))
                .boundaries(0, Boundary.inflowAlong((y, t) -> Math.sin(TAU * (y - t / 2) - 2 * t)), Boundary.outflow());
        Integrator.dormandPrince(1e-8, 1e-8).integrate(solver.rightHandSide(grid), 0, 0.3, 0.01, state);
        assertThat(HybridField.ofState(grid, state)
                        .error((x, y) -> Math.sin(2 * (x - 0.3) + TAU * (y - 0.15)), Norm.MAX))
                .isLessThan(1e-5);
    }
}
