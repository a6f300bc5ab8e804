package io.github.hvpde.solvers.internal.periodic;

import io.github.hvpde.core.internal.Interrupts;
import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.core.internal.kernel.PolynomialSteps;
import io.github.hvpde.core.internal.kernel.TiledPolynomial;
import io.github.hvpde.solvers.internal.partition.LineWindow;

/**
 * Tiled steps of one block of a line, in the rounds of the whole. A round takes as many exchanges as its halo needs, and
 * ends by flushing what is negligible on the whole line, so its bits do not depend on the blocks.
 */
public final class BlockSteps implements PolynomialSteps {
    private final TiledPolynomial tiles;
    private final LineWindow window;
    private final int round;
    private final int stepsPerExchange;
    private final int margin;
    private final double[] result;
    private double largest;

    /** Takes the tiles of a window, and the cells that a step reads to a side. */
    public BlockSteps(TiledPolynomial tiles, LineWindow window, int depth, int reachOfStep) {
        this.tiles = tiles;
        this.window = window;
        round = tiles.stepsPerRoundOn(window.whole().cells());
        // One more cell keeps the node between two blocks right.
        int lasting = Math.min(tiles.stepsPerRound(), (depth - 1) / reachOfStep);
        stepsPerExchange = (int) window.peers().smallest("the steps between exchanges", lasting);
        // Tiles take a bounded line for periodic, so what they give near its ends does not count.
        margin = window.whole().isPeriodic() ? 0 : round * reachOfStep;
        result = window.newBuffer();
    }

    @Override
    public int stepsPerRound() {
        return round;
    }

    @Override
    public boolean advance(double[] from, double[] to, double dt, int steps) {
        double tiny = largest * TiledPolynomial.NEGLIGIBLE;
        double found = window.isWhole()
                ? tiles.advancePart(from, to, dt, steps, margin, window.to() - margin, tiny)
                : advanceByExchanges(from, to, dt, steps, tiny);
        largest = Double.isNaN(found) ? largest : found;
        return !Double.isNaN(found);
    }

    private double advanceByExchanges(double[] from, double[] to, double dt, int steps, double tiny) {
        for (int done = 0; done < steps; done += stepsPerExchange) {
            double[] seen = window.view(done == 0 ? from : to);
            int now = Math.min(stepsPerExchange, steps - done);
            double found = tiles.advancePart(seen, result, dt, now, window.from(), window.to() + 1, 0);
            Interrupts.check();
            if (window.peers().any("whether a result is finite", Double.isNaN(found))) {
                return Double.NaN;
            }
            window.crop(result, to);
        }
        return window.peers().largest("the largest value", flush(to, tiny));
    }

    /** Returns the largest magnitude that counts, as it was before. */
    private double flush(double[] state, double tiny) {
        int cells = window.block().cells();
        int first = window.block().firstCell();
        int end = Math.min(cells, window.whole().cells() - margin - first);
        double found = 0;
        for (int j = Math.max(0, margin - first); j < end; j++) {
            found = Math.abs(state[j]) > found ? Math.abs(state[j]) : found;
            found = Math.abs(state[cells + j]) > found ? Math.abs(state[cells + j]) : found;
        }
        for (int i = 0; i < state.length; i++) {
            state[i] = Math.abs(state[i]) < tiny ? 0 : state[i];
        }
        return found;
    }

    @Override
    public void remember(Memento memento) {
        largest = memento.keep("largest", largest);
    }
}
