package io.github.hvpde.solvers.internal.law;

import io.github.hvpde.formula.internal.text.LawFormulas;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Finds what a wall reflects. The mirror image of a solution must be a solution: reversing those components must reverse the
 * flux of all others through the wall, do the opposite to the fluxes along it, and keep the positive quantities.
 */
final class MirrorSymmetry {
    /** All choices among this many unknowns are tried. */
    private static final int MOST_CHOICES = 10;

    private static final int STATES = 3;

    private MirrorSymmetry() {}

    /**
     * Returns the components that the text names, or else the part along the axis of each vector with as few scalars as fit.
     * Returns none if that is no symmetry, or is one of several. A further vector may also be axial, as a magnetic field is, and
     * then reverse its other parts.
     */
    static Set<Integer> of(FormulaLaw law) {
        LawFormulas formulas = law.compiled.formulas;
        Optional<Set<Integer>> named = formulas.along(law.axis).reflected();
        if (named.isPresent()) {
            return fits(law, named.get()) ? named.get() : Set.of();
        }
        List<List<Integer>> vectors = formulas.vectors();
        List<List<Integer>> options = new ArrayList<>(vectors.stream().skip(1).toList());
        int axialChoices = (1 << Math.min(MOST_CHOICES, options.size())) - 1;
        IntStream.range(0, formulas.components())
                .filter(c -> vectors.stream().noneMatch(vector -> vector.contains(c)))
                .forEach(c -> options.add(List.of(c)));
        List<Set<Integer>> fitting = new ArrayList<>();
        for (int choice = 0; choice < 1 << Math.min(MOST_CHOICES, options.size()); choice++) {
            Set<Integer> reflected = new TreeSet<>(
                    vectors.stream().map(vector -> vector.get(law.axis)).toList());
            BitSet.valueOf(new long[] {choice}).stream()
                    .boxed()
                    .flatMap(k -> options.get(k).stream())
                    .forEach(c -> toggle(reflected, c));
            if (reflected.size() < formulas.components() && fits(law, reflected)) {
                if ((choice & axialChoices) != 0) {
                    return Set.of();
                }
                fitting.add(Collections.unmodifiableSet(reflected));
            }
        }
        fitting.sort(Comparator.comparingInt(Set::size));
        return fitting.isEmpty()
                        || (fitting.size() > 1
                                && fitting.get(1).size() == fitting.get(0).size())
                ? Set.of()
                : fitting.get(0);
    }

    private static void toggle(Set<Integer> set, int component) {
        if (!set.remove(component)) {
            set.add(component);
        }
    }

    private static boolean fits(FormulaLaw law, Set<Integer> reflected) {
        int components = law.compiled.formulas.components();
        SplittableRandom random = new SplittableRandom(1);
        double[] flux = new double[components];
        double[] mirrored = new double[components];
        boolean fits = true;
        for (int k = 0; fits && k < STATES; k++) {
            // What is reflected is small, so that an energy stays above its kinetic part.
            double[] u = IntStream.range(0, components)
                    .mapToDouble(c -> (reflected.contains(c) ? 0.1 : 1) * (1 + random.nextDouble()))
                    .toArray();
            double[] image = IntStream.range(0, components)
                    .mapToDouble(c -> reflected.contains(c) ? -u[c] : u[c])
                    .toArray();
            fits = law.positiveQuantities().stream()
                    .allMatch(quantity -> agree(
                            quantity.value().applyAsDouble(image),
                            quantity.value().applyAsDouble(u)));
            for (int axis = 0; fits && axis < law.compiled.axes.size(); axis++) {
                law.compiled.axes.get(axis).flux().apply(u, u, law.parameters, flux);
                law.compiled.axes.get(axis).flux().apply(image, image, law.parameters, mirrored);
                for (int c = 0; c < components; c++) {
                    fits &= agree(mirrored[c], reflected.contains(c) == (axis == law.axis) ? flux[c] : -flux[c]);
                }
            }
        }
        return fits;
    }

    private static boolean agree(double a, double b) {
        return Double.isNaN(a) == Double.isNaN(b) && !(Math.abs(a - b) > 1e-12 * Math.abs(b));
    }
}
