package io.github.hvpde.solvers.internal.diagnostics;

import io.github.hvpde.formula.internal.loops.Buffer;
import io.github.hvpde.formula.internal.loops.Loop;
import io.github.hvpde.solvers.internal.law.LawKernel;
import io.github.hvpde.solvers.internal.mesh.Region;
import io.github.hvpde.solvers.internal.mesh.Runs;
import io.github.hvpde.solvers.internal.scheme.Discretisation;
import io.github.hvpde.solvers.internal.scheme.LawProblem;
import io.github.hvpde.solvers.internal.scheme.Line;
import io.github.hvpde.solvers.internal.scheme.Sensor;
import java.util.Arrays;

/**
 * Finds the peaks and dips of a line through cells that the limiter takes for jumps although they are only carried along. A
 * shock sharpens itself again, but such a peak loses height for good.
 */
final class NarrowPeaks {
    /** A peak's height is measured from the cells at most this far to either side. */
    private static final int REACH = 3;

    /** A peak whose top and foot differ in speed by more than this share may decay by a shock. */
    private static final double STEEPENING = 1e-3;

    /** A flank is carried if it misses the Rankine-Hugoniot condition by less than this share of its height. */
    private static final double MISFIT = 0.05;

    private final Discretisation scheme;
    private final Line line;
    private final boolean anywhere;

    // Of the cells.
    private final Buffer[] flux;
    private final Buffer speed;

    private final Loop fluxes;
    private final Region region;

    NarrowPeaks(Discretisation scheme, Line line) {
        this.scheme = scheme;
        this.line = line;
        anywhere = keepTheirHeight(scheme.problem);
        flux = Arrays.copyOf(scheme.scratch, line.cells.length);
        speed = scheme.scratch[flux.length];
        fluxes = scheme.workspace.loop(() -> {
            LawKernel.Flux own = scheme.kernels[line.axis].evaluate(Buffer.load(line.cells));
            Buffer.assign(flux, own.flux());
            speed.assign(own.speed());
        });
        region = Region.CELLS.widened(1 << line.axis, REACH, REACH);
    }

    /** Returns whether only a shock can lower a peak. Such a law's peaks are found whether or not they are troubled. */
    static boolean keepTheirHeight(LawProblem problem) {
        return problem.components == 1 && !problem.isForced() && !problem.given.diffuses();
    }

    /** Notes each component's highest one. */
    void find(WaveFindings findings) {
        if (!anywhere && !line.hasTroubledNodes) {
            return;
        }
        scheme.tile.run(fluxes, region);
        Runs cells = scheme.tile.owned(0);
        for (int run = 0; run < cells.count; run++) {
            for (int i = cells.starts[run]; i < cells.end(run); i++) {
                boolean counts = anywhere || line.isTroubled(i) || line.isTroubled(i + line.stride);
                for (int c = 0; counts && c < flux.length; c++) {
                    note(c, i, findings);
                }
            }
        }
    }

    private void note(int c, int i, WaveFindings findings) {
        // The bounds of a scalar flatten a top, so its foot is further off.
        int reach = (anywhere ? REACH : REACH - 1) * line.stride;
        Buffer u = line.cells[c];
        double height = height(u, i, reach);
        if (height > 0 && height >= findings.peaks[c]) {
            int low = i - reach;
            double drift = (flux[c].get(i) - flux[c].get(low)) / (u.get(i) - u.get(low));
            boolean steepens = anywhere && Math.abs(speed.get(i) - speed.get(low)) > STEEPENING * speed.get(i);
            if (!steepens && isCarried(i, low, drift) && isCarried(i, i + reach, drift)) {
                findings.notePeak(c, height, Math.abs(drift) / scheme.problem.block.width(line.axis));
            }
        }
    }

    /** Returns 0 unless the cell is an extreme. */
    private double height(Buffer u, int i, int reach) {
        double top = u.get(i);
        double sign = Math.signum(top - u.get(i - reach));
        boolean extreme = sign * (top - u.get(i - line.stride)) >= 0 && sign * (top - u.get(i + line.stride)) >= 0;
        return extreme ? Math.min(sign * (top - u.get(i - reach)), sign * (top - u.get(i + reach))) : 0;
    }

    /** Returns whether the difference between two cells moves at a speed in all components. */
    private boolean isCarried(int top, int foot, double drift) {
        Sensor sensor = scheme.problem.sensor;
        double fastest = Math.max(speed.get(top), speed.get(foot));
        double height = 0;
        double misfit = 0;
        for (int c = 0; c < flux.length; c++) {
            double size = fastest * (sensor.size(c, line.cells, top) + sensor.size(c, line.cells, foot))
                    + sensor.size(c, flux, top)
                    + sensor.size(c, flux, foot)
                    + Double.MIN_NORMAL;
            double rise = line.cells[c].get(top) - line.cells[c].get(foot);
            height = Math.max(height, fastest * Math.abs(rise) / size);
            misfit = Math.max(misfit, Math.abs(flux[c].get(top) - flux[c].get(foot) - drift * rise) / size);
        }
        return misfit < MISFIT * height;
    }
}
