package io.github.hvpde.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.hvpde.core.ButcherTableau;
import io.github.hvpde.core.Grid;
import io.github.hvpde.core.HybridField;
import io.github.hvpde.core.Norm;
import io.github.hvpde.testkit.Contracts;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A speed that changes with time. */
class TideTest {
    private static final Boundary CLEAN = Boundary.inflow(t -> 0);

    @ParameterizedTest
    @CsvSource({"2,1", "3,2", "4,3"})
    void aTidalChannelTakesItsDataAtEachEndInTurnAtFullOrder(int left, int right) {
        // The water has moved 1 - cos t, and data are wrong on purpose while the flow leaves.
        DoubleBinaryOperator exact = (x, t) -> Math.sin(5 * (x - 1 + Math.cos(t)));
        Solver solver = Solver.of(Advection.withSpeed((x, t) -> Math.sin(t)))
                .stencil(left, right)
                .integrator(Integrator.of(ButcherTableau.DORMAND_PRINCE))
                .courant(0.1)
                .maxStep(0.01)
                .boundaries(
                        Boundary.inflow(t -> Math.sin(t) > -1e-9 ? exact.applyAsDouble(0, t) : 99),
                        Boundary.inflow(t -> Math.sin(t) < 1e-9 ? exact.applyAsDouble(3, t) : 99));
        Contracts.convergesAtOrder(
                cells -> solver.solve(
                                HybridField.sample(Grid.bounded(0, 3, cells), x -> exact.applyAsDouble(x, 0)), 4.5)
                        .error(x -> exact.applyAsDouble(x, 4.5), Norm.L2),
                left + right + 1,
                48);
    }

    @ParameterizedTest
    @CsvSource({"rk4", "sdirk4", "dormandPrince"})
    void aCloudInAFlowThatVariesAlongTheChannelComesBack(String method) {
        Integrator integrator = Map.of(
                        "rk4",
                        Integrator.rk4(),
                        "sdirk4",
                        Integrator.sdirk4(),
                        "dormandPrince",
                        Integrator.dormandPrince(1e-8, 1e-8))
                .get(method);
        HybridField start =
                HybridField.sample(Grid.bounded(0, 8000, 120), x -> Math.exp(-Math.pow((x - 2500) / 400, 2)));
        Run run = Solver.of(Advection.withSpeed((x, t) -> 0.12 * (1 + x / 8000) * Math.sin(Fixtures.TAU * t / 44_700)))
                .integrator(integrator)
                .boundaries(CLEAN, CLEAN)
                .start(start)
                .advanceTo(44_700);
        assertThat(run.field().minus(start).norm(Norm.MAX)).isLessThan(1e-3);
        assertThat(run.field().mass()).isCloseTo(start.mass(), withinPercentage(1e-5));
        assertThat(run.warnings()).isEmpty();
    }

    @Test
    void everyIntegratorLetsInTheIntegralOfSpeedTimesData() {
        // The integral of (1 + 0.8 sin 9t) (1 + sin 9t) up to 0.5.
        double entered = 0.7 + 0.2 * (1 - Math.cos(4.5)) - Math.sin(9) / 45;
        for (Integrator integrator : List.of(
                Integrator.implicitMidpoint(),
                Integrator.heun(),
                Integrator.sspRk3(),
                Integrator.rk4(),
                Integrator.sspRk104(),
                Integrator.sdirk4())) {
            Run run = Solver.of(Advection.withSpeed((x, t) -> 1 + 0.8 * Math.sin(9 * t)))
                    .stencil(2, 0)
                    .integrator(integrator)
                    .boundaries(Boundary.inflow(t -> 1 + Math.sin(9 * t)), CLEAN)
                    .start(HybridField.sample(Grid.bounded(0, 4, 80), x -> 0))
                    .advanceTo(0.5);
            assertThat(run.field().mass()).as("%s", integrator).isCloseTo(entered, withinPercentage(0.01));
        }
    }

    @Test
    void theMidpointRuleLetsInTheExactMassInLongStepsIfTheSpeedIsLinearInTime() {
        HybridField end = Solver.of(Advection.withSpeed((x, t) -> 1 + 4 * t))
                .stencil(2, 0)
                .integrator(Integrator.implicitMidpoint())
                .timeStep(0.125)
                .boundaries(Boundary.inflow(t -> t * t), CLEAN)
                .solve(HybridField.sample(Grid.bounded(0, 20, 80), x -> 0), 1);
        assertThat(end.mass()).isCloseTo(4.0 / 3, within(1e-12));
    }

