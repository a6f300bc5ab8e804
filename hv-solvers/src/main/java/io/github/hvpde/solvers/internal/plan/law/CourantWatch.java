package io.github.hvpde.solvers.internal.plan.law;

import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.solvers.internal.Text;
import io.github.hvpde.solvers.internal.Warnings;
import io.github.hvpde.solvers.internal.scheme.LawRates;
import io.github.hvpde.solvers.internal.time.Stepper;

/** A law's fixed step was checked against the start only, so this warns if the waves outgrow it. */
record CourantWatch(Stepper stepper, LawRates rates, double limit, Warnings warnings) implements Stepper {
    @Override
    public boolean advance(double[] from, double[] to, double t, double dt, long steps) {
        boolean finite = stepper.advance(from, to, t, dt, steps);
        double courant = dt * rates.stateCrossingRate();
        if (finite && courant > limit * (1 + 1e-6) && warnings.wants("Courant")) {
            warnings.add(
                    "Courant",
                    "By t = " + Text.brief(t + dt)
                            + " the waves have sped up, and the fixed time step has Courant number "
                            + Text.brief(courant) + "; the limit is " + Text.brief(limit)
                            + ". Lower the step, or leave it to the solver.");
        }
        return finite;
    }

    @Override
    public void remember(Memento memento) {
        memento.visit(stepper);
    }
}
