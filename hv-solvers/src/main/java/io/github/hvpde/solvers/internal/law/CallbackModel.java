package io.github.hvpde.solvers.internal.law;

import io.github.hvpde.formula.internal.loops.Programs;
import io.github.hvpde.formula.internal.loops.Workspace;
import io.github.hvpde.solvers.ConservationLaw;

/** A law that is known only by its methods. */
public record CallbackModel(ConservationLaw definition) implements LawModel {
    /** The loops round callbacks hold nothing of a law but its shape, so all such laws can share them. */
    private static final Programs PROGRAMS = new Programs();

    @Override
    public LawKernel kernel(Workspace workspace) {
        return new CallbackKernel(this, workspace);
    }

    @Override
    public Programs programs() {
        return PROGRAMS;
    }

    @Override
    public String adviceWithoutPositiveQuantities() {
        return "If the law needs something to stay above 0, name it in positiveQuantities(); and check that maxWaveSpeed bounds every wave.";
    }
}
