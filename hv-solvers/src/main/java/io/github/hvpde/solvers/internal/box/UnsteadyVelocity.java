package io.github.hvpde.solvers.internal.box;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.core.internal.Resumable;
import io.github.hvpde.solvers.internal.boundary.Derivatives;
import io.github.hvpde.solvers.internal.partition.Window;
import io.github.hvpde.solvers.internal.time.Vectors;
import io.github.hvpde.solvers.internal.transport.Speeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * One run's samples of a velocity that changes with time. It is read only at the corners; slopes and
 * moments come from the polynomials through those. A stream function's velocity has no divergence in any
 * block, as in {@link StreamVelocity}.
 */
public final class UnsteadyVelocity extends VaryingVelocity implements Resumable {
    /** The wide closure is stable while the speed varies by less than this share over the cells that it reads. */
    private static final double MOST_VARIATION = 0.15;

    /** The flow is watched for events at so many corners along each axis. */
    private static final int PROBES_PER_AXIS = 5;

    private final Flow.Unsteady flow;
    private final CornerSamples samples;
    private final RowSweeps sweeps;
    private final int corners;
    private final int closureCells;
    private final double[] stream;
    private final Blocks[] cornerSpeeds;
    private final Blocks[] cornerSlopes;
    private final TensorStencil[] slopeStencils;

    /** By block, the stencils that give its moments from the corners, in the order of its terms. */
    private final List<List<TensorStencil>> fromCorners = new ArrayList<>();

    private final TensorStencil[] differences;
    private final boolean[][] narrow;
    private final double[] fastestEver;
    private final double[] atRest;
    private final List<int[]> probes = new ArrayList<>();
    private double time = Double.NaN;
    private double crossingRate;
    private double topRate;
    private double topRateEver;

    UnsteadyVelocity(Flow.Unsteady flow, Window window, Derivatives derivatives, RowSweeps sweeps) {
        super(window);
        this.flow = flow;
        this.sweeps = sweeps;
        int dimensions = layout.dimensions();
        int order = Math.min(2 * Speeds.SLOPE_REACH, derivatives.ddo().order() + 1);
        int nodes = order + order % 2;
        samples = new CornerSamples(flow, window);
        corners = layout.corners();
        closureCells = derivatives.closureCells(true, false);
        stream = new double[flow.isStreamFunction() ? layout.size(corners) : 0];
        cornerSpeeds = new Blocks[dimensions];
        cornerSlopes = new Blocks[dimensions];
        slopeStencils = new TensorStencil[dimensions];
        differences = new TensorStencil[dimensions];
        narrow = new boolean[dimensions][2];
        fastestEver = new double[dimensions];
        atRest = new double[dimensions];
        for (int block = 0; block < layout.blocks(); block++) {
            List<Moment> moments = block == 0 ? List.of() : Moment.of(layout, block, order);
            fromCorners.add(stencils(moments, block, nodes));
            for (int axis = 0; axis < dimensions; axis++) {
                allocate(axis, block, Layout.isNodal(block, axis) ? moments : List.of());
            }
        }
        for (int axis = 0; axis < dimensions; axis++) {
            Grid line = layout.axis(axis);
            cornerSpeeds[axis] = Blocks.corners(layout, means[axis][corners]);
            cornerSlopes[axis] = Blocks.corners(layout, slopes(axis, corners, 0));
            slopeStencils[axis] = TensorStencil.IDENTITY.along(axis, NodeRows.slopes(line, nodes + 1));
            differences[axis] = TensorStencil.IDENTITY.along(axis, NodeRows.differences(line, 1));
        }
        for (int probe = 0; probe < Math.pow(PROBES_PER_AXIS, dimensions); probe++) {
            int[] corner = new int[3];
            for (int axis = 0, rest = probe; axis < dimensions; axis++, rest /= PROBES_PER_AXIS) {
                corner[axis] = (int) ((rest % PROBES_PER_AXIS + 0.38)
                        / PROBES_PER_AXIS
                        * window.whole().count(corners, axis));
            }
            probes.add(corner);
        }
    }

    private List<TensorStencil> stencils(List<Moment> moments, int block, int nodes) {
        List<TensorStencil> stencils = new ArrayList<>();
        for (Moment moment : moments) {
            TensorStencil stencil = TensorStencil.IDENTITY;
            for (int axis = 0; axis < layout.dimensions(); axis++) {
                if (!Layout.isNodal(block, axis)) {
                    stencil = stencil.along(
                            axis,
                            NodeRows.moments(
                                    layout.axis(axis), nodes, moment.degrees().get(axis)));
                }
            }
            stencils.add(stencil);
        }
        return stencils;
    }

