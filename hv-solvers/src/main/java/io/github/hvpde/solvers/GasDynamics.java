package io.github.hvpde.solvers;

import io.github.hvpde.analysis.internal.JarCheck;
import io.github.hvpde.core.DoubleTernaryOperator;
import io.github.hvpde.core.Grid;
import io.github.hvpde.core.HybridField;
import io.github.hvpde.core.internal.Require;
import io.github.hvpde.solvers.internal.law.FormulaLaw;
import io.github.hvpde.solvers.internal.law.FormulaModel;
import io.github.hvpde.solvers.internal.law.LawModel;
import io.github.hvpde.solvers.internal.physics.FluidRiemann;
import io.github.hvpde.solvers.internal.physics.PartialEnds;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * The Euler equations of an ideal gas. The components are density, the momentum along each axis, and total
 * energy; the primitive variables are density, the velocity along each axis, and pressure.
 */
public final class GasDynamics implements ConservationLaw {
    /** Parsed once, so that all these laws share their generated loops. */
    private static final Pde TEXT = Pdes.euler();

    private final FormulaLaw formulas;
    private final ToDoubleFunction<double[]> pressure;
    private final double gamma;
    private final Motion motion;

    /** The last component. */
    private final int energy;

    static {
        JarCheck.run();
    }

    private GasDynamics(double gamma, Motion motion) {
        this.gamma = gamma;
        this.motion = motion;
        formulas = motion.of(TEXT.with("gamma", gamma));
        energy = motion.size() + 1;
        pressure = formulas.positiveQuantities().get(1).value();
    }

    /** Returns the equations in one dimension, for a ratio of specific heats above 1. */
    public static GasDynamics ideal(double gamma) {
        if (!(Require.finite("Gamma", gamma) > 1)) {
            throw Require.refusal("Gamma", gamma, "above 1");
        }
        return new GasDynamics(gamma, Motion.ON_A_LINE);
    }

    /** Returns the same gas in one, two or three dimensions. */
    public GasDynamics inDimensions(int dimensions) {
        return new GasDynamics(gamma, Motion.inDimensions(dimensions, Grid.MAX_DIMENSIONS));
    }

    /** Returns the ratio of specific heats. */
    public double gamma() {
        return gamma;
    }

    /** Returns density, momentum and total energy in one dimension. */
    public double[] toConserved(double density, double velocity, double pressure) {
        motion.requireOne("toConserved(density, double[] velocity, pressure)");
        return toConserved(density, new double[] {velocity}, pressure);
    }

    /** Returns the components of a state, from its velocity along each axis. */
    public double[] toConserved(double density, double[] velocity, double pressure) {
        double[] u = motion.state(components(), Require.positive("The density", density), velocity);
        double squaredSpeed = 0;
        for (double v : velocity) {
            squaredSpeed += v * v;
        }
        u[energy] = energy(density, squaredSpeed, Require.positive("The pressure", pressure));
        return u;
    }

    /** Returns density, velocity and pressure in one dimension. */
    public double[] toPrimitive(double density, double momentum, double energy) {
        motion.requireOne("toPrimitive(double[] state)");
        return toPrimitive(
                new double[] {density, Require.finite("The momentum", momentum), Require.finite("The energy", energy)});
    }

    /** Returns the primitive variables of a state. */
    public double[] toPrimitive(double[] state) {
        Require.length("the state", state, components());
        Require.positive("The density", state[0]);
        Require.allFinite("The state", state);
        double[] primitive = motion.withVelocity(state);
        primitive[energy] = pressure.applyAsDouble(state);
        return primitive;
    }

    /** Returns the field of conserved variables for the given primitive ones, in one dimension. */
    public HybridField sample(
            Grid grid, DoubleUnaryOperator density, DoubleUnaryOperator velocity, DoubleUnaryOperator pressure) {
        motion.requireSize(1, grid);
        Require.present("The velocity", velocity);
        Require.present("The pressure", pressure);
        return HybridField.sample(
                grid,
                density,
                x -> density.applyAsDouble(x) * velocity.applyAsDouble(x),
                x -> energy(density.applyAsDouble(x), square(velocity.applyAsDouble(x)), pressure.applyAsDouble(x)));
    }

