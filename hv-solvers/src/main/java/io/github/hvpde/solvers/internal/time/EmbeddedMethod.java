package io.github.hvpde.solvers.internal.time;

import io.github.hvpde.core.ButcherTableau;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/** Dormand and Prince's pair, with the tolerances that choose its steps. */
public record EmbeddedMethod(double absolute, double relative) implements Method {

    @Override
    public ButcherTableau tableau() {
        return ButcherTableau.DORMAND_PRINCE;
    }

    /** Appends the stage at the step's result, which only the estimate uses. */
    @Override
    public ButcherTableau evaluatedStages() {
        ButcherTableau tableau = tableau();
        int last = tableau.stages();
        List<List<BigFraction>> rows = new ArrayList<>();
        for (int i = 0; i <= last; i++) {
            List<BigFraction> row = new ArrayList<>(Collections.nCopies(last + 1, BigFraction.ZERO));
            for (int j = 0; j < i; j++) {
                row.set(j, i == last ? tableau.b(j) : tableau.a(i, j));
            }
            rows.add(row);
        }
        return ButcherTableau.of(tableau.toString(), rows, rows.get(last));
    }

    @Override
    public ExplicitRk stepper(OdeProblem problem) {
        return new ExplicitRk(evaluatedStages(), problem.rates(), problem.size(), problem.hook());
    }

    @Override
    public StepController controller(OdeProblem problem, StepPolicy policy) {
        return new ErrorController(stepper(problem), absolute, relative, policy);
    }

    @Override
    public boolean controlsError() {
        return true;
    }

    @Override
    public String toString() {
        return tableau().toString();
    }

    @Override
    public String describe() {
        return this + " with tolerances " + absolute + " absolute and " + relative + " relative";
    }

    @Override
    public double absoluteTolerance() {
        return absolute;
    }

    @Override
    public double relativeTolerance() {
        return relative;
    }
}