    private void allocate(int axis, int block, List<Moment> moments) {
        for (Moment moment : moments) {
            terms(axis, block)
                    .add(new Term(moment.stencil(), new double[layout.size(block)], new double[layout.size(block)]));
        }
        if (!moments.isEmpty()) {
            means[axis][block] = speeds(axis, block, 0);
            damping[axis][block] = new double[layout.size(block)];
        }
    }

    private double[] speeds(int axis, int block, int moment) {
        return Objects.requireNonNull(terms(axis, block).get(moment).speeds());
    }

    private double[] slopes(int axis, int block, int moment) {
        return Objects.requireNonNull(terms(axis, block).get(moment).slopes());
    }

    /** Samples the velocity at a time, unless that is the latest. Every process calls it. */
    public void moveTo(double t) {
        if (t != time) {
            time = Double.NaN;
            samples.prepare(t);
            window.peers().together("the velocity", () -> onCorners((worker, block, j, k) -> read(t, j, k)));
            if (flow.isStreamFunction()) {
                window.refresh(stream, corners);
                onCorners(this::differentiateStream);
            }
            refresh(cornerSpeeds);
            onCorners(this::differentiate);
            refresh(cornerSlopes);
            summarise();
            sweeps.run(this::project);
            refreshMeans();
            time = t;
        }
        topRate = Math.max(topRate, crossingRate);
        topRateEver = Math.max(topRateEver, crossingRate);
    }

    private void refresh(Blocks[] components) {
        for (Blocks component : components) {
            window.refresh(component.values(), corners);
        }
    }

    /** Their signs choose the derivatives in the halo. */
    private void refreshMeans() {
        for (int axis = 0; axis < layout.dimensions(); axis++) {
            for (int block = 1; block < corners; block++) {
                if (Layout.isNodal(block, axis)) {
                    window.refresh(means[axis][block], block);
                }
            }
        }
    }

    private void onCorners(RowSweeps.Work work) {
        sweeps.run((worker, block, j, k) -> {
            if (block == corners && window.ownsRow(block, j, k)) {
                work.run(worker, block, j, k);
            }
        });
    }

    private void read(double t, int j, int k) {
        for (int function = 0; function < flow.functions().size(); function++) {
            double[] out = flow.isStreamFunction() ? stream : means[function][corners];
            samples.readRow(function, j, k, t, out);
        }
    }

    private void differentiateStream(RowWorker worker, int block, int j, int k) {
        for (int axis = 0; axis < 2; axis++) {
            worker.apply(slopeStencils[1 - axis], Blocks.corners(layout, stream), block, j, k, worker.first);
            store(worker.first, 1 - 2 * axis, samples.drift(1 - axis), means[axis][block], block, j, k);
        }
    }

    private void differentiate(RowWorker worker, int block, int j, int k) {
        for (int axis = 0; axis < layout.dimensions(); axis++) {
            boolean cancels = flow.isStreamFunction() && axis == 1;
            if (!cancels) {
                worker.apply(slopeStencils[axis], cornerSpeeds[axis], block, j, k, worker.first);
            }
            store(worker.first, cancels ? -1 : 1, 0, slopes(axis, block, 0), block, j, k);
        }
    }

    /** Sets a row of a block to {@code factor × (row + offset)}. */
    private void store(double[] row, double factor, double offset, double[] out, int block, int j, int k) {
        int length = layout.count(block, 0);
        for (int i = 0; (factor != 1 || offset != 0) && i < length; i++) {
            row[i] = factor * (row[i] + offset);
        }
        System.arraycopy(row, 0, out, layout.rowStart(block, j, k), length);
    }

    private void project(RowWorker worker, int block, int j, int k) {
        for (int axis = 0; axis < layout.dimensions(); axis++) {
            if (!Layout.isNodal(block, axis)) {
                continue;
            }
            for (int moment = 0;
                    block != corners && moment < fromCorners.get(block).size();
                    moment++) {
                if (moment == 0 && flow.isStreamFunction()) {
                    exactMeans(worker, axis, block, j, k);
                } else {
                    worker.apply(fromCorners.get(block).get(moment), cornerSpeeds[axis], block, j, k, worker.first);
                    store(worker.first, 1, 0, speeds(axis, block, moment), block, j, k);
                    worker.apply(fromCorners.get(block).get(moment), cornerSlopes[axis], block, j, k, worker.first);
                    store(worker.first, 1, 0, slopes(axis, block, moment), block, j, k);
                }
            }
            int at = layout.rowStart(block, j, k);
            ShearDamping.fill(
                    means[axis][block],
                    atRest[axis],
                    fastest[axis],
                    damping[axis][block],
                    at,
                    at + layout.count(block, 0));
        }
    }

