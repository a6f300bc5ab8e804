package io.github.hvpde.solvers.internal.plan.line;

import io.github.hvpde.core.ButcherTableau;
import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.solvers.internal.partition.LineWindow;
import io.github.hvpde.solvers.internal.plan.StepSupply;
import io.github.hvpde.solvers.internal.time.EventScanner;
import io.github.hvpde.solvers.internal.time.Method;
import io.github.hvpde.solvers.internal.time.StageRates;
import io.github.hvpde.solvers.internal.time.State;
import io.github.hvpde.solvers.internal.time.Vectors;
import io.github.hvpde.solvers.internal.transport.Inflow;
import io.github.hvpde.solvers.internal.transport.SourceTerm;
import io.github.hvpde.solvers.internal.transport.TransportProblem;
import io.github.hvpde.solvers.internal.transport.TransportRates;
import io.github.hvpde.solvers.internal.transport.TransportRows;
import io.github.hvpde.solvers.internal.transport.UnsteadySpeeds;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The rates of an advection equation in the stages of a method, which its data pass through too. It also adds up what
 * the inflows and the sources can have supplied.
 */
final class TransportStages implements StageRates {
    /** Diffusion carries at most about so many times μ |u| / h in through an end. */
    private static final double DIFFUSIVE_INFLUX = 8;

    private final TransportRates rates;
    private final LineWindow window;
    private final double[] windowRates;
    private final State clock;
    private final List<Inflow> inflows;
    private final InflowStages[] stages;
    private final List<DoubleUnaryOperator> pointSources;
    private final @Nullable StepMeans pointMeans;
    private final double[] stageTimes;
    private final double[][] pointRates;
    private final StepSupply supply = new StepSupply();

    TransportStages(TransportRates rates, Method method, TransportProblem problem, State clock) {
        this.rates = rates;
        this.clock = clock;
        window = rates.window();
        windowRates = window.newBuffer();
        inflows = rates.inflows();
        stages = new InflowStages[inflows.size()];
        SourceTerm source = problem.source();
        for (int i = 0; i < stages.length; i++) {
            Inflow inflow = inflows.get(i);
            double x =
                    inflow.side() == 0 ? problem.grid().from() : problem.grid().to();
            stages[i] = new InflowStages(
                    inflow,
                    method.evaluatedStages(),
                    source != null && inflow.givesValue() ? source.function() : null,
                    x,
                    carrier(inflow, problem));
        }
        pointSources = problem.terms().pointSources().stream()
                .<DoubleUnaryOperator>map(point -> point::rate)
                .toList();
        ButcherTableau tableau = pointSources.isEmpty() ? null : method.evaluatedStages();
        pointMeans = tableau == null ? null : new StepMeans(tableau);
        stageTimes = new double[tableau == null ? 0 : tableau.stages()];
        for (int i = 0; tableau != null && i < stageTimes.length; i++) {
            stageTimes[i] = tableau.c(i).doubleValue();
        }
        pointRates = new double[stageTimes.length][pointSources.size()];
    }

    /** Returns the speed at which flow and diffusion take in an end's given value, or null if it is steady. */
    private @Nullable DoubleUnaryOperator carrier(Inflow inflow, TransportProblem problem) {
        UnsteadySpeeds speeds = rates.unsteadySpeeds();
        int node = inflow.side() * problem.grid().cells();
        double diffusive = problem.rows().diffusivity() / problem.rows().width();
        return speeds == null || !inflow.givesValue() ? null : t -> Math.abs(speeds.at(node, t)) + diffusive;
    }

    /** Returns a bound on what the inflows and the sources have added to the L1 norm. */
    double supplied() {
        return supply.total();
    }

    @Override
    public void beginStep(double t, double dt) {
        supply.beginStep(t, dt);
        rates.chooseEnds(t + dt / 2);
        for (InflowStages inflow : stages) {
            inflow.beginStep(t, dt, clock);
        }
        for (int i = 0; pointMeans != null && i < pointSources.size(); i++) {
            for (int stage = 0; stage < stageTimes.length; stage++) {
                pointRates[stage][i] =
                        pointSources.get(i).applyAsDouble(EventScanner.inside(t + stageTimes[stage] * dt, t, dt));
            }
            pointMeans.match(pointSources.get(i), t, dt, pointRates, i);
        }
    }

    @Override
    public void slope(int stage, double t, double[] y, double[] dydt) {
        double[] out = window.isWhole() ? dydt : windowRates;
        slopeOnWindow(stage, t, window.view(y), out);
        window.crop(out, dydt);
        window.clearSharedNode(dydt);
    }

    private void slopeOnWindow(int stage, double t, double[] y, double[] dydt) {
        for (int i = 0; i < stages.length; i++) {
            double[] signals = stages[i].signals(stage);
            System.arraycopy(signals, 0, rates.signals(inflows.get(i).side()), 0, signals.length);
        }
        if (pointMeans != null) {
            System.arraycopy(pointRates[stage], 0, rates.pointRates(), 0, pointSources.size());
        }
        double produced = rates.evaluate(supply.inside(t), y, dydt);
        TransportRows rows = rates.rows();
        double influxSpeed = rows.speeds().fastest() + DIFFUSIVE_INFLUX * rows.diffusivity() / rows.width();
        supply.addStage(produced + rates.largestGiven() * influxSpeed);
        for (int i = 0; i < stages.length; i++) {
            if (rates.isGiven(inflows.get(i).side())) {
                dydt[inflows.get(i).node()] = inflows.get(i).givesValue() ? stages[i].meanRate() : 0;
            }
        }
    }

    @Override
    public boolean isFinite(double[] y) {
        return !window.peers().any("whether a result is finite", !Vectors.allFinite(y));
    }

    @Override
    public double mean(double[] values) {
        window.clearSharedNode(values);
        return window.peers().sum(values) / window.whole().unknowns();
    }

    /** Sets the given end nodes, and the node that a block shares with the one above. */
    @Override
    public void endStep(double t, double[] y) {
        double[] seen = window.view(y);
        for (int i = 0; i < stages.length; i++) {
            Inflow inflow = inflows.get(i);
            seen[inflow.node()] = rates.endValue(inflow.side(), inflow.value(clock.withinSpan(t)), seen);
        }
        window.crop(seen, y);
    }

    @Override
    public void remember(Memento memento) {
        memento.visit(supply);
        memento.visit(rates);
    }
}
