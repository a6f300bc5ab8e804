package io.github.hvpde.solvers.internal.transport;

import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.core.internal.Resumable;
import io.github.hvpde.core.internal.kernel.Loops;
import io.github.hvpde.core.internal.kernel.WorkerPool;
import io.github.hvpde.solvers.internal.CellRanges;
import io.github.hvpde.solvers.internal.Warnings;
import io.github.hvpde.solvers.internal.boundary.Ends;
import io.github.hvpde.solvers.internal.partition.LineWindow;
import io.github.hvpde.solvers.internal.time.StepFailure;
import io.github.hvpde.solvers.internal.time.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;

/** The rates of an advection equation, with all its terms, at the cells and nodes of a window that its process owns. It belongs to one thread. */
public final class TransportRates implements Resumable {
    private static final int RANGE = 1024;

    private final TransportOperator operator;
    private final LineWindow window;
    private final @Nullable Ends ends;
    private final double decay;
    private final @Nullable UnsteadySpeeds unsteady;
    private final @Nullable TidalEnds tidalEnds;
    private final @Nullable NarrowSources narrow;
    private final @Nullable SourceRates source;
    private final List<Inflow> inflows = new ArrayList<>();
    private final List<PointWeights> points = new ArrayList<>();
    private final CellRanges ranges;

    /** For each side, its {@linkplain Inflow signals}; the caller fills these and the point sources' rates. */
    private final double[][] signals = new double[2][1];

    private final double[] pointRates;
    private final double[] endNodes = new double[2];
    private @Nullable EdgeRates edges;

    private double[] y = {};
    private double[] dydt = {};

    public TransportRates(TransportProblem problem, WorkerPool pool, Warnings warnings) {
        window = problem.window();
        ends = problem.outline().ends();
        TransportRows shared = problem.rows();
        Loops loops = problem.operator().loops();
        DoubleBinaryOperator speed = problem.terms().unsteady();
        unsteady = speed == null
                ? null
                : new UnsteadySpeeds(speed, window, shared.derivatives().ddo().order(), loops);
        operator = unsteady == null
                ? problem.operator()
                : new TransportOperator(shared.withSpeeds(unsteady.speeds()), loops);
        tidalEnds = unsteady == null ? null : new TidalEnds(operator, unsteady, window);
        TransportRows rows = operator.rows();
        decay = problem.terms().decay();
        SourceTerm term = problem.source();
        narrow = term == null ? null : new NarrowSources(term, rows, warnings);
        source = term == null || narrow == null ? null : new SourceRates(term, narrow, loops, pool);

        for (int side = 0; ends != null && side < 2; side++) {
            if (ends.side(side).hasData()) {
                inflows.add(new Inflow(rows, ends.side(side), side));
                signals[side] = new double[inflows.get(inflows.size() - 1).signals()];
            }
        }
        edges = ends == null ? null : operator.edges(window.seen(ends), rows.derivatives());
        for (PointSource point : problem.terms().pointSources()) {
            points.add(new PointWeights(rows, ends, window, point.position().get(0)));
        }
        pointRates = new double[points.size()];
        int first = window.from();
        ranges = new CellRanges(
                pool,
                window.block().cells(),
                RANGE,
                (worker, from, to) -> operator.applyInterior(y, dydt, first + from, first + to));
    }

    /** Returns the rows, whose speeds are those of the latest evaluation. */
    public TransportRows rows() {
        return operator.rows();
    }

    public LineWindow window() {
        return window;
    }

    public List<Inflow> inflows() {
        return inflows;
    }

    public double[] signals(int side) {
        return signals[side];
    }

    public double[] pointRates() {
        return pointRates;
    }

    /** Returns the part of the source that has to be searched for before a step, or null without a source. */
    public @Nullable NarrowSources narrowSources() {
        return narrow;
    }

    public @Nullable UnsteadySpeeds unsteadySpeeds() {
        return unsteady;
    }

    public @Nullable TidalEnds tidalEnds() {
        return tidalEnds;
    }

    /** Sets the ends to what the flow makes them at a time. */
    public void chooseEnds(double t) {
        if (tidalEnds != null && ends != null) {
            edges = tidalEnds.at(t, ends);
        }
    }

    /** Returns whether an end is in sight and takes its data at present. */
    public boolean isGiven(int side) {
        return edges != null && edges.isGiven(side);
    }

    /** Returns the value of an end node for some data and a state. Every process calls it. */
    public double endValue(int side, double data, double[] state) {
        double value = state[side == 0 ? rows().cells() : state.length - 1];
        StepFailure failure = null;
        try {
            value = edges == null ? value : edges.endValue(side, data, state);
        } catch (StepFailure mine) {
            failure = mine;
        }
        if (ends != null && ends.side(side).isMixed()) {
            window.peers().throwIfAny("the value at an end", failure);
        }
        return value;
    }

    /** Returns the largest magnitude of a given end node or a ghost in the latest evaluation. */
    public double largestGiven() {
        double largest = 0;
        for (int side = 0; side < 2; side++) {
            largest = isGiven(side) ? Math.max(largest, Math.abs(endNodes[side])) : largest;
            for (int ghost = 1; ghost < signals[side].length; ghost++) {
                largest = Math.max(largest, Math.abs(signals[side][ghost]));
            }
        }
        return inflows.isEmpty() ? 0 : window.peers().largest("the largest given value", largest);
    }

    /**
     * Writes every rate but those of given end nodes.
     *
     * @return a bound on the rate at which the sources raise the L1 norm
     */
    public double evaluate(double time, double[] state, double[] rate) {
        y = state;
        dydt = rate;
        if (unsteady != null) {
            unsteady.moveTo(time);
        }
        ranges.run();
        for (int side = 0; side < 2; side++) {
            endNodes[side] = endValue(side, signals[side][0], state);
        }
        if (edges != null) {
            edges.apply(state, endNodes, signals, rate);
        }
        if (decay > 0) {
            Vectors.add(rate, rate, -decay, state);
        }
        double produced = source == null ? 0 : source.add(time, state, endNodes, rate);
        for (int i = 0; i < pointRates.length; i++) {
            points.get(i).add(pointRates[i], rate);
            produced += Math.abs(pointRates[i]);
        }
        return produced;
    }

    /** Takes off the mismatch of a range of nodes what narrow sources explain. */
    public void excuseSources(int from, int count, double[] mismatch) {
        if (narrow != null) {
            narrow.excuse(from, count, mismatch);
        }
        for (int i = 0; i < points.size(); i++) {
            points.get(i).excuse(rows(), pointRates[i], from, count, mismatch);
        }
    }

    @Override
    public void remember(Memento memento) {
        memento.keepAll("pointRates", pointRates);
        memento.visit(unsteady);
        memento.visit(tidalEnds);
        memento.visit(narrow);
        inflows.forEach(memento::visit);
    }
}
