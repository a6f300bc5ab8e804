package io.github.hvpde.solvers.internal.box;

/** The rows along x that a stencil reads, in one array. */
sealed interface Rows permits Blocks, LayerRing {
    double[] values();

    /** Returns where the row at (j, k) of a block begins. */
    int rowStart(int block, int j, int k);
}
