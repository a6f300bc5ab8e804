package io.github.hvpde.solvers.internal.law;

import io.github.hvpde.formula.internal.loops.Programs;
import io.github.hvpde.formula.internal.loops.Workspace;
import io.github.hvpde.solvers.ConservationLaw;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A conservation law along one axis, as the engine sees it: formulas, or callbacks. Immutable. */
public interface LawModel {
    /** Returns the law's methods on one state. */
    ConservationLaw definition();

    /** Returns the law as expressions for the loops of a workspace, in which it declares its parameters and callbacks. */
    LawKernel kernel(Workspace workspace);

    /** Returns the store of the loops that have been generated for laws of this form. */
    Programs programs();

    /** Returns whether the flux of an average is the average of the flux. */
    default boolean isLinear() {
        return false;
    }

    /** Returns the components of each vector among the unknowns, as far as this axis knows them. */
    default List<List<Integer>> vectors() {
        return List.of();
    }

    /** Returns the components of each unknown, in order. Sums over them first make a swap of x and y change no bit. */
    default int[][] unknowns() {
        List<List<Integer>> vectors = vectors();
        return IntStream.range(0, definition().components())
                .mapToObj(c -> vectors.stream()
                        .filter(vector -> vector.contains(c))
                        .findFirst()
                        .orElse(List.of(c)))
                .distinct()
                .map(parts -> parts.stream().mapToInt(c -> c).toArray())
                .toArray(int[][]::new);
    }

    /** Writes the state at which a jump is split into waves. */
    default void mean(double[] a, double[] b, double[] mean) {
        for (int c = 0; c < mean.length; c++) {
            mean[c] = (a[c] + b[c]) / 2;
        }
    }

    /** Returns a solver for one thread. */
    default RiemannSolver riemannSolver() {
        return new NumericalRiemann(definition());
    }

    /** Completes "it must be ..." for a positive quantity that is not. */
    default String positiveMeans() {
        return "above 0";
    }

    /** Returns what to check if a limited run leaves the admissible states although the law names none. */
    String adviceWithoutPositiveQuantities();

    /** Returns a further sentence on how the law could get walls, with a space before it, or no text. */
    default String adviceOnWalls() {
        return "";
    }

    /** Returns whether {@link #check} can find anything. */
    default boolean needsChecks() {
        return false;
    }

    /** Refuses a law whose parts contradict each other at an admissible state; {@code where} tells of its origin. */
    default void check(double[] state, Supplier<String> where) {}
}
