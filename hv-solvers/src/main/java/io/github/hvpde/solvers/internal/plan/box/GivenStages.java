package io.github.hvpde.solvers.internal.plan.box;

import io.github.hvpde.core.ButcherTableau;
import io.github.hvpde.core.internal.GaussLegendre;
import io.github.hvpde.solvers.internal.box.BoxProblem;
import io.github.hvpde.solvers.internal.box.BoxRates;
import io.github.hvpde.solvers.internal.box.BoxSource;
import io.github.hvpde.solvers.internal.box.BoxSourceTerm;
import io.github.hvpde.solvers.internal.box.GivenValues;
import io.github.hvpde.solvers.internal.box.InflowSide;
import io.github.hvpde.solvers.internal.partition.Window;
import io.github.hvpde.solvers.internal.time.EventScanner;
import io.github.hvpde.solvers.internal.time.StageValues;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A box's data in each stage of the current step, as {@code InflowStages} has them on a line. */
final class GivenStages {
    private final BoxRates rates;
    private final GivenValues given;
    private final Window window;
    private final @Nullable BoxSource source;
    private final StageValues stageValues;
    private final GaussLegendre rule;
    private final double[][] matrix;
    private final double[] weights;
    private final double[] times;

    /** Indexed by sample or stage, and then by given unknown. */
    private final double[][] sampled;

    private final double[][] staged;
    private final double[] shifts;
    private final double[] atPoint;

    GivenStages(BoxProblem problem, BoxRates rates, ButcherTableau tableau) {
        this.rates = rates;
        given = problem.given();
        window = problem.window();
        BoxSourceTerm term = problem.source();
        source = term == null ? null : term.function();
        stageValues = new StageValues(tableau);
        rule = new GaussLegendre(Math.max(5, stageValues.samples()));
        int stages = tableau.stages();
        matrix = new double[stages][];
        Arrays.setAll(
                matrix,
                i -> IntStream.range(0, i)
                        .mapToDouble(j -> tableau.a(i, j).doubleValue())
                        .toArray());
        weights = IntStream.range(0, stages)
                .mapToDouble(i -> tableau.b(i).doubleValue())
                .toArray();
        times = IntStream.range(0, stages)
                .mapToDouble(i -> tableau.c(i).doubleValue())
                .toArray();
        sampled = new double[stageValues.samples()][given.signals()];
        staged = new double[stages][given.signals()];
        shifts = new double[given.signals()];
        atPoint = new double[given.signals()];
    }

    double[] values(int stage) {
        return staged[stage];
    }

    double[] atStart() {
        return sampled[0];
    }

    double[] atEnd() {
        return sampled[sampled.length - 1];
    }

    void beginStep(double t, double dt) {
        for (int sample = 0; sample < sampled.length; sample++) {
            rates.sampleData(timeAt(stageValues.position(sample), t, dt), sampled[sample]);
        }
        for (int stage = 0; stage < staged.length; stage++) {
            for (int i = 0; i < given.signals(); i++) {
                staged[stage][i] = stageValues.at(stage, sampled, i);
            }
        }
        matchTheMeans(t, dt);
        int first = 0;
        for (InflowSide side : given.sides()) {
            for (int i = first; source != null && !side.data().isMixed() && i < first + side.indices().length; i++) {
                followSource(source, i, t, dt);
            }
            first += side.indices().length;
        }
    }

    private static double timeAt(double position, double t, double dt) {
        return EventScanner.inside(t + dt * position, t, dt);
    }

    /** Shifts each value so that the method's weights give it its true mean over the step, and the right mass enters. */
    private void matchTheMeans(double t, double dt) {
        Arrays.fill(shifts, 0);
        for (int point = 0; point < rule.points(); point++) {
            rates.sampleData(timeAt(rule.position(point), t, dt), atPoint);
            addDepartures(rule.weight(point), atPoint);
        }
        for (int stage = 0; stage < staged.length; stage++) {
            addDepartures(-weights[stage], staged[stage]);
        }
        for (double[] stage : staged) {
            Arrays.setAll(stage, i -> stage[i] + shifts[i]);
        }
    }

    private void addDepartures(double weight, double[] values) {
        for (int i = 0; i < shifts.length; i++) {
            shifts[i] += weight * (values[i] - sampled[0][i]);
        }
    }

    /** The interior takes its source at the stages themselves, so a given unknown does too, at its middle. */
    private void followSource(BoxSource function, int i, double t, double dt) {
        double[] p = Arrays.copyOf(window.position(given.index(i)), 3);
        double[][] sources = new double[sampled.length][1];
        for (int sample = 0; sample < sampled.length; sample++) {
            sources[sample][0] =
                    function.at(p[0], p[1], p[2], timeAt(stageValues.position(sample), t, dt), sampled[sample][i]);
        }
        double[] defects = new double[staged.length];
        for (int stage = 0; stage < staged.length; stage++) {
            for (int j = 0; j < stage; j++) {
                staged[stage][i] += dt * matrix[stage][j] * defects[j];
            }
            defects[stage] = function.at(p[0], p[1], p[2], timeAt(times[stage], t, dt), staged[stage][i])
                    - stageValues.at(stage, sources, 0);
        }
    }
}
