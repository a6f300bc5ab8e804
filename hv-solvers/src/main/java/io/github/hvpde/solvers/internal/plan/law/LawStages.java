package io.github.hvpde.solvers.internal.plan.law;

import io.github.hvpde.core.ButcherTableau;
import io.github.hvpde.solvers.internal.scheme.LawRates;
import io.github.hvpde.solvers.internal.scheme.StageMix;
import io.github.hvpde.solvers.internal.time.Stepper;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A Runge-Kutta step in Shu and Osher's form, where each stage is an Euler step from the one before, mixed
 * with the step's start and at most one earlier stage. A stage is then one pass over memory, and a step needs
 * two arrays beside its start and its result. The strong stability preserving methods have this form.
 */
final class LawStages implements Stepper {
    private final LawRates rates;
    private final Stage[] stages;
    private final int kept;
    private final double[] spare;
    private final double[] keptStage;
    private final StageMix mix = new StageMix();

    /**
     * With E the Euler step, u the start and v the kept stage, the next stage is u + own (E − u) + earlier (v − u).
     *
     * @param time of the stage that the Euler step starts from, as a share of the whole step
     * @param step the Euler step's share of the whole step
     */
    private record Stage(double time, double step, double own, double earlier) {}

    private LawStages(LawRates rates, Stage[] stages, int kept, int size) {
        this.rates = rates;
        this.stages = stages;
        this.kept = kept;
        spare = new double[size];
        keptStage = new double[kept == 0 ? 0 : size];
    }

    /** Returns the stepper of an explicit tableau, or null if it lacks this form. */
    static @Nullable LawStages of(ButcherTableau tableau, LawRates rates, int size) {
        for (int kept = 0; kept < tableau.stages(); kept++) {
            List<Stage> stages = new ArrayList<>();
            for (int from = 0; from == stages.size() && from < tableau.stages(); from++) {
                stage(tableau, from, kept).ifPresent(stages::add);
            }
            if (stages.size() == tableau.stages()) {
                return new LawStages(rates, stages.toArray(new Stage[0]), kept, size);
            }
        }
        return null;
    }

    /** Finds the row after {@code from} as a multiple of that row, plus one of the kept row, plus a new slope. */
    private static Optional<Stage> stage(ButcherTableau tableau, int from, int kept) {
        if (from > 0 && entry(tableau, from, from - 1).signum() == 0) {
            return Optional.empty();
        }
        BigFraction own =
                from == 0 ? BigFraction.ONE : entry(tableau, from + 1, from - 1).divide(entry(tableau, from, from - 1));
        BigFraction earlier = kept == 0 || kept >= from
                ? BigFraction.ZERO
                : rest(tableau, from, own, kept - 1).divide(entry(tableau, kept, kept - 1));
        boolean fits = own.signum() > 0;
        for (int column = 0; column < from; column++) {
            fits &= rest(tableau, from, own, column)
                            .subtract(earlier.multiply(entry(tableau, kept, column)))
                            .signum()
                    == 0;
        }
        return fits
                ? Optional.of(new Stage(
                        tableau.c(from).doubleValue(),
                        entry(tableau, from + 1, from).divide(own).doubleValue(),
                        own.doubleValue(),
                        earlier.doubleValue()))
                : Optional.empty();
    }

    private static BigFraction rest(ButcherTableau tableau, int from, BigFraction own, int column) {
        return entry(tableau, from + 1, column).subtract(own.multiply(entry(tableau, from, column)));
    }

    private static BigFraction entry(ButcherTableau tableau, int row, int column) {
        return row == tableau.stages() ? tableau.b(column) : tableau.a(row, column);
    }

    @Override
    public boolean advance(double[] from, double[] to, double t, double dt, long steps) {
        rates.beginStep(t, dt);
        double[] input = from;
        for (int k = 0; k < stages.length; k++) {
            Stage stage = stages[k];
            double[] result = k + 1 == kept ? keptStage : (stages.length - k) % 2 == 1 ? to : spare;
            boolean mixed = stage.own() != 1 || stage.earlier() != 0;
            mix.set(from, stage.own(), keptStage, stage.earlier());
            rates.eulerStage(t + stage.time() * dt, input, stage.step() * dt, mixed ? mix : null, result);
            input = result;
        }
        rates.endStep(t + dt, to);
        return true;
    }
}
