package io.github.hvpde.solvers.internal.box;

import io.github.hvpde.core.Kernel;
import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.core.internal.kernel.BoxLoops;
import io.github.hvpde.core.internal.kernel.RowTerms;
import io.github.hvpde.core.internal.kernel.StencilRow;
import org.jspecify.annotations.Nullable;

/**
 * One thread's tools for applying stencils. Its results are rows along x: that at place (j, k) of a
 * block, written to an array from index 0.
 */
public final class RowWorker {
    private final Layout layout;
    private final BoxLoops loops;
    private final RowTerms terms = new RowTerms();
    private final int cells;

    /** The cells and then the nodes of one line along x. */
    private final double[] line;

    /** The row that the terms of an equation add to, and three that they may use as they like. */
    double[] rates;

    final double[] first;
    final double[] second;
    final double[] third;

    RowWorker(Layout layout, Kernel kernel) {
        this.layout = layout;
        cells = layout.axis(0).cells();
        line = new double[layout.axis(0).unknowns()];
        loops = BoxLoops.of(kernel, line.length);
        rates = new double[cells + 1];
        first = new double[cells + 1];
        second = new double[cells + 1];
        third = new double[cells + 1];
    }

    /** Gives away the row of rates, and takes another of its length. */
    double[] exchangeRates(double[] spare) {
        double[] full = rates;
        rates = spare;
        return full;
    }

    BoxLoops loops() {
        return loops;
    }

    void apply(TensorStencil stencil, Rows in, int block, int j, int k, double[] out) {
        apply(stencil, in, block, j, k, out, 0, layout.count(block, 0));
    }

    /** Writes only the part of the row from {@code from} up to {@code to}. */
    void apply(TensorStencil stencil, Rows in, int block, int j, int k, double[] out, int from, int to) {
        AxisRows alongX = stencil.x();
        if (alongX == null) {
            collect(stencil, in, block, j, k, 0);
            loops.sum(terms, in.values(), out, from, to);
        } else if (stencil.y() == null && stencil.z() == null) {
            int cellsAt = in.rowStart(Layout.averaged(block, 0), j, k);
            alongX.apply(loops, terms, in.values(), cellsAt, in.rowStart(Layout.nodal(block, 0), j, k), out, from, to);
        } else {
            gatherLine(stencil, in, block, j, k);
            alongX.apply(loops, terms, line, 0, cells, out, from, to);
        }
    }

    /** Applies a stencil's rows along y and z, and keeps the line along x that results. */
    void gatherLine(TensorStencil stencil, Rows in, int block, int j, int k) {
        collect(stencil, in, Layout.averaged(block, 0), j, k, 0);
        loops.sum(terms, in.values(), line, 0, cells);
        collect(stencil, in, Layout.nodal(block, 0), j, k, -cells);
        loops.sum(terms, in.values(), line, cells, line.length);
    }

    /** Applies rows along x to the line that was gathered last. */
    void applyToLine(AxisRows rows, double[] out) {
        rows.apply(loops, terms, line, 0, cells, out, 0, rows.count());
    }

    /** Adds a multiple of a row to {@link #rates}. */
    void addRates(double factor, double[] row, int count) {
        loops.addScaled(rates, rates, 0, factor, row, count);
    }

    /** Adds a multiple of the row that begins at an index of a longer array. */
    void addRates(double factor, double[] values, int at, int count) {
        System.arraycopy(values, at, first, 0, count);
        addRates(factor, first, count);
    }

    private void collect(TensorStencil stencil, Rows in, int block, int j, int k, int shift) {
        terms.clear();
        AxisRows alongZ = stencil.z();
        if (alongZ == null) {
            collectAlongY(stencil.y(), 1, in, block, j, k, shift);
            return;
        }
        StencilRow row = alongZ.at(k);
        for (int n = -row.leftReach(); n <= row.rightReach(); n++) {
            if (row.cell(n) != 0) {
                int place = alongZ.place(k + n);
                collectAlongY(stencil.y(), row.cell(n), in, Layout.averaged(block, 2), j, place, shift);
            }
            if (row.node(n) != 0) {
                int place = alongZ.place(k + n);
                collectAlongY(stencil.y(), row.node(n), in, Layout.nodal(block, 2), j, place, shift);
            }
        }
    }

    private void collectAlongY(@Nullable AxisRows alongY, double factor, Rows in, int block, int j, int k, int shift) {
        if (alongY == null) {
            terms.add(factor, in.rowStart(block, j, k) + shift);
            return;
        }
        StencilRow row = alongY.at(j);
        for (int n = -row.leftReach(); n <= row.rightReach(); n++) {
            if (row.cell(n) != 0) {
                int start = in.rowStart(Layout.averaged(block, 1), alongY.place(j + n), k);
                terms.add(factor * row.cell(n), start + shift);
            }
            if (row.node(n) != 0) {
                int start = in.rowStart(Layout.nodal(block, 1), alongY.place(j + n), k);
                terms.add(factor * row.node(n), start + shift);
            }
        }
    }
}
