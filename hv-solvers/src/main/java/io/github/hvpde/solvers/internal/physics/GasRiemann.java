package io.github.hvpde.solvers.internal.physics;

/** The exact solution of the Riemann problem of an ideal gas, at the place of the jump. */
final class GasRiemann implements FluidRiemann.OnALine {
    private static final int MOST_ITERATIONS = 100;

    /** A vacuum is stood in for by gas at this share of the pressure beside it. */
    private static final double VACUUM = 1e-60;

    private final double gamma;

    /** Across a fan, the speed of sound goes as the pressure to this power. */
    private final double power;

    private final Side west = new Side();
    private final Side east = new Side();

    GasRiemann(double gamma) {
        this.gamma = gamma;
        power = (gamma - 1) / (2 * gamma);
    }

    /** One of the two states, seen as if it were the left one. */
    private final class Side {
        double density;
        double velocity;
        double pressure;
        double sound;

        /** The slope of the latest {@link #slowing}. */
        double slope;

        void set(double[] u, int sign) {
            density = u[0];
            velocity = sign * u[1] / density;
            pressure = (gamma - 1) * (u[2] - density * velocity * velocity / 2);
            sound = Math.sqrt(gamma * pressure / density);
        }

        /** Returns the velocity that this gas loses in the shock or fan that brings it to pressure p. */
        double slowing(double p) {
            if (p >= pressure) {
                double squaredMassFlux = density * ((gamma + 1) * p + (gamma - 1) * pressure) / 2;
                double massFlux = Math.sqrt(squaredMassFlux);
                slope = (1 - (p - pressure) * density * (gamma + 1) / (4 * squaredMassFlux)) / massFlux;
                return (p - pressure) / massFlux;
            }
            double soundBehind = sound * Math.pow(p / pressure, power);
            slope = soundBehind / (gamma * p);
            return 2 / (gamma - 1) * (soundBehind - sound);
        }

        /** Becomes the gas at the place of the jump, which lies on this side of the contact. */
        void crossWave(double starPressure, double starVelocity) {
            double ratio = starPressure / pressure;
            if (ratio >= 1) {
                if (velocity < sound * Math.sqrt(((gamma + 1) * ratio + gamma - 1) / (2 * gamma))) {
                    density *= ((gamma + 1) * ratio + gamma - 1) / ((gamma - 1) * ratio + gamma + 1);
                    velocity = starVelocity;
                    pressure = starPressure;
                }
            } else if (velocity < sound) {
                double sonic = (2 * sound + (gamma - 1) * velocity) / (gamma + 1);
                double behind = Math.max(sonic, sound * Math.pow(ratio, power));
                double thinning = Math.pow(behind / sound, 2 / (gamma - 1));
                velocity = behind == sonic ? sonic : starVelocity;
                density *= thinning;
                pressure *= thinning * (behind / sound) * (behind / sound);
            }
        }
    }

    @Override
    public void solve(double[] left, double[] right, double[] state, double[] flux) {
        west.set(left, 1);
        east.set(right, -1);
        double p = starPressure();
        double contact = ((west.velocity - west.slowing(p)) - (east.velocity - east.slowing(p))) / 2;
        Side side = contact >= 0 ? west : east;
        side.crossWave(p, Math.abs(contact));
        double v = contact >= 0 ? side.velocity : -side.velocity;
        state[0] = side.density;
        state[1] = side.density * v;
        state[2] = side.pressure / (gamma - 1) + state[1] * v / 2;
        flux[0] = state[1];
        flux[1] = state[1] * v + side.pressure;
        flux[2] = (state[2] + side.pressure) * v;
    }

    /** The two slowings add up to a rising, concave function, so Newton's method converges from below. */
    private double starPressure() {
        double closing = west.velocity + east.velocity;
        double p = Math.min(west.pressure, east.pressure);
        if (west.slowing(p) + east.slowing(p) > closing) {
            // Two fans, for which there is a formula.
            double room = west.sound + east.sound + (gamma - 1) / 2 * closing;
            double sounds =
                    west.sound * Math.pow(p / west.pressure, power) + east.sound * Math.pow(p / east.pressure, power);
            return p * Math.max(VACUUM, Math.pow(Math.max(0, room) / sounds, 1 / power));
        }
        for (int i = 0; i < MOST_ITERATIONS; i++) {
            double change = (closing - (west.slowing(p) + east.slowing(p))) / (west.slope + east.slope);
            p += change;
            if (!(change > 1e-8 * p)) {
                break;
            }
        }
        return p;
    }
}
