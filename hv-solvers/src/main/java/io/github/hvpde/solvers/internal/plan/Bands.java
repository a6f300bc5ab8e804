package io.github.hvpde.solvers.internal.plan;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.internal.Reconstruction;
import io.github.hvpde.solvers.internal.time.Band;

/** The band structure of a scheme on a line. */
public final class Bands {
    private Bands() {}

    /**
     * Orders the unknowns by position. A periodic grid is folded in half first, which brings its two ends together.
     *
     * @param reach how many unknowns along the line, cells and nodes alike, a rate reads to a side
     */
    public static Band of(Grid grid, int components, int reach) {
        int places = grid.unknowns();
        int[] order = new int[places * components];
        for (int place = 0; place < places; place++) {
            int folded = place % 2 == 0 ? place / 2 : places - 1 - place / 2;
            int index = Reconstruction.stateIndex(grid, grid.isPeriodic() ? folded : place);
            for (int c = 0; c < components; c++) {
                order[place * components + c] = c * places + index;
            }
        }
        return new Band(order, ((grid.isPeriodic() ? 2 * reach : reach) + 1) * components - 1, places);
    }
}
