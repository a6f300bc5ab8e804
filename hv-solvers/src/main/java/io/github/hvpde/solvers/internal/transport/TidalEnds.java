package io.github.hvpde.solvers.internal.transport;

import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.core.internal.Resumable;
import io.github.hvpde.solvers.IntegrationException;
import io.github.hvpde.solvers.internal.Text;
import io.github.hvpde.solvers.internal.boundary.Derivatives;
import io.github.hvpde.solvers.internal.boundary.End;
import io.github.hvpde.solvers.internal.boundary.Ends;
import io.github.hvpde.solvers.internal.partition.LineWindow;
import io.github.hvpde.solvers.internal.time.StepFailure;
import io.github.hvpde.solvers.internal.time.Vectors;
import org.jspecify.annotations.Nullable;

/** Decides, for a speed that changes with time, which ends take their data at a time and which closures hold there. */
public final class TidalEnds implements Resumable {
    /** A speed this small beside the fastest is a zero with round-off. */
    private static final double STILL = 1e-12;

    /** The wide closure is stable while the speed varies by less than this share over the cells that it reads. */
    private static final double MOST_VARIATION = 0.15;

    private final TransportOperator operator;
    private final UnsteadySpeeds speeds;
    private final LineWindow window;
    private final int cells;
    private final int probes;
    private final int closureCells;
    private final double[] readings;
    private final double[] directions = new double[2];

    /** The top speed of the steps so far. */
    private double largest;

    /** By a bit for each end that is an outflow for now, and then one for each that has the narrow closure. */
    private final @Nullable EdgeRates[] variants = new EdgeRates[16];

    TidalEnds(TransportOperator operator, UnsteadySpeeds speeds, LineWindow window) {
        this.window = window;
        this.operator = operator;
        this.speeds = speeds;
        cells = window.whole().cells();
        probes = Math.min(UnsteadySpeeds.PROBES, cells) + 1;
        closureCells = Math.min(cells, operator.rows().closureCells());
        readings = new double[probes];
    }

    public int probes() {
        return probes;
    }

    /** Writes the speed at the probes. */
    public void readSpeeds(double t, double[] values) {
        for (int i = 0; i < probes; i++) {
            values[i] = speeds.at((int) ((long) i * cells / (probes - 1)), t);
        }
    }

    /** Writes for each end 1 if the flow enters there, and else 0. */
    public void readDirections(double t, double[] values) {
        readSpeeds(t, readings);
        double still = STILL * Vectors.largest(readings);
        values[0] = readings[0] > still ? 1 : 0;
        values[1] = -readings[probes - 1] > still ? 1 : 0;
    }

    /** Returns the rates near the ends for a step around a time. */
    EdgeRates at(double t, Ends ends) {
        readDirections(t, directions);
        double top = Vectors.largest(readings);
        largest = Math.max(largest, top);
        int variant = 0;
        for (int side = 0; side < 2; side++) {
            End end = ends.side(side);
            double speed = readings[side * (probes - 1)];
            boolean enters = directions[side] > 0;
            if (!end.hasData() && (enters || (end.isWall() && Math.abs(speed) > STILL * top))) {
                throw new StepFailure(
                        IntegrationException.Reason.INADMISSIBLE,
                        "at t = " + Text.time(t) + " the speed at the " + Ends.name(side) + " end is "
                                + Text.brief(speed) + ", which its " + end
                                + " does not allow. Use Boundary.inflow(g), which is an outflow while the flow leaves.");
            }
            variant |= end.followsTheFlow(operator.rows().diffusivity()) && !enters ? 1 << side : 0;
            variant |= varies(side, t) ? 4 << side : 0;
        }
        EdgeRates known = variants[variant];
        return known != null ? known : build(variant, ends);
    }

    private boolean varies(int side, double t) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int k = 0; k <= closureCells; k++) {
            double speed = speeds.at(side == 0 ? k : cells - k, t);
            low = Math.min(low, speed);
            high = Math.max(high, speed);
        }
        // Near slack water any variation is large beside the speed, but nothing has time to grow.
        return high - low > MOST_VARIATION * Math.max(largest / 4, Math.max(Math.abs(low), Math.abs(high)));
    }

    private EdgeRates build(int variant, Ends ends) {
        Derivatives derivatives = operator.rows().derivatives();
        for (int side = 0; side < 2; side++) {
            derivatives = (variant & 4 << side) == 0 ? derivatives : derivatives.narrowedAt(side);
        }
        Ends present = new Ends(
                (variant & 1) == 0 ? ends.left() : End.OUTFLOW, (variant & 2) == 0 ? ends.right() : End.OUTFLOW);
        EdgeRates built = operator.edges(window.seen(present), derivatives);
        variants[variant] = built;
        return built;
    }

    @Override
    public void remember(Memento memento) {
        largest = memento.keep("largest", largest);
    }
}
