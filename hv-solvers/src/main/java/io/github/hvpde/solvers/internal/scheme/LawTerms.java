package io.github.hvpde.solvers.internal.scheme;

import io.github.hvpde.solvers.internal.law.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a law has beside its fluxes.
 *
 * @param diffusivities one for each component, or none
 * @param forces the terms that physics brings, such as a bed and friction
 */
public record LawTerms(List<Source> sources, List<Double> diffusivities, List<Term> forces) {
    public static final LawTerms NONE = new LawTerms(List.of(), List.of(), List.of());

    public LawTerms withSource(Source source) {
        return new LawTerms(Stream.concat(sources.stream(), Stream.of(source)).toList(), diffusivities, forces);
    }

    public LawTerms withDiffusivities(List<Double> each) {
        return new LawTerms(sources, each, forces);
    }

    /** Returns these terms with another law's added. Its diffusivities and its forces replace these, if it has any. */
    public LawTerms and(LawTerms other) {
        return new LawTerms(
                Stream.concat(sources.stream(), other.sources.stream()).toList(),
                other.diffusivities.isEmpty() ? diffusivities : other.diffusivities,
                other.forces.isEmpty() ? forces : other.forces);
    }

    /** Returns whether these terms have some of each kind that another law has. */
    public boolean covers(LawTerms other) {
        return sources.size() >= other.sources.size()
                && (diffuses() || !other.diffuses())
                && forces.size() >= other.forces.size();
    }

    public boolean diffuses() {
        return diffusivities.stream().anyMatch(value -> value > 0);
    }

    /** Returns all terms. Sources come first, since friction balances them, and diffusion adds to the final fluxes. */
    List<Term> inOrder() {
        List<Term> terms = new ArrayList<>();
        if (!sources.isEmpty()) {
            terms.add(new SourceTerm(sources));
        }
        terms.addAll(forces);
        if (diffuses()) {
            terms.add(new Diffusion(diffusivities));
        }
        return List.copyOf(terms);
    }
}
