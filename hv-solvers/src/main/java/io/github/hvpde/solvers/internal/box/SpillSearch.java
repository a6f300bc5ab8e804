package io.github.hvpde.solvers.internal.box;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.internal.Interrupts;
import io.github.hvpde.solvers.internal.partition.Window;

/**
 * Looks for parts of a source that are both narrow and brief, where it is otherwise flat. Its probes are scattered anew
 * at each time, so the chance to meet a part grows with its volume times its duration. Every process makes the same calls.
 */
final class SpillSearch {
    private static final int PROBES = 8192;

    /** If so many probes find the source nowhere flat, the rest are left out. */
    private static final int FIRST_PROBES = 16;

    private final BoxSource source;
    private final Window window;
    private final NarrowUnknowns narrow;
    private final double[] point = new double[3];
    private final double[] middle = new double[3];
    private final double[][] centres;
    private final double[] widths;

    SpillSearch(BoxSourceTerm term, NarrowUnknowns narrow) {
        this.narrow = narrow;
        source = term.function();
        window = term.window();
        centres = new double[window.block().dimensions()][];
        widths = new double[centres.length];
        for (int axis = 0; axis < centres.length; axis++) {
            Grid line = window.block().axis(axis);
            centres[axis] = line.cellCentres();
            widths[axis] = line.cellWidth();
        }
    }

    /** Makes suspects of the cells in which the probes of a round, at a time and a value of u, meet something. */
    void probe(long round, double t, double u) {
        Interrupts.check();
        long first = round * PROBES;
        boolean[] flat = {false};
        window.peers().together("a search for spills", () -> flat[0] = probe(first, first + FIRST_PROBES, t, u));
        if (window.peers().any("whether the source is flat", flat[0])) {
            window.peers().together("a search for spills", () -> probe(first + FIRST_PROBES, first + PROBES, t, u));
        }
    }

    /** Returns whether any probe has the value of its cell's middle. */
    private boolean probe(long from, long to, double t, double u) {
        boolean flat = false;
        for (long number = from; number < to; number++) {
            int cell = place(number);
            if (cell < 0 || narrow.isSettled(cell)) {
                continue;
            }
            double usual = source.at(middle[0], middle[1], middle[2], t, u);
            if (source.at(point[0], point[1], point[2], t, u) == usual) {
                flat = true;
            } else if (source.at(opposite(0), opposite(1), opposite(2), t, u) == usual) {
                narrow.suspect(cell, t);
            }
        }
        return flat;
    }

    private double opposite(int axis) {
        return middle[axis] - (point[axis] - middle[axis]);
    }

    /** Sets a probe's point and the middle of its cell, and returns the cell, or −1 if another process has it. */
    private int place(long number) {
        int cell = 0;
        for (int axis = 0; axis < centres.length; axis++) {
            double inCells = Scatter.fraction(number, axis) * window.whole().count(0, axis);
            int j = (int) inCells;
            int own = j - window.wholePlace(axis, window.from(axis));
            if (own < 0 || own >= centres[axis].length) {
                return -1;
            }
            middle[axis] = centres[axis][own];
            point[axis] = middle[axis] + (inCells - j - 0.5) * widths[axis];
            cell += j * window.whole().stride(0, axis);
        }
        return cell;
    }
}
