package io.github.hvpde.solvers.internal.diagnostics;

import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.core.internal.Resumable;
import io.github.hvpde.solvers.internal.law.Background;
import io.github.hvpde.solvers.internal.law.PointLaw;
import io.github.hvpde.solvers.internal.scheme.LawProblem;
import io.github.hvpde.solvers.internal.time.Vectors;
import java.util.Arrays;

/**
 * Estimates what one outflow side reflects, in a few cells along it.
 *
 * <p>Let a step change the wave that leaves by b, and the one that would enter by a. A wave that meets the side head on has
 * a = 0, and one that runs along it has a = b; neither is reflected. Between them the reflection grows by about a (b − a)/b,
 * which is 12%, 20% and 20% of a wave at 30°, 45° and 60°, for a true 7%, 17% and 33%.
 */
final class OutflowEcho implements Resumable {
    private static final double ROUND_OFF = 1e-12;

    enum Cause {
        SLANT,
        SHOCK
    }

    final OutflowCells cells;

    private final Background background;
    private final int component;
    private final AcousticSplit split;

    // By cell, in the measured component.
    private final double[] echoes;
    private final double[] growth;
    private final ShockEcho[] shocks;
    private final double[] shockEchoes;

    private final double[] from;
    private final double[] to;

    /** Takes the component in which waves are measured. */
    OutflowEcho(LawProblem problem, OutflowCells cells, int component) {
        this.cells = cells;
        this.component = component;
        background = problem.states.background;
        split = new AcousticSplit(new PointLaw(problem.axes.get(cells.axis)));
        echoes = new double[cells.count()];
        growth = new double[echoes.length];
        shocks = new ShockEcho[echoes.length];
        Arrays.setAll(shocks, k -> new ShockEcho(split, cells.outward, component, problem.components));
        shockEchoes = new double[echoes.length];
        from = new double[problem.components];
        to = new double[problem.components];
    }

    /** Adds the reflection of the change between the last two readings, which are a step apart. */
    void addChange() {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < echoes.length; k++) {
            boolean filled =
                    !background.isVacuum(cells.earlier(k, from)[0]) && !background.isVacuum(cells.latest(k, to)[0]);
            boolean subsonic = filled && split.split(from, to, cells.outward, component);
            double a = subsonic ? split.entering() : 0;
            double share = subsonic ? a / split.leaving() : 0;
            // Where nothing varies across the side, waves run along it, whatever a source adds to them.
            boolean variesAcross =
                    Math.abs(cells.inwards(k, component) - to[component]) > ROUND_OFF * Math.abs(to[component]);
            growth[k] = share > 0 && share < 1 && variesAcross ? a * (1 - share) : 0;
            shockEchoes[k] = filled ? shocks[k].follow(from, to, subsonic) : 0;
            least = Math.min(least, a);
            most = Math.max(most, a);
        }
        // What is the same all along the side comes from a source or a plane shock, and not from a slant.
        double variation = most - least;
        for (int k = 0; k < echoes.length; k++) {
            echoes[k] += Math.max(-variation, Math.min(variation, growth[k]));
        }
    }

    private double[] echoes(Cause cause) {
        return cause == Cause.SLANT ? echoes : shockEchoes;
    }

    private int loudest(Cause cause) {
        return Vectors.indexOfLargest(echoes(cause), 0, echoes.length);
    }

    double size(Cause cause) {
        return Math.abs(echoes(cause)[loudest(cause)]);
    }

    String place(Cause cause) {
        return cells.place(loudest(cause));
    }

    @Override
    public void remember(Memento memento) {
        memento.visit(cells);
        memento.keepAll("echoes", echoes);
        Arrays.stream(shocks).forEach(memento::visit);
    }
}
