package io.github.hvpde.solvers;

import io.github.hvpde.core.DoubleTernaryOperator;
import io.github.hvpde.core.Grid;
import io.github.hvpde.core.internal.Require;
import io.github.hvpde.solvers.internal.JarCheck;
import io.github.hvpde.solvers.internal.box.BoxSource;
import io.github.hvpde.solvers.internal.box.BoxTransport;
import io.github.hvpde.solvers.internal.box.Flow;
import io.github.hvpde.solvers.internal.plan.Plan;
import io.github.hvpde.solvers.internal.plan.Settings;
import io.github.hvpde.solvers.internal.plan.box.BoxTransportPlan;
import io.github.hvpde.solvers.internal.plan.line.TransportPlan;
import io.github.hvpde.solvers.internal.transport.PointSource;
import io.github.hvpde.solvers.internal.transport.Transport;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The equation u_t + ∇·(c u) = μ ∇²u − k u + s, of which only the velocity c is required. On a line it is
 * u_t + (c u)_x = μ u_xx − k u + s(x, t, u).
 */
public final class Advection implements Equation {
    static {
        JarCheck.run();
    }

    /** The terms on a line, which hold the diffusivity in any dimension. */
    private final Transport terms;

    /** The velocity on a plane or in a box, or null on a line. */
    private final @Nullable Flow flow;

    private final @Nullable BoxSource boxSource;

    /** The source term s(x, t, u). A solver with several threads calls it from all of them. */
    @FunctionalInterface
    public interface Source {
        /** Returns the rate at which u is produced. */
        double at(double x, double t, double u);
    }

    /** The source term s(x, y, t, u). A solver with several threads calls it from all of them. */
    @FunctionalInterface
    public interface PlaneSource {
        /** Returns the rate at which u is produced. */
        double at(double x, double y, double t, double u);
    }

    /** The source term s(x, y, z, t, u). A solver with several threads calls it from all of them. */
    @FunctionalInterface
    public interface SpaceSource {
        /** Returns the rate at which u is produced. */
        double at(double x, double y, double z, double t, double u);
    }

    /** A component of a velocity in a box that changes with time. A solver with several threads calls it from all of them. */
    @FunctionalInterface
    public interface SpaceVelocity {
        /** Returns the component at a point and a time. */
        double at(double x, double y, double z, double t);
    }

    private Advection(Transport terms, @Nullable Flow flow, @Nullable BoxSource boxSource) {
        this.terms = terms;
        this.flow = flow;
        this.boxSource = boxSource;
    }

    private static Advection of(Flow flow) {
        return new Advection(Transport.of(0, null, null), flow, null);
    }

    /** Returns u_t + c u_x = 0 for a constant speed of either sign, or 0. */
    public static Advection withSpeed(double speed) {
        return new Advection(Transport.of(Require.finite("The speed", speed), null, null), null, null);
    }

    /**
     * Returns u_t + (c(x) u)_x = 0. The speed may change sign; it must be continuous, and periodic on a
     * periodic grid. It is read only on the grid.
     */
    public static Advection withSpeed(DoubleUnaryOperator speed) {
        return new Advection(Transport.of(0, Require.present("The speed", speed), null), null, null);
    }

    /**
     * Returns u_t + (c(x, t) u)_x = 0, as for a tide. The speed must be smooth in x, and may jump in time. An end with
     * {@link Boundary#inflow} takes its data while the flow enters, and is an outflow while it leaves.
     */
    public static Advection withSpeed(DoubleBinaryOperator speed) {
        return new Advection(Transport.of(0, null, Require.present("The speed", speed)), null, null);
    }

    /** Returns advection at a constant velocity, which has a component for each axis of the grid. */
    public static Advection withVelocity(double... components) {
        Require.allFinite("velocity", components);
        Require.between("The number of velocity components", components.length, 1, Grid.MAX_DIMENSIONS);
        return components.length == 1
                ? withSpeed(components[0])
                : of(new Flow.Uniform(Arrays.stream(components).boxed().toList()));
    }

    /**
     * Returns u_t + (a u)_x + (b u)_y = 0. Each component must be smooth along its own axis, and periodic
     * along it if the axis is; across it, it may jump. The functions are read only on the grid.
     */
    public static Advection withVelocity(DoubleBinaryOperator alongX, DoubleBinaryOperator alongY) {
        return of(new Flow.ByComponents(
                List.of(inSpace("The velocity along x", alongX), inSpace("The velocity along y", alongY))));
    }

    /** Returns advection in a box, as {@link #withVelocity(DoubleBinaryOperator, DoubleBinaryOperator)} does on a plane. */
    public static Advection withVelocity(
            DoubleTernaryOperator alongX, DoubleTernaryOperator alongY, DoubleTernaryOperator alongZ) {
        return of(new Flow.ByComponents(Require.copyOf("the velocity", Arrays.asList(alongX, alongY, alongZ))));
    }

    /**
     * Returns advection on a plane at the velocity (∂ψ/∂y, −∂ψ/∂x), in which a constant stays constant to
     * round-off. ψ must be smooth, and is read only on the grid. Along a periodic axis the velocity must be
     * periodic, but ψ need not be.
     */
    public static Advection withStreamFunction(DoubleBinaryOperator psi) {
        return of(new Flow.ByStreamFunction(inSpace("The stream function", psi)));
    }

