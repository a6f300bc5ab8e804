package io.github.hvpde.solvers.internal.scheme;

import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.core.internal.Resumable;
import io.github.hvpde.solvers.internal.partition.Peers;

/** The values that a scalar may take: those of its start and its inflow, with room for a smooth crest. */
public final class ScalarRange implements Resumable {
    /** The share of the range by which it is widened. */
    private static final double RELAXATION = 9e-4;

    private double least = Double.POSITIVE_INFINITY;
    private double most = Double.NEGATIVE_INFINITY;

    /** Starts from the extremes of a state. */
    public void reset(double smallest, double largest) {
        least = smallest;
        most = largest;
    }

    /** Lifts the bounds, for a law whose sources or ends can take it anywhere. */
    public void lift() {
        reset(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    public void include(double value) {
        least = Math.min(least, value);
        most = Math.max(most, value);
    }

    public double low() {
        return least - RELAXATION * (most - least);
    }

    public double high() {
        return most + RELAXATION * (most - least);
    }

    /** Returns whether a value is in the widened range, but for round-off. */
    public boolean holds(double value) {
        double roundOff = 1e-5 * (most - least) + 1e-13 * Math.abs(value);
        return value >= low() - roundOff && value <= high() + roundOff;
    }

    @Override
    public void remember(Memento memento) {
        least = memento.keep("least", least);
        most = memento.keep("most", most);
    }

    /** Includes the inflows that other processes have seen. */
    public void includeOthers(Peers peers) {
        double[] extremes = {-least, most};
        peers.max("a scalar's range", extremes);
        reset(-extremes[0], extremes[1]);
    }
}
