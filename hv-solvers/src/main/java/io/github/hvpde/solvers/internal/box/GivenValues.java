package io.github.hvpde.solvers.internal.box;

import io.github.hvpde.core.internal.Piecewise;
import io.github.hvpde.solvers.internal.boundary.End;
import io.github.hvpde.solvers.internal.transport.PointSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The data of a problem on a box, in one list: a value for each of this process's unknowns on the sides that have data, and then the
 * rate of each point source. Where two sides meet, the later axis has the last word.
 */
public final class GivenValues {
    /** Every unknown of a side of a plane is watched up to 128 cells, and evenly spread ones beyond. */
    private static final int MOST_WATCHED = 257;

    private final List<InflowSide> sides;
    private final int[] indices;
    private final List<PointSource> points;
    private final List<List<double[]>> watched;

    public GivenValues(List<InflowSide> sides, List<PointSource> points) {
        this.points = points;
        this.sides = List.copyOf(sides);
        indices = sides.stream()
                .flatMapToInt(side -> Arrays.stream(side.indices()))
                .toArray();
        watched = sides.stream().map(side -> side.watchPoints(MOST_WATCHED)).toList();
    }

    public List<InflowSide> sides() {
        return sides;
    }

    /** Returns whether a side has a given flux. */
    boolean hasFlux() {
        return sides.stream().anyMatch(side -> side.data().kind() == End.Kind.FLUX);
    }

    /** Returns the data whose break points are known. */
    public List<Piecewise> tables() {
        List<Piecewise> tables = new ArrayList<>();
        sides.forEach(side -> tables.addAll(side.data().tables()));
        for (PointSource point : points) {
            if (point.function() instanceof Piecewise table) {
                tables.add(table);
            }
        }
        return tables;
    }

    /** Returns the length of the list. */
    public int signals() {
        return indices.length + points.size();
    }

    /** Returns the number of given unknowns. */
    public int count() {
        return indices.length;
    }

    /** Returns the index in the window's state of given value i. */
    public int index(int i) {
        return indices[i];
    }

    /** Writes the data at a time, with a run's sampler for each side. */
    void sample(double t, List<SideSampler> samplers, double[] values) {
        int at = 0;
        for (int i = 0; i < sides.size(); i++) {
            samplers.get(i).sample(t, values, at);
            at += sides.get(i).indices().length;
        }
        readPoints(t, values, at);
    }

    private void readPoints(double t, double[] values, int at) {
        for (int i = 0; i < points.size(); i++) {
            values[at + i] = points.get(i).rate(t);
        }
    }

    /** Copies a state's entries at the given unknowns. */
    void read(double[] state, double[] values) {
        for (int i = 0; i < indices.length; i++) {
            values[i] = state[indices[i]];
        }
    }

    /** Sets a state's entries at the given unknowns. */
    void write(double[] values, double[] state) {
        for (int i = 0; i < indices.length; i++) {
            state[indices[i]] = values[i];
        }
    }

    public int watchedCount() {
        return watched.stream().mapToInt(List::size).sum() + points.size();
    }

    /** Writes the data at the points that are watched for events. */
    public void watch(double t, double[] values) {
        int next = 0;
        for (int i = 0; i < sides.size(); i++) {
            InflowSide side = sides.get(i);
            for (double[] point : watched.get(i)) {
                values[next++] = side.side().value(side.data(), point[0], point[1], point[2], t);
            }
        }
        readPoints(t, values, next);
    }
}
