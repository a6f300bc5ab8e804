package io.github.hvpde.solvers;

import static java.lang.Math.PI;
import static java.lang.Math.exp;
import static java.lang.Math.hypot;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.HybridField;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sources and inflows of a law that act on a small part of the grid, or for a small part of the run. */
class LocalForcingTest {
    private static final ShallowWater WATER = ShallowWater.withGravity(9.81).inDimensions(2);
    private static final Grid POND = Grid.bounded(0, 100, 15).times(Grid.bounded(0, 100, 13));
    private static final ConservationLaw STILL = ConservationLaw.scalar(u -> 0, u -> 0);
    private static final ConservationLaw CARRIED = ConservationLaw.scalar(u -> u, u -> 1);

    private static Solver pumped(DoubleBinaryOperator shape, DoubleUnaryOperator strength) {
        return Solver.of(WATER.withSource(
                        (x, y, t, u, rate) -> rate[0] = 0.01 * shape.applyAsDouble(x, y) * strength.applyAsDouble(t)))
                .boundaries(0, Boundary.wall(), Boundary.wall())
                .boundaries(1, Boundary.wall(), Boundary.wall());
    }

    private static HybridField still(Grid grid) {
        return WATER.sample(grid, (x, y) -> 1, (x, y) -> 0, (x, y) -> 0);
    }

    private static DoubleUnaryOperator between(double on, double off) {
        return t -> t > on && t < off ? 1 : 0;
    }

    /** Has the integral πr²/5. */
    private static double bump(double distance, double radius) {
        return Math.pow(Math.max(0, 1 - distance * distance / (radius * radius)), 4);
    }

    @ParameterizedTest
    @CsvSource({
        "42, 57, 0.5, -1, 99",
        "45, 55, 0.5, -1, 99",
        "42, 57, 1, 11, 31",
        "42, 57, 4, 11, 31",
        "42, 57, 4, 11, 11.3"
    })
    void aPumpThatTheQuadratureMissesDrawsAWarning(double atX, double atY, double radius, double on, double off) {
        Run run = pumped((x, y) -> hypot(x - atX, y - atY) < radius ? 1 : 0, between(on, off))
                .start(still(POND))
                .advanceTo(40);
        assertThat(run.warnings()).anyMatch(text -> text.contains("source of depth changes within a cell"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 20})
    void theLimiterDoesNotChangeWhatAPumpAdds(double duration) {
        Run run = pumped((x, y) -> exp(-Math.pow(hypot(x - 42, y - 57) / 8, 2)), between(11, 11 + duration))
                .limiter(Limiter.convex())
                .start(still(POND))
                .advanceTo(35);
        assertThat((run.field().mass(0) - 1e4) / (0.01 * duration * PI * 64)).isCloseTo(1, within(1e-5));
        assertThat(run.warnings()).noneMatch(text -> text.contains("source"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 0.002})
    void aResolvedPumpRunsForJustItsTime(double duration) {
        Grid plane = Grid.bounded(0, 100, 41).times(Grid.bounded(0, 100, 41));
        Run run = pumped((x, y) -> bump(hypot(x - 42, y - 57), 6), between(0.4, 0.4 + duration))
                .start(still(plane))
                .advanceTo(1);
        assertThat((run.field().mass(0) - 1e4) / (0.01 * duration * PI * 36 / 5))
                .isCloseTo(1, within(1e-4));
        assertThat(run.warnings()).noneMatch(text -> text.contains("source"));
    }

    @Test
    void threadsFindTheSameEvents() {
        Grid plane = Grid.bounded(0, 100, 50).times(Grid.bounded(0, 100, 48));
        Solver solver = pumped(
                (x, y) -> bump(hypot(x - 42, y - 57), 3) + bump(hypot(x - 80, y - 9), 1.5),
                t -> t > 0.1 ? exp(-40 * t) : 0);
        Run alone = solver.threads(1).start(still(plane)).advanceTo(0.3);
        Run shared = solver.threads(3).start(still(plane)).advanceTo(0.3);
        assertThat(shared.field()).isEqualTo(alone.field());
        assertThat(shared.warnings()).isEqualTo(alone.warnings());
    }

    @Test
    void eachOfManySprinklersRunsForJustItsTime() {
        // Sprinkler k waters cells 3k to 3k + 2, and the later ones start first.
        ConservationLaw law = STILL.withSource((x, t, u, rate) -> {
            double on = 0.9 - 0.004 * Math.floor(x / 3);
            rate[0] = t > on && t < on + 0.013 ? Math.pow(Math.sin(PI * x / 3), 2) : 0;
        });
        HybridField end = Solver.of(law).solve(HybridField.sample(Grid.periodic(0, 600, 600), x -> 0), 1);
        assertThat(end.mass()).isCloseTo(300 * 0.013, within(1e-9));
    }

    @Test
    void aSwitchIsFoundInASourceThatVanishesAtTheStartsState() {
        ConservationLaw law = STILL.withSource((x, t, u, rate) -> rate[0] = 1)
                .withSource((x, t, u, rate) -> rate[0] = t > 0.512 && t < 0.522 ? u[0] : 0);
        HybridField end = Solver.of(law).maxStep(0.1).solve(HybridField.sample(Grid.periodic(0, 1, 8), x -> 0), 1);
        assertThat(end.mass()).isCloseTo(1.512 * exp(0.01) - 1 + 0.478, within(1e-9));
    }

    @Test
    void anEdgeThatMovesDoesNotEndAStepAtEveryCell() {
        Grid plane = Grid.periodic(0, 1, 24).times(Grid.periodic(0, 1, 24));
        ConservationLaw law = ConservationLaw.ofAxes(CARRIED, CARRIED)
                .withSource((x, y, t, u, rate) -> rate[0] = x + 0.37 * y < 2 * t ? 1 : 0);
        Run run = Solver.of(law).start(HybridField.sample(plane, (x, y) -> 0)).advanceTo(0.7);
        // The waves ask for some 30 steps, and each of the 48 closely watched cells for one more.
        assertThat(run.steps()).isLessThan(24 * 24 / 4);
    }

    @Test
    void aSourceThatWasNeverSeenDrawsAWarningUntilItActs() {
        Run run = pumped((x, y) -> hypot(x - 42, y - 57) < 0.001 ? 1 : 0, t -> 1)
                .start(still(POND))
                .advanceTo(5);
        assertThat(run.warnings()).singleElement().asString().contains("was 0 wherever");
        Run late = pumped((x, y) -> 1, between(6, 7)).start(still(POND)).advanceTo(5);
        assertThat(late.warnings()).hasSize(1);
        assertThat(late.advanceTo(8).warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0.11, 0.02, 0.1", "0.7003, 0.002, 0.002"})
    void aSlotInASideIsOpenForJustItsTime(double at, double width, double duration) {
        Boundary slot =
                Boundary.inflowAlong((y, t) -> y > at && y < at + width && t > 0.2137 && t < 0.2137 + duration ? 1 : 0);
        HybridField end = Solver.of(ConservationLaw.ofAxes(CARRIED, STILL))
                .boundaries(0, slot, Boundary.outflow())
                .limiter(Limiter.convex())
                .solve(HybridField.sample(Grid.bounded(0, 1, 21).times(Grid.periodic(0, 1, 64)), (x, y) -> 0), 0.6);
        assertThat(end.mass() / (width * duration)).isCloseTo(1, within(1e-3));
    }
}
