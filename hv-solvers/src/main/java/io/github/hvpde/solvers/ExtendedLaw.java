package io.github.hvpde.solvers;

import io.github.hvpde.core.internal.Require;
import io.github.hvpde.solvers.internal.physics.Bed;
import io.github.hvpde.solvers.internal.scheme.LawTerms;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A law with sources, diffusion, or another law's terms. */
final class ExtendedLaw extends DelegatingLaw {
    /** The terms beside the law's own, and what the description says of those that came from other laws. */
    private final LawTerms added;

    private final String borrowed;

    /** The law that this one is an axis of, whose terms it lacks. */
    private final @Nullable ConservationLaw whole;

    private ExtendedLaw(ConservationLaw axis, ConservationLaw whole) {
        super(axis);
        added = LawTerms.NONE;
        borrowed = "";
        this.whole = whole;
    }

    private ExtendedLaw(ConservationLaw law, UnaryOperator<LawTerms> change, String note) {
        super(law instanceof ExtendedLaw extended ? extended.law : law);
        added = change.apply(law instanceof ExtendedLaw extended ? extended.added : LawTerms.NONE);
        borrowed = (law instanceof ExtendedLaw extended ? extended.borrowed : "") + note;
        whole = law instanceof ExtendedLaw extended ? extended.whole : null;
    }

    LawTerms terms() {
        return LawModels.termsOf(law).and(added);
    }

    static ExtendedLaw withSource(
            ConservationLaw law, int coordinates, io.github.hvpde.solvers.internal.law.Source source) {
        if (coordinates != law.dimensions()) {
            throw Require.refusal("The source's number of coordinates", coordinates, law.dimensions() + " for " + law);
        }
        return new ExtendedLaw(law, terms -> terms.withSource(source), "");
    }

    static ExtendedLaw withDiffusivity(ConservationLaw law, double[] diffusivities) {
        Require.length("the diffusivities", diffusivities, law.components());
        List<Double> each = Arrays.stream(diffusivities)
                .mapToObj(value -> Require.nonNegative("A diffusivity", value))
                .toList();
        return new ExtendedLaw(law, terms -> terms.withDiffusivities(each), "").checked();
    }

    static ExtendedLaw withTermsOf(ConservationLaw law, ConservationLaw other) {
        if (Require.present("The other law", other).components() != law.components()
                || other.dimensions() != law.dimensions()) {
            throw Require.refusal(
                    "The other law",
                    other,
                    "one of " + law.components() + " components in " + law.dimensions() + " dimensions, as this is");
        }
        return new ExtendedLaw(law, terms -> terms.and(LawModels.termsOf(other)), " with the terms of " + other)
                .checked();
    }

    private ExtendedLaw checked() {
        boolean overBed = Stream.concat(
                        added.forces().stream(),
                        law instanceof ShallowWater water ? water.terms().forces().stream() : Stream.empty())
                .anyMatch(Bed.class::isInstance);
        if (overBed && !added.diffusivities().isEmpty() && added.diffusivities().get(0) > 0) {
            throw Require.refusal(
                    "The diffusivity of the depth over a bed",
                    added.diffusivities().get(0),
                    "0, or still water would move");
        }
        return this;
    }

    @Override
    public int dimensions() {
        return law.dimensions();
    }

    @Override
    public ConservationLaw along(int axis) {
        noteTerms();
        return new ExtendedLaw(law.along(axis), this);
    }

    @Override
    public void flux(double[] u, double[] flux) {
        noteTerms();
        law.flux(u, flux);
    }

    @Override
    public void fluxes(StateBatch batch) {
        noteTerms();
        law.fluxes(batch);
    }

    private void noteTerms() {
        WrappedTerms.note(this);
        if (whole != null) {
            WrappedTerms.note(whole);
        }
    }

    @Override
    public String toString() {
        int sources = added.sources().size();
        return law
                + borrowed
                + (sources == 0 ? "" : sources == 1 ? " with a source" : " with " + sources + " sources")
                + (added.diffusivities().isEmpty() ? "" : " with diffusivities " + added.diffusivities());
    }
}
