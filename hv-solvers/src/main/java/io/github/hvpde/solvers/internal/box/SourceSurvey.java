package io.github.hvpde.solvers.internal.box;

import io.github.hvpde.core.DoubleTernaryOperator;
import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.core.internal.sampling.CellAverages;
import io.github.hvpde.solvers.internal.partition.Peak;
import io.github.hvpde.solvers.internal.partition.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Searches a source for the unknowns over which the Gauss rule misses its average, and adds them to the narrow ones.
 * Every process makes the same calls. Each searches its own block, and all follow up what any has found.
 */
public final class SourceSurvey {
    /** The Gauss rule may miss an average by this share of the largest. */
    private static final double TOLERANCE = 1e-4;

    /** The source is read at this share of the solution's largest value, which is no likely equilibrium. */
    private static final double PROBE_SHARE = 0.618;

    private final BoxSourceTerm term;
    private final Window window;
    private final Layout layout;
    private final NarrowUnknowns narrow;
    private final SpillSearch spills;
    private double probeValue = PROBE_SHARE;

    public SourceSurvey(BoxSourceTerm term, NarrowUnknowns narrow) {
        this.term = term;
        this.narrow = narrow;
        window = term.window();
        layout = window.whole();
        spills = new SpillSearch(term, narrow);
    }

    /** Takes the solution's value of largest magnitude, for the searches that follow. */
    public SourceSurvey around(double largest) {
        probeValue = PROBE_SHARE * (largest == 0 ? 1 : largest);
        return this;
    }

    /** Returns about how many calls of the source {@link #everywhere} takes. */
    public double callsEverywhere() {
        return CellAverages.leastCalls(layout, narrow.fineness());
    }

    /** Returns about how many calls of the source {@link #glance} takes. */
    public double callsOfGlance() {
        return CellAverages.leastCalls(layout, 1);
    }

    /**
     * Searches all unknowns, finely.
     *
     * @return a place from which a narrow part has gone if another has also come, or else nothing
     */
    public Optional<double[]> everywhere(double t) {
        DoubleTernaryOperator profile = profile(t, probeValue);
        Map<Integer, double[]> found = new TreeMap<>();
        int gone = -1;
        for (int block = 0; block < layout.corners(); block++) {
            int[] missed = missed(profile, block, narrow.fineness());
            Arrays.stream(missed)
                    .filter(index -> !narrow.contains(index))
                    .forEach(index -> found.put(index, peak(profile, index)));
            for (int i = 0; block == 0 && i < narrow.count() && narrow.index(i) < layout.size(0); i++) {
                gone = Arrays.binarySearch(missed, narrow.index(i)) >= 0 ? gone : narrow.index(i);
            }
        }
        narrow.addAll(found);
        return gone >= 0 && !found.isEmpty() ? Optional.of(layout.position(gone)) : Optional.empty();
    }

    /** Searches the cells coarsely, and finely around those that look narrow. */
    public void glance(double t) {
        DoubleTernaryOperator profile = profile(t, probeValue);
        Arrays.stream(missed(profile, 0, 1)).forEach(cell -> examine(profile, cell));
    }

    /** Probes scattered points at a time, others in each round, and makes suspects of the cells where they meet a spill. */
    public void scatter(long round, double t) {
        spills.probe(round, t, probeValue);
    }

    /** Searches around the cells in which the stages or the probes met a spike, and returns whether any proved narrow. */
    public boolean examineSuspects() {
        int known = narrow.count();
        narrow.takeSuspects(window.peers()).forEach((cell, t) -> examine(profile(t, probeValue), cell));
        return narrow.count() > known;
    }

    /** Returns a narrow unknown's place at which |∂s/∂u| is above a rate, so that u cannot be near uniform over it. */
    public Optional<double[]> stifferThan(double rate, double t) {
        double nudge = 1e-6 * probeValue;
        for (int i = 0; i < narrow.count(); i++) {
            double[] p = narrow.peak(i);
            double rise = profile(t, probeValue + nudge).applyAsDouble(p[0], p[1], p[2])
                    - profile(t, probeValue).applyAsDouble(p[0], p[1], p[2]);
            if (Math.abs(rise / nudge) > rate) {
                return Optional.of(Arrays.copyOf(p, layout.dimensions()));
            }
        }
        return Optional.empty();
    }

