package io.github.hvpde.solvers.internal.box;

import io.github.hvpde.core.internal.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The term −(c u)_x of one axis, for a speed c that varies in space. As on a line, a cell gets the
 * difference of the fluxes c u, and a node gets −c u_x − c_x u. Where a row is averaged across the
 * axis, each product is the sum over its {@linkplain Moment moments}.
 */
final class VaryingAdvection {
    private final Layout layout;
    private final int axis;
    private final VaryingVelocity velocity;
    private final AxisOperator operator;
    private final LayerRing derivatives;
    private final LayerRing fluxes;

    private VaryingAdvection(Layers layers, int depth, int axis, VaryingVelocity velocity, AxisOperator operator) {
        layout = layers.layout();
        this.axis = axis;
        this.velocity = velocity;
        this.operator = operator;
        derivatives = new LayerRing(layers, axis, depth);
        fluxes = new LayerRing(layers, axis, depth);
    }

    /** Returns one thread's terms for the axes along which the speed varies. Each keeps so many layers. */
    static List<VaryingAdvection> along(BoxProblem problem, NodalVelocity velocity, Layers layers, int depth) {
        List<VaryingAdvection> terms = new ArrayList<>();
        for (int axis = 0; axis < problem.axes().size(); axis++) {
            AxisOperator operator = problem.axes().get(axis);
            if (velocity instanceof VaryingVelocity field && !operator.upwind().isEmpty()) {
                terms.add(new VaryingAdvection(layers, depth, axis, field, operator));
            }
        }
        return terms;
    }

    /** Makes room for a layer's rows. */
    void admit(int layer) {
        derivatives.admit(layer);
        fluxes.admit(layer);
    }

    /** Stores a row's fluxes and upwind derivatives, which the rates of the rows around it need. */
    void prepare(RowWorker worker, Blocks u, int block, int j, int k) {
        if (!Layout.isNodal(block, axis)) {
            return;
        }
        int length = layout.count(block, 0);
        int at = layout.rowStart(block, j, k);
        double[] speeds = velocity.means[axis][block];
        for (int from = 0, to = 1; from < length; from = to++) {
            boolean forwards = speeds[at + from] >= 0;
            while (to < length && (speeds[at + to] >= 0) == forwards) {
                to++;
            }
            int variant = (forwards ? 1 : 0) + (velocity.needsNarrowClosure(axis, forwards) ? 2 : 0);
            worker.apply(operator.upwind().get(variant), u, block, j, k, worker.first, from, to);
        }
        derivatives.setRow(block, j, k, worker.first);
        Arrays.fill(worker.second, 0);
        List<VaryingVelocity.Term> terms = velocity.terms(axis, block);
        for (int n = 0; n < terms.size(); n++) {
            VaryingVelocity.Term term = terms.get(n);
            addProduct(worker, term.speeds(), term.stencil(), u, block, j, k);
        }
        fluxes.setRow(block, j, k, worker.second);
    }

    void addRates(RowWorker worker, Blocks u, int block, int j, int k) {
        int length = layout.count(block, 0);
        if (!Layout.isNodal(block, axis)) {
            worker.apply(operator.difference(), fluxes, block, j, k, worker.first);
            worker.addRates(1 / layout.axis(axis).cellWidth(), worker.first, length);
            return;
        }
        Arrays.fill(worker.second, 0);
        List<VaryingVelocity.Term> terms = velocity.terms(axis, block);
        for (int n = 0; n < terms.size(); n++) {
            VaryingVelocity.Term term = terms.get(n);
            addProduct(worker, term.speeds(), term.stencil(), derivatives, block, j, k);
            addProduct(worker, term.slopes(), term.stencil(), u, block, j, k);
        }
        addProduct(worker, velocity.damping[axis][block], operator.damping(), u, block, j, k);
        worker.addRates(-1, worker.second, length);
    }

    /** Adds a row of coefficients times the same moment of a field to the worker's second row. */
    private void addProduct(
            RowWorker worker,
            double @Nullable [] coefficients,
            TensorStencil moment,
            Rows field,
            int block,
            int j,
            int k) {
        if (coefficients != null && coefficients.length > 0) {
            worker.apply(moment, field, block, j, k, worker.first);
            int at = layout.rowStart(block, j, k);
            worker.loops().addProducts(worker.second, coefficients, at, worker.first, layout.count(block, 0));
        }
    }
}
