package io.github.hvpde.solvers.internal.transport;

import io.github.hvpde.core.internal.GaussLegendre;
import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.core.internal.Resumable;
import io.github.hvpde.core.internal.kernel.StencilRow;
import io.github.hvpde.solvers.internal.Text;
import io.github.hvpde.solvers.internal.Warnings;
import io.github.hvpde.solvers.internal.partition.LineWindow;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The source where it jumps or is narrower than a cell.
 *
 * <p>Cells there get its exact mean. A node's own value of it says little, so nodes get the upwind derivative of its
 * primitive S. The steady solution, cu = S, is then exact, without ringing.
 *
 * <p>Each process searches its own cells, and all keep the same list of what any has found.
 */
public final class NarrowSources implements Resumable {
    private static final double PROBE_SHIFT = 1e-3;

    private final SourceTerm term;
    private final TransportRows rows;
    private final LineWindow window;
    private final Warnings warnings;
    private final SourceProfile profile;
    private final GaussLegendre rule;
    private final int reach;
    private final int margin;
    private final double[] values;

    /** The rough cells and those within {@code margin} of one. */
    private final WatchedCells watched;

    /** The window's nodes whose source is set here, and its cells. */
    private final BitSet ownNodes = new BitSet();

    private final BitSet ownCells = new BitSet();

    private double[] frozen = {};
    private final IntToDoubleFunction probeOfOwnCell = this::probeOfOwnCell;
    private double lowest;
    private double highest = Double.NaN;
    private double fittedAt = Double.NaN;
    private double memory;

    NarrowSources(SourceTerm term, TransportRows rows, Warnings warnings) {
        this.term = term;
        this.rows = rows;
        window = term.window();
        watched = new WatchedCells(term);
        this.warnings = warnings;
        profile = new SourceProfile(term);
        rule = new GaussLegendre(Math.max(4, term.rule().points()));
        reach = rows.reach() + 1;
        margin = 2 * Math.max(1, rows.widestReach());
        values = new double[term.rule().points()];
    }

    /** Returns about how many calls of the source a survey takes. */
    public double surveyCost() {
        double cells = term.grid().cells();
        return Math.max(SourceProfile.PROBES, SourceProfile.DEGREE * cells) + (SourceProfile.DEGREE + 2.0) * cells;
    }

    /** Takes the block's state at which the source's shape is read from now on, and forgets cells whose time has passed. */
    public void freeze(double t, double[] y) {
        frozen = y;
        highest = Double.NaN;
        fittedAt = Double.NaN;
        watched.forgetBefore(t);
        setProbes(0);
    }

    /** Gives the watched cells from one on their averages and probes. */
    private void setProbes(int first) {
        watched.readAverages(first, frozen);
        for (int i = first; i < watched.size(); i++) {
            watched.get(i).probe = probe(watched.get(i).average);
        }
    }

    /** Returns a value just beside a cell's average, so that a source which vanishes there still shows its shape. */
    private double probe(double average) {
        if (Double.isNaN(highest)) {
            lowest = 0;
            highest = 0;
            for (int j = 0, cells = window.block().cells(); j < cells; j++) {
                lowest = frozen[j] < lowest ? frozen[j] : lowest;
                highest = frozen[j] > highest ? frozen[j] : highest;
            }
            lowest = window.peers().smallest("the smallest value", lowest);
            highest = window.peers().largest("the largest value", highest);
        }
        return average + (average > lowest / 2 + highest / 2 ? -PROBE_SHIFT : PROBE_SHIFT) * range();
    }

    private double probeOfOwnCell(int j) {
        return probe(frozen[j]);
    }

    private double range() {
        return highest - lowest > Double.MIN_NORMAL / Math.ulp(1.0) ? highest - lowest : 1;
    }

    /** Searches the whole grid at a time. What it finds is watched for {@code duration} after that. */
    public void survey(double t, double duration) {
        memory = duration;
        fittedAt = Double.NaN;
        for (int index : profile.roughCells(t, probeOfOwnCell)) {
            NarrowCell cell = watchAround(index, t);
            cell.fit(profile.at(t, cell.probe));
        }
    }

