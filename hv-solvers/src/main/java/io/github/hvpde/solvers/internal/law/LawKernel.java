package io.github.hvpde.solvers.internal.law;

import io.github.hvpde.formula.internal.graph.Expr;
import io.github.hvpde.formula.internal.graph.Exprs;

/** A conservation law along one axis, as expressions in the loop that is being written. */
@SuppressWarnings("ArrayRecordComponent") // These records are never compared.
public interface LawKernel {
    /** The flux, and the top wave speed, which is NaN where the state is not admissible. */
    record Flux(Expr[] flux, Expr speed) {}

    /** The same, with the flux Jacobian times a direction. */
    record Linearisation(Expr[] flux, Expr speed, Expr[] product) {}

    /** Both by wave and then by component. */
    record Eigenvectors(Expr[][] right, Expr[][] left) {}

    Flux evaluate(Expr[] u);

    Linearisation linearise(Expr[] u, Expr[] direction);

    /** Returns what an admissible state keeps above 0. */
    Expr[] positiveQuantities(Expr[] u);

    /** Returns whether the law knows its eigenvalues and eigenvectors. Only then may the next two be called. */
    boolean hasWaves();

    Expr[] waveSpeeds(Expr[] u);

    /** Returns the eigenvectors at the law's mean of two states. */
    Eigenvectors eigenvectors(Expr[] a, Expr[] b);

    /** Returns a change of the state with each of its waves multiplied by the speed that damps it, by default the top one. */
    default Expr[] dissipation(Expr[] u, Expr[] change, Expr topSpeed) {
        return Exprs.map(change, topSpeed::times);
    }
}
