package io.github.hvpde.benchmarks;

import io.github.hvpde.core.ButcherTableau;
import io.github.hvpde.solvers.IntegrationException;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the cheapest settings with which a scheme reaches an error. */
final class Race {
    private static final List<ButcherTableau> METHODS = List.of(
            ButcherTableau.SSP_RK3, ButcherTableau.SSP_RK104, ButcherTableau.RK4, ButcherTableau.DORMAND_PRINCE);

    /** The Courant number that a step takes for each of its stages, from the boldest down. */
    private static final double[] COURANT_PER_STAGE = {
        0.5, 0.45, 0.4, 0.35, 0.3, 0.25, 0.2, 0.16, 0.15, 0.14, 0.13, 0.12, 0.1, 0.08, 0.05, 0.03, 0.02
    };

    /** Each grid that is tried is this much finer than the one before. */
    private static final double GROWTH = 1.04;

    /** A grid and its steps; the method is an index, so that the whole fits on a command line. */
    record Setting(int cells, int method, double courant) {
        static Setting of(String cells, String method, String courant) {
            return new Setting(Integer.parseInt(cells), Integer.parseInt(method), Double.parseDouble(courant));
        }

        ButcherTableau tableau() {
            return METHODS.get(method);
        }

        boolean isSsp() {
            return method < 2;
        }

        double cost(int dimensions) {
            return Math.pow(cells, dimensions + 1) * tableau().stages() / courant;
        }

        @Override
        public String toString() {
            return String.format(Locale.ROOT, "%d cells, %s at Courant %.2f", cells, tableau(), courant);
        }
    }

    private final ToDoubleFunction<Setting> error;
    private final double tolerance;
    private final int dimensions;
    private final int[] grids;

    /** Takes the error of a run, which is NaN if it fails, and the range of cell counts along an axis to search. */
    Race(ToDoubleFunction<Setting> error, double tolerance, int dimensions, int fewestCells, int mostCells) {
        this.error = error;
        this.tolerance = tolerance;
        this.dimensions = dimensions;
        grids = IntStream.iterate(fewestCells, n -> n <= mostCells, n -> 2 * (int) Math.ceil(n * GROWTH / 2))
                .toArray();
    }

    /** Searches the first so many methods, of which the first two preserve strong stability. */
    Setting cheapest(int methods) {
        Setting best = null;
        for (double perStage : COURANT_PER_STAGE) {
            for (int method = methods - 1; method >= 0; method--) {
                double most = best == null ? Double.POSITIVE_INFINITY : best.cost(dimensions);
                Setting found = coarsest(method, perStage * METHODS.get(method).stages(), most);
                best = found == null ? best : found;
            }
        }
        if (best == null) {
            throw new IllegalStateException("No setting reaches an error of " + tolerance + ".");
        }
        return best;
    }

    /** Bisects among the grids that cost less than a bound. */
    private @Nullable Setting coarsest(int method, double courant, double mostCost) {
        int high = grids.length - gridsThatMustPass();
        while (high >= 0 && new Setting(grids[high], method, courant).cost(dimensions) >= mostCost) {
            high--;
        }
        if (high < 0 || !passes(high, method, courant)) {
            return null;
        }
        for (int low = -1; high - low > 1; ) {
            int middle = (low + high) / 2;
            if (passes(middle, method, courant)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return new Setting(grids[high], method, courant);
    }

    /** At a shock the error depends on where it lies in its cell, so on a line a grid counts only if the next two pass too. */
    private int gridsThatMustPass() {
        return dimensions == 1 ? 3 : 1;
    }

    private boolean passes(int grid, int method, double courant) {
        try {
            for (int k = grid; k < grid + gridsThatMustPass(); k++) {
                if (!(error.applyAsDouble(new Setting(grids[k], method, courant)) <= tolerance)) {
                    return false;
                }
            }
            return true;
        } catch (IllegalArgumentException | IntegrationException unstable) {
            return false;
        }
    }
}
