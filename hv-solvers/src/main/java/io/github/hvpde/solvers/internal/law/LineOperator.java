package io.github.hvpde.solvers.internal.law;

/**
 * The unlimited scheme at the nodes of a line. With g the slope, m the mismatch, J the flux Jacobian
 * and s the top wave speed, the flux is f(u) and the nodal rate is h u' = −J g − s m. That is upwinding
 * with the Rusanov splitting (J ± s)/2, which needs no eigenvectors. The built-in laws damp their
 * contact and shear waves less, at the speed of the flow.
 *
 * <p>The three steps are apart so that a caller can narrow the stencil at an end, and replace the flux
 * and J g by their averages across the line.
 */
public final class LineOperator {
    private final CentralStencil stencil;
    private final LawKernel law;
    private final LawLoops loops;
    private final double[] nearbySpeed;

    public LineOperator(CentralStencil stencil, LawKernel law, LawLoops loops, int length) {
        nearbySpeed = new double[law.components() == 1 ? length : 0];
        this.stencil = stencil;
        this.law = law;
        this.loops = loops;
    }

    /** Writes the slope and the mismatch. */
    public void differentiate(Line line) {
        for (int c = 0; c < line.cells.length; c++) {
            stencil.apply(loops, line, c, line.slope[c], line.mismatch[c]);
        }
    }

    /** Writes the flux, the wave speed, and J g in place of the rate. */
    public void evaluateLaw(Line line) {
        law.linearise(line.nodes, line.slope, line.flux, line.rate, line.speed, line.from, line.to);
    }

    /** Turns J g into the rate. */
    public void damp(Line line) {
        double[] speed = line.speed;
        if (line.cells.length == 1) {
            // A scalar's speed can vanish at a node beside a jump, which would then never move.
            loops.largestNearby(speed, line.stride, nearbySpeed, line.from, line.to);
            speed = nearbySpeed;
        }
        law.damp(line.nodes, line.mismatch, speed, line.rate, loops, line.from, line.to);
    }
}
