package io.github.hvpde.solvers;

import io.github.hvpde.solvers.internal.JarCheck;
import io.github.hvpde.solvers.internal.law.FormulaLaw;
import io.github.hvpde.solvers.internal.law.FormulaModel;
import io.github.hvpde.solvers.internal.law.LawModel;
import io.github.hvpde.solvers.internal.physics.SimpleRiemann;
import java.util.Optional;

/** Burgers' equation, u_t + (u²/2)_x = 0. */
public final class Burgers implements ConservationLaw {
    /** Parsed once, so that all these laws share their generated loops. */
    private static final Pde TEXT = Pdes.burgers();

    private final FormulaLaw formulas = TEXT.resolved();

    static {
        JarCheck.run();
    }

    private Burgers() {}

    /** Returns the equation without viscosity. */
    public static Burgers inviscid() {
        return new Burgers();
    }

    @Override
    public int components() {
        return 1;
    }

    @Override
    public void flux(double[] u, double[] flux) {
        formulas.flux(u, flux);
    }

    @Override
    public double maxWaveSpeed(double[] u) {
        return formulas.speed(u);
    }

    /** The products are exact. */
    @Override
    public void jacobianProducts(StateBatch batch) {
        batch.productsOneByOne(formulas);
    }

    @Override
    public Optional<Characteristics> characteristics() {
        return formulas.characteristics();
    }

    LawModel model() {
        return new FormulaModel(formulas, this, SimpleRiemann::ofBurgers);
    }

    @Override
    public String toString() {
        return "Burgers[inviscid]";
    }
}
