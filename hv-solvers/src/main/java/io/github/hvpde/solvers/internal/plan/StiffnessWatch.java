package io.github.hvpde.solvers.internal.plan;

import io.github.hvpde.analysis.Verdict;
import io.github.hvpde.solvers.internal.Text;
import io.github.hvpde.solvers.internal.Warnings;
import io.github.hvpde.solvers.internal.time.Monitor;
import io.github.hvpde.solvers.internal.time.State;
import io.github.hvpde.solvers.internal.transport.SourceSites;
import io.github.hvpde.solvers.internal.transport.SourceStiffness;

/** Warns when a step that the caller gave is too long to follow the source. */
public final class StiffnessWatch implements Monitor {
    /** Beyond this product of step and stiffness, a method without strong damping overshoots the source's equilibrium. */
    private static final double MOST_STIFFNESS = 1.5;

    private static final double AT_EQUILIBRIUM = 1e-2;

    private final SourceStiffness stiffness;
    private final double step;
    private final Warnings warnings;
    private double rate;
    private boolean growthOnly;

    public StiffnessWatch(SourceSites source, double step, Warnings warnings) {
        stiffness = new SourceStiffness(source, step);
        this.step = step;
        this.warnings = warnings;
    }

    /** Takes whether the method is L-stable, and so may step over all but growth. */
    public StiffnessWatch forDampingMethod(boolean damps) {
        growthOnly = damps;
        return this;
    }

    @Override
    public Verdict check(State state) {
        rate = stiffness.measure(state.time(), state.values());
        rate = growthOnly ? stiffness.growth() : rate;
        if (!(step * rate > MOST_STIFFNESS && stiffness.imbalance() > AT_EQUILIBRIUM)) {
            return Verdict.GOOD;
        }
        if (warnings.wants("stiff source")) {
            warnings.add("stiff source", "At t = " + Text.time(state.time()) + " " + explain(state));
        }
        return Verdict.DOUBTFUL;
    }

    @Override
    public String explain(State state) {
        return "the source near " + stiffness.place() + " acts within " + Text.brief(1 / rate)
                + ", which a step of " + Text.brief(step)
                + " cannot follow. Leave the step to the solver, or shorten it.";
    }
}
