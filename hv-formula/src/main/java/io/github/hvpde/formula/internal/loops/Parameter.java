package io.github.hvpde.formula.internal.loops;

import io.github.hvpde.formula.internal.graph.Expr;

/** A number that loops read when they run, so that changing it generates no new code. */
public final class Parameter {
    private final Workspace workspace;
    private final int index;

    Parameter(Workspace workspace, int index) {
        this.workspace = workspace;
        this.index = index;
    }

    public Expr load() {
        return workspace.graph().parameter(index);
    }

    public void set(double value) {
        workspace.parameters[index] = value;
    }
}
