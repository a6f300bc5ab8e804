package io.github.hvpde.solvers.internal.product;

import io.github.hvpde.solvers.internal.law.AxisLaw;
import io.github.hvpde.solvers.internal.law.Line;
import io.github.hvpde.solvers.internal.law.Runs;
import io.github.hvpde.solvers.internal.law.WaveSpeeds;

/**
 * Finds the peaks and dips that the limiter takes for jumps although they are only carried along. A shock sharpens itself
 * again, but such a peak loses height for good.
 */
final class NarrowPeaks {
    /** A peak's height is measured from the cells at most this far to either side. */
    static final int REACH = 3;

    /** A peak whose top and foot differ in speed by more than this share may decay by a shock. */
    private static final double STEEPENING = 1e-3;

    /** A flank is carried if it misses the Rankine-Hugoniot condition by less than this share of its height. */
    private static final double MISFIT = 0.05;

    private NarrowPeaks() {}

    /** Returns whether only a shock can lower a peak. Such a law's peaks are found whether or not they are flagged. */
    static boolean keepTheirHeight(LawProblem problem) {
        return problem.components == 1 && !problem.isForced() && problem.derivatives == null;
    }

    /** Notes each component's highest one on a line through cells along an axis, given the cells' fluxes. */
    static void find(LawProblem problem, int axis, Line line, Runs cells, WaveSpeeds waves, LawFindings findings) {
        AxisLaw law = problem.laws[axis];
        double width = problem.layout.axis(axis).cellWidth();
        boolean anywhere = keepTheirHeight(problem);
        // The bounds of a scalar flatten a top, so its foot is further off.
        int reach = (anywhere ? REACH : REACH - 1) * line.stride;
        for (int run = 0; run < cells.count; run++) {
            for (int i = cells.starts[run]; i < cells.starts[run] + cells.length; i++) {
                boolean counts = anywhere || line.isFlagged(i) || line.isFlagged(i + line.stride);
                for (int c = 0; counts && c < line.cells.length; c++) {
                    double[] u = line.cells[c];
                    double height = height(u, i, line.stride, reach);
                    if (height > 0 && height >= findings.peaks[law.order[c]]) {
                        int low = i - reach;
                        double speed = (waves.flux[c][i] - waves.flux[c][low]) / (u[i] - u[low]);
                        boolean steepens =
                                anywhere && Math.abs(waves.top[i] - waves.top[low]) > STEEPENING * waves.top[i];
                        if (!steepens
                                && isCarried(line, law, waves, i, low, speed)
                                && isCarried(line, law, waves, i, i + reach, speed)) {
                            findings.notePeak(law.order[c], height, Math.abs(speed) / width);
                        }
                    }
                }
            }
        }
    }

    /** Returns 0 unless the cell is an extreme. */
    private static double height(double[] u, int i, int stride, int reach) {
        double sign = Math.signum(u[i] - u[i - reach]);
        boolean extreme = sign * (u[i] - u[i - stride]) >= 0 && sign * (u[i] - u[i + stride]) >= 0;
        return extreme ? Math.min(sign * (u[i] - u[i - reach]), sign * (u[i] - u[i + reach])) : 0;
    }

    /** Returns whether the difference between two cells moves at a speed in all components. */
    private static boolean isCarried(Line line, AxisLaw law, WaveSpeeds waves, int top, int foot, double speed) {
        double fastest = Math.max(waves.top[top], waves.top[foot]);
        double height = 0;
        double misfit = 0;
        for (int c = 0; c < line.cells.length; c++) {
            double[] scale = line.cells[law.scaleOf[c]];
            double[] scaleFlux = waves.flux[law.scaleOf[c]];
            double size = fastest * (Math.abs(scale[top]) + Math.abs(scale[foot]))
                    + Math.abs(scaleFlux[top])
                    + Math.abs(scaleFlux[foot])
                    + Double.MIN_NORMAL;
            double rise = line.cells[c][top] - line.cells[c][foot];
            height = Math.max(height, fastest * Math.abs(rise) / size);
            misfit = Math.max(misfit, Math.abs(waves.flux[c][top] - waves.flux[c][foot] - speed * rise) / size);
        }
        return misfit < MISFIT * height;
    }
}
