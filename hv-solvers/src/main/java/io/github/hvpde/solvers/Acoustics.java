package io.github.hvpde.solvers;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.internal.Require;
import io.github.hvpde.solvers.internal.JarCheck;
import io.github.hvpde.solvers.internal.law.FormulaLaw;
import io.github.hvpde.solvers.internal.law.FormulaModel;
import io.github.hvpde.solvers.internal.law.LawModel;
import io.github.hvpde.solvers.internal.physics.SimpleRiemann;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Linear acoustics, p_t + ρc² div v = 0 and v_t + grad p/ρ = 0. The components are pressure and the
 * velocity along each axis.
 */
public final class Acoustics implements ConservationLaw {
    /** Parsed once, so that all these laws share their generated loops. */
    private static final Pde TEXT = Pdes.acoustics();

    private final FormulaLaw formulas;
    private final double density;
    private final double soundSpeed;

    private final Motion motion;

    static {
        JarCheck.run();
    }

    private Acoustics(double density, double soundSpeed, Motion motion) {
        this.density = density;
        this.soundSpeed = soundSpeed;
        this.motion = motion;
        formulas = motion.of(TEXT.with("rho", density).with("c", soundSpeed));
    }

    /** Returns the equations in one dimension, for a medium at rest. */
    public static Acoustics of(double density, double soundSpeed) {
        return new Acoustics(
                Require.positive("The density", density),
                Require.positive("The sound speed", soundSpeed),
                Motion.ON_A_LINE);
    }

    /** Returns the same medium in one, two or three dimensions. */
    public Acoustics inDimensions(int dimensions) {
        return new Acoustics(density, soundSpeed, Motion.inDimensions(dimensions, Grid.MAX_DIMENSIONS));
    }

    /** Returns the density of the medium. */
    public double density() {
        return density;
    }

    /** Returns the speed of sound. */
    public double soundSpeed() {
        return soundSpeed;
    }

    @Override
    public int components() {
        return 1 + motion.size();
    }

    @Override
    public List<String> componentNames() {
        return motion.names("pressure", "velocity");
    }

    @Override
    public int dimensions() {
        return motion.dimensions();
    }

    @Override
    public Acoustics along(int axis) {
        return new Acoustics(density, soundSpeed, motion.along(axis));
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

    /** The waves are sound going backwards, any velocities across the axis, and sound going forwards. */
    @Override
    public Optional<Characteristics> characteristics() {
        return formulas.characteristics();
    }

    LawModel model() {
        return new FormulaModel(
                formulas, this, () -> SimpleRiemann.ofAcoustics(soundSpeed, density * soundSpeed, motion.axis()));
    }

    @Override
    public Set<Integer> reflectedComponents() {
        return Set.of(motion.normal());
    }

    @Override
    public String toString() {
        return "Acoustics[density " + density + ", sound speed " + soundSpeed + motion + "]";
    }
}
