package io.github.hvpde.solvers.internal.plan.law;

import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.solvers.internal.Text;
import io.github.hvpde.solvers.internal.law.LawModel;
import io.github.hvpde.solvers.internal.law.PointLaw;
import io.github.hvpde.solvers.internal.scheme.LawProblem;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Lets a law check itself at states that the run will meet: some of its inflows and its start, and the averages of the solutions of
 * Riemann problems between them. Those move even where the start is at rest.
 */
final class StartCheck {
    private StartCheck() {}

    static void run(LawProblem problem, double[] start, List<double[]> inflows) {
        int[] cells = problem.axes.stream().anyMatch(LawModel::needsChecks)
                ? extremeCells(problem.layout, problem.components, start)
                : new int[0];
        for (LawModel model : problem.axes) {
            PointLaw law = new PointLaw(model);
            inflows.stream()
                    .filter(law::isAdmissible)
                    .forEach(state -> model.check(state, () -> "which an inflow has"));
            for (int k = 0; model.needsChecks() && k < cells.length; k++) {
                double[] own = state(problem, start, cells[k]);
                String place = Text.point(problem.layout.position(cells[k]));
                if (law.isAdmissible(own)) {
                    model.check(own, () -> "which the start has at " + place);
                }
            }
            for (int k = 0; model.needsChecks() && k < cells.length; k++) {
                int first = cells[k];
                int second = cells[k ^ 1];
                double[] between = intermediate(law, state(problem, start, first), state(problem, start, second));
                if (law.isAdmissible(between)) {
                    model.check(
                            between,
                            () -> "which arises between those of the start at "
                                    + Text.point(problem.layout.position(first)) + " and at "
                                    + Text.point(problem.layout.position(second)));
                }
            }
        }
    }

    /** Returns, in pairs, the cells in which each component is least and greatest. */
    private static int[] extremeCells(Layout layout, int components, double[] start) {
        int[] cells = new int[2 * components];
        for (int c = 0; c < components; c++) {
            int first = c * layout.unknowns();
            for (int i = 1; i < layout.size(0); i++) {
                cells[2 * c] = start[first + i] < start[first + cells[2 * c]] ? i : cells[2 * c];
                cells[2 * c + 1] = start[first + i] > start[first + cells[2 * c + 1]] ? i : cells[2 * c + 1];
            }
        }
        return cells;
    }

    static double[] state(LawProblem problem, double[] start, int cell) {
        return IntStream.range(0, problem.components)
                .mapToDouble(c -> start[c * problem.layout.unknowns() + cell])
                .toArray();
    }

    private static double[] intermediate(PointLaw law, double[] left, double[] right) {
        double[] leftFlux = new double[left.length];
        double[] rightFlux = new double[left.length];
        double speed = Math.max(law.evaluate(left, leftFlux), law.evaluate(right, rightFlux));
        // The speeds at the two ends need not bound those between, so a scalar takes the plain mean, which lies in its
        // range.
        double slowness = left.length > 1 && speed > 0 ? 1 / speed : 0;
        return IntStream.range(0, left.length)
                .mapToDouble(c -> (left[c] + right[c] - slowness * (rightFlux[c] - leftFlux[c])) / 2)
                .toArray();
    }
}
