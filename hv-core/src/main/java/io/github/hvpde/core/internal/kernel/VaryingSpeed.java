package io.github.hvpde.core.internal.kernel;

/** The operator of u_t = -(cu)_x plus constant rows, on a periodic line. Speeds are over the cell width. */
public final class VaryingSpeed {
    final StencilRow rightward;
    final StencilRow leftward;
    final Circulant constant;
    final double[] speeds;
    final double[] slopes;

    /**
     * Takes the derivatives for each direction of the flow on cells of width 1, and keeps the arrays of c/h and c'.
     * A flow of one direction gives its derivative twice, and so has narrower halos.
     *
     * @param constant the diffusion, which is none if it has no row for the averages
     */
    public VaryingSpeed(
            StencilRow rightward, StencilRow leftward, Circulant constant, double[] speeds, double[] slopes) {
        this.rightward = rightward;
        this.leftward = leftward;
        this.constant = constant;
        this.speeds = speeds;
        this.slopes = slopes;
    }

    /** Returns an operator that reads as far as this one does. */
    Circulant envelope() {
        return new Circulant(1, constant.averageRow(), rightward.plus(leftward).plus(constant.nodeRow()));
    }
}
