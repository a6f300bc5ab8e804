package io.github.hvpde.core;

import io.github.hvpde.core.internal.Require;

/**
 * The unknowns that a derivative at one node reads: {@code left} before it and {@code right} after
 * it, alternating cell, node, cell outwards. The node itself is always read.
 *
 * @param left the paper's L, from 0 to {@value #MAX_SIDE}
 * @param right the paper's R, from 0 to {@value #MAX_SIDE}; not both are 0
 */
public record Stencil(int left, int right) {

    /** The most unknowns on either side. */
    public static final int MAX_SIDE = 128;

    /** Checks that both sides are in range and that one is not empty. */
    public Stencil {
        Require.between("The stencil's left side", left, 0, MAX_SIDE);
        Require.between("The stencil's right side", right, 0, MAX_SIDE);
        if (left + right == 0) {
            throw Require.refusal("The stencil", "(0,0)", "at least (1,0) or (0,1)");
        }
    }

    /** Returns the stencil (L,R). */
    public static Stencil of(int left, int right) {
        return new Stencil(left, right);
    }

    /** Returns the order of the optimal operator on this stencil, {@code left + right}. */
    public int order() {
        return left + right;
    }

    /** Returns the paper's l, the number of cells to the left. */
    public int leftCells() {
        return left - leftNodes();
    }

    /** Returns the paper's l', the number of nodes to the left. */
    public int leftNodes() {
        return left / 2;
    }

    /** Returns the paper's r, the number of cells to the right. */
    public int rightCells() {
        return right - rightNodes();
    }

    /** Returns the paper's r', the number of nodes to the right. */
    public int rightNodes() {
        return right / 2;
    }

    /** Returns whether both sides are equally long. */
    public boolean isCentral() {
        return left == right;
    }

    /** Returns (R,L), which does for a negative speed what this stencil does for a positive one. */
    public Stencil mirror() {
        return new Stencil(/* left= */ right, /* right= */ left);
    }

    /** Returns the stencil as the paper writes it, such as {@code (4,3)}. */
    @Override
    public String toString() {
        return "(" + left + "," + right + ")";
    }
}
