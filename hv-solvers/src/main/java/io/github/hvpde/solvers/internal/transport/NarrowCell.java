package io.github.hvpde.solvers.internal.transport;

import io.github.hvpde.core.internal.GaussLegendre;
import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.core.internal.Resumable;

/** A cell in or near a source that the grid does not resolve. It is cut into pieces on which the source is smooth. */
final class NarrowCell implements Resumable {
    private static final int MOST_PIECES = 48;

    final int index;

    /** The cell is watched until this time. */
    double until = Double.NEGATIVE_INFINITY;

    /** The value of u at which the source's shape is taken. */
    double probe;

    /** The average of u that the probe lies beside. */
    double average;

    boolean rough;

    /** Whether the source has more features here than pieces can follow. */
    boolean noisy;

    /** Whether the source changes u severalfold before the flow has crossed the cell. */
    boolean stiff;

    /** The mean of |∂s/∂u|, where the source is rough. */
    double stiffness;

    /** The integrals of s and of (1 - ξ) s, with ξ from 0 to 1 across the cell. */
    double mean;

    double moment;

    /** A point in each piece, as of the latest time at which the cell was rough. */
    private final double[] landmarks = new double[MOST_PIECES];

    private int landmarkCount;

    private final double[] edges = new double[MOST_PIECES + 1];
    private final double from;
    private final double to;
    private int pieces;

    NarrowCell(int index, SourceTerm term) {
        this.index = index;
        from = term.node(index);
        to = term.node(index + 1);
        cutEqually(1);
    }

    private void cutEqually(int count) {
        pieces = count;
        for (int k = 0; k <= count; k++) {
            edges[k] = k == count ? to : from + (to - from) * k / count;
        }
    }

    int pieces() {
        return pieces;
    }

    int landmarkCount() {
        return landmarkCount;
    }

    double landmark(int k) {
        return landmarks[k];
    }

    private double centre(int piece) {
        return edges[piece] + (edges[piece + 1] - edges[piece]) / 2;
    }

    /** Cuts the cell anew, unless its pieces still fit. */
    void fit(SourceProfile profile) {
        if (noisy) {
            return;
        }
        rough = !profile.isSmoothAround(index);
        if (!rough) {
            cutEqually(1);
            return;
        }
        int fitting = 0;
        while (fitting < pieces && profile.isSmoothOn(edges[fitting], edges[fitting + 1])) {
            fitting++;
        }
        if (fitting < pieces) {
            cut(profile);
        }
        for (landmarkCount = 0; landmarkCount < pieces; landmarkCount++) {
            landmarks[landmarkCount] = centre(landmarkCount);
        }
    }

    private void cut(SourceProfile profile) {
        for (pieces = 0; edges[pieces] < to && pieces < MOST_PIECES; pieces++) {
            edges[pieces + 1] = profile.smoothUntil(edges[pieces], to);
        }
        if (edges[pieces] < to) {
            noisy = true;
            cutEqually(MOST_PIECES);
        }
    }

    void measureStiffness(SourceProfile profile, double nudge) {
        stiffness = 0;
        for (int piece = 0; rough && !noisy && piece < pieces; piece++) {
            stiffness += (edges[piece + 1] - edges[piece]) / (to - from) * profile.stiffness(centre(piece), nudge);
        }
    }

    /**
     * Sets the mean and the moment, from the solution at the points of the term's rule. A stiff cell takes its average
     * throughout, since a sink that reads its neighbours' values can be unstable.
     */
    void integrate(SourceTerm term, GaussLegendre rule, double t, double[] values, double present) {
        mean = 0;
        moment = 0;
        for (int piece = 0; piece < pieces; piece++) {
            double length = edges[piece + 1] - edges[piece];
            for (int i = 0; i < rule.points(); i++) {
                double x = edges[piece] + length * rule.position(i);
                double fraction = (x - from) / (to - from);
                double u = stiff ? present : term.rule().interpolate(values, fraction);
                double share =
                        rule.weight(i) * length / (to - from) * term.function().at(x, t, u);
                mean += share;
                moment += (1 - fraction) * share;
            }
        }
    }

    @Override
    public void remember(Memento memento) {
        until = memento.keep("until", until);
        probe = memento.keep("probe", probe);
        rough = memento.keep("rough", rough);
        noisy = memento.keep("noisy", noisy);
        mean = memento.keep("mean", mean);
        memento.keepAll("landmarks", landmarks);
        landmarkCount = memento.keep("landmarkCount", landmarkCount);
        memento.keepAll("edges", edges);
        pieces = memento.keep("pieces", pieces);
    }
}
