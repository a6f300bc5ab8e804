package io.github.hvpde.solvers.internal.transport;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.internal.Interrupts;
import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.core.internal.Resumable;
import io.github.hvpde.solvers.internal.Smoothness;
import io.github.hvpde.solvers.internal.partition.LineWindow;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;

/**
 * The source as a function of x alone, at one time and one value of u. Where it jumps therefore does not depend on the
 * stage's state, and the rates stay a smooth function of that state.
 */
final class SourceProfile implements Resumable {
    /** However coarse the grid, the source is read at so many points. */
    static final int PROBES = 4096;

    static final int DEGREE = 6;
    private static final double TOLERANCE = 1e-6;

    private static final int[] NONE = {};

    private final SourceTerm term;
    private final Smoothness smoothness = new Smoothness(this::read, 1, DEGREE, true);
    private final double spacing;
    private final BitSet suspects = new BitSet();
    private double t;
    private double u;

    SourceProfile(SourceTerm term) {
        this.term = term;
        spacing = term.grid().length() / PROBES;
    }

    SourceProfile at(double time, double value) {
        t = time;
        u = value;
        return this;
    }

    private void read(double x, double[] values) {
        Grid grid = term.grid();
        values[0] = term.function().at(x < grid.from() ? grid.from() : x > grid.to() ? grid.to() : x, t, u);
    }

    /**
     * Returns the cells of the whole line in which the source is not smooth, in order. Each process searches its own, and
     * each cell is judged against the same size, so the blocks do not matter.
     *
     * @param probes gives the value of u for a cell of the block
     */
    int[] roughCells(double time, IntToDoubleFunction probes) {
        LineWindow window = term.window();
        int first = window.wholeIndex(window.from());
        int cells = window.block().cells();
        // Against the source's size, its far tails are not taken for roughness.
        double size = smoothness.size();
        for (int j = 0; j < cells; j++) {
            double here = Math.abs(at(time, probes.applyAsDouble(j)).value(term.node(first + j)));
            size = here > size && here <= Double.MAX_VALUE ? here : size;
        }
        size = window.peers().largest("the size of the source", size);
        double found = size;
        suspects.clear();
        for (int j = 0; j < cells; j++) {
            if (j % 4096 == 0) {
                Interrupts.check();
            }
            smoothness.setSize(size);
            suspects.set(j, !at(time, probes.applyAsDouble(j)).isSmoothAround(first + j));
            found = Math.max(found, smoothness.size());
        }
        // A source that lies between the nodes shows its size only now.
        found = window.peers().largest("the size of the source", found);
        for (int j = suspects.nextSetBit(0); j >= 0 && found > size; j = suspects.nextSetBit(j + 1)) {
            smoothness.setSize(found);
            suspects.set(j, !at(time, probes.applyAsDouble(j)).isSmoothAround(first + j));
        }
        smoothness.setSize(found);
        return window.peers().any("whether the source is rough", !suspects.isEmpty())
                ? window.peers().union(suspects.stream().map(j -> first + j).toArray())
                : NONE;
    }

    /** Returns whether the source is smooth in a cell and across both its nodes. */
    boolean isSmoothAround(int cell) {
        double from = term.node(cell);
        double to = term.node(cell + 1);
        double beyond = 4 * Smoothness.inset(from, to);
        return isSmoothOn(from - beyond, to + beyond);
    }

    boolean isSmoothOn(double from, double to) {
        return smoothness.holds(from, to, spacing, TOLERANCE);
    }

    double smoothUntil(double from, double to) {
        return smoothness.smoothUntil(from, to, spacing, TOLERANCE);
    }

    double value(double x) {
        return term.function().at(x, t, u);
    }

    /** Returns |∂s/∂u| at x, or 0 where it is not finite. */
    double stiffness(double x, double nudge) {
        double slope = Math.abs((term.function().at(x, t, u + nudge) - value(x)) / nudge);
        return Double.isFinite(slope) ? slope : 0;
    }

    @Override
    public void remember(Memento memento) {
        memento.visit(smoothness);
    }
}
