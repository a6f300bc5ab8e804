package io.github.hvpde.solvers.internal.product;

import io.github.hvpde.solvers.internal.law.LawKernel;
import io.github.hvpde.solvers.internal.law.LawLoops;

/**
 * The slope at a wall for a law that gives no characteristics. The waves there stand or run at ±c, so J² / c² picks out
 * those that run, and J s / c² is the slope that holds a push s.
 */
final class JacobianSlope {
    private final double[][] direction;
    private final double[][] flux;
    private final double[][] product;
    private final double[] speed = new double[LawLoops.PADDING];
    private final double[] held;
    private final double[] running;

    JacobianSlope(int components) {
        direction = new double[components][LawLoops.PADDING];
        flux = new double[components][LawLoops.PADDING];
        product = new double[components][LawLoops.PADDING];
        held = new double[components];
        running = new double[components];
    }

    /** Replaces the running waves of a change over a distance by those that hold the push. Returns whether any run. */
    boolean hold(LawKernel kernel, double[][] state, double[] push, double distance, double[] change) {
        multiply(kernel, state, push, held);
        multiply(kernel, state, held, running);
        int strongest = 0;
        for (int c = 1; c < push.length; c++) {
            strongest = Math.abs(push[c]) > Math.abs(push[strongest]) ? c : strongest;
        }
        // The law's own top speed may be a mere bound.
        double squaredSpeed = running[strongest] / push[strongest];
        multiply(kernel, state, change, running);
        multiply(kernel, state, running, running);
        for (int c = 0; c < push.length; c++) {
            change[c] = push[c] == 0 ? change[c] + (distance * held[c] - running[c]) / squaredSpeed : 0;
        }
        return squaredSpeed > 0;
    }

    private void multiply(LawKernel kernel, double[][] state, double[] vector, double[] out) {
        for (int c = 0; c < out.length; c++) {
            direction[c][0] = vector[c];
        }
        kernel.linearise(state, direction, flux, product, speed, 0, 1);
        for (int c = 0; c < out.length; c++) {
            out[c] = product[c][0];
        }
    }
}