    /** An edge's mean velocity is a difference of ψ, and its mean slope cancels the other component's difference. */
    private void exactMeans(RowWorker worker, int axis, int block, int j, int k) {
        int across = 1 - axis;
        double width = layout.axis(across).cellWidth();
        worker.apply(differences[across], Blocks.corners(layout, stream), block, j, k, worker.first);
        store(worker.first, (1 - 2 * axis) / width, samples.drift(across) * width, means[axis][block], block, j, k);
        worker.apply(differences[across], cornerSpeeds[across], block, j, k, worker.first);
        store(worker.first, -1 / width, 0, slopes(axis, block, 0), block, j, k);
    }

    private void summarise() {
        CornerSummary summary = new CornerSummary(
                window, Arrays.stream(means).map(byBlock -> byBlock[corners]).toList());
        crossingRate = summary.crossingRate();
        for (int axis = 0; axis < layout.dimensions(); axis++) {
            fastest[axis] = summary.fastest(axis);
            fastestEver[axis] = Math.max(fastestEver[axis], fastest[axis]);
            atRest[axis] = ShearDamping.atRest(summary.changeAcross(axis) / 2, fastest[axis]);
            for (int end = 0; end < 2 && !layout.axis(axis).isPeriodic(); end++) {
                // Near slack water any variation is large beside the speed, but nothing has time to grow.
                narrow[axis][end] =
                        summary.variationNear(axis, end, closureCells, fastestEver[axis] / 4) > MOST_VARIATION;
            }
        }
    }

    @Override
    boolean needsNarrowClosure(int axis, boolean forwards) {
        return narrow[axis][forwards ? 0 : 1];
    }

    /** Returns the largest Σ |c_d| / h_d at any time that was sampled since the last call. */
    public double takeTopRate() {
        double taken = topRate;
        topRate = 0;
        return taken;
    }

    /** Returns the largest Σ |c_d| / h_d of the run so far. */
    public double topRateEver() {
        return topRateEver;
    }

    /** Returns the top speed of the run so far. */
    public double topSpeedEver() {
        return Vectors.largest(fastestEver);
    }

    /** Returns the most abrupt change of any component between corners, at the latest time. */
    public Jump largestJump() {
        FieldCalculus calculus = new FieldCalculus(window, 1);
        Jump largest = Jump.NONE;
        for (int axis = 0; axis < layout.dimensions(); axis++) {
            TensorStencil jumps = TensorStencil.IDENTITY.along(axis, NodeRows.jumps(layout.axis(axis)));
            for (Blocks component : cornerSpeeds) {
                largest = largest.larger(calculus.largest(calculus.apply(jumps, component, corners), 1, axis, corners));
            }
        }
        return largest;
    }

    public int probeCount() {
        return probes.size() * layout.dimensions();
    }

    /** Writes each component, over its cell width, at the corners that are watched for events. */
    public void readProbes(double t, double[] values) {
        for (int i = 0; i < probeCount(); i++) {
            int axis = i % layout.dimensions();
            values[i] = samples.probe(axis, probes.get(i / layout.dimensions()), t)
                    / layout.axis(axis).cellWidth();
        }
    }

    /** Returns whether the flow enters at the middle of a side at a time. */
    public boolean entersAt(Side side, double t) {
        Layout whole = window.whole();
        int[] corner = new int[3];
        Arrays.setAll(
                corner,
                axis -> axis == side.axis() ? side.end() * whole.count(0, axis) : whole.count(corners, axis) / 2);
        return side.inwards(samples.probe(side.axis(), corner, t))
                        / layout.axis(side.axis()).cellWidth()
                > STILL * topRateEver;
    }

    @Override
    public void remember(Memento memento) {
        memento.keepAll("fastestEver", fastestEver);
        double latest = memento.keep("time", time);
        if (memento.isRestoring() && !Double.isNaN(latest)) {
            time = Double.NaN;
            moveTo(latest);
        }
        topRate = memento.keep("topRate", topRate);
        topRateEver = memento.keep("topRateEver", topRateEver);
    }
}
