package io.github.hvpde.solvers.internal.data;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.core.internal.kernel.WorkerPool;
import io.github.hvpde.solvers.internal.Warnings;
import io.github.hvpde.solvers.internal.boundary.End;
import io.github.hvpde.solvers.internal.law.Admissibility;
import io.github.hvpde.solvers.internal.mesh.Block;
import io.github.hvpde.solvers.internal.partition.Peers;
import io.github.hvpde.solvers.internal.time.EventScanner;
import io.github.hvpde.solvers.internal.time.StepBound;
import io.github.hvpde.solvers.internal.time.StepFailure;
import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The states outside one inflow side at a time. Along each axis of the side, place 2j is node j, and place
 * 2j + 1 is the average over cell j.
 */
public final class LawInflow {
    /** The most points along each axis of a side that are watched closely for jumps and pulses in time. */
    private static final int PROBES = 24;

    private static final int PROBES_ON_A_FACE = 6;

    /** So many more along each axis of every cell are watched less often: enough for any slot that the averages find. */
    private static final int SITES = 11;

    private static final int SITES_ON_A_FACE = 5;

    private final Block block;
    private final Admissibility admissible;
    private final DoubleConsumer range;
    private final End end;
    private final int axis;
    private final int side;
    private final SideAverage overFirst;
    private final SideAverage overSecond;
    private final SideAverage.Data points = this::readPoint;
    private final SideAverage.Data rows = this::readRow;

    // What is being read.
    private int firstPlace;
    private int secondPlace;
    private double height;
    private double readTime;

    /** The side's own axes, and the number of places along them; 1 where the data do not vary. */
    private final int[] axes;

    private final int[] places = {1, 1};
    private final int[] probes = {1, 1};
    private final double[][] states;
    private final double[] point;
    private double time = Double.NaN;
    private double topSpeed;
    private double stageTime;

    /** Takes the order of the scheme, and what is told the first component of each state that is read. */
    LawInflow(Block block, Admissibility admissible, int order, DoubleConsumer range, End end, int axis, int side) {
        this.block = block;
        this.admissible = admissible;
        this.range = range;
        this.end = end;
        this.axis = axis;
        this.side = side;
        int rule = Math.max(3, order / 2 + 1);
        // A face costs the square of what a line does, so it is searched less closely.
        boolean face = end.coordinates() == 2;
        overFirst = new SideAverage(admissible.components(), rule, face ? 1 : 3, face ? 6 : 14);
        overSecond = new SideAverage(admissible.components(), rule, 1, 6);
        axes = new int[] {axis == 0 ? 1 : 0, axis == 2 ? 1 : 2};
        for (int k = 0; k < end.coordinates(); k++) {
            places[k] = 2 * block.cells(axes[k]) + 1;
            probes[k] = Math.min(whole(k).cells(), end.coordinates() == 1 ? PROBES : PROBES_ON_A_FACE);
        }
        boolean readsStates = end.response() == null && !block.hasNeighbour(axis, side);
        states = new double[readsStates ? places[0] * places[1] : 0][admissible.components()];
        point = new double[block.dimensions];
        Arrays.setAll(point, d -> block.layout.axis(d).from());
        point[axis] = side == 0 ? point[axis] : block.layout.axis(axis).to();
    }

    /** Reads and checks the states, lets a scalar's range include them, and returns their top speed along the axis. */
    double read(double t) {
        if (t != time) {
            time = Double.NaN;
            topSpeed = 0;
            for (int k = 0; k < states.length; k++) {
                read(k % places[0], k / places[0], t, states[k]);
                topSpeed = Math.max(topSpeed, admissible.speed(axis, states[k]));
            }
            time = t;
        }
        for (double[] state : states) {
            range.accept(state[0]);
        }
        return topSpeed;
    }

    private void read(int first, int second, double t, double[] u) {
        firstPlace = first;
        secondPlace = second;
        readTime = t;
        if (second % 2 == 0) {
            readRow(0, u);
        } else {
            overSecond.average(rows, u);
        }
        for (int k = 0; k < end.coordinates(); k++) {
            point[axes[k]] = coordinate(k, k == 0 ? first : second, 0.5);
        }
        StepFailure fault = admissible.fault(u, point);
        if (fault != null) {
            throw new StepFailure(fault.reason(), "in the inflow at t = " + t + " " + fault.detail());
        }
    }

    /** Sets the time at which an end's response is asked. */
    void setTime(double t) {
        stageTime = t;
    }

    public double time() {
        return stageTime;
    }

    private void readRow(double fraction, double[] u) {
        height = coordinate(1, secondPlace, fraction);
        if (firstPlace % 2 == 0) {
            readPoint(0, u);
        } else {
            overFirst.average(points, u);
        }
    }

    private void readPoint(double fraction, double[] u) {
        double along = coordinate(0, firstPlace, fraction);
        for (int c = 0; c < u.length; c++) {
            u[c] = end.value(c, along, height, readTime);
        }
    }

    private double coordinate(int k, int place, double fraction) {
        if (k >= end.coordinates()) {
            return 0;
        }
        Grid line = block.layout.axis(axes[k]);
        return place % 2 == 0 && place / 2 == line.cells()
                ? line.to()
                : line.node(place / 2) + place % 2 * fraction * line.cellWidth();
    }

    /** Returns the state outside the unknown of a staggering that has these numbers along the side's axes. */
    public double[] state(int staggering, int first, int second) {
        return states[place(staggering, 0, first) + places[0] * place(staggering, 1, second)];
    }

    private int place(int staggering, int k, int j) {
        return places[k] == 1 ? 0 : 2 * j + (Layout.isNodal(staggering, axes[k]) ? 0 : 1);
    }

    /** Returns the bound that ends steps at the events which lie between the closely watched points. */
    StepBound localEvents(WorkerPool pool, Peers peers, Warnings warnings) {
        if (end.coordinates() == 0) {
            return StepBound.NONE;
        }
        Sites sites = Sites.onSide(block, admissible, end.coordinates() == 1 ? SITES : SITES_ON_A_FACE, axis, side);
        return new SiteEvents(
                sites, this::readSite, end.values().size(), EventScanner.Standard.INFLOW, pool, 1, peers, warnings);
    }

    private void readSite(Sites.Probe probe, double t, double[] values) {
        for (int c = 0; c < values.length; c++) {
            values[c] = end.values().get(c).at(probe.place[axes[0]], probe.place[axes[1]], t);
        }
    }

    /** Returns a few of the states that were read last. */
    Stream<double[]> someStates() {
        return IntStream.range(0, states.length)
                .filter(k -> k % (states.length / 8 + 1) == 0)
                .mapToObj(k -> states[k].clone());
    }

    int signals() {
        return probes[0] * probes[1] * end.values().size();
    }

    /** Writes the data at the watched points, unchecked, and returns the index after them. */
    int readSignals(double t, double[] values, int at) {
        for (int b = 0; b < probes[1]; b++) {
            for (int a = 0; a < probes[0]; a++) {
                for (int c = 0; c < end.values().size(); c++) {
                    values[at++] = end.values().get(c).at(probe(0, a), probe(1, b), t);
                }
            }
        }
        return at;
    }

    private double probe(int k, int number) {
        if (k >= end.coordinates()) {
            return 0;
        }
        int cell = (int) ((2L * number + 1) * whole(k).cells() / (2L * probes[k]));
        return whole(k).node(cell) + 0.5 * whole(k).cellWidth();
    }

    /** Every process watches the same points, so that all end their steps at the same events. */
    private Grid whole(int k) {
        return block.layout.axis(axes[k]).whole();
    }
}
