package io.github.hvpde.solvers.internal.limiter;

import io.github.hvpde.formula.internal.graph.Expr;
import io.github.hvpde.formula.internal.loops.Buffer;
import io.github.hvpde.formula.internal.loops.Loop;
import io.github.hvpde.solvers.internal.law.Admissibility;
import io.github.hvpde.solvers.internal.law.LawKernel;
import io.github.hvpde.solvers.internal.mesh.Region;
import io.github.hvpde.solvers.internal.mesh.Runs;
import io.github.hvpde.solvers.internal.scheme.Discretisation;
import io.github.hvpde.solvers.internal.scheme.Line;
import io.github.hvpde.solvers.internal.scheme.LineLimiter;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Convex limiting of a scalar: blends its fluxes and nodal rates with those of the Rusanov scheme.
 *
 * <p>That scheme moves each unknown towards intermediate states (a + b)/2 − (f(b) − f(a))/(2s), which lie
 * between a and b. The high-order scheme displaces these, and the limiter keeps the largest share of the
 * displacement that stays in bounds. An Euler step is then a convex combination of values in bounds, up to
 * Courant number {@link #EULER_COURANT}. The global range binds every node, and local bounds the troubled ones.
 */
public final class ScalarLimiter implements LineLimiter {
    public static final double EULER_COURANT = 0.25;

    /** The cells that are read on each side of a node. */
    public static final int REACH = 4;

    /**
     * At a troubled crest, local bounds yield by a share of the second difference. A broad crest is a wave
     * with noise on it, and gets the room to pass unclipped. A narrow one may be the ringing of a shock.
     */
    private static final double BROAD_YIELD = 1;

    private static final double NARROW_YIELD = 1.0 / 32;

    /** Slower waves count as standing still. Tails decay that far. */
    private static final double VANISHING = 1e-150;

    private final Discretisation scheme;
    private final Admissibility states;
    private final Inflections inflections;
    private final Map<Line, Loop> cellFluxes = new HashMap<>();
    private final Map<Line, Loop> intermediateStates = new HashMap<>();
    private final Region aroundNodes;
    private final Region aroundCells;
    private final Buffer cellFlux;
    private final Buffer cellSpeed;
    private final Buffer intermediate;
    private final double[] point = new double[1];

    // Of the line that is being limited.
    private Buffer cells;
    private int stride;
    private double least;
    private double most;

    ScalarLimiter(Discretisation scheme, int axis) {
        this.scheme = scheme;
        states = scheme.problem.states;
        inflections = new Inflections(scheme.problem.axes.get(axis).definition());
        cellFlux = scheme.scratch[0];
        cellSpeed = scheme.scratch[1];
        intermediate = scheme.scratch[2];
        cells = scheme.tile.values[0][0];
        aroundNodes = Region.NODES.widened(1 << axis, 1, 1);
        aroundCells = aroundNodes.widened(1 << axis, 1, 0);
        for (Line line : scheme.lines) {
            cellFluxes.put(line, scheme.workspace.loop(() -> {
                LawKernel.Flux own = scheme.kernels[axis].evaluate(Buffer.load(line.cells));
                cellFlux.assign(own.flux()[0]);
                cellSpeed.assign(own.speed());
            }));
            intermediateStates.put(line, scheme.workspace.loop(() -> assignIntermediateStates(line)));
        }
    }

    @Override
    public void limit(Line line) {
        cells = line.cells[0];
        stride = line.stride;
        least = scheme.range.low();
        most = scheme.range.high();
        scheme.tile.run(Objects.requireNonNull(cellFluxes.get(line)), aroundCells);
        scheme.tile.run(Objects.requireNonNull(intermediateStates.get(line)), aroundNodes);
        Runs nodes = scheme.tile.innerNodes(line.staggering, line.axis, 1);
        for (int run = 0; run < nodes.count; run++) {
            for (int i = nodes.starts[run]; i < nodes.end(run); i++) {
                boolean rough = line.hasTroubledNodes && line.isTroubled(i);
                if (line.speed.get(i) > VANISHING && (rough || states.positiveCount() > 0 || mayLeaveRange(line, i))) {
                    double allowed = line.indicator.get(i) != 0 && crossesInflection(i) ? 0 : 1;
                    limitRate(line, i, rough, allowed);
                    limitFlux(line, i, rough, allowed);
                }
            }
        }
    }

    private void assignIntermediateStates(Line line) {
        Expr west = line.cells[0].load(-line.stride);
        Expr east = line.cells[0].load();
        Expr change = cellFlux.load().minus(cellFlux.load(-line.stride));
        Expr waves = line.speed.load().max(cellSpeed.load(-line.stride).max(cellSpeed.load()));
        // A flux that is not convex can have a shock faster than the waves on either side of it. The rise is taken less
        // its round-off, which a tiny jump would turn into a huge speed.
        Expr jump = east.minus(west).abs();
        Expr rise = change.abs()
                .minus(cellFlux.load()
                        .abs()
                        .plus(cellFlux.load(-line.stride).abs())
                        .times(1e-15));
        Expr speed = east.abs().times(1e-8).max(VANISHING).ifBelow(jump, waves.max(rise.over(jump)), waves);
        line.speed.assign(speed);
        Expr drift =
                scheme.workspace.constant(VANISHING).ifBelow(speed, change.over(speed), scheme.workspace.constant(0));
        intermediate.assign(west.plus(east).minus(drift).times(0.5));
    }

    /** Returns whether the unlimited scheme takes the node, or its half of a cell beside it, out of the range. */
    private boolean mayLeaveRange(Line line, int i) {
        double reach = 0.5 / line.speed.get(i);
        double node = line.nodes[0].get(i) + reach * line.rate[0].get(i) / 2;
        double west = cells.get(i - stride) - reach * (line.flux[0].get(i) - cellFlux.get(i - stride));
        double east = cells.get(i) + reach * (line.flux[0].get(i) - cellFlux.get(i));
        return !(node >= least && node <= most && west >= least && west <= most && east >= least && east <= most);
    }

    private boolean crossesInflection(int i) {
        double low = cells.get(i);
        double high = low;
        for (int k = i - 2 * stride; k <= i + stride; k += stride) {
            low = Math.min(low, cells.get(k));
            high = Math.max(high, cells.get(k));
        }
        return inflections.between(low, high);
    }

    /** A node's first-order update takes the two averages beside it as neighbours on half cells. */
    private void limitRate(Line line, int i, boolean rough, double allowed) {
        double u = line.nodes[0].get(i);
        double reach = 0.25 / line.speed.get(i);
        double start = (u + intermediate.get(i)) / 2;
        double displacement = u + reach * line.rate[0].get(i) - start;
        double share = allowed * share(start, displacement, least, most);
        if (rough) {
            double low = Math.min(Math.min(cells.get(i - stride), cells.get(i)), Math.min(u, intermediate.get(i)));
            double high = Math.max(Math.max(cells.get(i - stride), cells.get(i)), Math.max(u, intermediate.get(i)));
            share = Math.min(share, localShare(start, displacement, low, high, yieldAround(i - stride, i)));
        }
        share = positiveShare(start, displacement, share);
        if (!(share == 1)) {
            line.rate[0].set(i, (start - u + (share > 0 ? share * displacement : 0)) / reach);
        }
    }

    private void limitFlux(Line line, int i, boolean rough, double allowed) {

        double speed = line.speed.get(i);
        double low = (cellFlux.get(i - stride) + cellFlux.get(i) - speed * (cells.get(i) - cells.get(i - stride))) / 2;
        double displacement = (line.flux[0].get(i) - low) / speed;
        double share = allowed
                * Math.min(
                        cellShare(i - stride, intermediate.get(i), -displacement, rough),
                        cellShare(i, intermediate.get(i), displacement, rough));
        share = positiveShare(
                intermediate.get(i), -displacement, positiveShare(intermediate.get(i), displacement, share));
        if (!(share == 1)) {
            line.flux[0].set(i, low + (share > 0 ? share * speed * displacement : 0));
        }
    }

    /** Returns the share of a displacement that one of the two cells at a node can take. */
    private double cellShare(int cell, double start, double displacement, boolean rough) {
        // At the Courant number that nodes need, a cell goes only half way to this state.
        double share = share((cells.get(cell) + start) / 2, displacement / 2, least, most);
        if (!rough) {
            return share;
        }
        double west = cells.get(cell - stride);
        double east = cells.get(cell + stride);
        double inner = Math.min(cells.get(cell), Math.min(intermediate.get(cell), intermediate.get(cell + stride)));
        double outer = Math.max(cells.get(cell), Math.max(intermediate.get(cell), intermediate.get(cell + stride)));
        double low = Math.min(Math.min(west, east), inner);
        double high = Math.max(Math.max(west, east), outer);
        return Math.min(share, localShare(start, displacement, low, high, yieldAround(cell - stride, cell + stride)));
    }

    private static double localShare(double start, double displacement, double low, double high, double yield) {
        return share(start, displacement, low - Math.max(0, yield), high - Math.min(0, yield));
    }

    private static double share(double start, double displacement, double low, double high) {
        double room = displacement > 0 ? high - start : start - low;
        return Math.abs(displacement) <= room || displacement == 0 ? 1 : Math.max(0, room) / Math.abs(displacement);
    }

    private double positiveShare(double start, double displacement, double share) {
        for (int q = 0; q < states.positiveCount(); q++) {
            point[0] = start;
            double before = states.positive(q, point);
            point[0] = start + share * displacement;
            double after = states.positive(q, point);
            if (!(after >= Safeguards.FLOOR * before)) {
                share *= before > 0 && after < before ? (1 - Safeguards.FLOOR) * before / (before - after) : 0;
            }
        }
        return share;
    }

    /** Returns how far bounds yield around a run of cells: downwards if positive, upwards if negative. */
    private double yieldAround(int firstCell, int lastCell) {
        double narrow = NARROW_YIELD * commonBend(firstCell, lastCell);
        double broad = narrow == 0 ? 0 : BROAD_YIELD * commonBend(firstCell - stride, lastCell + stride);
        return Math.abs(broad) > Math.abs(narrow) ? broad : narrow;
    }

    /** Returns the least second difference of a run of cells, or 0 if they bend both ways, as at a jump. */
    private double commonBend(int firstCell, int lastCell) {
        double bend = 0;
        for (int i = firstCell; i <= lastCell; i += stride) {
            double own = (cells.get(i - stride) + cells.get(i + stride)) - 2 * cells.get(i);
            if (i > firstCell && Math.signum(own) * bend <= 0) {
                return 0;
            }
            bend = i == firstCell || Math.abs(own) < Math.abs(bend) ? own : bend;
        }
        return bend;
    }
}
