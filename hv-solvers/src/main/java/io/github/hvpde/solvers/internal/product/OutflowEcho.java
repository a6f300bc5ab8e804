package io.github.hvpde.solvers.internal.product;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.core.internal.Resumable;
import io.github.hvpde.solvers.internal.law.AcousticSplit;
import io.github.hvpde.solvers.internal.law.LawLoops;
import io.github.hvpde.solvers.internal.partition.Peers;
import io.github.hvpde.solvers.internal.time.Vectors;
import java.util.Arrays;

/**
 * Estimates what one outflow side sends back, in a few cells along it that every process follows.
 *
 * <p>Let a step change the wave that leaves by b, and the one that would enter by a. A wave that meets the side head on
 * has a = 0, and one that runs along it has a = b; neither is reflected. Between them the echo grows by about
 * a (b − a)/b, which is 12%, 20% and 20% of a wave at 30°, 45° and 60°, for a true 7%, 17% and 33%.
 */
final class OutflowEcho implements Resumable {
    /** The most cells that are followed along each axis of a side, by the number of dimensions. */
    private static final int[] MOST_CELLS = {1, 48, 8};

    private static final double ROUND_OFF = 1e-12;

    enum Cause {
        SLANT,
        SHOCK,
        BACKWATER
    }

    private final LawProblem problem;
    private final int axis;
    private final int outward;
    private final int component;
    private final AcousticSplit split;

    // By cell: its middle, its index and that of the next cell inwards in this process's block or −1, and its echo.
    private final double[][] places;
    private final int[] indices;
    private final int[] innerIndices;
    private final double[] echoes;
    private final double[] growth;
    private final ShockEcho[] shocks;
    private final double[] shockEchoes;
    private final Backwater[] backwaters;
    private final double[] rises;

    // By cell and component, and then the measured component of the cells inwards.
    private final double[] earlier;
    private final double[] latest;

    private final double[] from;
    private final double[] to;

    /** Takes the component in which waves are measured. */
    OutflowEcho(LawProblem problem, int axis, int side, int component, Peers peers) {
        this.problem = problem;
        this.axis = axis;
        this.component = component;
        outward = 2 * side - 1;
        LawLoops loops = LawLoops.of(problem.kernel, LawLoops.PADDING);
        split = new AcousticSplit(
                problem.laws[axis], problem.laws[axis].newKernel(problem.kernel, loops, LawLoops.PADDING));
        int[] counts = {1, 1, 1};
        for (int d = 0; d < problem.dimensions; d++) {
            int cells = problem.layout.axis(d).whole().cells();
            counts[d] = d == axis ? 1 : Math.min(cells, MOST_CELLS[problem.dimensions - 1]);
        }
        indices = new int[counts[0] * counts[1] * counts[2]];
        places = new double[indices.length][problem.dimensions];
        innerIndices = new int[indices.length];
        int last = problem.layout.axis(axis).whole().cells() - 1;
        Arrays.setAll(innerIndices, k -> locate(k, counts, axis, Math.max(0, Math.min(last, side * last - outward))));
        Arrays.setAll(indices, k -> locate(k, counts, axis, side * last));
        echoes = new double[indices.length];
        growth = new double[indices.length];
        shocks = new ShockEcho[indices.length];
        Arrays.setAll(shocks, k -> new ShockEcho(split, outward, component, problem.components));
        shockEchoes = new double[indices.length];
        backwaters = problem.terms.friction() > 0 ? backwaters(peers) : new Backwater[0];
        rises = new double[indices.length];
        earlier = new double[indices.length * (problem.components + 1)];
        latest = new double[earlier.length];
        from = new double[problem.components];
        to = new double[problem.components];
    }

    private Backwater[] backwaters(Peers peers) {
        double[] slopes = new double[indices.length];
        double width = problem.layout.axis(axis).cellWidth();
        for (int k = 0; problem.bed.length > 0 && k < slopes.length; k++) {
            slopes[k] = indices[k] < 0
                    ? Double.NEGATIVE_INFINITY
                    : (problem.bed[innerIndices[k]] - problem.bed[indices[k]]) / width;
        }
        peers.max("the bed at an outflow", slopes);
        return Arrays.stream(slopes)
                .mapToObj(slope -> new Backwater(problem, slope))
                .toArray(Backwater[]::new);
    }

