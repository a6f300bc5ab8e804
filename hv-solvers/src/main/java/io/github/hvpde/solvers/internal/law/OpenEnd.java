package io.github.hvpde.solvers.internal.law;

import java.util.function.UnaryOperator;

/**
 * The flux and the rate at the end node of an inflow or an outflow.
 *
 * <p>At an outflow only the waves that leave change the node. At an inflow the flux is that of the
 * Riemann problem between the outside state and the node, and the node is drawn towards that flux by a
 * penalty. Where the solution is rough the cell beside the end stands in for the node, as in Godunov's
 * scheme, and the node is drawn to the resulting state; at an outflow the state outside is then the node
 * itself, or that behind a {@link LeavingShock}.
 */
public final class OpenEnd {
    /** The node is drawn to its first-order value at this many times s/h. */
    private static final double PULL = 2;

    /** An end is rough if it departs from the inside by these shares of the local variation and size. */
    private static final double ROUGH = 0.5;

    private static final double NOISE = 1e-5;

    private final LawKernel law;
    private final NarrowStencils stencils;
    private final int inward;
    private final double penalty;
    private final boolean limited;
    private final double gravity;
    private final WaveSplit split;
    private final LeavingShock leavingShock;
    private final WaveSpeeds speeds;

    // The end node, or where it is rough the cell beside it, as a batch of one state and as a point.
    private final double[][] packed;
    private final double[] inside;

    private final double[] remembered;
    private final UnaryOperator<double[]> memory;
    private final double[][] rate;
    private final double[] state;
    private final double[] flux;

    /** Takes 1 as {@code inward} at the low end and −1 at the high one, the stencil's upwind width, gravity over any bed,
     * and the strides along the side. */
    public OpenEnd(
            LawKernel law,
            NarrowStencils stencils,
            int inward,
            int upwind,
            boolean limited,
            double gravity,
            int[] alongSide) {
        this.gravity = gravity;
        this.law = law;
        this.stencils = stencils;
        this.inward = inward;
        this.limited = limited;
        penalty = 2 * (Math.min(2, upwind) + 1);
        int components = law.components();
        leavingShock = new LeavingShock(law, inward, stencils.cells, alongSide);
        split = new WaveSplit(components, LawLoops.PADDING);
        speeds = new WaveSpeeds(components, LawLoops.PADDING);
        packed = new double[components][LawLoops.PADDING];
        double[] outside = new double[components];
        remembered = outside;
        memory = cell -> outside;
        rate = new double[components][1];
        inside = new double[components];
        state = new double[components];
        flux = new double[components];
    }

    /** Replaces the slope and the mismatch of the nodes whose stencils would pass the end. */
    public void narrow(Line line, int end) {
        stencils.apply(line, end, inward);
    }

    /** The sensor's stencil passes the end at the first two nodes, which therefore follow the third. */
    public void sense(Line line, int end, int[] scaleOf) {
        int step = inward * line.stride;
        boolean smooth = line.alarm[end + 2 * step] == 0 && line.speed[end] + line.speed[end + step] >= 0;
        for (int c = 0; smooth && c < inside.length; c++) {
            double bend = line.nodes[c][end] + line.nodes[c][end + step] - 2 * line.cells[c][cell(line, end)];
            smooth = isSmall(line.speed[end] * bend, line, end, c, scaleOf[c]);
        }
        line.alarm[end - step] = 0;
        line.alarm[end] = smooth ? 0 : 1;
        line.alarm[end + step] = smooth ? 0 : 1;
    }

    private int cell(Line line, int end) {
        return inward > 0 ? end : end - line.stride;
    }

    /** Returns whether a change of flux is small beside the variation of the three cells at the end. */
    private boolean isSmall(double change, Line line, int end, int c, int scale) {
        int step = inward * line.stride;
        int first = cell(line, end);
        double[] u = line.cells[c];
        double variation = Math.abs(u[first + step] - u[first]) + Math.abs(u[first + 2 * step] - u[first + step]);
        double size = line.speed[end] * Math.abs(line.nodes[scale][end]) + Math.abs(line.flux[scale][end]);
        return Math.abs(change) <= ROUGH * line.speed[end] * variation + NOISE * size;
    }

