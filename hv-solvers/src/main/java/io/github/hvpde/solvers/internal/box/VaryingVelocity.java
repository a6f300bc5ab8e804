package io.github.hvpde.solvers.internal.box;

import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.solvers.internal.partition.Window;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A velocity that varies in space. For each axis, on the blocks that are nodal along it, it has the
 * {@linkplain Moment moments} of the velocity's component and of that component's slope.
 */
public abstract class VaryingVelocity implements NodalVelocity {
    /** One moment's coefficients on a block. Those that are all zero are left out. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Term(TensorStencil stencil, double @Nullable [] speeds, double @Nullable [] slopes) {}

    final Window window;
    final Layout layout;

    /** The mean velocity, and the {@link ShearDamping}, by axis and block; empty where there is none. */
    final double[][][] means;

    final double[][][] damping;
    final double[] fastest;
    private final List<List<Term>> terms = new ArrayList<>();

    VaryingVelocity(Window window) {
        this.window = window;
        layout = window.layout();
        means = new double[layout.dimensions()][layout.blocks()][0];
        damping = new double[layout.dimensions()][layout.blocks()][0];
        fastest = new double[layout.dimensions()];
        for (int i = 0; i < layout.dimensions() * layout.blocks(); i++) {
            terms.add(new ArrayList<>());
        }
    }

    /** Returns at most how many copies of the state such a velocity takes. */
    public static double copies(int dimensions, int schemeOrder) {
        int degrees = Math.min(schemeOrder, Moment.HIGHEST_ORDER) / 2 + 1;
        double moments = dimensions == 2 ? (1 + degrees) / 4.0 : (1 + 2 * degrees + degrees * (degrees + 1) / 2.0) / 8;
        return dimensions * (2 * moments + 0.5);
    }

    /** Returns a block's terms, the mean first unless it is zero. */
    final List<Term> terms(int axis, int block) {
        return terms.get(axis * layout.blocks() + block);
    }

    /** Returns how many cells along an axis, to either side, the moments of a solution read. */
    final int reach(int axis) {
        return terms.stream()
                .flatMap(List::stream)
                .mapToInt(term -> term.stencil().reach(axis))
                .max()
                .orElse(0);
    }

    @Override
    public final double at(int axis, int index) {
        int block = layout.blockOf(index);
        return means[axis][block][index - layout.offset(block)];
    }

    public final double fastest(int axis) {
        return fastest[axis];
    }

    /** Returns whether a flow in one direction along an axis now needs the narrow closure at the end that it leaves behind. */
    boolean needsNarrowClosure(int axis, boolean forwards) {
        return false;
    }
}