    private NarrowCell watchAround(int centre, double t) {
        int known = watched.size();
        NarrowCell cell = watched.watch(centre, margin, t + memory);
        setProbes(known);
        return cell;
    }

    /** Writes points of rough cells to the arrays from {@code at} on, as many as fit, and returns the next free place. */
    public int samplePoints(double[] positions, double[] probes, int at) {
        int pieces = 0;
        for (int i = 0; i < watched.size(); i++) {
            pieces += watched.get(i).landmarkCount();
        }
        int stride = pieces / (positions.length - at) + 1;
        int free = at;
        for (int i = 0, seen = 0; i < watched.size(); i++) {
            NarrowCell cell = watched.get(i);
            for (int piece = 0; piece < cell.landmarkCount(); piece++) {
                if (seen++ % stride == 0) {
                    positions[free] = cell.landmark(piece);
                    probes[free++] = cell.probe;
                }
            }
        }
        return free;
    }

    /** Fits the watched cells to the source at a time. A source that moves is followed. */
    void fit(double t) {
        if (t == fittedAt) {
            return;
        }
        fittedAt = t;
        ownNodes.clear();
        ownCells.clear();
        for (int i = 0; i < watched.size(); i++) {
            NarrowCell cell = watched.get(i);
            cell.fit(profile.at(t, cell.probe));
            cell.measureStiffness(profile, (cell.probe - cell.average) * PROBE_SHIFT);
            judge(cell, t);
            if (cell.rough) {
                watchAround(cell.index, t);
            }
        }
        for (int i = 0; i < watched.size(); i++) {
            int cell = window.localIndex(watched.get(i).index);
            if (cell >= 0) {
                // The nodes of this process read no further than this.
                ownCells.set(cell, cell >= window.from() - reach && cell < window.to() + reach);
                claimNode(cell);
            }
            if (cell + 1 == rows.cells() && rows.ends() != null) {
                claimNode(cell + 1);
            }
        }
    }

    /** Returns whether a cell is this process's, and its source changes u faster than its contents are exchanged. */
    private boolean isStiffHere(NarrowCell cell) {
        int j = window.localIndex(cell.index);
        if (!window.owns(j)) {
            return false;
        }
        double speed =
                Math.max(Math.abs(rows.speeds().at(j)), Math.abs(rows.speeds().at(j + 1)));
        double exchange = speed / rows.width() + 4 * rows.diffusivity() / rows.width() / rows.width();
        return cell.stiffness > exchange && (exchange > 0 || cell.pieces() > 1);
    }

    private void judge(NarrowCell cell, double t) {
        cell.stiff = cell.stiffness > 0 && window.peers().any("whether a narrow source is stiff", isStiffHere(cell));
        if (cell.stiff && warnings.wants("narrow sink")) {
            warnings.add(
                    "narrow sink",
                    "At t = " + Text.time(t) + " the source or sink near x = " + Text.brief(term.node(cell.index))
                            + " is not resolved: it varies within a cell, and changes the solution severalfold there. Use more cells.");
        }
        if (cell.noisy && warnings.wants("noisy source")) {
            warnings.add(
                    "noisy source",
                    "At t = " + Text.time(t) + " the source near x = " + Text.brief(term.node(cell.index))
                            + " has more jumps in a cell than can be followed, so it is only sampled. Smooth it, or use more cells.");
        }
    }

    /** Returns the derivative that node j takes of the primitive, or null where diffusion outweighs the flow. */
    private @Nullable StencilRow upwind(int j) {
        double speed = rows.speeds().at(j);
        if (Math.abs(speed) * rows.width() <= 2 * rows.diffusivity()) {
            return null;
        }
        return rows.ends() == null
                ? rows.derivatives().upwind(speed > 0)
                : rows.derivatives().upwind(speed > 0, j, rows.cells());
    }

