package io.github.hvpde.solvers.internal.law;

import io.github.hvpde.formula.internal.graph.Expr;
import io.github.hvpde.formula.internal.graph.Exprs;
import io.github.hvpde.formula.internal.text.LawFormulas;
import io.github.hvpde.formula.internal.text.Wave;
import io.github.hvpde.solvers.internal.time.Linearisation;
import java.util.Arrays;
import java.util.List;

/** Puts a law's formulas into the loop that is being written. */
final class FormulaKernel implements LawKernel {
    private static final Expr[] NONE = {};

    private final LawFormulas formulas;
    private final LawFormulas.Axis axis;
    private final Substitution substitution;

    FormulaKernel(LawFormulas formulas, int axis, Substitution substitution) {
        this.formulas = formulas;
        this.axis = formulas.along(axis);
        this.substitution = substitution;
    }

    private Expr at(Expr template, Expr[] u, Expr[] second) {
        return substitution.apply(List.of(template), u, second)[0];
    }

    @Override
    public Flux evaluate(Expr[] u) {
        Expr[] flux = substitution.apply(axis.fluxes(), u, NONE);
        Expr speed = at(axis.speed(), u, NONE);
        for (Expr quantity : positiveQuantities(u)) {
            speed = speed.wherePositive(quantity);
        }
        return new Flux(flux, speed);
    }

    @Override
    public Linearisation linearise(Expr[] u, Expr[] direction) {
        Flux own = evaluate(u);
        return new Linearisation(own.flux(), own.speed(), substitution.apply(axis.products(), u, direction));
    }

    @Override
    public Expr[] positiveQuantities(Expr[] u) {
        return substitution.apply(formulas.positive().values(), u, NONE);
    }

    @Override
    public boolean hasWaves() {
        return !axis.waves().isEmpty();
    }

    @Override
    public Expr[] waveSpeeds(Expr[] u) {
        return substitution.apply(axis.waves().stream().map(Wave::speed).toList(), u, NONE);
    }

    @Override
    public Eigenvectors eigenvectors(Expr[] a, Expr[] b) {
        Expr[] mean = substitution.apply(formulas.mean(), a, b);
        return new Eigenvectors(
                axis.waves().stream()
                        .map(wave -> substitution.apply(wave.right(), mean, NONE))
                        .toArray(Expr[][]::new),
                axis.waves().stream()
                        .map(wave -> substitution.apply(wave.left(), mean, NONE))
                        .toArray(Expr[][]::new));
    }

    /** Damps all at the top speed, and gives back the difference for each wave that has a damping of its own. */
    @Override
    public Expr[] dissipation(Expr[] u, Expr[] change, Expr guardedSpeed) {
        // The check of the state would only lengthen the chain of operations that wait for each other.
        Expr topSpeed = at(axis.speed(), u, NONE);
        Expr[] total = Exprs.map(change, topSpeed::times);
        for (Wave wave : axis.waves()) {
            Expr damping = wave.damping();
            if (damping != null) {
                Expr spared = topSpeed.minus(at(damping, u, NONE)).times(at(wave.strength(), u, change));
                Expr[] right = substitution.apply(wave.right(), u, NONE);
                Arrays.setAll(total, c -> total[c].minus(spared.times(right[c])));
            }
        }
        return total;
    }
}
