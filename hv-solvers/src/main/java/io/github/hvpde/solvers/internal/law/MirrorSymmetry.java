package io.github.hvpde.solvers.internal.law;

import io.github.hvpde.formula.internal.text.LawFormulas;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Finds what a wall reflects, if a text does not say. The mirror image of a solution must be a solution: reversing those
 * components must reverse the flux of all others through the wall, and leave theirs.
 */
final class MirrorSymmetry {
    /** All choices among this many scalars are tried. */
    private static final int MOST_SCALARS = 10;

    private static final int STATES = 3;

    private MirrorSymmetry() {}

    /**
     * Returns the part along the axis of each vector, and as few scalars as make the flux symmetric. The first scalar is taken
     * for a density or a pressure, which stays. If no choice fits, or several do, the law has no wall.
     */
    static Set<Integer> of(FormulaLaw law) {
        LawFormulas formulas = law.compiled.formulas;
        List<Integer> normals =
                formulas.vectors().stream().map(vector -> vector.get(law.axis)).toList();
        List<Integer> scalars = IntStream.range(0, formulas.components())
                .filter(c -> formulas.vectors().stream().noneMatch(vector -> vector.contains(c)))
                .skip(1)
                .limit(MOST_SCALARS)
                .boxed()
                .toList();
        for (int count = 0; count <= scalars.size(); count++) {
            List<Set<Integer>> fitting = new ArrayList<>();
            for (int choice = 0; choice < 1 << scalars.size(); choice++) {
                if (Integer.bitCount(choice) == count) {
                    Set<Integer> reflected = new TreeSet<>(normals);
                    BitSet.valueOf(new long[] {choice}).stream().forEach(k -> reflected.add(scalars.get(k)));
                    if (fits(law, reflected)) {
                        fitting.add(Collections.unmodifiableSet(reflected));
                    }
                }
            }
            if (!fitting.isEmpty()) {
                return fitting.size() == 1 ? fitting.get(0) : Set.of();
            }
        }
        return Set.of();
    }

    private static boolean fits(FormulaLaw law, Set<Integer> reflected) {
        int components = law.compiled.formulas.components();
        SplittableRandom random = new SplittableRandom(1);
        double[] flux = new double[components];
        double[] image = new double[components];
        for (int k = 0; k < STATES; k++) {
            // What is reflected is small, so that an energy stays above its kinetic part.
            double[] u = IntStream.range(0, components)
                    .mapToDouble(c -> (reflected.contains(c) ? 0.1 : 1) * (1 + random.nextDouble()))
                    .toArray();
            law.flux(u, flux);
            reflected.forEach(c -> u[c] = -u[c]);
            law.flux(u, image);
            for (int c = 0; c < components; c++) {
                double difference = image[c] - (reflected.contains(c) ? flux[c] : -flux[c]);
                if (Double.isNaN(image[c]) != Double.isNaN(flux[c])
                        || Math.abs(difference) > 1e-12 * Math.abs(flux[c])) {
                    return false;
                }
            }
        }
        return true;
    }
}
