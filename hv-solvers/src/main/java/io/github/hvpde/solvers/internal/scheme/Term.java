package io.github.hvpde.solvers.internal.scheme;

import io.github.hvpde.core.Grid;
import io.github.hvpde.formula.internal.graph.Expr;
import io.github.hvpde.solvers.internal.Warnings;
import io.github.hvpde.solvers.internal.law.Background;
import io.github.hvpde.solvers.internal.mesh.Block;
import io.github.hvpde.solvers.internal.partition.Peers;
import io.github.hvpde.solvers.internal.time.State;
import io.github.hvpde.solvers.internal.time.StepFailure;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A part of a law beside its flux: a source, diffusion, or a force that physics brings. It has a reach, a contribution to
 * the rates, and a limit on the step. Immutable.
 */
public interface Term {
    /** Returns how many cells beyond a node it reads, given how many the quadrature across rows does. */
    default int reach(int quadratureReach) {
        return 0;
    }

    /** Returns the steady fields that tiles must hold for it, by name. */
    default Map<String, double[]> fields(Grid grid) {
        return Map.of();
    }

    default Background background(Block block, boolean limited) {
        return Background.NONE;
    }

    /** Returns a bound on the decay rates that it gives any state. */
    default double decayRate(LawProblem problem) {
        return 0;
    }

    /** Returns what it follows through a run. */
    default List<RunWatch> watch(LawProblem problem, State start, Peers peers, Warnings warnings) {
        return List.of();
    }

    /** Returns one thread's part, which declares its buffers. */
    Contribution on(Discretisation scheme);

    /** What a term does to a tile. A stage calls the methods in this order, for the terms in theirs. */
    interface Contribution {
        /** Returns what keeps the state admissible in place of the limiter's repair, if the term has that. */
        default @Nullable StateRepair repair() {
            return null;
        }

        /** Adjusts the ghost cells of a tile that has just been loaded with the state at a time. */
        default void fillGhosts(double t) {}

        /** Returns whether {@link #adjustDifferences} does anything, so that slopes must be stored before they are used. */
        default boolean adjustsDifferences() {
            return false;
        }

        default void adjustDifferences(Line line) {}

        /** Marks further nodes as troubled. */
        default void markTroubled(Line line) {}

        /** Finds its rates, once all lines have their unlimited fluxes. It returns why it cannot, or null. */
        default @Nullable StepFailure evaluate(double t) {
            return null;
        }

        /** Completes the troubled nodes, after the limiter and before the boundaries. */
        default void limit(Line line) {}

        /** Adds to the fluxes and the nodal rates, after the boundaries. */
        default void addFluxes(Line line) {}

        /** Returns h times the rates that a line gives its cells, with the term's part added. */
        default Expr[] addToCells(Line line, Expr[] rates) {
            return rates;
        }

        /** Returns the sources of a staggering with the term's added, given the rates of all lines and an Euler step. */
        default Expr[] addSources(int staggering, Expr[] sources, Expr[] transport, Expr step) {
            return sources;
        }

        /** Adds its source at one admissible state, for the boundaries. */
        default void addSourceAt(double[] place, double[] u, double[] rate) {}

        /** Returns the largest eigenvalue in the tile's cells of the part of its source that the step must follow. */
        default double stiffness(double t) {
            return 0;
        }
    }
}
