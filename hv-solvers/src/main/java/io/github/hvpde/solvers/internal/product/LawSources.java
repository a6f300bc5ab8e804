package io.github.hvpde.solvers.internal.product;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.solvers.IntegrationException;
import io.github.hvpde.solvers.internal.law.FrictionLoops;
import io.github.hvpde.solvers.internal.law.LawLoops;
import io.github.hvpde.solvers.internal.law.LawTerms;
import io.github.hvpde.solvers.internal.law.Runs;
import io.github.hvpde.solvers.internal.time.StepFailure;
import io.github.hvpde.solvers.internal.time.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One thread's evaluation of a law's sources and of Manning's friction, on every unknown of a tile. */
final class LawSources implements TensorQuadrature.Integrand {
    /** Balances truncation and round-off in a one-sided difference. */
    private static final double NUDGE = 1e-7;

    private final LawProblem problem;
    private final LawTile tile;
    private final LawTerms.Source[] sources;
    private final TensorQuadrature quadrature;
    private final CellRule overCell;
    private final FrictionLoops friction;
    private final double[] resistance;
    private final double[] middles;
    private final double[] place = new double[3];
    private final double[] u;
    private final double[] rate;
    private final double[] term;
    private final double[] unmoved;
    private final double[][] jacobian;
    private double time;

    LawSources(LawProblem problem, LawTile tile, LawLoops loops) {
        this.problem = problem;
        this.tile = tile;
        sources = problem.terms.sources().toArray(new LawTerms.Source[0]);
        int components = problem.components;
        quadrature = new TensorQuadrature(
                problem, tile, loops, IntStream.range(0, problem.dimensions).toArray(), components, components);
        Arrays.setAll(quadrature.unknowns, kind -> tile.values[problem.layout.corners() ^ kind]);
        overCell = CellRule.ofScheme(problem, tile);
        friction = FrictionLoops.of(problem.kernel);
        resistance = new double[sources.length == 0 ? tile.length : 0];
        middles = new double[problem.dimensions];
        u = new double[components];
        rate = new double[components];
        term = new double[components];
        unmoved = new double[components];
        jacobian = new double[components][components];
    }

    /** Finds the sources' averages at a time. */
    void average(double t) {
        time = t;
        quadrature.evaluateAndAverage(this);
    }

    @Override
    public void evaluate(double[][] states, int kind, double[] fractions, double[][] values) {
        if (sources.length == 0) {
            friction.resistance(problem.manning, states[0], resistance, tile.before(0), tile.beyond(0));
            friction.rates(resistance, states, values, tile.before(0), tile.beyond(0));
            return;
        }
        for (int k = 0; k < count(kind, 2); k++) {
            for (int j = 0; j < count(kind, 1); j++) {
                for (int i = 0; i < count(kind, 0); i++) {
                    int index = tile.index(i, j, k);
                    locate(i, j, k, fractions);
                    boolean good = load(states, index) && addUp(true);
                    for (int c = 0; c < u.length; c++) {
                        values[c][index] = good ? rate[c] : Double.NaN;
                    }
                }
            }
        }
    }

    private int count(int kind, int axis) {
        return tile.size[axis] + (axis < problem.dimensions && (kind >> axis & 1) == 0 ? 1 : 0);
    }

    private void locate(int i, int j, int k, double[] fractions) {
        for (int axis = 0; axis < problem.dimensions; axis++) {
            Grid line = problem.layout.axis(axis);
            int node = tile.origin[axis] + (axis == 0 ? i : axis == 1 ? j : k);
            place[axis] = (node == line.cells() ? line.to() : line.node(node)) + fractions[axis] * line.cellWidth();
        }
    }

    /** Returns whether the state is one that the sources may see. */
    private boolean load(double[][] states, int index) {
        boolean good = true;
        for (int c = 0; c < u.length; c++) {
            u[c] = states[c][index];
            good &= Double.isFinite(u[c]);
        }
        for (int q = 0; good && q < problem.positive.length; q++) {
            good = problem.positive[q].value().applyAsDouble(u) > 0;
        }
        return good;
    }

    /** Sums the sources at the present state and place, and returns whether they are finite. */
    private boolean addUp(boolean withFriction) {
        Arrays.fill(rate, 0);
        boolean finite = true;
        for (LawTerms.Source source : sources) {
            Arrays.fill(term, 0);
            source.rate(place[0], place[1], place[2], time, u, term);
            for (int c = 0; c < u.length; c++) {
                rate[c] += term[c];
                finite &= Double.isFinite(rate[c]);
            }
        }
        if (withFriction) {
            addFriction();
        }
        return finite;
    }

    private void addFriction() {
        double drag = problem.terms.friction() > 0 ? drag() : 0;
        for (int c = 1; drag > 0 && c < u.length; c++) {
            rate[c] -= drag * u[c];
        }
    }

