package io.github.hvpde.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.hvpde.build.Outside;
import io.github.hvpde.core.Grid;
import io.github.hvpde.core.HybridField;
import io.github.hvpde.solvers.Acoustics;
import io.github.hvpde.solvers.Advection;
import io.github.hvpde.solvers.Boundary;
import io.github.hvpde.solvers.ConservationLaw;
import io.github.hvpde.solvers.GasDynamics;
import io.github.hvpde.solvers.Limiter;
import io.github.hvpde.solvers.Pde;
import io.github.hvpde.solvers.Run;
import io.github.hvpde.solvers.Solver;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointFileTest {
    @TempDir
    Path directory;

    @Test
    void h5pyReadsNamedArraysOfTheGridsShape() {
        Grid box = Grid.bounded(0, 1, 5).times(Grid.periodic(-1, 1, 4)).times(Grid.periodic(0, 3, 3));
        HybridField field = HybridField.ofState(
                box, new Random(1).doubles(4L * box.unknowns()).toArray());
        Solver solver = Solver.of(Acoustics.of(1, 1).inDimensions(3)).boundaries(Boundary.wall(), Boundary.wall());
        Path path = directory.resolve("box.h5");
        Checkpoint.write(path, solver.start(field, 2.5));
        String script = """
                import h5py, sys, zlib
                with h5py.File(sys.argv[1], 'r') as f:
                    print(*(f.attrs[a].tolist() for a in 'version time steps from to cells periodic'.split()))
                    print(*sorted(f['fields']), *sorted(f['fields/pressure']))
                    print(f['settings'][:].tobytes().decode().splitlines()[2])
                    d = f['fields/velocity_y/nodal_xz']
                    print(d.shape, d.attrs['crc32'] == zlib.crc32(d[:].tobytes()))
                    print(*(v.hex() for v in d[:].ravel()))
                """;
        List<String> lines = Outside.python("h5py", "python3-h5py", script, path);
        assertThat(lines)
                .startsWith(
                        "1 2.5 0 [0.0, -1.0, 0.0] [1.0, 1.0, 3.0] [5, 4, 3] [0, 1, 1]",
                        "pressure velocity_x velocity_y velocity_z averages nodal_x nodal_xy nodal_xz nodal_y nodal_yz nodal_z nodes",
                        "operator\tstencil (3,2)",
                        "(3, 4, 6) True");
        assertThat(Arrays.stream(lines.get(4).split(" ", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .isEqualTo(field.block(2, 5));
        assertThat(Checkpoint.read(path).field()).isEqualTo(field);
    }

    @Test
    void anyComponentNamesSurvive() {
        ConservationLaw law = new ConservationLaw() {
            @Override
            public int components() {
                return 4;
            }

            @Override
            public void flux(double[] u, double[] flux) {
                System.arraycopy(u, 0, flux, 0, u.length);
            }

            @Override
            public double maxWaveSpeed(double[] u) {
                return 1;
            }

            @Override
            public List<String> componentNames() {
                return List.of("ρ/ρ₀ +5%\t\n", "a", "a", "");
            }
        };
        HybridField field = HybridField.sample(Grid.periodic(0, 1, 1), x -> 1, x -> 2, x -> 3, x -> -0.0);
        Path path = directory.resolve("names.h5");
        Checkpoint.write(path, Solver.of(law).start(field));
        assertThat(Checkpoint.read(path).resume(Solver.of(law)).field()).isEqualTo(field);
    }

    @Test
    void aShorterCheckpointReplacesALongerOneThroughALink() throws IOException {
        Solver solver = Solver.of(Advection.withSpeed(1));
        Path path = directory.resolve("run.h5");
        Checkpoint.write(path, solver.start(HybridField.sample(Grid.periodic(0, 1, 50_000), x -> x)));
        Path link = Files.createSymbolicLink(directory.resolve("latest.h5"), path);
        HybridField small = HybridField.sample(Grid.periodic(0, 1, 4), x -> x);
        Checkpoint.write(link, solver.start(small));
        assertThat(link).isSymbolicLink();
        assertThat(Checkpoint.read(path).field()).isEqualTo(small);
    }

    /** The file is never to be written again. It holds a density wave that a uniform flow carries, at t = 0.25. */
    @Test
    void theKeptFileOfVersion1OpensAndResumes() throws IOException {
        Path path = directory.resolve("kept.h5");
        try (InputStream kept = getClass().getResourceAsStream("/version-1.h5")) {
            Files.copy(kept, path);
        }
        Checkpoint saved = Checkpoint.read(path);
        assertThat(saved.field().grid()).isEqualTo(Grid.periodic(0, 1, 16).times(Grid.bounded(0, 0.5, 2)));
        assertThat(saved.time()).isEqualTo(0.25);
        assertThat(saved.steps()).isEqualTo(25);
        Solver solver = Solver.of(GasDynamics.ideal(1.4).inDimensions(2))
                .boundaries(1, Boundary.wall(), Boundary.wall())
                .limiter(Limiter.convex())
                .timeStep(0.01);
        Run run = saved.resume(solver).advanceTo(0.5);
        assertThat(run.steps()).isEqualTo(50);
        for (int j = 0; j < 16; j++) {
            assertThat(saved.field().nodes(0)[j]).isCloseTo(density(j / 16.0 - 0.25), within(1e-3));
            assertThat(run.field().nodes(0)[j]).isCloseTo(density(j / 16.0 - 0.5), within(1e-3));
        }
        assertThatThrownBy(() -> saved.resume(solver.timeStep(0.02))).hasMessageContaining("time step 0.01");
    }

    /** Checkpoints hold the law's description, which must therefore never change. The digest is the CRC-32 of its words. */
    @Test
    void aLawOfFormulasIsKnownByItsTextAndItsParameters() {
        String text = "unknowns u; parameters c = 2; dt(u) + c * dx(u) = 0; speed = abs(c)";
        Pde law = Pde.parse(text);
        Path path = directory.resolve("text.h5");
        Run run = Solver.of(law)
                .start(law.sample(Grid.periodic(0, 1, 16), "u = sin(2 * pi * x)"))
                .advanceTo(0.1);
        Checkpoint.write(path, run);
        Checkpoint saved = Checkpoint.read(path);
        assertThat(law).hasToString("Pde[u; text 5ca327a4, c = 2.0]");
        assertThat(saved.resume(Solver.of(Pde.parse("# Advection\n" + text)))
                        .advanceTo(0.2)
                        .field())
                .isEqualTo(run.advanceTo(0.2).field());
        assertThatThrownBy(() -> saved.resume(Solver.of(law.with("c", 3)))).hasMessageContaining("c = 3.0");
        assertThatThrownBy(() -> saved.resume(Solver.of(Pde.parse(text.replace("+", "-")))))
                .hasMessageContaining("equation was");
    }

    private static double density(double x) {
        return 1 + 0.2 * Math.sin(2 * Math.PI * x);
    }
}
