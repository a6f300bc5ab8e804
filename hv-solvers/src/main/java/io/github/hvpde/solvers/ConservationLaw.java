package io.github.hvpde.solvers;

import io.github.hvpde.core.internal.Require;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * The system u_t + f(u)_x = 0. The first three methods are all that a law needs, but one that is written as a {@link Pde} is faster. In more dimensions a law
 * is {@linkplain #ofAxes one such law for each axis}.
 *
 * <p>Methods are called for every cell at every stage, from several threads if the solver has them.
 * They should not allocate, and must neither keep nor change the state that they are given.
 */
public non-sealed interface ConservationLaw extends Equation {

    /** Returns the number of conserved quantities. */
    int components();

    /** Writes f(u) to {@code flux}. */
    void flux(double[] u, double[] flux);

    /**
     * Returns a bound on the size of the wave speeds at a state. The larger bound of two states
     * should also hold between them, so give a flux that is not convex one bound for its range.
     */
    double maxWaveSpeed(double[] u);

    /**
     * Returns the law's split into waves. Without one, the
     * limiter clips components in place of waves, which smears contacts more.
     */
    default Optional<Characteristics> characteristics() {
        return Optional.empty();
    }

    /** Returns what must be above 0 in an admissible state; each may rely on those before it. */
    default List<PositiveQuantity> positiveQuantities() {
        return List.of();
    }

    /** Returns the components that a wall reverses. A law without any cannot have walls. */
    default Set<Integer> reflectedComponents() {
        return Set.of();
    }

    /** Returns what each component is called. By default a scalar is "u", and a system has "u0", "u1" and so on. */
    default List<String> componentNames() {
        List<String> names = new ArrayList<>();
        for (int c = 0; c < components(); c++) {
            names.add(components() == 1 ? "u" : "u" + c);
        }
        return List.copyOf(names);
    }

    /**
     * Writes the flux and the {@linkplain #maxWaveSpeed wave speed} of every state of a batch. The default
     * takes them one by one; override it with loops over the arrays for speed.
     */
    default void fluxes(StateBatch batch) {
        batch.fluxesOneByOne(this);
    }

    /**
     * Writes the flux Jacobian times the direction for every state of a batch, whose fluxes and speeds have
     * been written. The default is a central difference of the flux, which errs by about 1e-11 of the product.
     */
    default void jacobianProducts(StateBatch batch) {
        batch.productsOneByOne(this);
    }

    /** Returns the number of axes of the grids that the law is for. */
    default int dimensions() {
        return 1;
    }

    /**
     * Returns the one-dimensional law that holds the flux along an axis, with the same components. A law in
     * several dimensions answers its own methods on fluxes, waves and walls for axis 0.
     */
    default ConservationLaw along(int axis) {
        Require.between("The axis", axis, 0, 0);
        return this;
    }

    /**
     * Returns u_t + f(u)_x + g(u)_y = 0, or its like in three dimensions, from the law along each axis. All
     * have the same components and admit the same states; the first one's names and positive quantities count.
     */
    static ConservationLaw ofAxes(ConservationLaw... alongEachAxis) {
        return ProductLaw.of(alongEachAxis);
    }

    /** Returns u_t + f(u)_x = s(x, t, u), with any earlier sources added. The step follows its stiffness. */
    default ConservationLaw withSource(Source source) {
        Require.present("The source", source);
        return ExtendedLaw.withSource(this, 1, (at, state, rate) -> source.rate(at[0], at[3], state, rate));
    }

    /** Returns the law with a source in two dimensions. */
    default ConservationLaw withSource(PlaneSource source) {
        Require.present("The source", source);
        return ExtendedLaw.withSource(this, 2, (at, state, rate) -> source.rate(at[0], at[1], at[3], state, rate));
    }

    /** Returns the law with a source in three dimensions. */
    default ConservationLaw withSource(BoxSource source) {
        Require.present("The source", source);
        return ExtendedLaw.withSource(
                this, 3, (at, state, rate) -> source.rate(at[0], at[1], at[2], at[3], state, rate));
    }

    /**
     * Returns the law with μ times the Laplacian of each component added, for one constant μ each. Nothing diffuses
     * through an inflow or an outflow.
     */
    default ConservationLaw withDiffusivity(double... diffusivities) {
        return ExtendedLaw.withDiffusivity(this, diffusivities);
    }

    /**
     * Returns this law with the sources, diffusion, bed and friction of another one added. Both have the same components. A wrapper
     * that passes on another law's methods needs this, since those are not among them.
     */
    default ConservationLaw withTermsOf(ConservationLaw other) {
        return ExtendedLaw.withTermsOf(this, other);
    }

    /** Returns the scalar law with a flux and a {@linkplain #maxWaveSpeed bound} on |f'|. */
    static ConservationLaw scalar(DoubleUnaryOperator flux, DoubleUnaryOperator maxWaveSpeed) {
        Require.present("The flux", flux);
        Require.present("The wave speed", maxWaveSpeed);
        return new ConservationLaw() {
            @Override
            public int components() {
                return 1;
            }

            @Override
            public void flux(double[] u, double[] out) {
                out[0] = flux.applyAsDouble(u[0]);
            }

            @Override
            public double maxWaveSpeed(double[] u) {
                return maxWaveSpeed.applyAsDouble(u[0]);
            }

            @Override
            public String toString() {
                return "ConservationLaw[scalar]";
            }
        };
    }

    /** A source in one dimension. */
    @FunctionalInterface
    interface Source {
        /** Writes the rate of each component, which starts at 0. It must neither keep nor change the state. */
        void rate(double x, double t, double[] state, double[] rate);
    }

    /** A source in two dimensions. */
    @FunctionalInterface
    interface PlaneSource {
        /** Writes the rate of each component, which starts at 0. It must neither keep nor change the state. */
        void rate(double x, double y, double t, double[] state, double[] rate);
    }

    /** A source in three dimensions. */
    @FunctionalInterface
    interface BoxSource {
        /** Writes the rate of each component, which starts at 0. It must neither keep nor change the state. */
        void rate(double x, double y, double z, double t, double[] state, double[] rate);
    }

    /** The eigenvalues and eigenvectors of the flux Jacobian. */
    @FunctionalInterface
    interface Characteristics {
        /**
         * Writes, for each wave k in an order that is the same at all states, its speed and its
         * eigenvectors {@code right[k]} and {@code left[k]}, scaled so that their product is 1.
         */
        void decompose(double[] u, double[] speeds, double[][] right, double[][] left);
    }

    /**
     * A quantity such as density or pressure.
     *
     * @param name what messages call it
     * @param value a concave function of the state
     */
    record PositiveQuantity(String name, ToDoubleFunction<double[]> value) {
        /** Checks that neither part is null. */
        public PositiveQuantity {
            Require.present("The name", name);
            Require.present("The function", value);
        }
    }
}
