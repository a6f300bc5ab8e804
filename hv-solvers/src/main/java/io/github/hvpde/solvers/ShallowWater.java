package io.github.hvpde.solvers;

import io.github.hvpde.analysis.internal.JarCheck;
import io.github.hvpde.core.Grid;
import io.github.hvpde.core.HybridField;
import io.github.hvpde.core.internal.Require;
import io.github.hvpde.solvers.internal.law.FormulaLaw;
import io.github.hvpde.solvers.internal.law.FormulaModel;
import io.github.hvpde.solvers.internal.law.LawModel;
import io.github.hvpde.solvers.internal.physics.Bed;
import io.github.hvpde.solvers.internal.physics.FluidRiemann;
import io.github.hvpde.solvers.internal.physics.Friction;
import io.github.hvpde.solvers.internal.physics.PartialEnds;
import io.github.hvpde.solvers.internal.scheme.LawTerms;
import io.github.hvpde.solvers.internal.scheme.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The shallow water equations on a flat, wet bed, or {@linkplain #overBed over any ground}. The components are depth and the discharge along each
 * axis; the primitive variables are depth and the velocity along each axis.
 */
public final class ShallowWater implements ConservationLaw {
    /** Parsed once, so that all these laws share their generated loops. */
    private static final Pde TEXT = Pdes.shallowWater();

    private final FormulaLaw formulas;
    private final double gravity;
    private final Motion motion;
    private final @Nullable Bed bed;
    private final double manning;

    /** The water with a bed or friction that this law is, or is an axis of. */
    private final @Nullable ShallowWater whole;

    static {
        JarCheck.run();
    }

    private ShallowWater(double gravity, Motion motion, @Nullable Bed bed, double manning) {
        this(gravity, motion, bed, manning, null);
    }

    private ShallowWater(
            double gravity, Motion motion, @Nullable Bed bed, double manning, @Nullable ShallowWater whole) {
        this.whole = bed != null || manning > 0 ? this : whole;
        this.bed = bed;
        this.manning = manning;
        this.gravity = gravity;
        this.motion = motion;
        formulas = motion.of(TEXT.with("g", gravity));
    }

    /** Returns the equations in one dimension, for an acceleration of gravity. */
    public static ShallowWater withGravity(double gravity) {
        return new ShallowWater(Require.positive("Gravity", gravity), Motion.ON_A_LINE, null, 0);
    }

    /** Returns the same water in one or two dimensions. */
    public ShallowWater inDimensions(int dimensions) {
        return new ShallowWater(gravity, Motion.inDimensions(dimensions, 2), bed, manning);
    }

    /**
     * Returns the same water over ground of a given height, which depends on x alone. The ground may have steps, and with the
     * limiter it may be dry.
     */
    public ShallowWater overBed(DoubleUnaryOperator height) {
        Require.present("The bed", height);
        DoubleBinaryOperator extended = (x, y) -> height.applyAsDouble(x);
        return over(new Bed(
                gravity,
                extended,
                grid -> grid.dimensions() == 1
                        ? HybridField.sample(grid, height)
                        : HybridField.sample(grid, extended)));
    }

    /** Returns the same water over ground whose height depends on x and y. Call {@link #inDimensions} first. */
    public ShallowWater overBed(DoubleBinaryOperator height) {
        Require.present("The bed", height);
        if (motion.size() != 2) {
            throw Require.refusal(
                    "The bed's number of coordinates", 2, "1 for " + this + "; call inDimensions(2) first");
        }
        return over(new Bed(gravity, height, grid -> HybridField.sample(grid, height)));
    }

    private ShallowWater over(Bed ground) {
        return new ShallowWater(gravity, motion, ground, manning);
    }

    /** Returns the same water with the friction g n² q |q|/h^(7/3) on its discharge q, for Manning's coefficient n. */
    public ShallowWater withManning(double n) {
        Require.nonNegative("Manning's coefficient", n);
        return new ShallowWater(gravity, motion, bed, n);
    }

    /** Returns the height of the ground as the solver sees it. Added to the depth, it gives the water's level. */
    public HybridField bed(Grid grid) {
        motion.requireSize(motion.size(), grid);

        return bed == null
                ? HybridField.ofState(grid, new double[grid.unknowns()])
                : bed.sampler().apply(grid);
    }

    /** Returns water at rest up to a level, and dry ground above it. A run keeps it so to round-off. */
    public HybridField stillWater(Grid grid, double level) {
        Require.finite("The level", level);
        return filled(grid, i -> level);
    }

    /** Returns water that is at rest for now, under a surface of any shape. */
    public HybridField stillWater(HybridField surface) {
        Require.between(
                "The surface's number of components",
                Require.present("The surface", surface).components(),
                1,
                1);
        double[] levels = surface.state();
        return filled(surface.grid(), i -> levels[i]);
    }

    private HybridField filled(Grid grid, IntToDoubleFunction level) {
        double[] ground = bed(grid).state();
        double[] state = new double[components() * ground.length];
        for (int i = 0; i < ground.length; i++) {
            state[i] = Math.max(0, level.applyAsDouble(i) - ground[i]);
        }
        return HybridField.ofState(grid, state);
    }

    /** Returns an end with a given discharge per unit width, which is positive along the axis. The depth follows from the flow. */
    public Boundary discharge(DoubleUnaryOperator discharge) {
        return Boundary.partial("discharge", discharge, data -> PartialEnds.discharge(gravity, data));
    }

    /** Returns an end with a given depth, which may be 0 where the ground may be dry. It has no effect while the flow leaves faster than a bore can enter. */
    public Boundary depth(DoubleUnaryOperator depth) {
        return Boundary.partial("depth", depth, data -> PartialEnds.depth(gravity, data));
    }

    LawTerms terms() {
        List<Term> forces = new ArrayList<>();
        if (bed != null) {
            forces.add(bed);
        }
        if (manning > 0) {
            forces.add(new Friction(gravity, manning));
        }
        return new LawTerms(List.of(), List.of(), List.copyOf(forces));
    }

    /** Returns the acceleration of gravity. */
    public double gravity() {
        return gravity;
    }

    /** Returns depth and discharge in one dimension. */
    public double[] toConserved(double depth, double velocity) {
        motion.requireOne("toConserved(depth, double[] velocity)");
        return toConserved(depth, new double[] {velocity});
    }

    /** Returns the components of a state, from its velocity along each axis. */
    public double[] toConserved(double depth, double[] velocity) {
        return motion.state(components(), Require.positive("The depth", depth), velocity);
    }

    /** Returns depth and velocity in one dimension. */
    public double[] toPrimitive(double depth, double discharge) {
        motion.requireOne("toPrimitive(double[] state)");
        return toPrimitive(new double[] {depth, Require.finite("The discharge", discharge)});
    }

    /** Returns the primitive variables of a state. */
    public double[] toPrimitive(double[] state) {
        Require.length("the state", state, components());
        Require.allFinite("The state", state);
        if (state[0] == 0 && bed != null) {
            return new double[state.length];
        }
        Require.positive("The depth", state[0]);
        return motion.withVelocity(state);
    }

    /** Returns the field of conserved variables for the given primitive ones, in one dimension. */
    public HybridField sample(Grid grid, DoubleUnaryOperator depth, DoubleUnaryOperator velocity) {
        motion.requireSize(1, grid);
        Require.present("The velocity", velocity);
        return HybridField.sample(grid, depth, x -> depth.applyAsDouble(x) * velocity.applyAsDouble(x));
    }

    /** Returns the field of conserved variables for the given primitive ones, in two dimensions. */
    public HybridField sample(
            Grid grid, DoubleBinaryOperator depth, DoubleBinaryOperator velocityX, DoubleBinaryOperator velocityY) {
        motion.requireSize(2, grid);
        Require.present("The velocity along x", velocityX);
        Require.present("The velocity along y", velocityY);
        return HybridField.sample(
                grid,
                depth,
                (x, y) -> depth.applyAsDouble(x, y) * velocityX.applyAsDouble(x, y),
                (x, y) -> depth.applyAsDouble(x, y) * velocityY.applyAsDouble(x, y));
    }

    @Override
    public int components() {
        return 1 + motion.size();
    }

    @Override
    public List<String> componentNames() {
        return motion.names("depth", "discharge");
    }

    @Override
    public int dimensions() {
        return motion.dimensions();
    }

    @Override
    public ShallowWater along(int axis) {
        noteTerms();
        return new ShallowWater(gravity, motion.along(axis), null, 0, whole);
    }

    @Override
    public void flux(double[] u, double[] flux) {
        noteTerms();
        formulas.flux(u, flux);
        if (isDry(u)) {
            Arrays.fill(flux, 1, components(), 0);
        }
    }

    /** Dry ground has no velocity. That includes a depth too small to have a reciprocal. */
    private static boolean isDry(double[] u) {
        return u[0] >= 0 && u[0] < Double.MIN_NORMAL;
    }

    private void noteTerms() {
        if (whole != null) {
            WrappedTerms.note(whole);
        }
    }

    @Override
    public double maxWaveSpeed(double[] u) {
        return isDry(u) ? 0 : formulas.speed(u);
    }

    /** The products are exact. */
    @Override
    public void jacobianProducts(StateBatch batch) {
        batch.productsOneByOne(formulas);
    }

    /** The waves are the one going backwards, a shear wave in two dimensions, and the one going forwards. */
    @Override
    public Optional<Characteristics> characteristics() {
        return formulas.characteristics();
    }

    LawModel model() {
        return new FormulaModel(
                formulas,
                this,
                () -> FluidRiemann.ofWater(gravity, motion.size(), motion.axis()),
                "above 0, unless the water is overBed(x -> 0) and has the limiter");
    }

    @Override
    public List<PositiveQuantity> positiveQuantities() {
        // Over a bed a depth of 0 is admissible.
        double allowance = bed == null ? 0 : Double.MIN_VALUE;
        return List.of(new PositiveQuantity("depth", u -> u[0] + allowance));
    }

    @Override
    public Set<Integer> reflectedComponents() {
        return Set.of(motion.normal());
    }

    @Override
    public String toString() {
        return "ShallowWater[gravity " + gravity + motion + (bed == null ? "" : ", over a bed")
                + (manning == 0 ? "" : ", Manning " + manning) + "]";
    }
}
