package io.github.hvpde.solvers.internal.physics;

/** The exact solution of the Riemann problem of shallow water, at the place of the jump. */
final class WaterRiemann implements FluidRiemann.OnALine {
    private static final int MOST_ITERATIONS = 100;

    /** A dry bed is stood in for by a film with this share of the depth beside it. */
    private static final double DRY = 1e-60;

    private final double gravity;

    WaterRiemann(double gravity) {
        this.gravity = gravity;
    }

    /** The right side is treated as the left one of the mirrored problem. */
    @Override
    public void solve(double[] left, double[] right, double[] state, double[] flux) {
        double vLeft = left[1] / left[0];
        double vRight = -right[1] / right[0];
        double middle = middleDepth(left[0], right[0], vLeft + vRight);
        double drift = ((vLeft - slowing(left[0], middle)) - (vRight - slowing(right[0], middle))) / 2;
        double depth = drift >= 0 ? left[0] : right[0];
        double v = drift >= 0 ? vLeft : vRight;
        double celerity = Math.sqrt(gravity * depth);
        if (middle >= depth) {
            if (v < Math.sqrt(gravity * middle * (middle + depth) / (2 * depth))) {
                depth = middle;
                v = Math.abs(drift);
            }
        } else if (v < celerity) {
            double sonic = (v + 2 * celerity) / 3;
            double behind = Math.max(sonic, Math.sqrt(gravity * middle));
            v = behind == sonic ? sonic : Math.abs(drift);
            depth = behind * behind / gravity;
        }
        state[0] = depth;
        state[1] = depth * (drift >= 0 ? v : -v);
        flux[0] = state[1];
        flux[1] = depth * v * v + gravity * depth * depth / 2;
    }

    /** Returns the velocity that water loses in the bore or fan that takes it from one depth to another. */
    private double slowing(double from, double to) {
        return slowing(gravity, from, to);
    }

    static double slowing(double gravity, double from, double to) {
        return to >= from
                ? (to - from) * Math.sqrt(gravity / 2 * (1 / from + 1 / to))
                : 2 * (Math.sqrt(gravity * to) - Math.sqrt(gravity * from));
    }

    private double slowingSlope(double from, double to) {
        double root = Math.sqrt(gravity / 2 * (1 / from + 1 / to));
        return to >= from ? root - gravity * (1 - from / to) / (4 * root * to) : Math.sqrt(gravity / to);
    }

    /** The two slowings add up to a rising, concave function, so Newton's method converges from below. */
    private double middleDepth(double left, double right, double closing) {
        double depth = Math.min(left, right);
        if (slowing(left, depth) + slowing(right, depth) > closing) {
            double celerity = Math.max(0, (Math.sqrt(gravity * left) + Math.sqrt(gravity * right)) / 2 + closing / 4);
            return Math.max(DRY * depth, celerity * celerity / gravity);
        }
        for (int i = 0; i < MOST_ITERATIONS; i++) {
            double change = (closing - (slowing(left, depth) + slowing(right, depth)))
                    / (slowingSlope(left, depth) + slowingSlope(right, depth));
            depth += change;
            if (!(change > 1e-8 * depth)) {
                break;
            }
        }
        return depth;
    }
}
