package io.github.hvpde.core.internal.kernel;

import io.github.hvpde.core.internal.Resumable;

/** Applies a polynomial in a periodic operator many times, a round of steps in each call. */
public interface PolynomialSteps extends Resumable {

    /** Returns the fastest way for so many cells. */
    static PolynomialSteps of(TunedLoops loops, Circulant operator, Horner polynomial, int cells, WorkerPool pool) {
        return cells <= StepMatrix.MOST_CELLS
                ? new StepMatrix(loops, operator, polynomial, cells)
                : TiledPolynomial.of(loops, operator, polynomial, cells, pool);
    }

    /** Returns the most steps that one call of {@link #advance} takes. */
    int stepsPerRound();

    /**
     * Writes the state after so many steps to {@code to}. Returns false if that is not finite, or
     * if an interrupt cut the round short.
     */
    boolean advance(double[] from, double[] to, double dt, int steps);
}
