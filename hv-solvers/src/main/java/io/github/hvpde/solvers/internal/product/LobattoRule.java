package io.github.hvpde.solvers.internal.product;

import io.github.hvpde.core.internal.GaussLobatto;
import io.github.hvpde.solvers.internal.law.CentralStencil;

/**
 * Gauss-Lobatto quadrature over a cell. With p points it has order 2p − 2. Its end points are the cell's
 * nodes, and its inner points are interpolated from the 2p − 3 nearest unknowns.
 */
final class LobattoRule {
    /** Beyond this, interpolation amplifies round-off more than it gains. */
    private static final int MOST_POINTS = 12;

    final double endWeight;

    /** Each gives two inner points that are mirror images, or the middle one twice. */
    final CentralStencil[] inner;

    final double[] weights;

    /** Where the lower of those points lies in its cell. */
    final double[] fractions;

    private final int points;

    LobattoRule(int order) {
        // Two points would not give back the average of what they interpolate.
        points = Math.min(MOST_POINTS, Math.max(3, (order + 3) / 2));
        GaussLobatto rule = new GaussLobatto(points);
        endWeight = rule.weight(0);
        inner = new CentralStencil[(points - 1) / 2];
        weights = new double[inner.length];
        fractions = new double[inner.length];
        for (int k = 0; k < inner.length; k++) {
            inner[k] = CentralStencil.ofValuesInCell(rule.position(k + 1), points - 2);
            fractions[k] = rule.position(k + 1);
            weights[k] = rule.weight(k + 1);
        }
    }

    boolean isMiddle(int k) {
        return 2 * (k + 1) == points - 1;
    }

    /** Returns the weight of each of the two points of an inner rule, where the middle one counts twice. */
    double weightOfEach(int k) {
        return isMiddle(k) ? weights[k] / 2 : weights[k];
    }

    /** Returns the number of cells that are read on each side. */
    int reach() {
        return (points - 2) / 2;
    }
}
