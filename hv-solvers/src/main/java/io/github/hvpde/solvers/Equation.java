package io.github.hvpde.solvers;

/** What a {@link Solver} solves. To bring your own, implement {@link ConservationLaw}. */
public sealed interface Equation permits Advection, ConservationLaw {}