    /** Takes the end node, or else the cell beside it, as the state inside. */
    private void load(Line line, int end, boolean node) {
        int cell = cell(line, end);
        double first = line.depthAtEnd(end, cell, cell - inward * line.stride);
        // Water that is much thinner at the end than in the cell must not be much faster.
        double share = line.bed == null ? 1 : Math.min(1, 2 * first / line.cells[0][cell]);
        for (int c = 0; c < inside.length; c++) {
            inside[c] = node ? line.nodes[c][end] : c == 0 ? first : share * line.cells[c][cell];
            packed[c][0] = inside[c];
        }
    }

    private double riseBeyond(Line line, int end) {
        return line.riseBeyond(cell(line, end), cell(line, end) - inward * line.stride);
    }

    /** Returns h times the force of the level's slope beyond the end, which acts on the waves that enter too. */
    private double forceBeyond(Line line, int end) {
        return line.bed == null || line.shore[end] ? 0 : inward * gravity * line.nodes[0][end] * riseBeyond(line, end);
    }

    /** Completes the end node of an outflow. */
    public void closeOutflow(Line line, int end) {
        if (limited && line.isFlagged(end)) {
            // The node remembers the waves that would enter, which the cell loses as a shock goes through it.
            boolean remembers = inside.length > 1 && line.speed[end] >= 0 && !(line.bed != null && line.shore[end]);
            load(line, end, remembers);
            System.arraycopy(inside, 0, remembered, 0, inside.length);
            if (remembers) {
                leavingShock.replace(line, end, remembered);
            }
            closeRough(line, end, memory);
            return;
        }
        boolean still = true;
        double force = forceBeyond(line, end);
        for (int c = 0; c < inside.length; c++) {
            rate[c][0] = line.rate[c][end] - (c == 1 ? force : 0);
            still &= rate[c][0] == 0;
        }
        if (!still && line.speed[end] >= 0) {
            load(line, end, true);
            law.keepWavesGoing(-inward, packed, rate, split, 1);
            for (int c = 0; c < inside.length; c++) {
                line.rate[c][end] = rate[c][0] + (c == 1 ? force : 0);
            }
        }
    }

    /** Completes the end node of an inflow, whose state outside is a function of the one inside. */
    public void closeInflow(Line line, int end, UnaryOperator<double[]> outside, int[] scaleOf) {
        boolean smooth = !(limited && line.isFlagged(end));
        if (smooth && solveRiemann(outside, line, end, true)) {
            for (int c = 0; limited && c < inside.length; c++) {
                smooth &= isSmall(flux[c] - speeds.flux[c][0], line, end, c, scaleOf[c]);
            }
            for (int c = 0; smooth && c < inside.length; c++) {
                double excess = flux[c] - speeds.flux[c][0];
                line.flux[c][end] += excess;
                line.rate[c][end] += inward * penalty * excess;
            }
        }
        if (!smooth) {
            closeRough(line, end, outside);
        }
    }

    private void closeRough(Line line, int end, UnaryOperator<double[]> outside) {
        double speed = Double.NaN;
        if (solveRiemann(outside, line, end, false)) {
            speed = speeds.top[0];
            for (int c = 0; c < inside.length; c++) {
                packed[c][0] = state[c];
            }
            law.evaluate(packed, speeds, 0, 1);
        }
        drawTo(state, Math.max(speed, speeds.top[0]), line, end);
    }

    /** Returns false, and solves nothing, if the state inside is not admissible. */
    private boolean solveRiemann(UnaryOperator<double[]> outside, Line line, int end, boolean node) {
        load(line, end, node);
        law.evaluate(packed, speeds, 0, 1);
        if (Double.isNaN(speeds.top[0])) {
            return false;
        }
        law.solveAtEnd(outside.apply(inside), inside, inward, state, flux);
        return true;
    }

    private void drawTo(double[] target, double speed, Line line, int end) {
        line.speed[end] = speed;
        for (int c = 0; c < target.length; c++) {
            line.flux[c][end] = flux[c];
            line.rate[c][end] = PULL * speed * (target[c] - line.nodes[c][end]) + (c == 1 ? forceBeyond(line, end) : 0);
        }
    }
}
