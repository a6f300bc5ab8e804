package io.github.hvpde.solvers.internal.law;

import io.github.hvpde.core.Kernel;

/** The loops of shallow water over a bed, under the rules of {@link LawLoops}. */
public class BedLoops {
    /** The bed is steep if it changes by this share of the depth between a node and a cell beside it. */
    static final double STEEP = 0.25;

    /** At a step the bed changes on one side of a node only. One below this share of the two depths is left alone. */
    static final double LOW_STEP = 0.01;

    BedLoops() {}

    public static BedLoops of(Kernel kernel) {
        return VectorCode.choose(kernel, BedLoops.class, new BedLoops());
    }

    /** Returns the first index where the depth h is at most a film or the discharge q has q² above a h³, or {@code to}. */
    public int firstThinOrFast(double[] h, double film, double[] q, double a, int from, int to) {
        int i = from;
        while (i < to && h[i] > film && q[i] * q[i] <= h[i] * a * h[i] * h[i]) {
            i++;
        }
        return i;
    }

    /** Returns the first node where the bed is steep or has a step, or {@code to}. */
    public int firstSteep(Line line, Line bed, int from, int to) {
        double[] h = line.cells[0], cells = bed.cells[0], nodes = bed.nodes[0];
        for (int i = from; i < to; i++) {
            double east = cells[i] - nodes[i], west = cells[i - line.stride] - nodes[i];
            double eastDepth = h[i], westDepth = h[i - line.stride];
            double bend = Math.abs(east + west), rise = Math.abs(east - west);
            if (!(Math.abs(east) < eastDepth * STEEP && Math.abs(west) < westDepth * STEEP)
                    || (bend > (eastDepth + westDepth) * LOW_STEP && 2 * bend > rise && 2 * rise > bend)) {
                return i;
            }
        }
        return to;
    }

    /** Writes the level of a line's cells and nodes and the bed's rise over each cell, and adds the bed's mismatch. */
    public void findLevel(Line line, Line bed, Profile level, double[] rises, LawLoops loops) {
        int from = line.from, to = line.to;
        loops.combine(1, line.mismatch[0], 1, bed.mismatch[0], line.mismatch[0], from, to);
        loops.combine(1, line.cells[0], 1, bed.cells[0], level.cells(), from, to);
        loops.combine(1, line.nodes[0], 1, bed.nodes[0], level.nodes(), from, to);
        System.arraycopy(bed.nodes[0], from + line.stride, rises, from, to - from);
        loops.combine(1, rises, -1, bed.nodes[0], rises, from, to);
    }

    /** Adds g h b_x to J g and the bed's slope to the depth's, and writes b², all from the nodes' own values. */
    public void addForce(double gravity, Line line, Line bed, double[] squares, int from, int to) {
        double[] h = line.nodes[0], rate = line.rate[1], slope = line.slope[0], b = bed.nodes[0], rise = bed.slope[0];
        for (int i = from; i < to; i++) {
            rate[i] += h[i] * rise[i] * gravity;
            slope[i] += rise[i];
            squares[i] = b[i] * b[i];
        }
    }

    /**
     * Sets {@code out} to {@code base} plus the product of two quantities at the two points of a rule in each cell, times a
     * weight, and at the cell's two nodes, times another. Takes four arrays of scratch space.
     */
    public void addProducts(
            double[] base,
            Profile a,
            Profile b,
            Points points,
            double[] out,
            int from,
            int to,
            LawLoops loops,
            double[][] scratch) {
        double[] lowA = scratch[0], highA = scratch[1], lowB = scratch[2], highB = scratch[3];
        int stride = points.stride();
        loops.multiply(a.nodes(), b.nodes(), lowA, from, to + stride);
        loops.addPair(base, points.endWeight(), 0, points.endWeight(), stride, lowA, out, from, to);
        loops.interpolate(points.rule(), a.cells(), a.nodes(), stride, lowA, highA, from, to);
        loops.interpolate(points.rule(), b.cells(), b.nodes(), stride, lowB, highB, from, to);
        double weight = points.weight();
        for (int i = from; i < to; i++) {
            out[i] += (lowA[i] * lowB[i] + highA[i] * highB[i]) * weight;
        }
    }

    /** A quantity's averages and nodal values along some axis. */
    @SuppressWarnings("ArrayRecordComponent") // The arrays are buffers, and records of them are never compared.
    public record Profile(double[] cells, double[] nodes) {
        public Profile(int length) {
            this(new double[length], new double[length]);
        }
    }

    /** Two inner points of a quadrature along an axis with their weight, and the weight of the nodes. */
    public record Points(CentralStencil rule, int stride, double weight, double endWeight) {}
}
