package io.github.hvpde.solvers.internal.plan;

import java.util.function.DoubleUnaryOperator;

/** The default step as a function of the source's stiffness. */
public final class StepsByStiffness implements DoubleUnaryOperator {
    /** Beyond this many octaves on either side of one over the usual step, the stable limit no longer matters. */
    private static final int OCTAVES = 6;

    /** The default step times the source's rate: a stable step is far too long to follow it. */
    static final double SOURCE_RESOLUTION = 0.25;

    /** Stiffness is rounded up to one of so many levels in each octave, whose limits are kept. */
    private static final int LEVELS_PER_OCTAVE = 4;

    private final DoubleUnaryOperator stableLimit;
    private final double usual;
    private final double[] stable = new double[2 * OCTAVES * LEVELS_PER_OCTAVE];

    /** Takes the step without a source, and the largest stable step as a function of the stiffness. */
    public StepsByStiffness(double usual, DoubleUnaryOperator stableLimit) {
        this.stableLimit = stableLimit;
        this.usual = usual;
    }

    @Override
    public double applyAsDouble(double stiffness) {
        double octaves = Math.ceil(LEVELS_PER_OCTAVE * Math.log(stiffness * usual) / Math.log(2)) / LEVELS_PER_OCTAVE;
        if (!(Math.abs(octaves) < OCTAVES)) {
            return Math.min(usual, SOURCE_RESOLUTION / stiffness);
        }
        double rounded = Math.pow(2, octaves) / usual;
        int level = (int) ((octaves + OCTAVES) * LEVELS_PER_OCTAVE);
        if (stable[level] == 0) {
            double largest = stableLimit.applyAsDouble(rounded);
            // The usual step has a margin, which a mild source may use half of.
            stable[level] = largest >= usual * 2 / (1 + StepRule.SAFE_SHARE) ? usual : StepRule.SAFE_SHARE * largest;
        }
        return Math.min(stable[level], SOURCE_RESOLUTION / rounded);
    }
}
