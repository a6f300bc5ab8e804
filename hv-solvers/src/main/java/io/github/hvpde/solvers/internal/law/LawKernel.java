package io.github.hvpde.solvers.internal.law;

/**
 * A conservation law along one direction, on many states at once. Arrays are indexed by component
 * and then by state, and may be written past their range as {@link LawLoops} says. Each thread has its
 * own kernel.
 *
 * <p>Two waves that are each other's mirror image come first, so that sums over waves are symmetric.
 */
public interface LawKernel {

    int components();

    /** Writes the flux, the Jacobian times a direction, and the top speed, which is NaN if u is not admissible. */
    void linearise(
            double[][] u, double[][] direction, double[][] flux, double[][] product, double[] speed, int from, int to);

    /** Writes the flux and the speed of every wave. */
    void evaluate(double[][] u, WaveSpeeds out, int from, int to);

    /** Writes the eigenvectors at a mean of two states, which is Roe's if the law has one. */
    void decompose(double[][] a, double[][] b, Eigenvectors out, int count);

    /** Returns the number of quantities that an admissible state keeps above 0. */
    default int positiveQuantities() {
        return 0;
    }

    /** Returns false if the law may break down at states that no positive quantity rules out. */
    default boolean knowsAdmissibleStates() {
        return true;
    }

    /** Returns a positive multiple of such a quantity, in {@code spare} unless it is a component. */
    default double[] positiveQuantity(int quantity, double[][] u, double[] spare, int from, int to) {
        return u[quantity];
    }

    /**
     * Turns J g into the rate −J g − s m. A law may damp the waves that only drift with the medium at their own speed,
     * in place of the top speed s.
     */
    default void damp(
            double[][] u, double[][] mismatch, double[] speed, double[][] rate, LawLoops loops, int from, int to) {
        for (int c = 0; c < u.length; c++) {
            loops.damp(speed, mismatch[c], rate[c], from, to);
        }
    }

    /** Writes the state and the flux that arise at a jump between two states. */
    void solveRiemann(double[] left, double[] right, double[] state, double[] flux);

    /** Does so at an end of a line; {@code inward} is 1 at the low end and −1 at the high one. */
    default void solveAtEnd(double[] outside, double[] inside, int inward, double[] state, double[] flux) {
        solveRiemann(inward > 0 ? outside : inside, inward > 0 ? inside : outside, state, flux);
    }

    /** Removes from small changes of states all waves but those that go in a direction, −1 or 1, or stand still. */
    default void keepWavesGoing(int direction, double[][] u, double[][] change, WaveSplit split, int count) {
        evaluate(u, split.speeds, 0, count);
        decompose(u, u, split.vectors, count);
        split.keep(direction, change, count);
    }
}
