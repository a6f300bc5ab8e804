package io.github.hvpde.solvers;

import io.github.hvpde.solvers.internal.scheme.LawTerms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds the terms that a user's wrapper hides. A wrapper passes on a law's methods, and sources, diffusion and a bed are not
 * among them. So the wrapper is called once while the laws that have such terms report their calls. They report to the
 * asking thread alone, and only for the length of that call.
 */
final class WrappedTerms {
    private static final ThreadLocal<@Nullable List<ConservationLaw>> CALLED = new ThreadLocal<>();

    private WrappedTerms() {}

    /** Is called by a law that may have terms, whenever its flux is asked for. */
    static void note(ConservationLaw law) {
        List<ConservationLaw> called = CALLED.get();
        if (called != null) {
            called.add(law);
        }
    }

    /** Returns a law whose flux another one uses at an admissible state, if that has left all its terms behind. */
    static Optional<ConservationLaw> hiddenIn(ConservationLaw outer, double[] state) {
        List<ConservationLaw> called = new ArrayList<>();
        CALLED.set(called);
        try {
            for (int axis = 0; axis < outer.dimensions(); axis++) {
                ConservationLaw along = outer.along(axis);
                StateBatch batch = StateBatch.of(along, 1);
                Arrays.setAll(batch.states(), c -> new double[] {state[c]});
                along.fluxes(batch);
            }
        } finally {
            CALLED.remove();
        }
        LawTerms own = LawModels.termsOf(outer);
        return called.stream()
                .filter(inner -> !own.covers(LawModels.termsOf(inner)))
                .findFirst();
    }
}
