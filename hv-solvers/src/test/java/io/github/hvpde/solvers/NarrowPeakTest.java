package io.github.hvpde.solvers;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.HybridField;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A peak that is carried a whole lap should come back as it was. */
class NarrowPeakTest {
    private static final Grid RING = Grid.periodic(0, 40, 40);
    private static final GasDynamics GAS = GasDynamics.ideal(1.4);

    private static DoubleUnaryOperator peak(double width) {
        return x -> 1 + Math.exp(-0.5 * Math.pow((x - 20.5) / width, 2));
    }

    private static double height(HybridField field) {
        return Arrays.stream(field.averages(0)).max().orElseThrow() - 1;
    }

    private static void assertWarnedOfIfWorn(ConservationLaw law, HybridField start, double lap) {
        Run run = Solver.of(law).limiter(Limiter.convex()).start(start).advanceTo(lap);
        assertThat(run.warnings())
                .hasSize(height(run.field()) < 0.9 * height(start) ? 1 : 0)
                .allMatch(text -> text.contains("the limiter has worn down"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 0.7, 1, 1.3, 2, 3})
    void aPeakIsWarnedOfIfItLosesATenth(double width) {
        assertWarnedOfIfWorn(GAS, GAS.sample(RING, peak(width), x -> 1, x -> 1), 40);
        assertWarnedOfIfWorn(ConservationLaw.scalar(u -> u, u -> 1), HybridField.sample(RING, peak(width)), 40);
    }

    @Test
    void soIsOneInAPlane() {
        GasDynamics gas = GAS.inDimensions(2);
        Grid side = Grid.periodic(-0.5, 0.5, 12);
        HybridField start = gas.sample(
                side.times(side),
                (x, y) -> 1 + Math.exp(-300 * (x * x + y * y)),
                (x, y) -> 1,
                (x, y) -> 1,
                (x, y) -> 1);
        assertWarnedOfIfWorn(gas, start, 1);
    }

    @Test
    void teethThatTheirShocksWearDownAreNot() {
        HybridField start = HybridField.sample(RING, x -> 3 + Math.sin(2 * Math.PI * x / 10));
        assertThat(Solver.of(Burgers.inviscid())
                        .limiter(Limiter.convex())
                        .start(start)
                        .advanceTo(10)
                        .warnings())
                .noneMatch(text -> text.contains("the limiter has worn down"));
    }

    @Test
    void aPeakAtRestAndAWideSlabAreNot() {
        assertWarnedOfIfWorn(GAS, GAS.sample(RING, peak(0.5), x -> 0, x -> 1), 40);
        assertWarnedOfIfWorn(GAS, GAS.sample(RING, x -> x > 10 && x < 16 ? 2 : 1, x -> 1, x -> 1), 40);
    }
}
