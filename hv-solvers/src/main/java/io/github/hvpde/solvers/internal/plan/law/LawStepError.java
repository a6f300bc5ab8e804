package io.github.hvpde.solvers.internal.plan.law;

import io.github.hvpde.core.ButcherTableau;
import io.github.hvpde.core.internal.Rationals;
import java.util.function.DoubleUnaryOperator;

/** The error |R(iy) − exp(iy)| that one step leaves in a wave of unit size, where y is its frequency times the step. */
final class LawStepError implements DoubleUnaryOperator {
    private final double[] numerator;
    private final double[] denominator;

    LawStepError(ButcherTableau tableau) {
        numerator = Rationals.rounded(tableau.stabilityNumerator());
        denominator = Rationals.rounded(tableau.stabilityDenominator());
    }

    @Override
    public double applyAsDouble(double y) {
        double real = part(denominator, 0, y);
        double imaginary = part(denominator, 1, y);
        double cos = Math.cos(y);
        double sin = Math.sin(y);
        return Math.hypot(
                        part(numerator, 0, y) - (real * cos - imaginary * sin),
                        part(numerator, 1, y) - (real * sin + imaginary * cos))
                / Math.hypot(real, imaginary);
    }

    /** Returns the real part of a polynomial at iy if {@code first} is 0, and the imaginary part if it is 1. */
    private static double part(double[] coefficients, int first, double y) {
        double sum = 0;
        double power = first == 0 ? 1 : y;
        for (int k = first; k < coefficients.length; k += 2) {
            sum += coefficients[k] * power;
            power *= -y * y;
        }
        return sum;
    }
}
