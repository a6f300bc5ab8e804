package io.github.hvpde.solvers;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.HybridField;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A constant under a solution neither hides the warning of a coarse grid nor raises one. */
class BackgroundTest {
    private static final Grid TORUS = Grid.periodic(0, 1, 12).times(Grid.periodic(0, 1, 13));

    private static double bell(double x) {
        return Math.exp(-400 * (x - 0.5) * (x - 0.5));
    }

    private static List<String> warnings(Solver solver, HybridField start, double end) {
        return solver.start(start).advanceTo(end).warnings();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1, -20, 293, 1e6})
    void aLostFeatureIsWarnedOfOnAnyBackground(double level) {
        Solver drift = Solver.of(Advection.withVelocity(1, 1));
        Solver layer = Solver.of(Advection.withSpeed(1).diffusivity(1e-3))
                .boundaries(Boundary.inflow(t -> level), Boundary.value(t -> level + 1));
        assertThat(List.of(
                        warnings(Fixtures.UNIT_SPEED, HybridField.sample(TORUS.axis(0), x -> level + bell(x)), 5),
                        warnings(layer, HybridField.sample(Grid.bounded(0, 1, 20), x -> level), 1),
                        warnings(drift, HybridField.sample(TORUS, (x, y) -> level + bell(x) * bell(y)), 5),
                        warnings(
                                drift, HybridField.sample(TORUS, (x, y) -> level + Math.sin(5 * Fixtures.TAU * x)), 5)))
                .allSatisfy(
                        found -> assertThat(found).singleElement().asString().contains("does not resolve"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1, 293})
    void aResolvedPulseThatPassesThroughIsNot(double level) {
        Solver river = Fixtures.UNIT_SPEED.boundaries(Boundary.inflow(t -> level + bell(t)), Boundary.outflow());
        assertThat(warnings(river, HybridField.sample(Grid.bounded(0, 1, 80), x -> level), 4))
                .isEmpty();
    }

    @Test
    void norIsTheNoiseThatRoundOffAndErrorControlLeaveOnAConstant() {
        for (Integrator integrator : List.of(Integrator.sspRk3(), Integrator.dormandPrince(1e-6, 1e-5))) {
            Solver river = Solver.of(Advection.withSpeed(0.7).diffusivity(1e-3).decay(0.1))
                    .integrator(integrator);
            Solver sea = Solver.of(Advection.withVelocity(0.7, -0.3)).integrator(integrator);
            assertThat(warnings(river, HybridField.sample(Grid.periodic(0, 1, 50), x -> 293.15), 20))
                    .isEmpty();
            assertThat(warnings(sea, HybridField.sample(TORUS, (x, y) -> 293.15), 40))
                    .isEmpty();
        }
    }
}
