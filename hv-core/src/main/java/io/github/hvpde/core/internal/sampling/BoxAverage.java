package io.github.hvpde.core.internal.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The mean of a function over a segment, a rectangle or a box. A product rule serves where the
 * function is smooth, and {@link IteratedMean} where it is not.
 */
final class BoxAverage {
    private static final int POINTS = 7;
    private static final double LINE_TOLERANCE = 0x1p-53;
    private static final int LINE_SPLITS = 128;
    private static final double BOX_TOLERANCE = 1e-14;

    /** A rectangle that holds the tip of a shape is quartered at most so many times. */
    private static final int MOST_QUARTERINGS = 4;

    private final Box box;
    private final double scale;
    private final double[] values = new double[1000];
    private final double[][] points = new double[3][Rule.GAUSS.points()];
    private final Spectrum[] spectra = new Spectrum[3];

    /** Takes a box whose ends may change between calls, and the size of its function on the grid. */
    BoxAverage(Box box, double scale) {
        this.box = box;
        this.scale = scale;
    }

    double mean() {
        return switch (box.rank()) {
            case 0 -> box.value();
            case 1 -> lineMean();
            default -> productMean(box.rank() == 2 && box.dimensions() == 2 ? MOST_QUARTERINGS : 0);
        };
    }

    private double lineMean() {
        DoubleUnaryOperator line = box.along(0);
        Panel whole = new Panel(line, box.from(0), box.to(0));
        // An edge is held to the standard of the cells beside it.
        if (box.dimensions() > 1
                ? whole.spectrum().errorOf(Rule.LOBATTO) <= BOX_TOLERANCE * scale
                : new Subdivision(LINE_TOLERANCE, scale, 0, LINE_SPLITS).error(whole, whole.width()) == 0) {
            return whole.mean();
        }
        double noise = Noise.level(line, box.from(0), box.to(0), Math.max(scale, whole.largest()));
        return new Subdivision(LINE_TOLERANCE, scale, noise, LINE_SPLITS).mean(List.of(whole));
    }

    private double productMean(int quarterings) {
        int count = evaluate(Rule.LOBATTO);
        double mean = Rule.LOBATTO.mean(values, box.rank());
        double size = Math.max(scale, Math.abs(mean));
        double tolerance = BOX_TOLERANCE * size;
        for (int side = 0, stride = 1; side < box.rank(); side++, stride *= POINTS) {
            spectra[side] = spectrum(count, stride);
        }
        double error = error(Rule.LOBATTO, 0);
        if (error <= tolerance) {
            return mean;
        }
        double noise = noise(size, tolerance);
        if (error(Rule.LOBATTO, noise) <= tolerance) {
            return mean;
        }
        double[] variations = variations(count);
        if (error(Rule.GAUSS, noise) <= tolerance) {
            evaluate(Rule.GAUSS);
            double better = Rule.GAUSS.mean(values, box.rank());
            // A larger change than the spectrum predicts comes from a jump that the slope hid.
            if (Math.abs(better - mean) <= 4 * error) {
                return better;
            }
        }
        IteratedMean iterated = new IteratedMean(box, size, noise);
        double rough = iterated.mean(variations);
        return quarterings > 0 && iterated.metATip() ? meanOfQuarters(quarterings - 1) : rough;
    }

    /** In a small enough rectangle a curve is nearly straight, and the lines cross it. */
    private double meanOfQuarters(int quarterings) {
        double[][] cuts = new double[2][];
        Arrays.setAll(cuts, side ->
                new double[] {box.from(side), Rule.within(box.from(side), box.to(side), 0), box.to(side)});
        double[] means = new double[4];
        for (int quarter = 0; quarter < means.length; quarter++) {
            for (int side = 0; side < 2; side++) {
                int half = quarter >> side & 1;
                box.setSide(side, cuts[side][half], cuts[side][half + 1]);
            }
            means[quarter] = productMean(quarterings);
        }
        for (int side = 0; side < 2; side++) {
            box.setSide(side, cuts[side][0], cuts[side][2]);
        }
        return SymmetricMean.of(means, means.length);
    }

    /** Fills the values on the product of the rule's points, and returns their number. */
    private int evaluate(Rule rule) {
        for (int side = 0; side < box.rank(); side++) {
            for (int i = 0; i < rule.points(); i++) {
                points[side][i] = Rule.within(box.from(side), box.to(side), rule.position(i));
            }
        }
        int count = 0;
        for (int k = 0; k < (box.rank() == 3 ? rule.points() : 1); k++) {
            if (box.rank() == 3) {
                box.moveTo(2, points[2][k]);
            }
            for (int j = 0; j < rule.points(); j++) {
                box.moveTo(1, points[1][j]);
                for (int i = 0; i < rule.points(); i++) {
                    box.moveTo(0, points[0][i]);
                    values[count++] = box.value();
                }
            }
        }
        return count;
    }

    /** Returns the largest coefficients of all lines of values with this stride. */
    private Spectrum spectrum(int count, int stride) {
        double middle = 0;
        double top = 0;
        for (int slab = 0; slab < count; slab += POINTS * stride) {
            for (int first = slab; first < slab + stride; first++) {
                Spectrum line = Spectrum.of(values, first, stride);
                middle = line.middle() > middle ? line.middle() : middle;
                top = line.top() > top ? line.top() : top;
            }
        }
        return new Spectrum(middle, top);
    }

    private double error(Rule rule, double noise) {
        double error = 0;
        for (int side = 0; side < box.rank(); side++) {
            if (spectra[side].top() > Noise.MARGIN * noise) {
                error = Math.max(error, spectra[side].errorOf(rule));
            }
        }
        return error;
    }

    /** Returns the noise on the lines through the centre, along the sides that miss the tolerance. */
    private double noise(double size, double tolerance) {
        double noise = 0;
        for (int side = 0; side < box.rank(); side++) {
            if (spectra[side].errorOf(Rule.LOBATTO) > tolerance) {
                for (int other = 0; other < box.rank(); other++) {
                    box.moveTo(other, Rule.within(box.from(other), box.to(other), 0));
                }
                noise = Math.max(noise, Noise.level(box.along(side), box.from(side), box.to(side), size));
            }
        }
        return noise;
    }

    /** Returns for each side the mean, over the lines along it, of their largest step between points. */
    private double[] variations(int count) {
        double[] variations = new double[box.rank()];
        double[] steps = new double[count / POINTS];
        for (int side = 0, stride = 1; side < box.rank(); side++, stride *= POINTS) {
            Arrays.fill(steps, 0);
            for (int i = 0; i < count; i++) {
                if (i / stride % POINTS > 0) {
                    int line = i % stride + i / (stride * POINTS) * stride;
                    steps[line] = Math.max(steps[line], Math.abs(values[i] / 2 - values[i - stride] / 2));
                }
            }
            variations[side] = Rule.LOBATTO.mean(steps, box.rank() - 1);
        }
        return variations;
    }
}
