package io.github.hvpde.solvers.internal.scheme;

/**
 * What a face of the block does to the lines that meet it, as one thread sees it. A stage calls the methods in this order,
 * on tiles that touch the face. The tile has already given the ghost cells mirror images, or the last value inside.
 */
interface BoundaryCondition {
    default void fillGhosts(double t) {}

    /** Returns whether stencils must stop at the face, so that {@link #narrow} does anything. */
    default boolean narrowsStencils() {
        return false;
    }

    /** Replaces the slope and the mismatch of the nodes whose stencils would pass the face. */
    default void narrow(Profile profile) {}

    /** Judges the nodes where the sensor's stencil passes the face. */
    default void sense(Line line) {}

    /** Shows the limiter what lies outside. */
    default void showOutside(Line line) {}

    /** Gives the nodes on the face their flux and their rate. */
    default void closeFlux(Line line) {}

    /** Has the last word on the flux, after all terms. */
    default void correctFlux(Line line) {}
}
