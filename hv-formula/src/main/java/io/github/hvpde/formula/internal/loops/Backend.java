package io.github.hvpde.formula.internal.loops;

/** How loops are run once they are hot. All give the same bits. */
public enum Backend {
    /** One precompiled loop for each operation. Every loop starts here, and stays here if no class can be defined. */
    INTERPRETER(0, 0, 0),

    /** Loops short enough for C2 to vectorise: it unrolls no body of more than about 60 nodes. */
    PLAIN(36, 1024, 1024),

    /** Loops on the Vector API. Near a size of 200, C1 runs out of registers, and the method may never reach C2. */
    VECTOR(170, 256, 16);

    /** The most operations in one generated loop, where a load or a store counts as two. */
    final int pieceSize;

    /** The most points that go through all of a program's loops at a time. */
    final int blockLength;

    /** The points of a trial of code that may still be cold. C2 unrolls a plain loop only if it has seen long ranges. */
    final int trialLength;

    Backend(int pieceSize, int blockLength, int trialLength) {
        this.pieceSize = pieceSize;
        this.blockLength = blockLength;
        this.trialLength = trialLength;
    }
}
