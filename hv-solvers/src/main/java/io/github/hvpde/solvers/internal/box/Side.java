package io.github.hvpde.solvers.internal.box;

import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.core.internal.kernel.StencilRow;
import io.github.hvpde.solvers.internal.Text;
import io.github.hvpde.solvers.internal.boundary.End;
import io.github.hvpde.solvers.internal.partition.Window;
import java.util.Optional;
import java.util.stream.IntStream;

/** The unknowns that lie on one end of a bounded axis: 0 is the low end and 1 the high one. */
public record Side(Window window, int axis, int end) {

    public Layout layout() {
        return window.layout();
    }

    /** Returns the indices of those that this process owns, in rising order. */
    public int[] indices() {
        Layout layout = layout();
        IntStream.Builder indices = IntStream.builder();
        for (int block = 0; window.touches(axis, end) && block < layout.blocks(); block++) {
            if (Layout.isNodal(block, axis)) {
                int stride = layout.stride(block, axis);
                int slab = stride * layout.count(block, axis);
                int first = layout.offset(block) + end * (slab - stride);
                for (int start = first; start < layout.offset(block) + layout.size(block); start += slab) {
                    IntStream.range(start, start + stride).forEach(indices);
                }
            }
        }
        return indices.build().filter(window::owns).toArray();
    }

    /** Returns the part of a velocity along the axis that points into the box. */
    public double inwards(double speed) {
        return end == 0 ? speed : -speed;
    }

    /** Returns the inward velocity at an unknown, or 0 if that is round-off beside the flow's largest Σ |c_d| / h_d. */
    public double inwards(NodalVelocity velocity, int index, double crossingRate) {
        double speed = velocity.at(axis, index);
        return Math.abs(speed) / layout().axis(axis).cellWidth() <= NodalVelocity.STILL * crossingRate
                ? 0
                : inwards(speed);
    }

    /**
     * Returns why the side, of which this process owns these unknowns, cannot be an outflow or a wall, as a sentence after
     * "the". Every process calls it.
     */
    public Optional<String> whyNotClosed(int[] indices, boolean wall, NodalVelocity velocity, double crossingRate) {
        int crossed = -1;
        for (int i = 0; i < indices.length && crossed < 0; i++) {
            double inwards = inwards(velocity, indices[i], crossingRate);
            crossed = inwards > 0 || (wall && inwards < 0) ? indices[i] : -1;
        }
        int index = crossed;
        if (!window.peers().any("whether a side is crossed", index >= 0)) {
            return Optional.empty();
        }
        return Optional.of(window.peers()
                .textOfLargest(
                        index < 0 ? 0 : 1,
                        index < 0 ? -1 : window.wholeIndex(index),
                        () -> crossing(index, velocity.at(axis, index))));
    }

    private String crossing(int index, double speed) {
        return "velocity across " + this + " is " + Text.brief(speed) + " at " + Text.point(window.position(index))
                + (inwards(speed) > 0
                        ? ", so the flow enters there. Use Boundary.inflow(g), which also lets the flow leave."
                        : ", and at a wall it must be 0. Use Boundary.outflow() there.");
    }

    /** Returns the number of this side's node on its axis. */
    int node() {
        return end * layout().count(0, axis);
    }

    /** Returns the index of node j on the line that ends at an unknown of this side. */
    int nodeOf(int index, int j) {
        return index + (j - node()) * layout().stride(layout().blockOf(index), axis);
    }

    /** Returns the index of cell j on the line that ends at an unknown of this side. */
    int cellOf(int index, int j) {
        Layout layout = layout();
        int block = layout.blockOf(index);
        int stride = layout.stride(block, axis);
        int within = index - layout.offset(block);
        int slab = within / (stride * layout.count(block, axis));
        return layout.offset(Layout.averaged(block, axis))
                + within % stride
                + (slab * layout.count(0, axis) + j) * stride;
    }

    /** Returns a row's sum around place j of the line that ends at an unknown of this side. */
    double apply(StencilRow row, int j, int index, double[] state) {
        int stride = layout().stride(layout().blockOf(index), axis);
        int cell = cellOf(index, j);
        int node = nodeOf(index, j);
        double sum = 0;
        for (int k = -row.leftReach(); k <= row.rightReach(); k++) {
            sum += row.cell(k) == 0 ? 0 : row.cell(k) * state[cell + k * stride];
            sum += row.node(k) == 0 ? 0 : row.node(k) * state[node + k * stride];
        }
        return sum;
    }

    /** Returns the value of an end's data at a point of this side. */
    double value(End data, double x, double y, double z, double t) {
        return data.value(0, axis == 0 ? y : x, axis == 2 ? y : z, t);
    }

    @Override
    public String toString() {
        return "the " + (end == 0 ? "low" : "high") + " end of " + Layout.axisName(axis);
    }
}
