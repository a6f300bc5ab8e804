package io.github.hvpde.solvers.internal.law;

import io.github.hvpde.formula.internal.graph.Expr;
import io.github.hvpde.formula.internal.graph.Exprs;
import io.github.hvpde.formula.internal.loops.Workspace;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;

/** A rate s(x, t, u) that is added to a law. A place holds x, y, z and t, with 0 for a coordinate that the grid lacks. */
public interface Source {
    /** The length of a place, and the index of its time. */
    int PLACE = 4;

    int TIME = 3;

    /** Writes the rate of each component, which starts at 0. Any thread may call it. */
    void rate(double[] place, double[] state, double[] rate);

    /**
     * Returns the rates as expressions of a place and a state, for the loops of a workspace. A callback is not called where
     * the place is NaN or the state is not admissible, and gives NaN there.
     */
    default BinaryOperator<Expr[]> kernel(Workspace workspace, Admissibility states) {
        double[] place = new double[PLACE];
        double[] u = new double[states.components()];
        double[] rate = new double[u.length];
        UnaryOperator<Expr[]> function = workspace.function(u.length, (arguments, results, count) -> {
            for (int i = 0; i < count; i++) {
                for (int k = 0; k < PLACE; k++) {
                    place[k] = arguments[k][i];
                }
                for (int c = 0; c < u.length; c++) {
                    u[c] = arguments[PLACE + c][i];
                    rate[c] = 0;
                }
                boolean wanted = !Double.isNaN(place[0] + place[1] + place[2]) && states.holds(u);
                if (wanted) {
                    rate(place, u, rate);
                }
                for (int c = 0; c < u.length; c++) {
                    results[c][i] = wanted ? rate[c] : Double.NaN;
                }
            }
        });
        return (where, state) -> function.apply(Exprs.join(where, state));
    }

    /** Returns false if the source is known to depend on the state alone, so that it has no events and no narrow parts. */
    default boolean dependsOnPlace() {
        return true;
    }

    /** Returns whether the source of an average is known to be the average of the source. */
    default boolean isLinear() {
        return false;
    }
}
