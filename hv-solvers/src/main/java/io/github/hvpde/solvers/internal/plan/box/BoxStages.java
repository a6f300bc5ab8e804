package io.github.hvpde.solvers.internal.plan.box;

import io.github.hvpde.core.ButcherTableau;
import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.solvers.internal.box.BoxProblem;
import io.github.hvpde.solvers.internal.box.BoxRates;
import io.github.hvpde.solvers.internal.partition.Halo;
import io.github.hvpde.solvers.internal.partition.Ownership;
import io.github.hvpde.solvers.internal.partition.Window;
import io.github.hvpde.solvers.internal.plan.StepSupply;
import io.github.hvpde.solvers.internal.time.StageRates;
import io.github.hvpde.solvers.internal.time.Vectors;
import java.util.Arrays;

/** The rates of an advection equation on a box in the stages of a method, and what they supply to its L1 norm. */
final class BoxStages implements StageRates {
    private final BoxRates rates;
    private final Window window;
    private final Halo sharedNodes;
    private final int[] shared;
    private final GivenStages stages;
    private final double[] meanRates;
    private final StepSupply supply = new StepSupply();

    BoxStages(BoxRates rates, BoxProblem problem, ButcherTableau tableau) {
        this.rates = rates;
        window = problem.window();
        sharedNodes = new Halo(window.block(), 1, 1, window.peers());
        shared = new Ownership(window.block()).shared().toArray();
        stages = new GivenStages(problem, rates, tableau);
        meanRates = new double[problem.given().count()];
    }

    /** Returns a bound on what the sides and the sources have added to the L1 norm. */
    double supplied() {
        return supply.total();
    }

    @Override
    public void beginStep(double t, double dt) {
        supply.beginStep(t, dt);
        stages.beginStep(t, dt);
        Arrays.setAll(meanRates, i -> (stages.atEnd()[i] - stages.atStart()[i]) / dt);
    }

    void slope(int stage, double t, double[] y, BoxRates.Sink sink) {
        supply.addStage(rates.evaluate(supply.inside(t), y, stages.values(stage), sink));
    }

    @Override
    public void slope(int stage, double t, double[] y, double[] dydt) {
        slope(stage, t, y, BoxRates.into(dydt));
        rates.impose(supply.inside(t), meanRates, dydt);
    }

    @Override
    public void endStep(double t, double[] y) {
        rates.impose(supply.inside(t), stages.atEnd(), y);
        if (!window.isWhole()) {
            sharedNodes.exchange(y);
            sharedNodes.fillSharedNodes(y);
        }
    }

    @Override
    public boolean isFinite(double[] y) {
        return everywhere(Vectors.allFinite(y));
    }

    /** Ends a step if its result is finite on every process, and returns whether it is. */
    boolean finish(boolean finite, double t, double[] y) {
        if (!everywhere(finite)) {
            return false;
        }
        endStep(t, y);
        return true;
    }

    private boolean everywhere(boolean finite) {
        return !window.peers().any("whether a result is finite", !finite);
    }

    @Override
    public double mean(double[] values) {
        for (int index : shared) {
            values[index] = 0;
        }
        return window.peers().sum(values) / window.whole().unknowns();
    }

    @Override
    public void remember(Memento memento) {
        memento.visit(supply);
        memento.visit(rates);
    }
}
