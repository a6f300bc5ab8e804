package io.github.hvpde.solvers.internal.plan.box;

import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.solvers.internal.box.Lines;
import io.github.hvpde.solvers.internal.periodic.FourierStepper;
import io.github.hvpde.solvers.internal.time.Stepper;
import java.util.ArrayList;
import java.util.List;

/**
 * Exact steps on a periodic box with constant coefficients. The axes' operators commute, so the
 * exponential of their sum is the product of the 1-D exponentials, each applied to every line.
 */
final class BoxExponential implements Stepper {
    private final Layout layout;
    private final List<FourierStepper> axes = new ArrayList<>();

    BoxExponential(Layout layout, List<BoxAxis> axes, double decay) {
        this.layout = layout;
        for (int axis = 0; axis < axes.size(); axis++) {
            this.axes.add(new FourierStepper(
                            axes.get(axis).uniform(false), layout.axis(axis).cells(), null)
                    .decaying(decay / axes.size()));
        }
    }

    @Override
    public long batch() {
        return Long.MAX_VALUE;
    }

    @Override
    public boolean advance(double[] from, double[] to, double t, double dt, long steps) {
        for (int axis = 0; axis < axes.size(); axis++) {
            if (!advanceAlong(axis, axis == 0 ? from : to, to, dt, steps)) {
                return false;
            }
        }
        return true;
    }

    private boolean advanceAlong(int axis, double[] from, double[] to, double dt, long steps) {
        double[] line = new double[layout.axis(axis).unknowns()];
        double[] later = new double[line.length];
        for (int block = 0; block < layout.blocks(); block++) {
            Lines lines = new Lines(layout, axis, block);
            for (int n = 0; Layout.isNodal(block, axis) && n < lines.count(); n++) {
                lines.read(n, from, line);
                if (!axes.get(axis).advance(line, later, 0, dt, steps)) {
                    return false;
                }
                lines.write(n, later, to);
            }
        }
        return true;
    }
}
