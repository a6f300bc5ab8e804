package io.github.hvpde.solvers;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.HybridField;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A user's law that passes on the methods of another. */
class WrapperTest {
    private static final ShallowWater WATER = ShallowWater.withGravity(9.81);
    private static final Grid GRID = Grid.periodic(0, 1, 16);

    static Stream<ConservationLaw> withTerms() {
        return Stream.of(
                WATER.overBed(x -> 0.1 * Math.sin(Fixtures.TAU * x)),
                WATER.withManning(0.3),
                WATER.withSource((x, t, u, rate) -> rate[0] = 1),
                WATER.withDiffusivity(0, 0.1),
                Pde.parse(Pdes.shallowWater().text().replace("div(q) = 0", "div(q) = 1")));
    }

    private static HybridField start() {
        return WATER.sample(GRID, x -> 1, x -> 1 + 0.1 * Math.cos(Fixtures.TAU * x));
    }

    @ParameterizedTest
    @MethodSource("withTerms")
    void aWrapperThatLeavesTermsBehindIsToldOf(ConservationLaw law) {
        assertThat(Solver.of(Laws.bare(law)).start(start()).warnings())
                .singleElement()
                .asString()
                .contains("withTermsOf");
        assertThat(Solver.of(law).start(start()).warnings()).isEmpty();
        assertThat(Solver.of(Laws.bare(WATER)).start(start()).warnings()).isEmpty();
    }

    /** The two differ by the round-off of the numerical Jacobian, which is about 1e-11. */
    @ParameterizedTest
    @MethodSource("withTerms")
    void aWrapperCanTakeThemOver(ConservationLaw law) {
        Run run = Solver.of(Laws.bare(law).withTermsOf(law)).start(start()).advanceTo(0.05);
        assertThat(run.warnings()).isEmpty();
        Fixtures.assertClose(run.field(), Solver.of(law).solve(start(), 0.05), 1e-9);
    }

    static Stream<ConservationLaw> withTermsOnAPlane() {
        ShallowWater water = WATER.inDimensions(2);
        return Stream.of(
                water.overBed((x, y) -> 0.1 * Math.sin(Fixtures.TAU * y)),
                water.withManning(0.3),
                water.withSource((x, y, t, u, rate) -> rate[0] = 1),
                water.withDiffusivity(0, 0.1, 0.1),
                Pde.parse(Pdes.shallowWater().text().replace("div(q) = 0", "div(q) = 1"))
                        .inDimensions(2));
    }

    @ParameterizedTest
    @MethodSource("withTermsOnAPlane")
    void soIsALawThatIsPutTogetherFromTheAxesOfAnother(ConservationLaw law) {
        HybridField start = HybridField.sample(Laws.power(GRID, 2), (x, y) -> 1, (x, y) -> 0.5, (x, y) -> 0);
        ConservationLaw wrapped = ConservationLaw.ofAxes(Laws.bare(law.along(0)), Laws.bare(law.along(1)));
        for (ConservationLaw parts : List.of(wrapped, ConservationLaw.ofAxes(law.along(0), law.along(1)))) {
            assertThat(Solver.of(parts).start(start).warnings())
                    .singleElement()
                    .asString()
                    .contains("withTermsOf");
            assertThat(Solver.of(parts.withTermsOf(law)).start(start).warnings())
                    .isEmpty();
        }
        assertThat(Solver.of(law).start(start).warnings()).isEmpty();
    }

    @Test
    void aSmoothRunAsksForNoEigenvectors() {
        ConservationLaw law = new ConservationLaw() {
            @Override
            public int components() {
                return 2;
            }

            @Override
            public void flux(double[] u, double[] flux) {
                WATER.flux(u, flux);
            }

            @Override
            public double maxWaveSpeed(double[] u) {
                return WATER.maxWaveSpeed(u);
            }

            @Override
            public Optional<Characteristics> characteristics() {
                return Optional.of((u, speeds, right, left) -> {
                    throw new AssertionError("decompose");
                });
            }
        };
        Fixtures.assertClose(
                Solver.of(law).limiter(Limiter.convex()).solve(start(), 0.05),
                Solver.of(WATER).limiter(Limiter.convex()).solve(start(), 0.05),
                1e-9);
    }
}
