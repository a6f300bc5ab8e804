package io.github.hvpde.analysis;

import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The term {@code coefficient * θ^power} of a series.
 *
 * @param coefficient its exact factor
 * @param power its exponent
 */
public record PowerTerm(BigFraction coefficient, int power) {}