    /** Returns the field of conserved variables for the given primitive ones, in two dimensions. */
    public HybridField sample(
            Grid grid,
            DoubleBinaryOperator density,
            DoubleBinaryOperator velocityX,
            DoubleBinaryOperator velocityY,
            DoubleBinaryOperator pressure) {
        motion.requireSize(2, grid);
        Require.present("The velocity along x", velocityX);
        Require.present("The velocity along y", velocityY);
        Require.present("The pressure", pressure);
        return HybridField.sample(
                grid,
                density,
                (x, y) -> density.applyAsDouble(x, y) * velocityX.applyAsDouble(x, y),
                (x, y) -> density.applyAsDouble(x, y) * velocityY.applyAsDouble(x, y),
                (x, y) -> energy(
                        density.applyAsDouble(x, y),
                        square(velocityX.applyAsDouble(x, y)) + square(velocityY.applyAsDouble(x, y)),
                        pressure.applyAsDouble(x, y)));
    }

    /** Returns the field of conserved variables for the given primitive ones, in three dimensions. */
    public HybridField sample(
            Grid grid,
            DoubleTernaryOperator density,
            DoubleTernaryOperator velocityX,
            DoubleTernaryOperator velocityY,
            DoubleTernaryOperator velocityZ,
            DoubleTernaryOperator pressure) {
        motion.requireSize(3, grid);
        Require.present("The velocity along x", velocityX);
        Require.present("The velocity along y", velocityY);
        Require.present("The velocity along z", velocityZ);
        Require.present("The pressure", pressure);
        DoubleTernaryOperator squaredSpeed = (x, y, z) -> square(velocityX.applyAsDouble(x, y, z))
                + square(velocityY.applyAsDouble(x, y, z))
                + square(velocityZ.applyAsDouble(x, y, z));
        return HybridField.sample(
                grid,
                density,
                (x, y, z) -> density.applyAsDouble(x, y, z) * velocityX.applyAsDouble(x, y, z),
                (x, y, z) -> density.applyAsDouble(x, y, z) * velocityY.applyAsDouble(x, y, z),
                (x, y, z) -> density.applyAsDouble(x, y, z) * velocityZ.applyAsDouble(x, y, z),
                (x, y, z) -> energy(
                        density.applyAsDouble(x, y, z),
                        squaredSpeed.applyAsDouble(x, y, z),
                        pressure.applyAsDouble(x, y, z)));
    }

    /** Returns an end at a given pressure, through which gas leaves or enters as the waves decide. */
    public Boundary pressure(DoubleUnaryOperator pressure) {
        return Boundary.partial("pressure", pressure, data -> PartialEnds.pressure(gamma, data));
    }

    private static double square(double value) {
        return value * value;
    }

    private double energy(double density, double squaredSpeed, double pressure) {
        return pressure / (gamma - 1) + density * squaredSpeed / 2;
    }

    @Override
    public int components() {
        return energy + 1;
    }

    @Override
    public List<String> componentNames() {
        return motion.names("density", "momentum", "energy");
    }

    @Override
    public int dimensions() {
        return motion.dimensions();
    }

    @Override
    public GasDynamics along(int axis) {
        return new GasDynamics(gamma, motion.along(axis));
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

    /** The waves are sound going backwards, any shear waves, the contact, and sound going forwards. */
    @Override
    public Optional<Characteristics> characteristics() {
        return formulas.characteristics();
    }

    LawModel model() {
        return new FormulaModel(formulas, this, () -> FluidRiemann.ofGas(gamma, motion.size(), motion.axis()));
    }

    @Override
    public List<PositiveQuantity> positiveQuantities() {
        return List.of(new PositiveQuantity("density", u -> u[0]), new PositiveQuantity("pressure", pressure));
    }

    @Override
    public Set<Integer> reflectedComponents() {
        return Set.of(motion.normal());
    }

    @Override
    public String toString() {
        return "GasDynamics[gamma " + gamma + motion + "]";
    }
}
