package io.github.hvpde.solvers.internal.box;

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
