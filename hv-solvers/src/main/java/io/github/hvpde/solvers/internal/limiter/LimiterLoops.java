package io.github.hvpde.solvers.internal.limiter;

import io.github.hvpde.core.Kernel;
import io.github.hvpde.solvers.internal.law.LawLoops;
import io.github.hvpde.solvers.internal.law.Line;
import io.github.hvpde.solvers.internal.law.VectorCode;
import java.util.Arrays;

/** The loops of the sensor and of the limiter of systems, under the rules of {@link LawLoops}. */
public class LimiterLoops {
    /** A node is rough if its mismatch exceeds these shares of the local variation and of the state's size. */
    static final double ROUGH = 0.01;

    static final double NOISE = 1e-5;

    /** Suresh and Huynh's largest ratio of a node's rise to the rise of the averages upwind of it. */
    static final double STEEPEST = 4;

    /** Is added to a speed that must not be 0. */
    static final double SLOWEST = 1e-150;

    /** At a wall all waves are compressed alike, and round-off must not choose among them. */
    static final double TIE = 1e-12;

    static LimiterLoops of(Kernel kernel) {
        return VectorCode.choose(kernel, LimiterLoops.class, new LimiterLoops());
    }

    /**
     * Raises the alarm where any component's mismatch is too large. The state's size is |u| + (|f| + |J g|)/s, for the
     * component {@code scaleOf[c]}. The last argument is scratch space.
     */
    void sense(Line line, double[][] mismatch, int[] scaleOf, LawLoops loops, double[] variation) {
        Arrays.fill(line.alarm, line.from, line.to, 0);
        for (int c = 0; c < scaleOf.length; c++) {
            addAlarm(line, c, mismatch[c], scaleOf[c], loops, variation);
        }
    }

    private static void addAlarm(
            Line line, int component, double[] mismatch, int scale, LawLoops loops, double[] variation) {
        loops.variation(line.cells[component], line.stride, variation, line.from, line.to);
        double[] u = line.nodes[scale], flux = line.flux[scale], change = line.rate[scale];
        double[] speed = line.speed, alarm = line.alarm;
        int from = line.from, to = line.to;
        for (int i = from; i < to; i++) {
            variation[i] = Math.abs(mismatch[i]) - variation[i] * ROUGH - Math.abs(u[i]) * NOISE;
        }
        for (int i = from; i < to; i++) {
            double excess = (speed[i] + SLOWEST) * variation[i] - (Math.abs(flux[i]) + Math.abs(change[i])) * NOISE;
            alarm[i] += excess + Math.abs(excess);
        }
    }

    /** Returns the first flagged node of a range, or its end. */
    int firstFlagged(Line line, int from, int to) {
        int i = from;
        while (i < to && !line.isFlagged(i)) {
            i++;
        }
        return i;
    }

    /** Sets {@code out} to the sum over k of {@code x[k] y[k]}. */
    void dot(double[][] x, double[][] y, double[] out, int count) {
        double[] x0 = x[0], y0 = y[0], x1 = x[1], y1 = y[1];
        for (int i = 0; i < count; i++) {
            out[i] = x0[i] * y0[i] + x1[i] * y1[i];
        }
        for (int k = 2; k < x.length; k++) {
            double[] xk = x[k], yk = y[k];
            for (int i = 0; i < count; i++) {
                out[i] += xk[i] * yk[i];
            }
        }
    }

    /**
     * Writes what brings a nodal value into the monotonicity-preserving bounds of Suresh and Huynh. Of the
     * five averages, in the direction of the wind, the third and the fourth lie beside the node.
     */
    void clip(double[] node, double[] a0, double[] a1, double[] a2, double[] a3, double[] a4, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            double rise = node[i] - a2[i];
            double behind = a2[i] - a1[i];
            double across = a3[i] - a2[i];
            double steep = behind * STEEPEST;
            if (rise >= 0 ? rise <= across && rise <= steep : rise >= across && rise >= steep) {
                out[i] = 0;
                continue;
            }
            double bend = across - behind;
            double median = (across - LawLoops.minmod((a4[i] - a3[i]) - across, bend)) * 0.5;
            double curved = behind * 0.5 + LawLoops.minmod(behind - (a1[i] - a0[i]), bend) * (4.0 / 3);
            double least = Math.min(Math.max(Math.min(across, median), Math.min(steep, curved)), 0);
            double most = Math.max(Math.min(Math.max(across, median), Math.max(steep, curved)), 0);
            out[i] = Math.max(Math.min(rise, most), least) - rise;
        }
    }

    /** Writes the larger of two speeds, kept above 0, and its inverse. */
    void fasterOf(double[] west, double[] east, double[] speed, double[] slowness, int count) {
        for (int i = 0; i < count; i++) {
            speed[i] = Math.max(west[i], east[i]) + SLOWEST;
            slowness[i] = 1 / speed[i];
        }
    }

    /** Multiplies a wave's strength by the larger size of its speed on the two sides. */
    void scaleByFaster(double[] west, double[] east, double[] strength, int count) {
        for (int i = 0; i < count; i++) {
            strength[i] *= Math.max(Math.abs(west[i]), Math.abs(east[i]));
        }
    }

    /** Sets {@code out = (a + b − factor (d − c))/2}: the form of the Rusanov flux and of its intermediate state. */
    void upwindMean(double[] a, double[] b, double[] factor, double[] c, double[] d, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = ((a[i] + b[i]) - factor[i] * (d[i] - c[i])) * 0.5;
        }
    }

    /** Sets {@code out = factor ((a + b − viscosity)/2 − low)}. */
    void antidiffusion(
            double[] a, double[] b, double[] viscosity, double[] low, double[] factor, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = factor[i] * (((a[i] + b[i]) - viscosity[i]) * 0.5 - low[i]);
        }
    }

    /**
     * Writes the share of the high-order flux that a node may take. It falls from 1 where the most compressed
     * wave runs in from both sides, as at a shock that hardly moves, which would otherwise shed ripples.
     */
    void slowShockShare(double[][] west, double[][] east, double[] slowness, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            double compression = 0;
            double inward = 0;
            for (int wave = 0; wave < west.length; wave++) {
                double own = (west[wave][i] - east[wave][i]) * slowness[i];
                if (own > compression + TIE) {
                    compression = own;
                    inward = Math.min(west[wave][i], -east[wave][i]);
                }
            }
            out[i] = Math.min(Math.max(1 - inward * slowness[i], 0), 1);
        }
    }
}
