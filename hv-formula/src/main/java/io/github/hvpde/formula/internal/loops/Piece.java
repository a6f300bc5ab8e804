package io.github.hvpde.formula.internal.loops;

/** One generated loop. Each has a class of its own, so C2 cannot inline a program's pieces into one again. */
interface Piece {
    /** The length of the range is a multiple of {@link Workspace#LANES}. */
    void run(double[] data, double[] uniforms, int from, int to);
}