    /**
     * Returns advection on a plane at a velocity that changes with time: each component is a function of (x, y, t). It
     * must be smooth in space, periodic along a periodic axis, and may jump in time. A solver with several threads calls
     * it from all of them. A side with {@link Boundary#inflow} takes its data where and while the flow enters.
     */
    public static Advection withVelocity(DoubleTernaryOperator alongX, DoubleTernaryOperator alongY) {
        return of(new Flow.Unsteady(
                List.of(inTime("The velocity along x", alongX), inTime("The velocity along y", alongY))));
    }

    /** Returns advection in a box, as {@link #withVelocity(DoubleTernaryOperator, DoubleTernaryOperator)} does on a plane. */
    public static Advection withVelocity(SpaceVelocity alongX, SpaceVelocity alongY, SpaceVelocity alongZ) {
        List<SpaceVelocity> components = Require.copyOf("the velocity", Arrays.asList(alongX, alongY, alongZ));
        return of(new Flow.Unsteady(
                components.stream().<Flow.InTime>map(component -> component::at).toList()));
    }

    /**
     * Returns advection by a stream function ψ(x, y, t). Its velocity must be as {@link
     * #withVelocity(DoubleTernaryOperator, DoubleTernaryOperator)} asks, and a constant stays constant to round-off.
     */
    public static Advection withStreamFunction(DoubleTernaryOperator psi) {
        return of(new Flow.Unsteady(List.of(inTime("The stream function", psi))));
    }

    private static Flow.InTime inTime(String name, DoubleTernaryOperator function) {
        Require.present(name, function);
        return (x, y, z, t) -> function.applyAsDouble(x, y, t);
    }

    private static DoubleTernaryOperator inSpace(String name, DoubleBinaryOperator function) {
        Require.present(name, function);
        return (x, y, z) -> function.applyAsDouble(x, y);
    }

    /** Returns this equation with the term μ ∇²u, for μ of 0 or more. */
    public Advection diffusivity(double mu) {
        Require.nonNegative("The diffusivity", mu);
        return new Advection(terms.withDiffusivity(mu), flow, boxSource);
    }

    /** Returns this equation with the term −k u, for a rate k of 0 or more. It costs far less than the same source. */
    public Advection decay(double rate) {
        return new Advection(terms.withDecay(Require.nonNegative("The decay rate", rate)), flow, boxSource);
    }

    /**
     * Returns this equation on a line with one more source at a point of the grid. Its mass enters exactly.
     *
     * @param rate the amount per unit time, as a function of time; it may jump
     */
    public Advection pointSource(double x, DoubleUnaryOperator rate) {
        return withPointSource(rate, x);
    }

    /** Returns this equation on a plane with one more {@linkplain #pointSource(double, DoubleUnaryOperator) point source}. */
    public Advection pointSource(double x, double y, DoubleUnaryOperator rate) {
        return withPointSource(rate, x, y);
    }

    /** Returns this equation in a box with one more {@linkplain #pointSource(double, DoubleUnaryOperator) point source}. */
    public Advection pointSource(double x, double y, double z, DoubleUnaryOperator rate) {
        return withPointSource(rate, x, y, z);
    }

    private Advection withPointSource(DoubleUnaryOperator rate, double... position) {
        Require.present("The point source's rate", rate);
        Require.allFinite("position", position);
        if (position.length != dimensions()) {
            throw Require.refusal(
                    "The number of the point source's coordinates",
                    position.length,
                    dimensions() + ", one for each axis");
        }
        return new Advection(
                terms.plus(new PointSource(Arrays.stream(position).boxed().toList(), rate)), flow, boxSource);
    }

    /** Returns this equation on a line with a source term, in place of any earlier one. */
    public Advection source(Source source) {
        requireSource(source, 1);
        return new Advection(terms.withSource(source::at), null, null);
    }

    /** Returns this equation on a plane with a source term, in place of any earlier one. */
    public Advection source(PlaneSource source) {
        requireSource(source, 2);
        return new Advection(terms, flow, (x, y, z, t, u) -> source.at(x, y, t, u));
    }

    /** Returns this equation in a box with a source term, in place of any earlier one. */
    public Advection source(SpaceSource source) {
        requireSource(source, 3);
        return new Advection(terms, flow, source::at);
    }

    private void requireSource(Object source, int coordinates) {
        Require.present("The source", source);
        if (coordinates != dimensions()) {
            String position = "x, y, z, ".substring(0, 3 * dimensions());
            throw Require.refusal(
                    "The number of the source's coordinates",
                    coordinates,
                    dimensions() + ", as in (" + position + "t, u) -> ...");
        }
    }

    /** Returns the number of axes of the grids that this equation is for. */
    public int dimensions() {
        return flow == null ? 1 : flow.dimensions();
    }

    Plan plan(Grid grid, Settings settings) {
        if (grid.dimensions() != dimensions()) {
            throw Require.refusal(
                    "The number of velocity components",
                    dimensions(),
                    grid.dimensions() + ", one for each axis of " + grid + "; use Advection.withVelocity, or axis(d)");
        }
        return flow == null
                ? new TransportPlan(terms, grid, settings)
                : new BoxTransportPlan(new BoxTransport(flow, terms, boxSource), grid, settings);
    }

    /** Returns the terms. */
    @Override
    public String toString() {
        return flow == null ? terms.toString() : new BoxTransport(flow, terms, boxSource).toString();
    }
}
