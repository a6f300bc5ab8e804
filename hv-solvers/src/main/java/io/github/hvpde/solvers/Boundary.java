package io.github.hvpde.solvers;

import io.github.hvpde.analysis.internal.JarCheck;
import io.github.hvpde.core.internal.Piecewise;
import io.github.hvpde.core.internal.Require;
import io.github.hvpde.solvers.internal.boundary.End;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What holds at one end of a bounded axis. */
public final class Boundary {
    private final End end;

    /** A value on a face of a grid of three axes. */
    @FunctionalInterface
    public interface FaceData {
        /** Returns the value at a time, where the other two axes, in their order, have these coordinates. */
        double at(double first, double second, double t);
    }

    /** The state outside an end of a conservation law. */
    @FunctionalInterface
    public interface Outside {
        /** Changes {@code outside}, which starts as a copy of the state inside. It may be called from several threads. */
        void state(double t, double[] inside, double[] outside);
    }

    static {
        JarCheck.run();
    }

    private Boundary(End end) {
        this.end = end;
    }

    /**
     * Returns a Dirichlet end: the solution is given as a function of time, one for each component. It may jump, and is
     * read only between the run's start and the time asked for.
     *
     * <p>For {@link Advection} the flow must enter there, unless there is diffusion, when either end may have a given
     * value, or the speed changes with time, when the end is an outflow while the flow leaves. For a {@link ConservationLaw} it is the state outside, of which only the incoming waves take effect.
     */
    public static Boundary inflow(DoubleUnaryOperator... components) {
        return ofTime(End.Kind.INFLOW, null, components);
    }

    private static Boundary ofTime(End.Kind kind, End.@Nullable Robin robin, DoubleUnaryOperator... components) {
        List<End.Data> data = given(components, 0, g -> (first, second, t) -> g.applyAsDouble(t))
                .end
                .values();
        List<Piecewise> tables = Arrays.stream(components)
                .filter(Piecewise.class::isInstance)
                .map(Piecewise.class::cast)
                .toList();
        return new Boundary(new End(kind, data, 0, robin, tables));
    }

    /** Returns an inflow on a side of a grid of two axes, from functions of the other axis's coordinate and of time. */
    public static Boundary inflowAlong(DoubleBinaryOperator... components) {
        return given(components, 1, g -> (first, second, t) -> g.applyAsDouble(first, t));
    }

    /** Returns an inflow that varies over a face of a grid of three axes. */
    public static Boundary inflowAlong(FaceData... components) {
        return given(components, 2, g -> g::at);
    }

    private static <T> Boundary given(T[] components, int coordinates, Function<T, End.Data> adapter) {
        Require.between(
                "The number of inflow functions",
                Require.present("The inflow", components).length,
                1,
                Integer.MAX_VALUE);
        List<End.Data> data = Require.copyOf("the inflow", Arrays.asList(components)).stream()
                .map(adapter)
                .toList();
        return new Boundary(new End(End.Kind.INFLOW, data, coordinates));
    }

    /** Returns {@code inflow(value)}, except that with diffusion the value holds even while a changing flow leaves. */
    public static Boundary value(DoubleUnaryOperator value) {
        return ofTime(End.Kind.INFLOW, End.Robin.DIRICHLET, value);
    }

    /**
     * Returns an end of {@link Advection} through which this amount enters per unit time, by flow and diffusion together;
     * a negative one leaves. The mass changes by exactly that. Without diffusion the flow must enter there.
     */
    public static Boundary flux(DoubleUnaryOperator flux) {
        return ofTime(End.Kind.FLUX, null, flux);
    }

    /** Returns a Neumann end of {@link Advection} with diffusion: u_x is given, along the axis at either end. */
    public static Boundary gradient(DoubleUnaryOperator gradient) {
        return robin(0, 1, gradient);
    }

    /**
     * Returns a Robin end of {@link Advection} with diffusion, where {@code a u + b u_x} is given. The derivative is along
     * the axis, so an end that loses heat has a and b of opposite signs on the left, and of one sign on the right.
     */
    public static Boundary robin(double a, double b, DoubleUnaryOperator data) {
        if (Require.finite("The Robin end's b", b) == 0) {
            throw Require.refusal("The Robin end's b", b, "other than 0; for a given value use Boundary.value");
        }
        return ofTime(End.Kind.ROBIN, new End.Robin(Require.finite("The Robin end's a", a), b), data);
    }

    /**
     * Returns an end of a {@link ConservationLaw} whose state outside follows from the one inside. Only the incoming waves
     * between the two take effect. The function is not searched for jumps in time, so keep pulses longer than {@link
     * Solver#maxStep}.
     */
    public static Boundary outside(Outside function) {
        Require.present("The function", function);
        End.Response response = (axis, inward, t, inside, outside) -> function.state(t, inside, outside);
        return new Boundary(new End(End.Kind.OUTSIDE, List.of(), 0, null, List.of(), response));
    }

    /** Returns an end that gives one quantity as a function of time, and takes the rest from inside. */
    static Boundary partial(String quantity, DoubleUnaryOperator given, Function<End, End.Response> response) {
        End data = ofTime(End.Kind.INFLOW, null, given).end;
        End.Response named = new End.Given(quantity, response.apply(data));
        return new Boundary(new End(End.Kind.OUTSIDE, data.values(), 0, null, data.tables(), named));
    }

    /** Returns an end through which waves leave and none enter. Diffusion sees the Neumann condition u_x = 0.
     * A system's waves that meet it at a slant are partly reflected, which draws a warning where it matters. */
    public static Boundary outflow() {
        return new Boundary(End.OUTFLOW);
    }

    /**
     * Returns an end that nothing crosses. It reflects the waves of a {@link ConservationLaw}; for
     * {@link Advection} the speed must be 0 there.
     */
    public static Boundary wall() {
        return new Boundary(End.WALL);
    }

    End end() {
        return end;
    }

    /** Returns the kind of end. */
    @Override
    public String toString() {
        return end.toString();
    }
}