    /** A source need not be defined at the value that it is probed with. */
    private DoubleTernaryOperator profile(double t, double u) {
        return (x, y, z) -> {
            double value = term.function().at(x, y, z, t, u);
            return Double.isFinite(value) ? value : 0;
        };
    }

    /** Returns the indices of a block at which the Gauss rule misses the average, in rising order. */
    private int[] missed(DoubleTernaryOperator profile, int block, int fineness) {
        int offset = window.layout().offset(block);
        double[] gauss = measure(block, index -> term.gaussAverage(profile, index));
        narrow.raiseScale(Peak.of(window, gauss, block).size());
        double[] adaptive = measure(block, new CellAverages(layout, block, profile, narrow.scale(), fineness)::at);
        double largest = Peak.of(window, adaptive, block).size();
        narrow.raiseScale(largest);
        IntStream.Builder own = IntStream.builder();
        window.forOwn(block, index -> {
            if (Math.abs(adaptive[index - offset] - gauss[index - offset]) > TOLERANCE * largest) {
                own.add(window.wholeIndex(index));
            }
        });
        return window.peers().union(own.build().toArray());
    }

    /** Returns a block of the window, whose owned unknowns have a function of their index in the whole. */
    private double[] measure(int block, IntToDoubleFunction function) {
        double[] values = new double[window.layout().size(block)];
        int offset = window.layout().offset(block);
        window.peers()
                .together(
                        "a search of the source",
                        () -> window.forOwn(
                                block,
                                index -> values[index - offset] = function.applyAsDouble(window.wholeIndex(index))));
        return values;
    }

    /** Searches a cell, and if it is narrow the unknowns around it, as far as they are narrow too. */
    private void examine(DoubleTernaryOperator profile, int cell) {
        Map<Integer, double[]> found = new TreeMap<>();
        Set<Integer> seen = new HashSet<>(List.of(cell));
        List<Integer> waiting = new ArrayList<>(seen);
        double largest = 0;
        for (int next = 0; next < waiting.size(); next++) {
            int index = waiting.get(next);
            if (narrow.contains(index)) {
                continue;
            }
            double adaptive = narrow.average(profile, index);
            largest = Math.max(largest, Math.abs(adaptive));
            if (Math.abs(adaptive - term.gaussAverage(profile, index)) > TOLERANCE * largest) {
                found.put(index, peak(profile, index));
                neighbours(index).filter(seen::add).forEach(waiting::add);
            }
        }
        narrow.raiseScale(largest);
        narrow.addAll(found);
    }

    /** Returns the averaged unknowns whose numbers differ from an unknown's by at most 1 along each axis. */
    private IntStream neighbours(int index) {
        int own = layout.blockOf(index);
        return IntStream.range(0, 27 * layout.corners()).map(code -> {
            int block = code / 27;
            int neighbour = layout.offset(block);
            for (int axis = 0, rest = code; axis < layout.dimensions(); axis++, rest /= 3) {
                int j = layout.coordinate(own, index, axis) + rest % 3 - 1;
                int count = layout.count(block, axis);
                j = layout.axis(axis).isPeriodic() ? Math.floorMod(j, count) : Math.max(0, Math.min(count - 1, j));
                neighbour += j * layout.stride(block, axis);
            }
            return neighbour;
        });
    }

    private double[] peak(DoubleTernaryOperator profile, int index) {
        double[] peak = {0, 0, 0, -1};
        narrow.average(
                (x, y, z) -> {
                    double value = profile.applyAsDouble(x, y, z);
                    if (Math.abs(value) > peak[3]) {
                        System.arraycopy(new double[] {x, y, z, Math.abs(value)}, 0, peak, 0, peak.length);
                    }
                    return value;
                },
                index);
        return Arrays.copyOf(peak, 3);
    }
}
