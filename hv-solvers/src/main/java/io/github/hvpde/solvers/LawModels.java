package io.github.hvpde.solvers;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.internal.Require;
import io.github.hvpde.solvers.internal.law.CallbackModel;
import io.github.hvpde.solvers.internal.law.FormulaModel;
import io.github.hvpde.solvers.internal.law.LawModel;
import io.github.hvpde.solvers.internal.scheme.LawTerms;
import java.util.List;
import java.util.stream.IntStream;

/** Finds what the engine needs of a law: its model along each axis, and its terms. */
final class LawModels {
    private LawModels() {}

    static List<LawModel> of(ConservationLaw law) {
        return IntStream.range(
                        0, Require.between("The law's number of dimensions", law.dimensions(), 1, Grid.MAX_DIMENSIONS))
                .mapToObj(axis -> along(Require.present("The law along axis " + axis, law.along(axis))))
                .toList();
    }

    private static LawModel along(ConservationLaw law) {
        if (law instanceof ExtendedLaw extended) {
            return along(extended.law);
        } else if (law instanceof Pde text) {
            return new FormulaModel(text.resolved(), text, null);
        } else if (law instanceof GasDynamics gas) {
            return gas.model();
        } else if (law instanceof ShallowWater water) {
            return water.model();
        } else if (law instanceof Acoustics sound) {
            return sound.model();
        }
        return law instanceof Burgers burgers ? burgers.model() : new CallbackModel(law);
    }

    static LawTerms termsOf(ConservationLaw law) {
        if (law instanceof ExtendedLaw extended) {
            return extended.terms();
        }
        return law instanceof Pde text
                ? text.terms()
                : law instanceof ShallowWater water ? water.terms() : LawTerms.NONE;
    }
}