    private void claimNode(int j) {
        if (!window.owns(j)) {
            return;
        }
        StencilRow row = upwind(j);
        // Where nothing moves, each node is an equation of its own.
        boolean possible = !rows.isGiven(j) && (row != null || rows.diffusivity() > 0);
        boolean nearRough = false;
        int last = row == null ? 0 : Math.max(0, row.lastCell());
        for (int k = row == null ? -1 : Math.min(-1, row.firstCell()); possible && k <= last; k++) {
            NarrowCell cell = cell(j + k);
            nearRough |= cell != null && cell.rough;
            possible = cell == null ? isBeyondAnEnd(j + k) : !cell.stiff;
        }
        ownNodes.set(j, possible && nearRough);
    }

    private boolean isBeyondAnEnd(int j) {
        return rows.ends() != null && (j < 0 || j >= rows.cells());
    }

    private @Nullable NarrowCell cell(int j) {
        return watched.at(window.wholeIndex(j));
    }

    /** Applies {@link Mismatch#excuse} for each rough cell. */
    void excuse(int from, int count, double[] mismatch) {
        for (int i = 0; i < watched.size(); i++) {
            NarrowCell cell = watched.get(i);
            if (cell.rough) {
                Mismatch.excuse(rows, window.localIndex(cell.index), cell.mean * rows.width(), from, count, mismatch);
            }
        }
    }

    /** Returns the largest mean of |∂s/∂u| over a rough cell. */
    public double stiffness(double t) {
        fit(t);
        double largest = 0;
        for (int i = 0; i < watched.size(); i++) {
            largest = Math.max(largest, watched.get(i).stiffness);
        }
        return largest;
    }

    /** Sets to 0 what {@link #add} supplies, in the buffers of a range of cells and its nodes. */
    void clearOwn(int from, int count, double[] means, double[] atNodes) {
        for (int j = ownCells.nextSetBit(from); j >= 0 && j < from + count; j = ownCells.nextSetBit(j + 1)) {
            means[j - from] = 0;
        }
        for (int j = ownNodes.nextSetBit(from); j >= 0 && j <= from + count; j = ownNodes.nextSetBit(j + 1)) {
            atNodes[j - from] = 0;
        }
    }

    /** Adds the source of the watched cells and the nodes among them, and returns the sum of what it moves away from 0. */
    double add(double t, double[] y, double[] endNodes, double[] dydt) {
        double produced = 0;
        for (int j = ownCells.nextSetBit(0); j >= 0; j = ownCells.nextSetBit(j + 1)) {
            NarrowCell cell = Objects.requireNonNull(cell(j));
            for (int point = 0; point < values.length; point++) {
                values[point] = term.valueAt(y, endNodes, j, point);
            }
            cell.integrate(term, rule, t, values, y[j]);
            if (!window.owns(j)) {
                continue;
            }
            dydt[j] += cell.mean;
            produced += SourceRates.outwards(y[j], cell.mean);
            if (cell.rough && !ownNodes.get(j)) {
                produced += SourceRates.outwards(values[0], term.function().at(term.node(cell.index), t, values[0]));
            }
        }
        for (int j = ownNodes.nextSetBit(0); j >= 0; j = ownNodes.nextSetBit(j + 1)) {
            StencilRow row = upwind(j);
            dydt[rows.cells() + j] += row == null ? hatMean(j) : slopeOfPrimitive(row, j);
        }
        return produced;
    }

    /** Returns the source's mean under the hat function of node j. */
    private double hatMean(int j) {
        NarrowCell before = cell(j - 1);
        NarrowCell after = cell(j);
        double sum = (before == null ? 0 : before.mean - before.moment) + (after == null ? 0 : after.moment);
        return before == null || after == null ? 2 * sum : sum;
    }

    /** Applies a derivative to the primitive, in units of the cell width. Its value at the first node is taken as 0. */
    private double slopeOfPrimitive(StencilRow row, int j) {
        double primitive = 0;
        double sum = 0;
        for (int k = Math.min(row.firstCell(), row.firstNode()); k <= row.rightReach(); k++) {
            NarrowCell cell = cell(j + k);
            sum += row.node(k) * primitive + row.cell(k) * (primitive + (cell == null ? 0 : cell.moment));
            primitive += cell == null ? 0 : cell.mean;
        }
        return sum;
    }

    @Override
    public void remember(Memento memento) {
        memory = memento.keep("memory", memory);
        memento.visit(profile);
        memento.visit(watched);
    }
}
