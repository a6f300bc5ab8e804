package io.github.hvpde.solvers.internal.box;

import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.solvers.internal.partition.Window;
import io.github.hvpde.solvers.internal.time.Vectors;
import java.util.List;

/**
 * The extremes over the whole grid of a velocity that is known at the corners. Every process makes the same calls.
 *
 * @param components for each axis, the window's block of corners
 */
record CornerSummary(Window window, List<double[]> components) {

    /** Gives the largest of some measure over the owned part of a row. */
    @FunctionalInterface
    private interface RowMeasure {
        double of(int j, int k, int from, int to);
    }

    private double largest(String purpose, RowMeasure measure) {
        double[] largest = {0};
        window.forOwnRows(
                window.layout().corners(),
                (j, k, from, to) -> largest[0] = Math.max(largest[0], measure.of(j, k, from, to)));
        return window.peers().largest(purpose, largest[0]);
    }

    /** Returns the largest Σ |c_d| / h_d. */
    double crossingRate() {
        Layout layout = window.layout();
        double[] alongX = components.get(0);
        double[] alongY = components.get(1);
        double[] alongZ = components.get(layout.dimensions() - 1);
        double perX = 1 / layout.axis(0).cellWidth();
        double perY = 1 / layout.axis(1).cellWidth();
        double perZ = layout.dimensions() == 3 ? 1 / layout.axis(2).cellWidth() : 0;
        return largest("the fastest corner", (j, k, from, to) -> {
            double largest = 0;
            for (int i = from; i < to; i++) {
                double sum = Math.abs(alongX[i]) * perX + Math.abs(alongY[i]) * perY + Math.abs(alongZ[i]) * perZ;
                largest = sum > largest ? sum : largest;
            }
            return largest;
        });
    }

    double fastest(int axis) {
        double[] speeds = components.get(axis);
        return largest("the top speed", (j, k, from, to) -> Math.abs(speeds[Vectors.indexOfLargest(speeds, from, to)]));
    }

    /** Returns a component's largest change between neighbouring corners across its axis. */
    double changeAcross(int axis) {
        double[] speeds = components.get(axis);
        Layout layout = window.layout();
        int skipped = window.wholePlace(0, window.from(0)) == 0 ? 1 : 0;
        return largest("the largest shear", (j, k, from, to) -> {
            double largest = axis == 0 ? 0 : largestChange(speeds, from + skipped, to, 1);
            for (int across = 1; across < layout.dimensions(); across++) {
                if (across != axis && window.wholePlace(across, across == 1 ? j : k) > 0) {
                    int stride = layout.stride(layout.corners(), across);
                    largest = Math.max(largest, largestChange(speeds, from, to, stride));
                }
            }
            return largest;
        });
    }

    private static double largestChange(double[] speeds, int from, int to, int stride) {
        double largest = 0;
        for (int i = from; i < to; i++) {
            double change = Math.abs(speeds[i] - speeds[i - stride]);
            largest = change > largest ? change : largest;
        }
        return largest;
    }

    /** Returns the largest range of a component over so many cells at an end, relative to its size there or to a floor. */
    double variationNear(int axis, int end, int cells, double floor) {
        double[] speeds = components.get(axis);
        Layout layout = window.layout();
        Lines lines = new Lines(layout, axis, layout.corners());
        int last = layout.count(0, axis);
        int stride = layout.stride(layout.corners(), axis);
        double largest = 0;
        for (int line = 0; window.touches(axis, end) && line < lines.count(); line++) {
            if (!window.isWhole() && !window.owns(lines.node(line, end * last))) {
                continue;
            }
            int first = lines.node(line, end * (last - cells)) - layout.offset(layout.corners());
            double low = speeds[first];
            double high = low;
            for (int k = 1; k <= cells; k++) {
                low = Math.min(low, speeds[first + k * stride]);
                high = Math.max(high, speeds[first + k * stride]);
            }
            largest = high > low ? Math.max(largest, (high - low) / Math.max(floor, Math.max(high, -low))) : largest;
        }
        return window.peers().largest("the variation near an end", largest);
    }
}
