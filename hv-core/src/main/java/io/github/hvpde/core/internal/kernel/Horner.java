package io.github.hvpde.core.internal.kernel;

import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * A polynomial with constant term 1 as nested stages {@code w = u + factor * z * w}, innermost
 * first. On a linear, constant operator a Runge-Kutta step is such a polynomial, and these stages
 * need no stored slopes.
 */
public final class Horner {
    private final double[] factors;
    private final boolean[] addsStart;

    /** Takes the coefficients from the constant term up; the last is not zero. */
    public Horner(List<BigFraction> coefficients) {
        int degree = coefficients.size() - 1;
        factors = new double[degree];
        addsStart = new boolean[degree];
        BigFraction scale = coefficients.get(degree);
        for (int stage = 0; stage < degree; stage++) {
            BigFraction coefficient = coefficients.get(degree - 1 - stage);
            addsStart[stage] = coefficient.signum() != 0;
            factors[stage] = addsStart[stage] ? scale.divide(coefficient).doubleValue() : 1;
            scale = addsStart[stage] ? coefficient : scale;
        }
    }

    public int degree() {
        return factors.length;
    }

    public double factor(int stage) {
        return factors[stage];
    }

    /** Returns false where the polynomial lacks a term, so that the stage leaves out u. */
    public boolean addsStart(int stage) {
        return addsStart[stage];
    }
}
