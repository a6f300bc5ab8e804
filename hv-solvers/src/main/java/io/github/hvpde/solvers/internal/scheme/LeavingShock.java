package io.github.hvpde.solvers.internal.scheme;

import io.github.hvpde.formula.internal.loops.Buffer;
import io.github.hvpde.solvers.internal.law.PointLaw;

/**
 * Keeps a plane shock from echoing as it leaves by an outflow. The waves that would enter are not the same on its two sides, so
 * the end must forget those before the shock and take those behind it.
 */
final class LeavingShock {
    /** The cell this far from the one at the end is clear of a shock there. */
    private static final int BEHIND = 5;

    /** A weaker rise of the wave speed, as a share of the top speed, leaves no echo to speak of. */
    private static final double WEAKEST = 0.005;

    /** A shock is plane if the state behind it changes from line to line by less than this share of the jump. */
    private static final double PLANE = 1e-4;

    /** The most that the speed of waves inwards may be of that outwards: a stream that enters at a third of the wave speed. */
    private static final double MOST_BACKWARD = 2;

    private final int[] alongSide;
    private final PointLaw law;
    private final int inward;
    private final int distance;
    private final double[] behind;
    private final double[] flux;

    /** Takes the strides to the neighbouring lines along each axis of the side. */
    LeavingShock(PointLaw law, int inward, int cells, int[] alongSide) {
        this.alongSide = alongSide.clone();
        this.law = law;
        this.inward = inward;
        distance = Math.min(BEHIND, cells - 1);
        behind = new double[law.components()];
        flux = new double[law.components()];
    }

    /** Puts the state behind a shock that is leaving, if there is one, in place of that of the end node. */
    void replace(Line line, int end, double[] outside) {
        int cell = line.cellAt(end, inward) + distance * inward * line.stride;
        for (int c = 0; c < behind.length; c++) {
            behind[c] = line.seenFrom(c, end, cell);
        }
        double jump = behind[0] - outside[0];
        if (!isPlane(line.cells[0], cell, jump)) {
            return;
        }
        double fastestBehind = fastest(behind, law.evaluate(behind, flux), -inward);
        double fluxBehind = flux[0];
        double top = law.evaluate(outside, flux);
        double fastest = fastest(outside, top, -inward);
        double slowest = law.hasWaves() ? -inward * law.speeds[law.fastestWave(inward)] : -top;
        double jumpSpeed = -inward * (fluxBehind - flux[0]) / jump;
        // The jump must steepen, and move with the fastest wave rather than with the flow or against it.
        boolean leaving = fastestBehind - fastest > WEAKEST * top
                && Math.abs(jumpSpeed - fastest) < (fastest - slowest) / 4 + (fastestBehind - fastest);
        // A stream that enters fast would carry the state behind the shock back in before the shock is out.
        boolean againstStream = -slowest > MOST_BACKWARD * fastest;
        if (leaving && !againstStream) {
            System.arraycopy(behind, 0, outside, 0, outside.length);
        }
    }

    /** Behind a curved shock, waves run inwards that do not come from the end, and it would pile them up for good. */
    private boolean isPlane(Buffer u, int cell, double jump) {
        double variation = 0;
        for (int stride : alongSide) {
            variation = Math.max(
                    variation,
                    Math.abs(u.get(cell - stride) - u.get(cell)) + Math.abs(u.get(cell + stride) - u.get(cell)));
        }
        return variation <= PLANE * Math.abs(jump);
    }

    /** Returns the largest speed of a state's waves in a direction. A law without eigenvalues gives only its top speed. */
    private double fastest(double[] state, double top, int direction) {
        return law.decompose(state) ? direction * law.speeds[law.fastestWave(direction)] : top;
    }
}
