package io.github.hvpde.solvers.internal.box;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.Kernel;
import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.core.internal.kernel.StencilRow;
import io.github.hvpde.solvers.internal.partition.Peak;
import io.github.hvpde.solvers.internal.partition.Window;
import io.github.hvpde.solvers.internal.transport.Speeds;
import java.util.Arrays;

/** Derivatives and other measures of the fields that a velocity is made of. Every process makes the same calls. */
final class FieldCalculus {
    /** The degree of the coefficient that shows a jump. A wave of four cells gives 0.5% of a jump's. */
    private static final int JUMP_DEGREE = 6;

    private final Window window;
    private final Layout layout;
    private final int schemeOrder;
    private final RowWorker worker;

    FieldCalculus(Window window, int schemeOrder) {
        this.window = window;
        layout = window.layout();
        this.schemeOrder = schemeOrder;
        worker = new RowWorker(layout, Kernel.PLAIN);
    }

    Window window() {
        return window;
    }

    Layout layout() {
        return layout;
    }

    /** Returns one block of a stencil's result on a state. */
    double[] apply(TensorStencil stencil, double[] state, int block) {
        return apply(stencil, Blocks.of(layout, state), block);
    }

    double[] apply(TensorStencil stencil, Blocks in, int block) {
        double[] out = new double[layout.size(block)];
        int length = layout.count(block, 0);
        for (int row = 0; row < out.length / length; row++) {
            worker.apply(stencil, in, block, row % layout.count(block, 1), row / layout.count(block, 1), worker.first);
            System.arraycopy(worker.first, 0, out, row * length, length);
        }
        return out;
    }

    /** Returns the unknowns of a state's derivative along an axis. Such derivatives commute. */
    double[] derivative(double[] state, int axis) {
        Grid line = layout.axis(axis);
        StencilRow difference = new StencilRow(0, new double[0], 0, new double[] {-1, 1});
        AxisRows cells = new AxisRows(line, line.cells(), 0, j -> difference);
        AxisRows nodes =
                new AxisRows(line, line.nodeCount(), Speeds.SLOPE_REACH, j -> Speeds.slopeRow(line, schemeOrder, j));
        double[] derivative = new double[state.length];
        for (int block = 0; block < layout.blocks(); block++) {
            boolean nodal = Layout.isNodal(block, axis);
            double[] values = apply(TensorStencil.IDENTITY.along(axis, nodal ? nodes : cells), state, block);
            for (int i = 0; i < values.length; i++) {
                // Dividing after the difference keeps it exact.
                derivative[layout.offset(block) + i] = nodal ? values[i] : values[i] / line.cellWidth();
            }
        }
        window.refresh(derivative);
        return derivative;
    }

    /** Returns the largest jump along an axis that would explain how rough a state is there. */
    Jump largestJump(double[] state, int axis) {
        Grid line = layout.axis(axis);
        Jump largest = Jump.NONE;
        if (!line.isPeriodic() && line.unknowns() <= JUMP_DEGREE) {
            return largest;
        }
        AxisRows top = CellPolynomials.moments(line, JUMP_DEGREE + 1, JUMP_DEGREE);
        // The row's response to a unit step on the cell's right node.
        StencilRow row = CellPolynomials.moments(Grid.periodic(0, 1, 1), JUMP_DEGREE + 1, JUMP_DEGREE)
                .at(0);
        double unit = Math.abs(row.node(1) + row.cell(1) + row.node(2));
        for (int block = 0; block < layout.blocks(); block++) {
            if (!Layout.isNodal(block, axis)) {
                double[] values = apply(TensorStencil.IDENTITY.along(axis, top), state, block);
                largest = largest.larger(largest(values, unit, axis, block));
            }
        }
        return largest;
    }

    /** Returns the largest of a block's measures of roughness along an axis, over that of a unit jump. */
    Jump largest(double[] measures, double unit, int axis, int block) {
        Peak worst = Peak.of(window, measures, block);
        double[] place = window.whole().position(worst.wholeIndex());
        return new Jump(worst.size() / unit, axis, Arrays.stream(place).boxed().toList());
    }

    /** Returns one block of a grid with periodic axes, from the same block here, where all are bounded. */
    double[] wrap(double[] values, int block, Window wrapped) {
        double[] kept = new double[wrapped.layout().size(block)];
        wrapped.forOwnRows(block, (j, k, from, to) -> {
            int start = layout.rowStart(block, j - wrapped.from(1) + window.from(1), 0) + window.from(0);
            System.arraycopy(values, start, kept, from, to - from);
        });
        wrapped.refresh(kept, block);
        return kept;
    }
}
