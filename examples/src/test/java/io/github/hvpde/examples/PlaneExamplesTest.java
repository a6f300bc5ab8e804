package io.github.hvpde.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.hvpde.core.HybridField;
import io.github.hvpde.core.Norm;
import io.github.hvpde.examples.chart.ColourMap;
import io.github.hvpde.solvers.Run;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlaneExamplesTest {

    @Test
    void theFourShocksAreDrawnWithTheThinGasAtTheLowerLeft(@TempDir Path folder) throws IOException {
        HybridField end = FourShocks.start(16).advanceTo(FourShocks.END).field();
        Path file = folder.resolve("picture.png");
        ColourMap.write("title", "density", end.grid(), end.averages(0), file);
        BufferedImage image = ImageIO.read(file.toFile());
        int lowerLeft = image.getRGB(120, image.getHeight() - 120) >> 8 & 0xFF;
        int upperRight = image.getRGB(image.getWidth() - 180, 80) >> 8 & 0xFF;
        assertThat(lowerLeft).isLessThan(upperRight / 4);
    }

    @Test
    void theIslandsWaterIsStillWithoutAWaveAndRisesHigherThanAWaveOnItsShore() {
        assertThat(highest(IslandWave.start(2, 0).advanceTo(1))).isCloseTo(0, within(1e-12));
        assertThat(highest(IslandWave.start(2, 0.05).advanceTo(5.8))).isGreaterThan(0.05);
    }

    private static double highest(Run run) {
        return Arrays.stream(IslandWave.elevation(run.field()))
                .filter(Double::isFinite)
                .max()
                .orElseThrow();
    }

    @Test
    void theIncidentShockOfTheDoubleMachReflectionKeepsItsPlace() {
        HybridField end = DoubleMach.start(12).advanceTo(DoubleMach.END).field();
        double[] density = end.averages(0);
        double y = end.grid().axis(1).centre(10);
        double shock = (y + 20 * DoubleMach.END) / Math.sqrt(3);
        int cell = 10 * 36 + (int) (12 * shock);
        assertThat(density[cell - 3]).isCloseTo(8, withinPercentage(3));
        assertThat(density[cell + 2]).isCloseTo(1.4, withinPercentage(3));
        // The reflection compresses the gas beside the ramp further.
        assertThat(end.component(0).averageNorm(Norm.MAX)).isGreaterThan(14);
    }

    /** The start is symmetric under a half turn about the middle, which takes cell k to the k-th from the end. */
    @Test
    void theOrszagTangVortexKeepsItsEnergyAndItsSymmetry() {
        Run run = OrszagTang.start(16);
        double energy = run.field().mass(4);
        HybridField end = run.advanceTo(OrszagTang.END).field();
        assertThat(end.mass(4)).isCloseTo(energy, within(1e-13));
        double[] density = end.averages(0);
        for (int k = 0; k < density.length; k++) {
            assertThat(density[k]).isCloseTo(density[density.length - 1 - k], within(1e-8));
        }
    }
}
