package io.github.hvpde.solvers.internal.plan;

import io.github.hvpde.solvers.internal.boundary.Derivatives;
import io.github.hvpde.solvers.internal.boundary.End;
import io.github.hvpde.solvers.internal.boundary.Ends;
import io.github.hvpde.solvers.internal.transport.TransportRows;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;

/**
 * Chooses the closure at each end that the flow moves away from. The wide one keeps the order, but reads far downstream,
 * and a speed that varies over that distance can make it unstable. The stencil then narrows towards the end instead.
 */
public final class ClosureChoice {
    /** Modes that decay at this rate, in units of c/h, are clearly stable. */
    private static final double CLEARLY_STABLE = 0.03;

    private ClosureChoice() {}

    /** Returns the rows with closures that hold, and adds the modes of any that it changes to {@code rates}. */
    public static TransportRows forRealSpeed(TransportRows rows, Ends ends, List<Complex> rates) {
        TransportRows chosen = rows;
        for (int side = 0; side < 2 && !rows.speeds().isConstant(); side++) {
            int cells = cellsFlowingAway(rows, side);
            if (cells == 0) {
                continue;
            }
            Derivatives narrow = chosen.derivatives().narrowedAt(side);
            if (cells < rows.closureCells()) {
                chosen = chosen.withDerivatives(narrow);
                continue;
            }
            TransportRows model = model(chosen, ends, side, cells);
            double wideDecay = Spectrum.slowestDecay(Spectrum.decayRates(model));
            if (wideDecay < CLEARLY_STABLE * model.speeds().fastest() / rows.width()) {
                List<Complex> narrowRates = Spectrum.decayRates(model.withDerivatives(narrow));
                double narrowDecay = Spectrum.slowestDecay(narrowRates);
                if (narrowDecay - wideDecay > Math.abs(narrowDecay) / 2) {
                    chosen = chosen.withDerivatives(narrow);
                    narrowRates.stream().filter(rate -> rate.getReal() > 0).forEach(rates::add);
                }
            }
        }
        return chosen;
    }

    /** Returns over how many cells from an end the flow moves away from it, up to the length of a model. */
    private static int cellsFlowingAway(TransportRows rows, int side) {
        int cells = 0;
        while (cells < Math.min(rows.cells(), BoundaryCheck.MODEL_CELLS)
                && (side == 0 ? rows.speeds().at(cells + 1) : -rows.speeds().at(rows.cells() - cells - 1)) > 0) {
            cells++;
        }
        return cells;
    }

    /** Returns the cells next to one end, with their own speeds and an outflow after them. */
    private static TransportRows model(TransportRows rows, Ends ends, int side, int cells) {
        int first = side * (rows.cells() - cells);
        Ends modelEnds = cells == rows.cells()
                ? ends
                : side == 0 ? new Ends(ends.left(), End.OUTFLOW) : new Ends(End.OUTFLOW, ends.right());
        return new TransportRows(
                cells,
                rows.width(),
                modelEnds,
                rows.speeds().picked(cells + 1, k -> first + k),
                rows.diffusivity(),
                rows.derivatives());
    }
}
