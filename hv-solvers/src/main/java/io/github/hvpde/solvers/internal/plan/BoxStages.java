package io.github.hvpde.solvers.internal.plan;

import io.github.hvpde.core.ButcherTableau;
import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.solvers.internal.box.BoxProblem;
import io.github.hvpde.solvers.internal.box.BoxRates;
import io.github.hvpde.solvers.internal.time.StageRates;
import java.util.Arrays;

/** The rates of an advection equation on a box in the stages of a method, and what they supply to its L1 norm. */
final class BoxStages implements StageRates {
    private final BoxRates rates;
    private final GivenStages stages;
    private final double[] meanRates;
    private final StepSupply supply = new StepSupply();

    BoxStages(BoxRates rates, BoxProblem problem, ButcherTableau tableau) {
        this.rates = rates;
        stages = new GivenStages(problem, tableau);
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
    }

    @Override
    public void remember(Memento memento) {
        memento.visit(supply);
        memento.visit(rates);
    }
}