    /** Sets the place of cell k of a layer across an axis, and returns its index. */
    private int locate(int k, int[] counts, int axis, int layer) {
        Layout layout = problem.layout;
        int index = 0;
        for (int d = 0, rest = k; d < problem.dimensions; rest /= counts[d++]) {
            Grid whole = layout.axis(d).whole();
            int cell = d == axis ? layer : (int) ((2L * (rest % counts[d]) + 1) * whole.cells() / (2L * counts[d]));
            places[k][d] = whole.centre(cell);
            int own = cell - layout.axis(d).firstCell();
            index = index < 0 || own < 0 || own >= layout.count(0, d) ? -1 : index + own * layout.stride(0, d);
        }
        return index;
    }

    /** Reads the cells of a state. */
    void read(double[] state, Peers peers) {
        System.arraycopy(latest, 0, earlier, 0, latest.length);
        for (int k = 0; k < indices.length; k++) {
            for (int c = 0; c < from.length; c++) {
                latest[k * from.length + c] = ownValue(state, c, indices[k]);
            }
            latest[indices.length * from.length + k] = ownValue(state, component, innerIndices[k]);
        }
        peers.max("the cells along an outflow", latest);
    }

    private double ownValue(double[] state, int c, int index) {
        return index < 0 ? Double.NEGATIVE_INFINITY : state[c * problem.layout.unknowns() + index];
    }

    /** Where nothing varies across the side, waves run along it, whatever a source adds to them. */
    private boolean variesAcross(int k) {
        double value = latest[k * from.length + component];
        return Math.abs(latest[indices.length * from.length + k] - value) > ROUND_OFF * Math.abs(value);
    }

    /** Adds the echo of the change between the last two readings, which are a step apart. */
    void addChange(double step) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < echoes.length; k++) {
            boolean wet = load(earlier, k, from) && load(latest, k, to);
            boolean subsonic = wet && split.split(from, to, outward, component);
            double a = subsonic ? split.entering() : 0;
            double share = subsonic ? a / split.leaving() : 0;
            growth[k] = share > 0 && share < 1 && variesAcross(k) ? a * (1 - share) : 0;

            rises[k] =
                    subsonic && backwaters.length > 0 ? backwaters[k].follow(to[0], outward * to[1 + axis], step) : 0;
            shockEchoes[k] = wet ? shocks[k].follow(from, to, subsonic) : 0;
            least = Math.min(least, a);
            most = Math.max(most, a);
        }
        // What is the same all along the side comes from a source or a plane shock, and not from a slant.
        double variation = most - least;
        for (int k = 0; k < echoes.length; k++) {
            echoes[k] += Math.max(-variation, Math.min(variation, growth[k]));
        }
    }

    /** Returns whether the cell is not dry. */
    private boolean load(double[] states, int k, double[] u) {
        System.arraycopy(states, k * u.length, u, 0, u.length);
        return problem.bed.length == 0 || u[0] > problem.film;
    }

    /** Returns the echoes in the cells. Backwater is a share of the depth, and the others are in the measured component. */
    private double[] echoes(Cause cause) {
        return switch (cause) {
            case SLANT -> echoes;
            case SHOCK -> shockEchoes;
            case BACKWATER -> rises;
        };
    }

    private int loudest(Cause cause) {
        return Vectors.indexOfLargest(echoes(cause), 0, echoes.length);
    }

    double size(Cause cause) {
        return Math.abs(echoes(cause)[loudest(cause)]);
    }

    String place(Cause cause) {
        return problem.describe(places[loudest(cause)]);
    }

    @Override
    public void remember(Memento memento) {
        memento.keepAll("latest", latest);
        memento.keepAll("echoes", echoes);
        Arrays.stream(shocks).forEach(memento::visit);
        Arrays.stream(backwaters).forEach(memento::visit);
    }
}
