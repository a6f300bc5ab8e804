package io.github.hvpde.benchmarks;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.HybridField;
import io.github.hvpde.solvers.Acoustics;
import io.github.hvpde.solvers.Boundary;
import io.github.hvpde.solvers.Burgers;
import io.github.hvpde.solvers.ConservationLaw;
import io.github.hvpde.solvers.GasDynamics;
import io.github.hvpde.solvers.Integrator;
import io.github.hvpde.solvers.Limiter;
import io.github.hvpde.solvers.Run;
import io.github.hvpde.solvers.ShallowWater;
import io.github.hvpde.solvers.Solver;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeSet;

/**
 * Runs of laws of every kind, whose results show what a change of the engine moves. It uses only calls that the last release
 * has, so that it runs on those jars too. It writes each run's name, steps, warnings and state to a file.
 */
public final class RecordedRuns {
    private static final double TAU = 2 * Math.PI;
    private static final GasDynamics GAS = GasDynamics.ideal(1.4);
    private static final ShallowWater WATER = ShallowWater.withGravity(9.81);

    private final DataOutputStream out;

    private RecordedRuns(DataOutputStream out) {
        this.out = out;
    }

    public static void main(String[] arguments) throws IOException {
        try (DataOutputStream out =
                new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(Path.of(arguments[0]))))) {
            RecordedRuns runs = new RecordedRuns(out);
            runs.smooth();
            runs.shocks();
            runs.terms();
        }
        System.out.println("0 ns, done=1");
    }

    private void record(String name, Solver solver, HybridField start, double end) throws IOException {
        Run run = solver.start(start).advanceTo(end);
        out.writeUTF(name);
        out.writeLong(run.steps());
        out.writeUTF(new TreeSet<>(run.restartData().warnings().keySet()).toString());
        double[] state = run.field().state();
        out.writeInt(state.length);
        for (double value : state) {
            out.writeDouble(value);
        }
    }

    private static Solver limited(ConservationLaw law, Boundary end) {
        Solver solver = Solver.of(law).limiter(Limiter.convex());
        for (int axis = 0; axis < law.dimensions(); axis++) {
            solver = solver.boundaries(axis, end, end);
        }
        return solver;
    }

    private static Grid square(Grid side) {
        return side.times(side);
    }

    private void smooth() throws IOException {
        Grid ring = Grid.periodic(0, 1, 24);
        GasDynamics plane = GAS.inDimensions(2);
        HybridField wave =
                GAS.sample(ring, x -> 1 + 0.2 * Math.sin(TAU * x), x -> 0.5, x -> 1 + 0.1 * Math.cos(TAU * x));
        HybridField swirl = plane.sample(
                square(ring),
                (x, y) -> 1 + 0.2 * Math.sin(TAU * (x + y)),
                (x, y) -> 0.3 * Math.sin(TAU * y),
                (x, y) -> 0.3 * Math.cos(TAU * x),
                (x, y) -> 1);
        for (int upwind = 2; upwind <= 5; upwind++) {
            record("smooth gas, upwind " + upwind, Solver.of(GAS).stencil(upwind, upwind - 1), wave, 0.2);
            record("smooth gas plane, upwind " + upwind, Solver.of(plane).stencil(upwind, upwind - 1), swirl, 0.1);
        }
        record("smooth gas plane, limited", Solver.of(plane).limiter(Limiter.convex()), swirl, 0.1);
        record("smooth gas, callbacks", Solver.of(new PerPointLaw(GAS)), wave, 0.2);
        record("smooth gas, RK4", Solver.of(GAS).integrator(Integrator.rk4()), wave, 0.2);
        record(
                "smooth gas, implicit",
                Solver.of(GAS).integrator(Integrator.implicitMidpoint()).timeStep(0.01),
                wave,
                0.05);
        Grid edge = Grid.periodic(0, 1, 10);
        GasDynamics box = GAS.inDimensions(3);
        HybridField cube = box.sample(
                square(edge).times(edge),
                (x, y, z) -> 1 + 0.1 * Math.sin(TAU * (x + y + z)),
                (x, y, z) -> 0.1 * Math.sin(TAU * z),
                (x, y, z) -> 0.2,
                (x, y, z) -> 0.1 * Math.cos(TAU * x),
                (x, y, z) -> 1);
        record("smooth gas box", Solver.of(box), cube, 0.05);
        record("smooth gas box, upwind 4", Solver.of(box).stencil(4, 3), cube, 0.02);
        HybridField pulse = HybridField.sample(
                square(Grid.bounded(-1, 1, 24)), (x, y) -> Math.exp(-10 * (x * x + y * y)), (x, y) -> 0, (x, y) -> 0);
        for (Boundary end :
                List.of(Boundary.wall(), Boundary.outflow(), Boundary.inflow(t -> 0.1 * Math.sin(t), t -> 0, t -> 0))) {
            record(
                    "sound, " + end,
                    limited(Acoustics.of(2, 1).inDimensions(2), end).limiter(Limiter.none()),
                    pulse,
                    1.2);
        }
        record("smooth Burgers", Solver.of(Burgers.inviscid()), HybridField.sample(ring, x -> Math.sin(TAU * x)), 0.1);
    }

    private void shocks() throws IOException {
        Grid tube = Grid.bounded(0, 1, 100);
        double[][] problems = {
            {1, 0, 1, 0.125, 0, 0.1, 0.35},
            {0.445, 0.698, 3.528, 0.5, 0, 0.571, 0.14},
            {1, -2, 0.4, 1, 2, 0.4, 0.15},
            {1, 0, 1000, 1, 0, 0.01, 0.012}
        };
        for (double[] p : problems) {
            HybridField start =
                    GAS.sample(tube, x -> p[x < 0.5 ? 0 : 3], x -> p[x < 0.5 ? 1 : 4], x -> p[x < 0.5 ? 2 : 5]);
            record("tube of pressure " + p[2], limited(GAS, Boundary.outflow()), start, p[6]);
            record(
                    "tube of pressure " + p[2] + ", callbacks",
                    limited(new PerPointLaw(GAS), Boundary.outflow()),
                    start,
                    p[6]);
        }
        GasDynamics plane = GAS.inDimensions(2);
        HybridField blast = plane.sample(
                square(Grid.bounded(0, 1, 24)),
                (x, y) -> x * x + y * y < 0.16 ? 1 : 0.125,
                (x, y) -> 0,
                (x, y) -> 0,
                (x, y) -> x * x + y * y < 0.16 ? 1 : 0.1);
        record("explosion, walls", limited(plane, Boundary.wall()), blast, 0.4);
        record("explosion, outflows", limited(plane, Boundary.outflow()), blast, 0.4);
        record("dam break", limited(WATER, Boundary.wall()), WATER.sample(tube, x -> x < 0.5 ? 2 : 0.5, x -> 0), 0.2);
        record(
                "Burgers' shock",
                limited(Burgers.inviscid(), Boundary.inflow(t -> 1)),
                HybridField.sample(tube, x -> x < 0.3 ? 1 : -0.5),
                0.5);
        ConservationLaw traffic = ConservationLaw.scalar(u -> u * (1 - u), u -> Math.abs(1 - 2 * u));
        record(
                "traffic on a plane",
                limited(ConservationLaw.ofAxes(traffic, Burgers.inviscid()), Boundary.outflow()),
                blast.component(0),
                0.3);
    }

    private void terms() throws IOException {
        Grid line = Grid.bounded(0, 1, 40);
        record(
                "viscous Burgers",
                limited(Burgers.inviscid().withDiffusivity(0.01), Boundary.outflow()),
                HybridField.sample(line, x -> Math.cos(Math.PI * x)),
                0.5);
        ConservationLaw air = GAS.withSource((x, t, u, rate) -> {
            rate[1] = -u[0];
            rate[2] = -u[1];
        });
        record(
                "atmosphere",
                limited(air, Boundary.wall()),
                GAS.sample(line, x -> Math.exp(-x), x -> 0, x -> Math.exp(-x)),
                1);
        record("pressure ends", limited(GAS, GAS.pressure(t -> 1 + t)), GAS.sample(line, x -> 1, x -> 0, x -> 1), 0.5);
        ShallowWater river = WATER.overBed(x -> -0.001 * x).withManning(0.03);
        Grid reach = Grid.bounded(0, 2000, 40);
        record(
                "river",
                limited(river, Boundary.outflow()).boundaries(river.discharge(t -> 2), river.depth(t -> 1.47)),
                river.stillWater(reach, -1),
                2000);
        ShallowWater hump = WATER.overBed(x -> 0.2 * Math.cos(TAU * x));
        record(
                "wave over a hump",
                limited(hump, Boundary.wall()),
                hump.stillWater(HybridField.sample(line, x -> 1 + 0.01 * Math.cos(Math.PI * x))),
                0.5);
        Grid basin = square(Grid.bounded(-2, 2, 20));
        ShallowWater bowl = WATER.inDimensions(2).overBed((x, y) -> 0.1 * (x * x + y * y - 1));
        record(
                "bowl",
                limited(bowl, Boundary.wall()),
                bowl.stillWater(HybridField.sample(basin, (x, y) -> 0.02 * x)),
                2);
        record(
                "wet bowl",
                limited(bowl, Boundary.wall()),
                bowl.stillWater(HybridField.sample(basin, (x, y) -> 3 + 0.02 * Math.cos(Math.PI * x / 2))),
                0.5);
        record(
                "rough bowl",
                limited(bowl.withManning(0.05), Boundary.outflow()),
                bowl.stillWater(HybridField.sample(basin, (x, y) -> 0.4 + 0.05 * x)),
                1);
        ConservationLaw rain = WATER.inDimensions(2)
                .withSource((x, y, t, u, rate) -> rate[0] = t < 0.1 ? Math.exp(-x * x - y * y) : 0);
        record(
                "rain",
                limited(rain, Boundary.wall()),
                HybridField.sample(basin, (x, y) -> 1, (x, y) -> 0, (x, y) -> 0),
                0.3);
    }
}
