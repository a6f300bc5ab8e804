package io.github.hvpde.solvers.internal.diagnostics;

import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.core.internal.Resumable;
import java.util.Arrays;

/**
 * Estimates the echo of a shock that passes one cell beside a subsonic outflow.
 *
 * <p>A shock changes the wave that would enter, by about the cube of its strength. The end keeps that change, which is right while the state behind the shock lasts. If that falls off, the shock
 * weakens beyond the end and would take the change back, but nothing tells the end so.
 */
final class ShockEcho implements Resumable {
    /** A step is part of a shock if the leaving wave raises the measured component by this share. */
    private static final double STEEP = 0.01;

    /** Roe's split of a whole shock shows no entering wave, so it is split in so many pieces. */
    private static final int PIECES = 8;

    private final AcousticSplit split;
    private final int outward;
    private final int component;
    private final double[] low;
    private final double[] high;

    /** The state that the present shock met, or NaN. */
    private final double[] ahead;

    // Of the strongest shock so far: its change of the entering wave, its jump, and what leaving waves have taken off
    // since.
    private double kept;
    private double jump;
    private double fall;

    ShockEcho(AcousticSplit split, int outward, int component, int components) {
        this.split = split;
        this.outward = outward;
        this.component = component;
        low = new double[components];
        high = new double[components];
        ahead = new double[components];
        Arrays.fill(ahead, Double.NaN);
    }

    /** Takes the cell's state before and after a step, whose change has just been split, and returns the size of the echo. */
    double follow(double[] from, double[] to, boolean subsonic) {
        if (split.leaving() > Math.max(STEEP * Math.abs(from[component]), 2 * Math.abs(split.entering()))) {
            if (Double.isNaN(ahead[0])) {
                System.arraycopy(from, 0, ahead, 0, ahead.length);
            }
            double change = Math.abs(enteringAlong(ahead, to));
            if (change > kept) {
                kept = change;
                jump = to[component] - ahead[component];
                fall = 0;
            }
            return 0;
        }
        ahead[0] = Double.NaN;
        fall -= Double.isFinite(split.leaving()) ? split.leaving() : 0;
        return subsonic && jump > 0 ? kept * Math.max(0, Math.min(1, fall / jump)) : 0;
    }

    private double enteringAlong(double[] from, double[] to) {
        double sum = 0;
        for (int piece = 0; piece < PIECES; piece++) {
            for (int c = 0; c < low.length; c++) {
                low[c] = from[c] + (to[c] - from[c]) * piece / PIECES;
                high[c] = from[c] + (to[c] - from[c]) * (piece + 1) / PIECES;
            }
            split.split(low, high, outward, component);
            sum += split.entering();
        }
        return sum;
    }

    @Override
    public void remember(Memento memento) {
        memento.keepAll("ahead", ahead);
        kept = memento.keep("kept", kept);
        jump = memento.keep("jump", jump);
        fall = memento.keep("fall", fall);
    }
}
