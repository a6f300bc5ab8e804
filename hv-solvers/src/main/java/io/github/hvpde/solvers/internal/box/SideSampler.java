package io.github.hvpde.solvers.internal.box;

import io.github.hvpde.core.DoubleTernaryOperator;
import io.github.hvpde.core.internal.GaussLegendre;
import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.core.internal.Resumable;
import io.github.hvpde.core.internal.sampling.CellAverages;
import io.github.hvpde.solvers.internal.partition.Window;
import io.github.hvpde.solvers.internal.time.Vectors;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One run's samples of a side's data. It searches those that vary along the side for slots and edges within a face, which
 * are then watched in time, and averaged finely if the usual probes miss them. Every process makes the same calls.
 */
public final class SideSampler implements Resumable {
    /** A search probes this many times as finely as the usual averages, on a plane and in a box. */
    private static final int[] FINENESS = {32, 4};

    /** Two averages differ if they are this share of the side's largest apart. */
    private static final double TOLERANCE = 1e-4;

    private static final GaussLegendre RULE = new GaussLegendre(5);

    /** A point within an unknown at which the data differ most from those in its middle. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Slot(double[] point, boolean needsFineAverage) {}

    private final InflowSide inflow;
    private final Window window;
    private final int fineness;

    /** By index in the whole grid. Every process knows them all. */
    private final NavigableMap<Integer, Slot> slots = new TreeMap<>();

    private boolean seen;

    SideSampler(InflowSide inflow) {
        this.inflow = inflow;
        window = inflow.side().window();
        fineness = FINENESS[window.layout().dimensions() - 2];
    }

    public Side side() {
        return inflow.side();
    }

    public boolean varies() {
        return inflow.data().coordinates() > 0;
    }

    /** Returns whether the data have been read as anything but 0. */
    public boolean isSeen() {
        return seen;
    }

    private DoubleTernaryOperator profile(double t) {
        return (x, y, z) -> side().value(inflow.data(), x, y, z, t);
    }

    /** Writes this process's unknowns of the data at a time, from {@code out[at]} on. */
    void sample(double t, double[] out, int at) {
        if (!varies()) {
            Arrays.fill(out, at, at + inflow.indices().length, inflow.data().value(0, t));
            return;
        }
        double scale = 0;
        // Backwards, so that the corners come first and set the scale.
        for (int block = window.layout().corners(); block > 0; block--) {
            if (Layout.isNodal(block, side().axis())) {
                CellAverages usual = new CellAverages(window.whole(), block, profile(t), scale, 1);
                CellAverages fine = slots.isEmpty() ? usual : fine(block, t, scale);
                scale = Math.max(scale, measure(block, index -> (isFine(index) ? fine : usual).at(index), out, at));
            }
        }
    }

    private CellAverages fine(int block, double t, double scale) {
        return new CellAverages(window.whole(), block, profile(t), scale, fineness);
    }

    private boolean isFine(int index) {
        Slot slot = slots.isEmpty() ? null : slots.get(index);
        return slot != null && slot.needsFineAverage();
    }

    /** Writes a function of the whole's index for the unknowns in one block, and returns its largest on any process. */
    private double measure(int block, IntToDoubleFunction function, double[] out, int at) {
        int[] indices = inflow.indices();
        double[] own = {0};
        window.peers().together("the data of a side", () -> {
            for (int i = 0; i < indices.length; i++) {
                if (window.layout().blockOf(indices[i]) == block) {
                    out[at + i] = function.applyAsDouble(window.wholeIndex(indices[i]));
                    own[0] = Math.max(own[0], Math.abs(out[at + i]));
                }
            }
        });
        double largest = window.peers().largest("the size of a side's data", own[0]);
        seen |= largest > 0;
        return largest;
    }

    /** Searches the data at a time. */
    public void search(double t) {
        int count = inflow.indices().length;
        double[] usual = new double[count];
        sample(t, usual, 0);
        double scale = window.peers().largest("the size of a side's data", Vectors.largest(usual));
        double[] fine = usual.clone();
        double[] gauss = usual.clone();
        for (int block = 1; block < window.layout().corners(); block++) {
            if (Layout.isNodal(block, side().axis())) {
                BlockQuadrature quadrature = new BlockQuadrature(window.whole(), block, RULE);
                scale = Math.max(scale, measure(block, fine(block, t, scale)::at, fine, 0));
                measure(block, index -> quadrature.sum(profile(t), index, quadrature::weight), gauss, 0);
            }
        }
        for (int index : differing(fine, usual, TOLERANCE * scale)) {
            slots.put(index, new Slot(oddestPoint(index, t, scale), true));
        }
        for (int index : differing(fine, gauss, TOLERANCE * scale)) {
            if (!slots.containsKey(index)) {
                slots.put(index, new Slot(oddestPoint(index, t, scale), false));
            }
        }
    }

    private int[] differing(double[] first, double[] second, double allowed) {
        return window.peers()
                .union(IntStream.range(0, first.length)
                        .filter(i -> Math.abs(first[i] - second[i]) > allowed)
                        .map(i -> window.wholeIndex(inflow.indices()[i]))
                        .toArray());
    }

    private double[] oddestPoint(int index, double t, double scale) {
        DoubleTernaryOperator profile = profile(t);
        double[] point = Arrays.copyOf(window.whole().position(index), 3);
        double middle = profile.applyAsDouble(point[0], point[1], point[2]);
        double[] largest = {0};
        DoubleTernaryOperator noting = (x, y, z) -> {
            double value = profile.applyAsDouble(x, y, z);
            if (Math.abs(value - middle) > largest[0]) {
                largest[0] = Math.abs(value - middle);
                System.arraycopy(new double[] {x, y, z}, 0, point, 0, 3);
            }
            return value;
        };
        new CellAverages(window.whole(), window.whole().blockOf(index), noting, scale, fineness).at(index);
        return point;
    }

    /** Returns one signal for all slots: a sum of their data with unequal weights, so that none cancel. */
    public double readSlots(double t) {
        double sum = 0;
        for (Map.Entry<Integer, Slot> slot : slots.entrySet()) {
            double[] point = slot.getValue().point();
            sum += Scatter.weight(slot.getKey()) * side().value(inflow.data(), point[0], point[1], point[2], t);
        }
        return sum;
    }

    @Override
    public void remember(Memento memento) {
        if (!varies()) {
            return;
        }
        seen = memento.keep("seen", seen);
        boolean restoring = memento.isRestoring();
        for (int i = 0, index = -1, count = memento.keep("slots", slots.size()); i < count; i++) {
            index = memento.keep("index", restoring ? 0 : Objects.requireNonNull(slots.higherKey(index)));
            Slot slot = restoring ? new Slot(new double[3], false) : Objects.requireNonNull(slots.get(index));
            memento.keepAll("point", slot.point());
            slots.put(index, new Slot(slot.point(), memento.keep("fine", slot.needsFineAverage())));
        }
    }
}
