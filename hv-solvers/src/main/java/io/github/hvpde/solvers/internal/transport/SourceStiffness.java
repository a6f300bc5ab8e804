package io.github.hvpde.solvers.internal.transport;

import io.github.hvpde.solvers.internal.partition.Peers;

/** How fast a source changes the solution: the largest |∂s/∂u| at some sites, whatever their order and their processes. */
public final class SourceStiffness {
    private static final double RELATIVE_NUDGE = 1e-6;

    /** Nearer than this to its equilibrium, a source counts as less stiff to a method that damps it. */
    private static final double NEAR_EQUILIBRIUM = 0.2;

    private final SourceSites sites;
    private final double timeScale;
    private final double[] extremes = new double[3];
    private double scale;
    private double strongest;
    private double ownRate;
    private double rate;
    private int place;
    private double imbalance;
    private double growth;
    private boolean onlyWhileActing;

    /** Takes about the length of a step, over which a source may lift u far above its present size. */
    public SourceStiffness(SourceSites sites, double timeScale) {
        this.sites = sites;
        this.timeScale = Double.isFinite(timeScale) ? timeScale : 0;
    }

    /** Takes whether the method is L-stable. It need then follow only growth, and the approach to an equilibrium. */
    public SourceStiffness forDampingMethod(boolean damps) {
        onlyWhileActing = damps;
        return this;
    }

    /** Measures a state, and returns the stiffness. A value that is not finite is left for the step to report. */
    public double measure(double t, double[] y) {
        Peers peers = sites.peers();
        double largest = 0;
        for (int site = 0, count = sites.count(); site < count; site++) {
            double size = Math.abs(y[sites.unknown(site)]);
            largest = size > largest ? size : largest;
        }
        scale = peers.largest("the largest value", largest);
        // A second look can only lower a slope, so mostly the steepest site alone needs one.
        search(t, y, false);
        if (ownRate != 0 && !(slopeAt(place, t, y[sites.unknown(place)]) >= ownRate)) {
            search(t, y, true);
        }
        extremes[0] = ownRate;
        extremes[1] = growth;
        extremes[2] = strongest;
        peers.max("the stiffness of the source", extremes);
        rate = extremes[0];
        imbalance = extremes[2] / rate / scale;
        growth = Math.min(extremes[1], rate);
        return onlyWhileActing && imbalance < NEAR_EQUILIBRIUM
                ? Math.max(growth, rate * imbalance / NEAR_EQUILIBRIUM)
                : rate;
    }

    /** Finds this process's steepest site. Without a second look, a slope that is not finite counts as infinite. */
    private void search(double t, double[] y, boolean secondLook) {
        strongest = 0;
        growth = 0;
        ownRate = 0;
        place = 0;
        for (int site = 0, count = sites.count(); site < count; site++) {
            double u = y[sites.unknown(site)];
            double s = sites.source(site, t, u);
            double nudge = nudge(s);
            double signedSlope = (sites.source(site, t, u + nudge) - s) / nudge;
            growth = signedSlope > growth && s != 0 ? signedSlope : growth;
            double slope = Double.isNaN(signedSlope) ? Double.POSITIVE_INFINITY : Math.abs(signedSlope);
            slope = secondLook && slope > ownRate ? slopeAt(site, t, u) : slope;
            if (slope > ownRate) {
                ownRate = slope;
                place = site;
            }
            strongest = Math.abs(s) > strongest ? Math.abs(s) : strongest;
        }
    }

    private double nudge(double source) {
        double change = RELATIVE_NUDGE * Math.abs(source) * timeScale;
        double size = scale > change ? scale : change;
        return size == 0 ? RELATIVE_NUDGE : RELATIVE_NUDGE * size + Double.MIN_NORMAL;
    }

    /** Returns |∂s/∂u| from a look to both sides, or 0 where there is no finite one. */
    private double slopeAt(int site, double t, double u) {
        double s = sites.source(site, t, u);
        double nudge = nudge(s);
        double rise = Math.abs(sites.source(site, t, u + nudge) - s);
        // A source that draws random numbers has no slope.
        if (sites.source(site, t, u) != s) {
            return 0;
        }
        // A source that jumps with u is steep on one side only, which no step can follow.
        double below = u > 0 ? Math.max(0, u - nudge) : u == 0 ? nudge : u - nudge;
        double fall = Math.abs(sites.source(site, t, below) - s) * (u > 0 && u < nudge ? nudge / u : 1);
        double slope = (fall < rise / 100 || Double.isNaN(rise) ? fall : rise) / nudge;
        return Double.isFinite(slope) ? slope : 0;
    }

    /** Returns the largest ∂s/∂u of the latest state, or 0 if it is nowhere positive. */
    public double growth() {
        return growth;
    }

    /** Returns where the latest state was stiffest. Every process calls it. */
    public String place() {
        boolean any = sites.count() > 0;
        return sites.peers()
                .textOfLargest(any ? ownRate : -1, any ? sites.number(place) : -1, () -> sites.place(place));
    }

    /** Returns about how far the latest state was from the source's equilibrium, relative to its size. */
    public double imbalance() {
        return imbalance;
    }
}
