package io.github.hvpde.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.hvpde.build.VtkReader;
import io.github.hvpde.core.Grid;
import io.github.hvpde.core.HybridField;
import io.github.hvpde.solvers.Acoustics;
import io.github.hvpde.solvers.Advection;
import io.github.hvpde.solvers.GasDynamics;
import io.github.hvpde.solvers.IntegrationException;
import io.github.hvpde.solvers.Pde;
import io.github.hvpde.solvers.Pdes;
import io.github.hvpde.solvers.Run;
import io.github.hvpde.solvers.ShallowWater;
import io.github.hvpde.solvers.Solver;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VtkTest {
    private static final Grid RING = Grid.periodic(0, 1, 16);
    private static final Grid PLANE = Grid.bounded(0, 2, 2).times(Grid.bounded(0, 1, 1));

    @TempDir
    Path directory;

    private Path file(String name) {
        return directory.resolve(name);
    }

    private static Run wave() {
        return Solver.of(Advection.withSpeed(1)).start(HybridField.sample(RING, x -> Math.sin(2 * Math.PI * x)));
    }

    @Test
    void vtkReadsAveragesAndCornersBitForBitInEveryDimension() {
        Grid plane = Grid.bounded(-1, 2, 70).times(Grid.bounded(5, 6, 130));
        List<Grid> grids = List.of(Grid.bounded(-1, 2, 5), plane, PLANE.times(Grid.bounded(-4, -1, 3)));
        HybridField[] fields = new HybridField[3];
        for (int d = 0; d < 3; d++) {
            fields[d] = HybridField.ofState(
                    grids.get(d),
                    new Random(d).doubles(2L * grids.get(d).unknowns()).toArray());
            Vtk.write(file(d + ".vti"), fields[d]);
        }
        List<Map<String, double[]>> images = VtkReader.read(file("0.vti"), file("1.vti"), file("2.vti"));
        for (int d = 0; d < 3; d++) {
            assertThat(images.get(d).get("cell u0")).isEqualTo(fields[d].averages(0));
            assertThat(images.get(d).get("point u1")).isEqualTo(fields[d].nodes(1));
        }
        assertThat(images.get(1).get("points")).containsExactly(71, 131, 1);
        assertThat(images.get(2).get("bounds")).containsExactly(0, 2, 0, 1, -4, -1);
    }

    @Test
    void aPeriodicAxisRepeatsItsFirstPoints() {
        Grid torus = Grid.periodic(0, 2, 2).times(Grid.periodic(0, 2, 2));
        Vtk.write(file("torus.vti"), HybridField.sample(torus, (x, y) -> x + 10 * y));
        assertThat(VtkReader.read(file("torus.vti")).get(0).get("point u"))
                .containsExactly(0, 1, 0, 10, 11, 10, 0, 1, 0);
    }

    @Test
    void lawsBringTheirNamesPrimitiveVariablesAndVelocity() {
        GasDynamics gas = GasDynamics.ideal(1.4).inDimensions(2);
        ShallowWater water = ShallowWater.withGravity(9.81);
        Vtk.write(file("gas.vti"), gas.sample(PLANE, (x, y) -> 2, (x, y) -> x, (x, y) -> -3, (x, y) -> 5 + y), gas);
        Vtk.write(file("water.vti"), water.sample(Grid.bounded(0, 1, 1), x -> 4, x -> 1 + x), water);
        Vtk.write(
                file("sound.vti"),
                HybridField.sample(PLANE, (x, y) -> 1, (x, y) -> 2, (x, y) -> 3),
                Acoustics.of(1, 1).inDimensions(2));
        List<Map<String, double[]>> images = VtkReader.read(file("gas.vti"), file("water.vti"), file("sound.vti"));
        assertThat(images.get(0)).containsKeys("cell density", "cell momentum_y", "point energy", "cell pressure");
        assertThat(images.get(0).get("point pressure")).containsExactly(new double[] {5, 5, 5, 6, 6, 6}, within(1e-14));
        assertThat(images.get(0).get("cell velocity"))
                .containsExactly(new double[] {0.5, -3, 0, 1.5, -3, 0}, within(1e-14));
        assertThat(images.get(1).get("point velocity")).containsExactly(1, 0, 0, 2, 0, 0);
        assertThat(images.get(2).get("cell velocity")).containsExactly(new double[] {2, 3, 0, 2, 3, 0}, within(1e-14));
    }

    @Test
    void namesStayText() {
        List<String> names = List.of("\"/><AppendedData encoding=\"raw\">_", "ρ & 'T'\n𝛾");
        Vtk.write(file("names.vti"), HybridField.sample(RING, x -> 1, x -> 2), names);
        Map<String, double[]> image = VtkReader.read(file("names.vti")).get(0);
        assertThat(image.get("point " + names.get(0))).containsOnly(1);
        assertThat(image.get("point " + names.get(1))).containsOnly(2);
    }

    @Test
    void badNamesAndPathsAreRefusedAndChangeNothing() throws IOException {
        Path path = Files.writeString(file("kept.vti"), "kept");
        HybridField two = HybridField.sample(RING, x -> 1, x -> 2);
        assertThatThrownBy(() -> Vtk.write(path, two, List.of("a"))).hasMessageContaining("must be 2");
        assertThatThrownBy(() -> Vtk.write(path, two, List.of("a", "a"))).hasMessageContaining("repeated");
        assertThatThrownBy(() -> Vtk.write(path, two, List.of("a", "\0"))).hasMessageContaining("XML");
        assertThatThrownBy(() -> Vtk.write(directory, two)).hasMessageContaining("name a file");
        assertThatThrownBy(() -> Vtk.write(file("no/such.vti"), two))
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageContaining("directory does not exist");
        assertThatThrownBy(() -> Vtk.series(path)).hasMessageContaining(".pvd");
        assertThat(path).hasContent("kept");
        assertThat(directory.toFile().list()).containsExactly("kept.vti");
    }

    @Test
    void aSeriesOpensAfterItsRunDies() {
        Run run = wave();
        run.observeEvery(0.25, Vtk.series(file("a&b.pvd")).add(run)).observeEvery(0.6, dying -> {
            throw new IllegalStateException("dead");
        });
        assertThatThrownBy(() -> run.advanceTo(1)).isInstanceOf(IntegrationException.class);
        List<Map<String, double[]>> frames = VtkReader.read(file("a&b.pvd"));
        assertThat(frames).extracting(frame -> frame.get("timestep")[0]).containsExactly(0.0, 0.25, 0.5);
        assertThat(frames.get(2).get("field TimeValue")).containsExactly(0.5);
        assertThat(frames.get(2).get("point u")[4]).isCloseTo(-1, within(1e-3));
    }

    @Test
    void aContinuedSeriesKeepsOnlyItsEarlierFrames() throws IOException {
        Path path = file("wave.pvd");
        wave().observeEvery(0.25, Vtk.continueSeries(path)).advanceTo(1);
        wave().advanceTo(0.5).observeEvery(0.625, Vtk.continueSeries(path)).advanceTo(1);
        assertThat(Files.readAllLines(path))
                .filteredOn(line -> line.startsWith("<DataSet"))
                .containsExactly(
                        "<DataSet timestep=\"0.25\" file=\"wave_000000.vti\"/>",
                        "<DataSet timestep=\"0.5\" file=\"wave_000001.vti\"/>",
                        "<DataSet timestep=\"0.625\" file=\"wave_000002.vti\"/>");
        Files.writeString(path, "<other/>");
        assertThatThrownBy(() -> Vtk.continueSeries(path)).hasMessageContaining("not a series");
    }

    @Test
    void aTextBringsItsVectorsAndItsPrimitiveQuantities() {
        Pde gas = Pdes.euler().inDimensions(2);
        Vtk.write(file("text.vti"), gas.sample(PLANE, "rho = 2; m = [4, -6]; E = 23"), gas);
        Map<String, double[]> image = VtkReader.read(file("text.vti")).get(0);
        assertThat(image.get("cell m")).containsExactly(new double[] {4, -6, 0, 4, -6, 0}, within(1e-14));
        assertThat(image.get("cell v")).containsExactly(new double[] {2, -3, 0, 2, -3, 0}, within(1e-14));
        assertThat(image.get("cell p")).containsExactly(new double[] {4, 4}, within(1e-14));
    }
}
