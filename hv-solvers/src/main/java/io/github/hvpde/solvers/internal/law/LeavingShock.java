package io.github.hvpde.solvers.internal.law;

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
    private final LawKernel law;
    private final int inward;
    private final int behind;

    /** The end node and the cell behind, as a batch of two states. */
    private final double[][] states;

    private final WaveSpeeds speeds;

    /** Takes the strides to the neighbouring lines along each axis of the side. */
    LeavingShock(LawKernel law, int inward, int cells, int[] alongSide) {
        this.alongSide = alongSide.clone();
        behind = Math.min(BEHIND, cells - 1);
        this.law = law;
        this.inward = inward;
        states = new double[law.components()][LawLoops.PADDING];
        speeds = new WaveSpeeds(law.components(), LawLoops.PADDING);
    }

    /** Puts the state behind a shock that is leaving, if there is one, in place of that of the end node. */
    void replace(Line line, int end, double[] outside) {
        int cell = (inward > 0 ? end : end - line.stride) + behind * inward * line.stride;
        for (int c = 0; c < outside.length; c++) {
            states[c][0] = outside[c];
            states[c][1] = c == 0 ? line.depthSeenFrom(end, cell) : line.cells[c][cell];
        }
        if (!isPlane(line.cells[0], cell)) {
            return;
        }
        law.evaluate(states, speeds, 0, 2);
        double fastest = fastest(0, -inward);
        double slowest = -fastest(0, inward);
        double jumpSpeed = -inward * (speeds.flux[0][1] - speeds.flux[0][0]) / (states[0][1] - states[0][0]);
        // The jump must steepen, and move with the fastest wave rather than with the flow or against it.
        boolean leaving = fastest(1, -inward) - fastest > WEAKEST * speeds.top[0]
                && Math.abs(jumpSpeed - fastest) < (fastest - slowest) / 4 + (fastest(1, -inward) - fastest);
        // A stream that enters fast would carry the state behind the shock back in before the shock is out.
        boolean againstStream = -slowest > MOST_BACKWARD * fastest;
        for (int c = 0; leaving && !againstStream && c < outside.length; c++) {
            outside[c] = states[c][1];
        }
    }

    /** Behind a curved shock, waves run inwards that do not come from the end, and it would pile them up for good. */
    private boolean isPlane(double[] u, int cell) {
        double variation = 0;
        for (int stride : alongSide) {
            variation =
                    Math.max(variation, Math.abs(u[cell - stride] - u[cell]) + Math.abs(u[cell + stride] - u[cell]));
        }
        return variation <= PLANE * Math.abs(states[0][1] - states[0][0]);
    }

    /** Returns the largest speed of a state's waves in a direction. */
    private double fastest(int state, int direction) {
        if (speeds.waves[0][state] == speeds.waves[speeds.waves.length - 1][state]) {
            // A law without characteristics gives only its top speed.
            return speeds.top[state];
        }
        double fastest = Double.NEGATIVE_INFINITY;
        for (double[] wave : speeds.waves) {
            fastest = Math.max(fastest, direction * wave[state]);
        }
        return fastest;
    }
}
