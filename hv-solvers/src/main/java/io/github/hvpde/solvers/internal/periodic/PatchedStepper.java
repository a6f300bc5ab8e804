package io.github.hvpde.solvers.internal.periodic;

import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.core.internal.kernel.PolynomialSteps;
import io.github.hvpde.solvers.internal.partition.LineWindow;
import io.github.hvpde.solvers.internal.time.Stepper;

/**
 * The tiled kernel on a bounded grid. It steps the grid as if it were periodic, which is right
 * except near the ends. Those are stepped again as one short bounded grid, made of both end pieces,
 * and patched in before the fault at that grid's seam can reach them. Every process steps that short grid.
 */
public final class PatchedStepper implements Stepper {
    private final PolynomialSteps tiles;
    private final Stepper ends;
    private final LineWindow window;
    private final int patch;
    private final int piece;
    private double[] state;
    private double[] next;

    /**
     * Takes the cells that a round's faults spread over, and the stepper for {@link #shortCells}.
     */
    public PatchedStepper(PolynomialSteps tiles, Stepper ends, LineWindow window, int spread, int closure) {
        this.tiles = tiles;
        this.ends = ends;
        this.window = window;
        piece = shortCells(spread, closure) / 2;
        patch = piece - spread;
        state = new double[4 * piece + 1];
        next = new double[4 * piece + 1];
    }

    public static int shortCells(int spread, int closure) {
        return 2 * (2 * spread + closure + 2);
    }

    @Override
    public long batch() {
        return tiles.stepsPerRound();
    }

    @Override
    public boolean advance(double[] from, double[] to, double t, double dt, long steps) {
        collectEnds(from);
        for (long step = 0; step < steps; step++) {
            if (!ends.advance(state, next, t + (double) step * dt, dt, 1)) {
                return false;
            }
            double[] spare = state;
            state = next;
            next = spare;
        }
        if (!tiles.advance(from, to, dt, (int) steps)) {
            return false;
        }
        patchEnds(to);
        return true;
    }

    /** Returns the cell or node of the whole line that stands at k on the short grid. */
    private int original(int k) {
        return k < piece ? k : window.whole().cells() - 2 * piece + k;
    }

    private void collectEnds(double[] block) {
        for (int k = 0; k < 2 * piece; k++) {
            state[k] = window.offer(block, 0, original(k));
        }
        for (int k = 0; k <= 2 * piece; k++) {
            state[2 * piece + k] = window.offer(block, window.block().cells(), original(k));
        }
        window.peers().max("the ends of the line", state);
    }

    private void patchEnds(double[] block) {
        int cells = window.block().cells();
        for (int k = 0; k <= 2 * piece; k = k + 1 == patch ? 2 * piece - patch : k + 1) {
            int j = original(k) - window.block().firstCell();
            if (j >= 0 && j < cells) {
                block[j] = state[k];
            }
            if (j >= 0 && j <= cells) {
                block[cells + j] = state[2 * piece + k];
            }
        }
    }

    @Override
    public void remember(Memento memento) {
        memento.visit(tiles);
        memento.visit(ends);
    }
}
