package io.github.hvpde.solvers;

import static io.github.hvpde.solvers.Laws.GAS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.HybridField;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LawDescriptionTest {

    @Test
    void lawsShowTheirParameters() {
        assertThat(GAS.inDimensions(2)).hasToString("GasDynamics[gamma 1.4, 2 dimensions]");
        assertThat(ShallowWater.withGravity(9.81)).hasToString("ShallowWater[gravity 9.81]");
        assertThat(Acoustics.of(1.2, 340).inDimensions(3).along(1))
                .hasToString("Acoustics[density 1.2, sound speed 340.0, 3 dimensions, along y]");
        assertThat(ConservationLaw.ofAxes(Burgers.inviscid(), ConservationLaw.scalar(u -> u, u -> 1)))
                .hasToString("ConservationLaw[Burgers[inviscid], ConservationLaw[scalar]]");
        assertThat(List.of(Limiter.none(), Limiter.convex())).hasToString("[Limiter[none], Limiter[convex]]");
        assertThat(GAS.gamma()).isEqualTo(1.4);
        assertThat(ShallowWater.withGravity(9.81).gravity()).isEqualTo(9.81);
        assertThat(Acoustics.of(1.2, 340).density()).isEqualTo(1.2);
        assertThat(Acoustics.of(1.2, 340).soundSpeed()).isEqualTo(340);
    }

    @Test
    void componentsHaveNames() {
        assertThat(GAS.componentNames()).containsExactly("density", "momentum", "energy");
        assertThat(ShallowWater.withGravity(1).inDimensions(2).componentNames())
                .containsExactly("depth", "discharge_x", "discharge_y");
        assertThat(Acoustics.of(1, 1).componentNames()).containsExactly("pressure", "velocity");
        assertThat(Burgers.inviscid().componentNames()).containsExactly("u");
        assertThat(Laws.bare(GAS).componentNames()).containsExactly("u0", "u1", "u2");
    }

    @Test
    void primitiveVariablesConvertBothWaysInAPlane() {
        GasDynamics gas = GAS.inDimensions(2);
        assertThat(gas.toConserved(2, new double[] {3, -1}, 0.4))
                .containsExactly(new double[] {2, 6, -2, 11}, within(1e-14));
        assertThat(gas.toPrimitive(new double[] {2, 6, -2, 11}))
                .containsExactly(new double[] {2, 3, -1, 0.4}, within(1e-14));
        ShallowWater water = ShallowWater.withGravity(1).inDimensions(2);
        assertThat(water.toPrimitive(water.toConserved(2, new double[] {3, -1})))
                .containsExactly(2, 3, -1);
    }

    @Test
    void anInflowThatIsNotAdmissibleIsNotBlamedOnTheStart() {
        Solver solver = Solver.of(GAS).boundaries(Boundary.inflow(t -> 1, t -> 3, t -> 1), Boundary.outflow());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> solver.start(GAS.sample(Grid.bounded(0, 1, 8), x -> 1, x -> 0, x -> 1)))
                .withMessageStartingWith("A boundary's data are not admissible: in the inflow")
                .withMessageContaining("conserved variables [density, momentum, energy]");
    }

    @Test
    void dimensionsThatDoNotFitAreRefused() {
        Grid line = Grid.periodic(0, 1, 4);
        GasDynamics gas = GAS.inDimensions(2);
        HybridField plane = gas.sample(line.times(line), (x, y) -> 1, (x, y) -> 0, (x, y) -> 0, (x, y) -> 1);
        Map<String, Runnable> calls = Map.of(
                "inDimensions, or ConservationLaw.ofAxes", () -> Solver.of(GAS).start(plane),
                "The number of velocities is 1; it must be 2", () -> gas.sample(line, x -> 1, x -> 0, x -> 1),
                "dimensions is 3; it must be from 1 to 2",
                        () -> ShallowWater.withGravity(1).inDimensions(3),
                "components of law 1 is 1; it must be 3", () -> ConservationLaw.ofAxes(GAS, Burgers.inviscid()),
                "pass its along(0)", () -> ConservationLaw.ofAxes(gas, gas),
                "use toPrimitive(double[] state)", () -> gas.toPrimitive(1, 1, 3),
                "The axis is 2", () -> gas.along(2),
                "only a grid of one axis",
                        () -> Solver.of(gas)
                                .integrator(Integrator.implicitMidpoint())
                                .start(plane),
                "GB of memory",
                        () -> Solver.of(GAS.inDimensions(3)).rightHandSide(Laws.power(Grid.periodic(0, 1, 512), 3)));
        calls.forEach((reason, call) ->
                assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(reason));
    }
}
