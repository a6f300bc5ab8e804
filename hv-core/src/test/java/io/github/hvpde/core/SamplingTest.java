package io.github.hvpde.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class SamplingTest {
    private static final Grid AXIS = Grid.bounded(-1, 1, 10);
    private static final Grid SQUARE = AXIS.times(AXIS);
    private static final Grid CUBE = SQUARE.times(AXIS);

    private long calls;

    private double callsPerCell(Grid grid, DoubleUnaryOperator function, double mass, double tolerance) {
        calls = 0;
        HybridField field = HybridField.sample(grid, x -> counted(function.applyAsDouble(x)));
        assertThat(field.mass()).isCloseTo(mass, within(tolerance));
        return (double) calls / grid.cells();
    }

    private double counted(double value) {
        calls++;
        return value;
    }

    @Test
    void noiseAndRoundingAreNotChased() {
        Grid grid = Grid.bounded(0, 1, 20_000);
        Random random = new Random(1);
        assertThat(callsPerCell(grid, x -> random.nextDouble(), 0.5, 0.01)).isLessThan(200);
        assertThat(callsPerCell(grid, x -> (float) Math.sin(6 * x), (1 - Math.cos(6)) / 6, 1e-8))
                .isLessThan(200);
        double series = 1e-6 / 6 - 1e-10 / 120 + 1e-14 / 5040;
        assertThat(callsPerCell(Grid.bounded(0, 0.01, 20_000), x -> 1 - Math.cos(x), series, 1e-18))
                .isLessThan(200);
        calls = 0;
        Grid axis = Grid.bounded(0, 1, 64);
        HybridField.sample(axis.times(axis), (x, y) -> counted(random.nextDouble()));
        assertThat(calls).isLessThan(1000 * 64 * 64);
    }

    @Test
    void jumpsAreFoundAmongNoiseAmongEachOtherAndUnderASlope() {
        Grid grid = Grid.bounded(0, 1, 10);
        double wave = (1 - Math.cos(6)) / 6;
        assertThat(HybridField.sample(grid, x -> (float) Math.sin(6 * x) + (x < 0.3123 ? 1.0 : 0))
                        .mass())
                .isCloseTo(wave + 0.3123, within(1e-8));
        assertThat(HybridField.sample(grid, x -> Math.floor(10_007 * x)).mass()).isCloseTo(5003, within(1e-11));
        assertThat(HybridField.sample(grid, x -> Math.sin(6 * x) + (x < 0.3123 ? 1e-9 : 0))
                        .mass())
                .isCloseTo(wave + 0.3123e-9, within(1e-15));
        assertThat(HybridField.sample(grid, Math::sqrt).mass()).isCloseTo(2.0 / 3, within(1e-15));
    }

    @Test
    void aJumpOnANodeLeavesTheCellsBesideItUniform() {
        assertThat(HybridField.sample(AXIS, x -> x < 0 ? 1e5 : 0.01).averages()).containsOnly(1e5, 0.01);
        assertThat(HybridField.sample(SQUARE, (x, y) -> x < 0 && y <= 0 ? 1e5 : 0.01)
                        .averages())
                .containsOnly(1e5, 0.01);
    }

    @Test
    void smoothAveragesAreExactOnACoarseBox() {
        Grid grid = Grid.periodic(0, 1, 3).times(Grid.bounded(0, 2, 2)).times(Grid.bounded(1, 2, 1));
        double[] averages = HybridField.sample(grid, (x, y, z) -> Math.cos(9 * x) * Math.cos(5 * y) * Math.exp(z))
                .averages();
        for (int cell = 0; cell < 6; cell++) {
            int i = cell % 3;
            int j = cell / 3;
            double alongX = (Math.sin(3 * (i + 1)) - Math.sin(3 * i)) / 3;
            double alongY = (Math.sin(5 * (j + 1)) - Math.sin(5 * j)) / 5;
            assertThat(averages[cell]).isCloseTo(alongX * alongY * (Math.exp(2) - Math.E), within(1e-13));
        }
    }

    @Property(seed = "1", tries = 20)
    void anObliqueJumpIsAveragedExactly(
            @ForAll @DoubleRange(min = -0.5, max = 0.5) double slope,
            @ForAll @DoubleRange(min = -0.5, max = 0.5) double height) {
        assertThat(HybridField.sample(SQUARE, (x, y) -> y < height + slope * x ? 1 : 0)
                        .mass())
                .isCloseTo(2 * (1 + height), within(1e-13));
    }

    @Test
    void aDiscAndABallHaveTheirVolumes() {
        assertThat(HybridField.sample(SQUARE, (x, y) -> x * x + y * y < 0.37 ? 1 : 0)
                        .mass())
                .isCloseTo(Math.PI * 0.37, within(1e-12));
        assertThat(HybridField.sample(CUBE, (x, y, z) -> x * x + y * y + z * z < 0.1 ? 1 : 0)
                        .mass())
                .isCloseTo(4 * Math.PI / 3 * Math.pow(0.1, 1.5), within(1e-9));
    }

    @Test
    void aSmallDiscLosesNoMoreThanTheCapsBetweenTheProbes() {
        Grid side = Grid.bounded(0, 1e4, 20);
        double gap = 1e4 / 250;
        for (double radius : new double[] {20, 50, 80}) {
            for (double at : new double[] {4321, 4358}) {
                double area = HybridField.sample(
                                side.times(side), (x, y) -> Math.hypot(x - at, y - 5678) < radius ? 1 : 0)
                        .mass();
                // The two smaller discs at 4321 lie within one panel of probes, so no cap pokes into another.
                double caps = at == 4321 && radius < 80 ? 1e-6 : 4 * Math.pow(gap, 3) / (12 * radius);
                assertThat(area).isCloseTo(Math.PI * radius * radius, within(caps));
            }
        }
    }

    @Test
    void symmetricDataStaySymmetricToTheLastBit() {
        DoubleBinaryOperator blast = (x, y) -> Math.exp(-9 * (x * x + y * y))
                + (x * x + y * y < 0.36 ? 1 : 0)
                + (Math.abs(x) + Math.abs(y) < 0.2 ? 1 : 0);
        HybridField field = HybridField.sample(SQUARE, blast);
        double[] cells = field.averages();
        double[] normalToX = field.block(0, 1);
        double[] normalToY = field.block(0, 2);
        for (int j = 0; j < 10; j++) {
            for (int i = 0; i < 10; i++) {
                assertThat(cells[10 * j + i]).isEqualTo(cells[10 * i + j]).isEqualTo(cells[10 * j + 9 - i]);
                assertThat(normalToX[11 * j + i])
                        .isEqualTo(normalToY[10 * i + j])
                        .isEqualTo(normalToX[11 * j + 10 - i]);
            }
        }
        double[] ball = HybridField.sample(CUBE, (x, y, z) -> x * x + y * y + z * z < 0.1 ? 1 : 0)
                .averages();
        for (int cell = 0; cell < 1000; cell++) {
            int turned = cell / 10 + 100 * (cell % 10);
            assertThat(ball[cell]).isCloseTo(ball[turned], within(1e-14)).isEqualTo(ball[999 - cell]);
        }
    }

    @Test
    void samplingALargeGridCanBeInterrupted() {
        Grid axis = Grid.periodic(0, 1, 1000);
        assertThatExceptionOfType(CancellationException.class)
                .isThrownBy(() -> HybridField.sample(axis.times(axis), (x, y) -> {
                    Thread.currentThread().interrupt();
                    return counted(x);
                }));
        assertThat(Thread.interrupted()).isTrue();
        assertThat(calls).isLessThan(100_000);
    }

    @Test
    void aValueThatIsNotFiniteIsRefusedWithItsPoint() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> HybridField.sample(SQUARE, (x, y) -> 1 / (x * x + y * y)))
                .withMessageContaining("x = 0.0, y = 0.0 is Infinity");
    }
}
