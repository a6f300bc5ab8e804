package io.github.hvpde.solvers.internal.box;

import io.github.hvpde.core.DoubleTernaryOperator;
import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.core.internal.Resumable;
import io.github.hvpde.core.internal.sampling.CellAverages;
import io.github.hvpde.solvers.internal.partition.Peers;
import io.github.hvpde.solvers.internal.time.StepFailure;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntConsumer;

/**
 * The unknowns over which a source is too narrow or too rough for the Gauss rule. They take its adaptive
 * average instead, at their own value of u, so that it delivers its mass. A {@link SourceSurvey} finds
 * them, and the set only grows. Indices are those of the whole grid, and every process knows them all.
 */
public final class NarrowUnknowns implements Resumable {
    /** Averages probe this many times as finely as {@code HybridField.sample}, in two and three dimensions. */
    private static final int[] FINENESS = {4, 2};

    private final Layout layout;

    /** For each narrow unknown, x, y and z of the point at which the source was strongest. */
    private final NavigableMap<Integer, double[]> peaks = new TreeMap<>();

    /** The cells whose Gauss points showed a spike in a stage, each with the earliest such time. */
    private final NavigableMap<Integer, Double> suspects = new TreeMap<>();

    /** The cells that have been suspects, or are narrow. */
    private final BitSet settled = new BitSet();

    private int[] indices = {};
    private double scale;
    private boolean actedAtASite;

    public NarrowUnknowns(Layout layout) {
        this.layout = layout;
    }

    int fineness() {
        return FINENESS[layout.dimensions() - 2];
    }

    /** Returns the largest average of the source that a survey has seen. */
    double scale() {
        return scale;
    }

    /** Notes that the source was not 0 at some site. */
    public void noteAction() {
        actedAtASite = true;
    }

    /** Returns whether the source has been read as anything but 0. */
    public boolean isSeen() {
        return actedAtASite || scale > 0;
    }

    void raiseScale(double size) {
        scale = Math.max(scale, size);
    }

    /** Returns the adaptive average of a function over the unknown at an index. */
    double average(DoubleTernaryOperator profile, int index) {
        return new CellAverages(layout, layout.blockOf(index), profile, scale, fineness()).at(index);
    }

    boolean contains(int index) {
        return peaks.containsKey(index);
    }

    void addAll(Map<Integer, double[]> found) {
        peaks.putAll(found);
        found.keySet().forEach(settled::set);
        indices = peaks.keySet().stream().mapToInt(Integer::intValue).toArray();
    }

    int count() {
        return indices.length;
    }

    int index(int i) {
        return indices[i];
    }

    double[] peak(int i) {
        return Objects.requireNonNull(peaks.get(indices[i]));
    }

    boolean isSettled(int cell) {
        return settled.get(cell);
    }

    /** Notes a cell for the survey to look at. Several threads may call this, in any order. */
    synchronized void suspect(int cell, double t) {
        suspects.merge(cell, t, Math::min);
    }

    /** Returns whether any process has a suspect. Every process calls it. */
    public synchronized boolean hasSuspects(Peers peers) {
        return peers.any("whether a source has a spike", !suspects.isEmpty());
    }

    /** Returns the suspects of all processes with their times, and never takes them again. Every process calls it. */
    synchronized Map<Integer, Double> takeSuspects(Peers peers) {
        int[] cells = peers.union(
                suspects.keySet().stream().mapToInt(Integer::intValue).toArray());
        double[] times = new double[cells.length];
        Arrays.setAll(times, i -> suspects.getOrDefault(cells[i], Double.NEGATIVE_INFINITY));
        peers.max("the times of a source's spikes", times);
        Map<Integer, Double> taken = new TreeMap<>();
        for (int i = 0; i < cells.length; i++) {
            taken.put(cells[i], times[i]);
            settled.set(cells[i]);
        }
        suspects.clear();
        return taken;
    }

    /** Visits the narrow unknowns in a range of indices. */
    void forEach(int from, int to, IntConsumer action) {
        int first = Arrays.binarySearch(indices, from);
        for (int i = first < 0 ? -first - 1 : first; i < indices.length && indices[i] < to; i++) {
            action.accept(indices[i]);
        }
    }

    /** Returns the source's adaptive average over the unknown at an index, whose value is u. */
    double average(BoxSource source, double t, double u, int index) {
        DoubleTernaryOperator profile = (x, y, z) -> {
            double value = source.at(x, y, z, t, u);
            if (!Double.isFinite(value)) {
                throw StepFailure.notFinite();
            }
            return value;
        };
        return average(profile, index);
    }

    @Override
    public void remember(Memento memento) {
        scale = memento.keep("scale", scale);

        boolean restoring = memento.isRestoring();
        Map<Integer, double[]> kept = new TreeMap<>();
        for (int i = 0, count = memento.keep("narrow", indices.length); i < count; i++) {
            double[] peak = restoring ? new double[3] : peak(i);
            kept.put(Objects.checkIndex(memento.keep("index", restoring ? 0 : indices[i]), layout.unknowns()), peak);
            memento.keepAll("peak", peak);
        }
        addAll(kept);
        for (int i = 0, cell = -1, count = memento.keep("settled", settled.cardinality()); i < count; i++) {
            cell = memento.keep("cell", settled.nextSetBit(cell + 1));
            settled.set(Objects.checkIndex(cell, layout.unknowns()));
        }
    }
}
