package io.github.hvpde.solvers.internal.law;

import io.github.hvpde.solvers.ConservationLaw;
import java.util.Arrays;

/**
 * Solves Riemann problems of a law about which only its own methods tell.
 *
 * <p>A scalar takes Godunov's flux: the least flux between the two states if they rise, and else the
 * greatest. A system starts from the state outside an end and follows the waves that leave by it towards the
 * state inside, as Osher's solver does. That is exact for fans, and treats a shock as a compression, which errs by
 * the cube of its strength.
 */
final class NumericalRiemann implements RiemannSolver {
    private static final int SAMPLES = 8;

    /** Each narrows the search fourfold. */
    private static final int ROUNDS = 10;

    /** The steps along the waves for a jump as large as the states themselves. */
    private static final int MOST_STEPS = 24;

    private final ConservationLaw law;
    private final ConservationLaw.PositiveQuantity[] positive;
    private final JacobianSign sign;
    private final double[] middle;
    private final double[] change;
    private final double[] insideFlux;

    private int inward;

    NumericalRiemann(ConservationLaw law) {
        this.law = law;
        positive = law.positiveQuantities().toArray(new ConservationLaw.PositiveQuantity[0]);
        sign = new JacobianSign(law);
        middle = new double[law.components()];
        change = new double[law.components()];
        insideFlux = new double[law.components()];
    }

    @Override
    public void solve(double[] outside, double[] inside, int direction, double[] state, double[] flux) {
        inward = direction;
        System.arraycopy(outside, 0, state, 0, state.length);
        law.flux(state, flux);
        if (Arrays.equals(outside, inside)) {
            return;
        }
        if (state.length == 1) {
            godunov(outside[0], inside[0], state, flux);
            return;
        }
        law.flux(inside, insideFlux);
        for (int steps = steps(outside, inside, flux); steps > 1; steps--) {
            // The midpoint rule.
            if (!walk(state, state, inside, 0.5 / steps) || !walk(state, middle, inside, 1.0 / steps)) {
                break;
            }
            System.arraycopy(middle, 0, state, 0, state.length);
        }
        crossRemainingJump(inside, state, flux);
    }

    private void godunov(double outside, double inside, double[] state, double[] flux) {
        double sense = outside < inside ? inward : -inward;
        double low = Math.min(outside, inside);
        double high = Math.max(outside, inside);
        for (int round = 0; round < ROUNDS; round++) {
            double spacing = (high - low) / SAMPLES;
            for (int k = 0; k <= SAMPLES; k++) {
                middle[0] = k == SAMPLES ? high : low + k * spacing;
                law.flux(middle, insideFlux);
                if (sense * insideFlux[0] < sense * flux[0]) {
                    state[0] = middle[0];
                    flux[0] = insideFlux[0];
                }
            }
            low = Math.max(low, state[0] - spacing);
            high = Math.min(high, state[0] + spacing);
        }
    }

    private int steps(double[] outside, double[] inside, double[] outsideFlux) {
        double speed = Math.max(law.maxWaveSpeed(outside), law.maxWaveSpeed(inside)) + Double.MIN_NORMAL;
        double largest = 0;
        for (int c = 0; c < outside.length; c++) {
            double size = Math.abs(outside[c]) + Math.abs(inside[c]) + Math.abs(outsideFlux[c]) / speed;
            largest = Math.max(largest, Math.abs(inside[c] - outside[c]) / (size + Double.MIN_NORMAL));
        }
        return (int) Math.ceil(MOST_STEPS * largest);
    }

    /** Sets the middle state to a start moved by a share of its leaving waves, and tells if it is admissible. */
    private boolean walk(double[] start, double[] linearisedAt, double[] inside, double share) {
        for (int c = 0; c < start.length; c++) {
            change[c] = share * (inside[c] - start[c]);
        }
        sign.keepWavesGoing(-inward, linearisedAt, change);
        for (int c = 0; c < start.length; c++) {
            middle[c] = start[c] + change[c];
        }
        return Admissibility.holds(positive, middle) && Double.isFinite(law.maxWaveSpeed(middle));
    }

    /** Splits what remains at the mean of its two states, which tells the way that a shock goes. */
    private void crossRemainingJump(double[] inside, double[] state, double[] flux) {
        law.flux(state, flux);
        for (int c = 0; c < state.length; c++) {
            middle[c] = (state[c] + inside[c]) / 2;
            change[c] = insideFlux[c] - flux[c];
        }
        sign.keepWavesGoing(-inward, middle, change);
        for (int c = 0; c < state.length; c++) {
            flux[c] += change[c];
        }
        if (walk(state, middle, inside, 1)) {
            System.arraycopy(middle, 0, state, 0, state.length);
        }
    }
}