    @Test
    void rk4ReadsTheSpeedTwiceInACellAndStep() {
        AtomicLong calls = new AtomicLong();
        Run run = Solver.of(Advection.withSpeed((x, t) -> 1 + Math.sin(t) + 0 * calls.incrementAndGet()))
                .timeStep(1e-5)
                .start(Fixtures.pulse(20_000))
                .advanceTo(1e-5);
        run.observe(1, same -> {
                    calls.set(same.steps() == 2 ? 0 : calls.get());
                    return true;
                })
                .advanceTo(42e-5);
        assertThat(calls.get() / 40.0 / 20_000).isBetween(2.0, 2.2);
    }

    @Test
    void aSpeedThatJumpsBetweenTwoGivenStepsIsReadOnEachSide() {
        HybridField start = HybridField.sample(Grid.periodic(0, 1, 256), x -> Math.sin(Fixtures.TAU * x));
        HybridField end = Solver.of(Advection.withSpeed((x, t) -> t < 0.125 ? 1 : -1))
                .timeStep(1.0 / 1024)
                .solve(start, 0.25);
        assertThat(end.minus(start).norm(Norm.MAX)).isLessThan(1e-9);
    }

    @Test
    void aSteadyFunctionOfTimeAgreesWithTheSteadySpeed() {
        DoubleUnaryOperator speed = x -> 0.3 + Math.sin(Fixtures.TAU * x);
        Solver steady =
                Solver.of(Advection.withSpeed(speed).diffusivity(1e-3).decay(2)).timeStep(1e-3);
        Solver unsteady = Solver.of(Advection.withSpeed((x, t) -> speed.applyAsDouble(x))
                        .diffusivity(1e-3)
                        .decay(2))
                .timeStep(1e-3);
        Fixtures.assertClose(unsteady.solve(Fixtures.pulse(64), 0.2), steady.solve(Fixtures.pulse(64), 0.2), 1e-9);
        Fixtures.assertStepsAllocateNothing(unsteady, Fixtures.pulse(64), 1e-4);
    }

    @Test
    void theDefaultStepFollowsAGateThatOpens() {
        for (double mu : new double[] {0, 1e-3}) {
            Solver solver = Solver.of(Advection.withSpeed((x, t) -> t > 100 && t < 100.5 ? -40 : 0)
                    .diffusivity(mu));
            Run run = solver.start(HybridField.sample(Grid.periodic(0, 16, 64), x -> Math.sin(Fixtures.TAU * x / 16)))
                    .advanceTo(200);
            double decayed = Math.exp(-mu * 200 * Math.pow(Fixtures.TAU / 16, 2));
            assertThat(run.field().error(x -> decayed * Math.sin(Fixtures.TAU * (x + 20) / 16), Norm.MAX))
                    .isLessThan(1e-5);
        }
    }

    @Test
    void aRunThatTheTideMakesHopelessStopsWithTheReason() {
        HybridField start = HybridField.sample(Grid.bounded(0, 1, 40), Fixtures::pulse);
        Solver tide = Solver.of(Advection.withSpeed((x, t) -> Math.sin(t)));
        Run open = tide.boundaries(CLEAN, Boundary.outflow()).start(start);
        assertThatThrownBy(() -> open.advanceTo(5)).hasMessageContainingAll("right end", "Boundary.inflow");
        assertThat(open.time()).isCloseTo(Math.PI, within(1e-9));
        assertThatThrownBy(() -> tide.boundaries(CLEAN, CLEAN).timeStep(0.04).solve(start, 5))
                .hasMessageContainingAll("Stopped at t = 0.5", "0.04 is unstable");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> tide.matrix(Grid.periodic(0, 1, 9)))
                .withMessageContaining("changes with time");
        Run stepped = Solver.of(Advection.withSpeed((x, t) -> t > 0.1 && x > 0.5 ? 0.7 : 1))
                .boundaries(CLEAN, CLEAN)
                .start(start)
                .advanceTo(0.2);
        assertThat(stepped.warnings()).anyMatch(warning -> warning.contains("speed near x = 0."));
    }
}
