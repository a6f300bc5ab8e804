package io.github.hvpde.solvers.internal.plan.box;

import io.github.hvpde.analysis.Stability;
import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.solvers.internal.plan.LimitsBySpeed;
import io.github.hvpde.solvers.internal.plan.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** The largest stable step on a box as a function of the flow's largest Σ |c_d| / h_d, however that is split among the axes. */
final class BoxTideLimit implements DoubleUnaryOperator {
    private final List<LimitsBySpeed> limits;
    private final Layout layout;
    private final double share;

    BoxTideLimit(List<BoxAxis> axes, Layout layout, Settings settings) {
        this.layout = layout;
        limits = axes.stream().map(BoxAxis::limitsBySpeed).toList();
        double ratio = 1;
        if (settings.method.isExplicitWithFixedSteps()) {
            Stability stability = settings.scheme.stability();
            double[] equalShares = new double[axes.size()];
            Arrays.fill(equalShares, 1);
            ratio = stability.maxCourant(settings.method.tableau(), equalShares)
                    / stability.maxCourant(settings.method.tableau());
        }
        share = ratio < 1 ? ratio : 1;
    }

    /** Diffusion acts along all axes, and the flow is worst if all of it goes along one. */
    @Override
    public double applyAsDouble(double crossingRate) {
        double atRest = 0;
        double moving = 0;
        for (int axis = 0; axis < limits.size(); axis++) {
            double own = 1 / limits.get(axis).at(0);
            atRest += own;
            double added =
                    1 / limits.get(axis).at(crossingRate * layout.axis(axis).cellWidth()) - own;
            moving = added > moving ? added : moving;
        }
        return share / (atRest + moving);
    }
}
