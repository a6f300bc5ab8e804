package io.github.hvpde.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.HybridField;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class BoxSpillTest {
    /** Nothing that enters reaches the far end by t = 1000. */
    private static Run river(DoubleBinaryOperator inflow) {
        return Solver.of(Advection.withVelocity(0.5, 0))
                .boundaries(0, Boundary.inflowAlong(inflow), Boundary.outflow())
                .boundaries(1, Boundary.wall(), Boundary.wall())
                .start(HybridField.sample(Grid.bounded(0, 1000, 25).times(Grid.bounded(0, 100, 11)), (x, y) -> 0));
    }

    @Test
    void aPipeOfAThousandthOfASideLetsInItsMass() {
        Run run = river((y, t) -> y > 41.3 && y < 41.4 ? 10 : 0).advanceTo(1000);
        assertThat(run.field().mass()).isCloseTo(0.5 * 10 * 0.1 * 1000, withinPercentage(1e-3));
    }

    @Test
    void stepsEndWhereASlotWithinAFaceOpensAndCloses() {
        Run run = river((y, t) -> y > 41.3 && y < 42 && t > 100 && t < 700 ? 10 : 0)
                .advanceTo(1000);
        assertThat(run.field().mass()).isCloseTo(0.5 * 10 * 0.7 * 600, withinPercentage(1e-3));
    }

    @Test
    void anInflowThatWasOnlyEverZeroIsWarnedOfUntilItActs() {
        Run run = river((y, t) -> t > 200 ? Math.pow((t - 200) / 800, 4) : 0);
        assertThat(run.advanceTo(100).warnings()).singleElement().asString().contains("low end of x was 0 wherever");
        assertThat(run.advanceTo(1000).warnings()).isEmpty();
    }

    private static Run lake(double side) {
        Advection spill = Advection.withVelocity(0, 0)
                .diffusivity(2)
                .source((x, y, t, u) ->
                        x > 610 && x < 610 + side && y > 222 && y < 222 + side && t > 760 && t < 820 ? 1 : 0);
        return Solver.of(spill)
                .start(HybridField.sample(Grid.periodic(0, 1000, 21).times(Grid.periodic(0, 1000, 19)), (x, y) -> 0));
    }

    @Test
    @Tag("slow")
    void aSpillOfTenMetresAndOneMinuteIsFoundInAnHourOnASquareKilometre() {
        assertThat(lake(10).advanceTo(3600).field().mass()).isCloseTo(10 * 10 * 60, withinPercentage(1e-3));
    }

    @Test
    @Tag("slow")
    void aSpillThatNoProbeMeetsIsWarnedOf() {
        assertThat(lake(0.01).advanceTo(3600).warnings())
                .singleElement()
                .asString()
                .contains("the source was 0 wherever");
    }
}