    /** Returns the rate g n² |q|/h^(7/3) at which friction takes the discharge q away. */
    private double drag() {
        double size = u.length == 2 ? Math.abs(u[1]) : Math.sqrt(u[1] * u[1] + u[2] * u[2]);
        return problem.manning.resistance(u[0]) * size;
    }

    /**
     * Where the veto is not 0, or the quadrature met a state that is not admissible, takes the source at a block's own
     * value. Returns null, or why that fails too.
     */
    @Nullable
    StepFailure useOwnValuesWhereRough(int block, double[] veto) {
        double[][] averages = rates(block);
        for (int axis = 0; axis < middles.length; axis++) {
            middles[axis] = Layout.isNodal(block, axis) ? 0 : 0.5;
        }
        Runs own = tile.ownedRuns(block);
        for (int run = 0; run < own.count; run++) {
            for (int i = own.starts[run]; i < own.starts[run] + own.length; i++) {
                if (veto[i] == 0 && !Double.isNaN(averages[0][i])) {
                    continue;
                }
                locate(tile.position(i, 0), tile.position(i, 1), tile.position(i, 2), middles);
                boolean admissible = load(tile.values[block], i);
                if (admissible && !addUp(true)) {
                    return new StepFailure(
                            IntegrationException.Reason.NOT_FINITE,
                            "the source at " + problem.describe(place) + " is " + Arrays.toString(rate)
                                    + "; it must be finite.");
                }
                if (admissible && block == 0 && sources.length > 0) {
                    averageOverCell(i);
                }
                for (int c = 0; c < u.length; c++) {
                    averages[c][i] = admissible ? rate[c] : 0;
                }
            }
        }
        return null;
    }

    /** Replaces the rate in a cell's middle by its average at the same state, so that a pump gives what it gives elsewhere. */
    private void averageOverCell(int cell) {
        Arrays.fill(term, 0);
        for (LawTerms.Source source : sources) {
            overCell.add(source, cell, time, u, term);
        }
        if (Vectors.allFinite(term)) {
            System.arraycopy(term, 0, rate, 0, rate.length);
            addFriction();
        }
    }

    /** Returns a component's source at one unknown, or 0 if there is none. Ghost cells take the nearest place in the grid. */
    double rateAt(int block, int index, int component, double t) {
        time = t;
        for (int axis = 0; axis < problem.dimensions; axis++) {
            Grid line = problem.layout.axis(axis);
            Grid whole = line.whole();
            int node = line.firstCell() + tile.origin[axis] + tile.position(index, axis);
            double cells = node + (Layout.isNodal(block, axis) ? 0 : 0.5);
            place[axis] = Math.max(whole.from(), Math.min(whole.to(), whole.from() + cells * whole.cellWidth()));
        }
        return load(tile.values[block], index) && addUp(true) ? rate[component] : 0;
    }

    /** Returns a block's sources by component. */
    double[][] rates(int block) {
        return quadrature.averages[problem.layout.corners() ^ block];
    }

    /** Returns an estimate, in any units, of the largest eigenvalue of the sources' Jacobian in the tile's cells. */
    double stiffness(double t) {
        time = t;
        Arrays.fill(middles, 0.5);
        double stiffest = 0;
        Runs own = tile.ownedRuns(0);
        for (int run = 0; sources.length > 0 && run < own.count; run++) {
            for (int i = own.starts[run]; i < own.starts[run] + own.length; i++) {
                locate(tile.position(i, 0), tile.position(i, 1), tile.position(i, 2), middles);
                if (load(tile.values[0], i) && addUp(false)) {
                    stiffest = Math.max(stiffest, stiffnessHere());
                }
            }
        }
        return stiffest;
    }

    private double stiffnessHere() {
        System.arraycopy(rate, 0, unmoved, 0, rate.length);
        double size = 0;
        for (double value : u) {
            size = Math.max(size, Math.abs(value));
        }
        for (int column = 0; column < u.length; column++) {
            double value = u[column];
            // A component near 0 has no size of its own.
            double nudge = NUDGE * Math.max(Math.abs(value), size > 1e-50 ? 1e-4 * size : 1e-4);
            u[column] = value + nudge;
            boolean finite = addUp(false);
            u[column] = value;
            for (int row = 0; row < u.length; row++) {
                jacobian[row][column] = finite ? (rate[row] - unmoved[row]) / nudge : 0;
            }
        }
        double diagonal = 0;
        double coupling = 0;
        for (int row = 0; row < u.length; row++) {
            diagonal = Math.max(diagonal, Math.abs(jacobian[row][row]));
            for (int column = 0; column < row; column++) {
                coupling += Math.abs(jacobian[row][column] * jacobian[column][row]);
            }
        }
        return diagonal + Math.sqrt(coupling);
    }
}
