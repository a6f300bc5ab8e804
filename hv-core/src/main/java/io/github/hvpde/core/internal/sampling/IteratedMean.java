package io.github.hvpde.core.internal.sampling;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;

/**
 * The mean over a rectangle or box that a jump or kink may cross, as a mean of means.
 *
 * <p>The innermost lines run along the side on which the function varies most, so they cross a jump
 * and locate it. An outer integrand is smooth except where the jump leaves the box through an edge,
 * so it is cut at the jumps on the edges that run along its side.
 */
final class IteratedMean {
    private static final int[][] PLANE_ORDERS = {{0, 1}, {1, 0}};
    private static final int[][] SPACE_ORDERS = {{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};

    private final Box box;
    private final Subdivision inner;
    private final Subdivision outer;
    private int fewestJumps = Integer.MAX_VALUE;
    private int mostJumps;

    IteratedMean(Box box, double scale, double noise) {
        this.box = box;
        // The costs of the levels multiply, so three levels get fewer splits than two.
        boolean plane = box.rank() == 2;
        double tolerance = plane ? 1e-13 : 1e-10;
        inner = new Subdivision(tolerance, scale, noise, plane ? 20 : 6);
        outer = new Subdivision(tolerance, scale, noise, plane ? 20 : 3);
    }

    /** Returns the mean, given how much the function varies along each side. */
    double mean(double[] variations) {
        // Sides that vary equally take turns, or the result would favour one axis.
        double[] means = new double[SPACE_ORDERS.length];
        int count = 0;
        for (int[] order : box.rank() == 2 ? PLANE_ORDERS : SPACE_ORDERS) {
            if (isFalling(variations, order)) {
                means[count++] = mean(order, order.length - 1);
            }
        }
        return SymmetricMean.of(means, count);
    }

    private static boolean isFalling(double[] variations, int[] order) {
        for (int level = 1; level < order.length; level++) {
            if (variations[order[level]] > variations[order[level - 1]]) {
                return false;
            }
        }
        return true;
    }

    /** Returns the mean over the sides {@code order[0..level]}, with the point fixed along the rest. */
    private double mean(int[] order, int level) {
        int side = order[level];
        if (level == 0) {
            List<Panel> panels = inner.refine(line(side));
            countJumps(panels);
            return Subdivision.meanOfRefined(panels);
        }
        DoubleUnaryOperator slice = position -> {
            box.moveTo(side, position);
            return mean(order, level - 1);
        };
        double resolution = Subdivision.resolution(box.from(side), box.to(side));
        List<Panel> panels = new ArrayList<>();
        double from = box.from(side);
        for (double to : breaks(order, level)) {
            if (to > Math.nextUp(from) && to - from > 2 * resolution) {
                panels.add(new Panel(slice, from, to));
            }
            from = to;
        }
        return outer.mean(panels.isEmpty() ? List.of(new Panel(slice, box.from(side), box.to(side))) : panels);
    }

    private void countJumps(List<Panel> line) {
        int jumps = 0;
        for (int i = 1; i < line.size(); i++) {
            jumps += line.get(i).from() > line.get(i - 1).to() ? 1 : 0;
        }
        fewestJumps = Math.min(fewestJumps, jumps);
        mostJumps = Math.max(mostJumps, jumps);
    }

    /** Returns whether some lines crossed a shape and others missed it, so that its tip may lie between the probes. */
    boolean metATip() {
        return fewestJumps == 0 && mostJumps == 2;
    }

    /** Returns the ends of a level's side, and the points on either side of each jump on its edges. */
    private NavigableSet<Double> breaks(int[] order, int level) {
        int side = order[level];
        NavigableSet<Double> breaks = new TreeSet<>(List.of(box.from(side), box.to(side)));
        for (int edge = 0; edge < 1 << level; edge++) {
            for (int lower = 0; lower < level; lower++) {
                int across = order[lower];
                box.moveTo(across, (edge >> lower & 1) == 0 ? box.from(across) : box.to(across));
            }
            double reached = box.from(side);
            for (Panel panel : inner.refine(line(side))) {
                if (panel.from() > reached) {
                    breaks.add(reached);
                    breaks.add(panel.from());
                }
                reached = panel.to();
            }
            breaks.add(reached);
        }
        return breaks;
    }

    private List<Panel> line(int side) {
        return List.of(new Panel(box.along(side), box.from(side), box.to(side)));
    }
}
