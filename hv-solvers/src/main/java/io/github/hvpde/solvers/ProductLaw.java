package io.github.hvpde.solvers;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.internal.Require;
import io.github.hvpde.solvers.internal.scheme.LawTerms;
import java.util.Arrays;
import java.util.List;

/** A law in several dimensions, as one law for each axis. */
final class ProductLaw extends DelegatingLaw {
    private final List<ConservationLaw> axes;

    private ProductLaw(List<ConservationLaw> axes) {
        super(axes.get(0));
        this.axes = axes;
    }

    static ProductLaw of(ConservationLaw[] laws) {
        List<ConservationLaw> axes = Require.copyOf("the laws", Arrays.asList(Require.present("The laws", laws)));
        Require.between("The number of laws", axes.size(), 1, Grid.MAX_DIMENSIONS);
        ConservationLaw first = axes.get(0);
        for (int axis = 0; axis < axes.size(); axis++) {
            ConservationLaw law = axes.get(axis);
            if (law.dimensions() != 1) {
                throw Require.refusal(
                        "The number of dimensions of law " + axis, law.dimensions(), "1; pass its along(" + axis + ")");
            }
            if (law.components() != first.components()) {
                throw Require.refusal(
                        "The number of components of law " + axis,
                        law.components(),
                        first.components() + ", as in law 0");
            }
            if (!LawModels.termsOf(law).equals(LawTerms.NONE)) {
                throw new IllegalArgumentException(
                        "Law " + axis + " is " + law
                                + ", and an axis takes only a flux. Give sources and diffusion to the result, and a bed to inDimensions(2).");
            }
        }
        return new ProductLaw(axes);
    }

    @Override
    public int dimensions() {
        return axes.size();
    }

    @Override
    public ConservationLaw along(int axis) {
        return axes.get(Require.between("The axis", axis, 0, axes.size() - 1));
    }

    @Override
    public String toString() {
        return "ConservationLaw" + axes;
    }
}
