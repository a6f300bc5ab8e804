package io.github.hvpde.solvers.internal.box;

import io.github.hvpde.core.DoubleTernaryOperator;
import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.core.internal.sampling.CellAverages;
import io.github.hvpde.solvers.internal.boundary.End;
import io.github.hvpde.solvers.internal.partition.Window;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A side with data.
 *
 * @param indices this process's unknowns that take the data: all with diffusion, and else those where the flow enters
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record InflowSide(Side side, End data, int[] indices) {

    /** Writes the unknowns of the data at a time, from {@code out[at]} on. Every process calls it. */
    void sample(double t, double[] out, int at) {
        if (data.coordinates() == 0) {
            Arrays.fill(out, at, at + indices.length, data.value(0, t));
            return;
        }
        Window window = side.window();
        double scale = 0;
        // Backwards, so that the corners come first and set the scale.
        for (int block = window.layout().corners(); block > 0; block--) {
            if (Layout.isNodal(block, side.axis())) {
                scale = Math.max(scale, sample(block, (x, y, z) -> side.value(data, x, y, z, t), scale, out, at));
            }
        }
    }

    /** Writes the unknowns in one block, and returns the largest that any process has there. */
    private double sample(int block, DoubleTernaryOperator function, double scale, double[] out, int at) {
        Window window = side.window();
        CellAverages sampler = new CellAverages(window.whole(), block, function, scale, 1);
        double[] largest = {0};
        window.peers().together("the data of a side", () -> {
            for (int i = indices.length - 1; i >= 0; i--) {
                if (window.layout().blockOf(indices[i]) == block) {
                    out[at + i] = sampler.at(window.wholeIndex(indices[i]));
                    largest[0] = Math.max(largest[0], Math.abs(out[at + i]));
                }
            }
        });
        return window.peers().largest("the size of a side's data", largest[0]);
    }

    /** Returns the points of the whole side at which the data are watched for events: one if they are uniform. */
    List<double[]> watchPoints(int most) {
        Window window = side.window();
        int[] all = window.peers()
                .union(Arrays.stream(indices).map(window::wholeIndex).toArray());
        int count = data.coordinates() == 0 ? 1 : Math.min(most, all.length);
        return IntStream.range(0, count)
                .mapToObj(i -> Arrays.copyOf(window.whole().position(all[(int) ((long) i * all.length / count)]), 3))
                .toList();
    }
}
