package io.github.hvpde.solvers.internal.plan.law;

import io.github.hvpde.analysis.internal.Lazy;
import io.github.hvpde.analysis.internal.StepGrowth;
import io.github.hvpde.core.ButcherTableau;
import io.github.hvpde.core.internal.DdoWeights;
import io.github.hvpde.core.internal.kernel.Circulant;
import io.github.hvpde.core.internal.kernel.StencilRow;
import io.github.hvpde.solvers.internal.Text;
import io.github.hvpde.solvers.internal.limiter.ScalarLimiter;
import io.github.hvpde.solvers.internal.limiter.SystemLimiter;
import io.github.hvpde.solvers.internal.periodic.Symbol;
import io.github.hvpde.solvers.internal.plan.Modes;
import io.github.hvpde.solvers.internal.plan.Settings;
import io.github.hvpde.solvers.internal.plan.StepRule;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;

/** The Courant numbers that a conservation law may take. In several dimensions they bound the sum over the axes. */
final class LawCourant {
    /** Serves as the limit of a method without a stable step, and for the first step under error control. */
    static final double SMALL_COURANT = 0.25;

    /** The limiter draws a system's rough nodes to their bounds, which makes them stiffer than smooth ones. */
    private static final double SHARE_AT_SHOCKS = 0.7;

    private final Settings settings;
    private final boolean scalar;
    private final double eulerCourant;
    private final Lazy<Double> stableCourant = new Lazy<>(this::findStableCourant);

    LawCourant(Settings settings, int components) {
        this.settings = settings;
        scalar = components == 1;
        eulerCourant = scalar ? ScalarLimiter.EULER_COURANT : SystemLimiter.EULER_COURANT;
    }

    /**
     * Returns the Courant number up to which the scheme is stable, and a limiter keeps its bounds.
     */
    double limit() {
        if (!settings.limited) {
            return stableCourant.get();
        }
        // A strong stability preserving step is made of Euler steps, each shorter by its SSP coefficient.
        double bounded = eulerCourant * Math.max(1, settings.method.tableau().sspCoefficient());
        return stableCourant.get() == 0 ? Math.min(bounded, SMALL_COURANT) : Math.min(bounded, stableCourant.get());
    }

    /** A wave slower than the one that sets its damping has a symbol of its own. */
    private double findStableCourant() {
        ButcherTableau tableau = settings.method.tableau();
        double fastest = settings.scheme.stability().maxCourant(tableau);
        StencilRow left = StencilRow.of(DdoWeights.of(settings.scheme.ddo()), 1);
        StencilRow right = StencilRow.of(DdoWeights.of(settings.scheme.ddo().mirror()), 1);
        List<Complex> rates = new ArrayList<>();
        for (double speed : new double[] {0, 0.5}) {
            Circulant slower =
                    new Circulant(-speed, null, left.times(-(speed + 1) / 2).plus(right.times(-(speed - 1) / 2)));
            Symbol.decayRates(slower, 32).stream()
                    .filter(rate -> rate.getReal() > 1e-6)
                    .forEach(rates::add);
        }
        return Math.min(fastest, new Modes(rates).largestStep(new StepGrowth(tableau)));
    }

    double byDefault() {
        if (limit() == 0) {
            throw settings.scheme.noStableStep(settings.method);
        }
        if (settings.limited && !scalar && stableCourant.get() > 0) {
            return Math.min(StepRule.SAFE_SHARE * limit(), SHARE_AT_SHOCKS * stableCourant.get());
        }
        return Double.isFinite(limit()) ? StepRule.SAFE_SHARE * limit() : StepRule.UNLIMITED_COURANT;
    }

    /**
     * A method without any stable step is left to the caller's, as a small one grows only slowly.
     */
    double admitted() {
        return limit() == 0 ? SMALL_COURANT : limit();
    }

    /** Returns the Courant number, or refuses it. */
    double admit(double courant) {
        double limit = admitted();
        if (courant > limit && !settings.allowUnstable) {
            throw new IllegalArgumentException("Courant number "
                    + Text.brief(courant)
                    + " is too large for "
                    + settings.scheme
                    + " with "
                    + settings.method
                    + (settings.limited ? " and the limiter" : "")
                    + "; the limit is "
                    + Text.brief(limit)
                    + ". Lower it, or call allowUnstable().");
        }
        return courant;
    }
}
