package io.github.hvpde.solvers.internal.physics;

import io.github.hvpde.core.Grid;
import io.github.hvpde.solvers.internal.Text;
import io.github.hvpde.solvers.internal.Warnings;
import io.github.hvpde.solvers.internal.partition.Peers;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Warns of a ridge, such as a levee, that is too narrow for the cells: water sees only their mean heights. */
final class HiddenCrests {
    private static final String TOPIC = "bed";
    private static final int PROBES_PER_CELL = 16;
    private static final int PROBES_ON_A_LINE = 8000;

    /** A crest is hidden by this share of its height over the ground two cells away. A cone's tip has at most 0.2. */
    private static final double OF_ITS_HEIGHT = 0.25;

    /** Less than this share of the deepest water is only roughness. */
    private static final double OF_THE_DEPTH = 0.1;

    private HiddenCrests() {}

    /** Searches the middle line of every row and column of cells. The state begins with the cells' depths. */
    static void check(Bed bed, Grid grid, double[] state, Peers peers, Warnings warnings) {
        double deepest = peers.largest(
                "the greatest depth",
                Arrays.stream(state, 0, grid.cells()).max().orElse(0));
        String doubt = peers.first(warnings.wants(TOPIC) ? doubt(bed, grid, deepest) : "");
        if (!doubt.isEmpty()) {
            warnings.add(TOPIC, doubt);
        }
    }

    /** Returns the warning about this process's cells, or no text. */
    private static String doubt(Bed bed, Grid grid, double deepest) {
        for (int axis = 0; axis < grid.dimensions(); axis++) {
            boolean alongX = axis == 0;
            Grid line = grid.axis(axis);
            boolean plane = grid.dimensions() > 1;
            int probes = plane
                    ? PROBES_PER_CELL
                    : Math.max(PROBES_PER_CELL, PROBES_ON_A_LINE / line.whole().cells());
            for (int row = 0; row < grid.cells() / line.cells(); row++) {
                double across = plane ? grid.axis(1 - axis).centre(row) : 0;
                DoubleUnaryOperator height = s -> alongX
                        ? bed.height().applyAsDouble(s, across)
                        : bed.height().applyAsDouble(across, s);
                Crest crest = search(height, line, probes, deepest);
                if (crest != null) {
                    String place = !plane
                            ? Text.point(crest.position)
                            : alongX ? Text.point(crest.position, across) : Text.point(across, crest.position);
                    return "The bed has a crest of height " + Text.brief(crest.height) + " near " + place
                            + ", but the cells there are at most " + Text.brief(crest.seen)
                            + " high, so water passes it too early. Use cells of at most half its width.";
                }
            }
        }
        return "";
    }

    private record Crest(double position, double height, double seen) {}

    private static @Nullable Crest search(DoubleUnaryOperator height, Grid own, int probes, double deepest) {
        // A block's crests are judged beside the two cells beyond each of its ends.
        int first = Math.max(0, own.firstCell() - 2);
        int cells = Math.min(own.whole().cells(), own.firstCell() + own.cells() + 2) - first;
        Grid line = own.whole().part(first, cells);
        int from = own.firstCell() - first;
        double[] means = new double[cells];
        double[] tops = new double[cells];
        Arrays.fill(tops, Double.NEGATIVE_INFINITY);
        for (int j = 0; j < cells; j++) {
            for (int k = 0; k < probes; k++) {
                double value = height.applyAsDouble(line.node(j) + (k + 0.5) / probes * line.cellWidth());
                means[j] += value / probes;
                tops[j] = Math.max(tops[j], value);
            }
        }
        // An end cell is left out: a bank that rises to the end holds nothing back.
        for (int j = Math.max(1, from); j < Math.min(cells - 1, from + own.cells()); j++) {
            double seen = Math.max(means[j], Math.max(means[j - 1], means[j + 1]));
            double foot = Arrays.stream(means, Math.max(0, j - 2), Math.min(cells, j + 3))
                    .min()
                    .orElseThrow();
            double hidden = tops[j] - seen;
            double roundOff = 1e-9 * Math.abs(seen);
            if (hidden > OF_ITS_HEIGHT * (tops[j] - foot) && hidden > OF_THE_DEPTH * deepest + roundOff) {
                return new Crest(line.centre(j), tops[j], seen);
            }
        }
        return null;
    }
}
