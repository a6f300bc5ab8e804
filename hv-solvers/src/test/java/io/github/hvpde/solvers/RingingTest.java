package io.github.hvpde.solvers;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.HybridField;
import org.junit.jupiter.api.Test;

/** Steps that are far too long for diffusion. */
class RingingTest {

    @Test
    void theMidpointRuleIsWarnedOfAndAnLStableMethodIsNot() {
        Solver solver = Solver.of(Advection.withSpeed(0.01).diffusivity(1))
                .boundaries(Boundary.inflow(t -> 0), Boundary.outflow())
                .timeStep(1);
        HybridField start = HybridField.sample(Grid.bounded(0, 1, 50), x -> x > 0.4 && x < 0.6 ? 1 : 0);
        Run ringing = solver.integrator(Integrator.implicitMidpoint()).start(start);
        Run damped = solver.integrator(Integrator.sdirk4()).start(start);
        assertThat(ringing.advanceTo(20).warnings()).anyMatch(warning -> warning.contains("to and fro"));
        assertThat(damped.advanceTo(20).warnings()).noneMatch(warning -> warning.contains("to and fro"));
    }
}
