package io.github.hvpde.solvers.internal.product;

import io.github.hvpde.core.Ddo;
import io.github.hvpde.core.Grid;
import io.github.hvpde.core.HybridField;
import io.github.hvpde.core.Kernel;
import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.core.internal.Memory;
import io.github.hvpde.core.internal.Overlap;
import io.github.hvpde.core.internal.Piecewise;
import io.github.hvpde.core.internal.Require;
import io.github.hvpde.solvers.ConservationLaw;
import io.github.hvpde.solvers.IntegrationException;
import io.github.hvpde.solvers.ShallowWater;
import io.github.hvpde.solvers.internal.Text;
import io.github.hvpde.solvers.internal.boundary.End;
import io.github.hvpde.solvers.internal.boundary.Ends;
import io.github.hvpde.solvers.internal.law.AxisLaw;
import io.github.hvpde.solvers.internal.law.CentralStencil;
import io.github.hvpde.solvers.internal.law.LawTerms;
import io.github.hvpde.solvers.internal.law.Manning;
import io.github.hvpde.solvers.internal.law.NarrowStencils;
import io.github.hvpde.solvers.internal.limiter.ScalarLimiter;
import io.github.hvpde.solvers.internal.time.StepFailure;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A conservation law on a grid of any dimension, with its scheme and its ends. Immutable. */
public final class LawProblem {
    /** The most cells of a tile along each axis, by the number of dimensions. Short rows are slow to fetch from memory. */
    private static final int[][] TILES = {{512, 1, 1}, {128, 20, 1}, {32, 12, 12}};

    /** Work on fewer unknowns than this takes less time than waking a thread. */
    private static final int LEAST_UNKNOWNS_TO_SHARE = 8192;

    /** A film's depth as a share of the cell width. */
    private static final double FILM = 1e-10;

    final Layout layout;
    final int dimensions;
    final int components;
    final AxisLaw[] laws;
    final Ddo ddo;
    final CentralStencil stencil;
    final LobattoRule quadrature;
    final boolean limited;
    final Kernel kernel;
    final ConservationLaw.PositiveQuantity[] positive;
    final List<String> names;
    final LawTerms terms;

    /** The first and the second derivative, if there is diffusion. */
    final @Nullable CentralStencil derivatives;

    /** The state of the ground under shallow water, or an empty array. */
    final double[] bed;

    final double gravity;

    /** Water up to this depth counts as dry ground. */
    final double film;

    final Manning manning;

    /** How far beyond a tile its lines are evaluated, and how far its ghost cells go. */
    final int margin;

    final int ghosts;

    // By axis, from 0 to 2; one that the grid lacks has a single cell.
    final int[] cells = {1, 1, 1};
    final int[] tiles = {1, 1, 1};
    final GhostMap[] ghostMaps = new GhostMap[3];
    /** By axis and side, whether another process's block goes on there. */
    final boolean[][] neighbours = new boolean[3][2];

    private final @Nullable Ends[] ends;
    private final @Nullable NarrowStencils[] narrowStencils = new NarrowStencils[3];

    /** Takes the ends of three axes, which are null where an axis is periodic or missing. */
    public LawProblem(
            ConservationLaw law,
            LawTerms terms,
            Grid grid,
            @Nullable Ends[] ends,
            Ddo ddo,
            boolean limited,
            Kernel kernel) {
        dimensions = grid.dimensions();
        if (law.dimensions() != dimensions) {
            throw Require.refusal(
                    "The law's number of dimensions",
                    law.dimensions(),
                    dimensions + " on " + grid + "; use its inDimensions, or ConservationLaw.ofAxes");
        }
        this.ends = ends.clone();
        this.ddo = ddo;
        this.limited = limited;
        this.kernel = kernel;
        laws = new AxisLaw[dimensions];
        Arrays.setAll(laws, axis -> new AxisLaw(law, axis));
        components = law.components();
        Memory.requireArray(() -> "A state of " + law + " on " + grid, components * Layout.unknownsOf(grid));
        layout = Layout.of(grid);
        positive = law.positiveQuantities().toArray(new ConservationLaw.PositiveQuantity[0]);
        names = Require.copyOf("the component names", law.componentNames());
        if (names.size() != components) {
            throw Require.refusal("The number of component names", names.size(), components);
        }
        stencil = CentralStencil.of(ddo);
        quadrature = new LobattoRule(ddo.stencil().order() + 1);
        margin = Math.max(1, quadrature.reach());
        this.terms = terms;
        int side = Math.max(2, Math.max(ddo.stencil().left(), ddo.stencil().right()));
        derivatives = terms.largestDiffusivity() == 0 ? null : CentralStencil.ofDerivatives(side);
        Function<Grid, HybridField> ground = terms.bed();
        bed = ground == null ? new double[0] : ground.apply(grid).state();
        gravity = laws[0].definition instanceof ShallowWater water ? water.gravity() : 0;
        film = FILM
                * Math.min(
                        layout.axis(0).cellWidth(), layout.axis(dimensions - 1).cellWidth());
        manning = new Manning(terms.friction(), film);
        // The search for dry ground looks further than the stencil and the quadrature.
        int reach = ground == null ? Math.max(2, stencil.reach()) : Math.max(Math.max(3, stencil.reach()), margin + 2);
        ghosts = Math.max(margin + reach, boundsScalar() ? ScalarLimiter.REACH : 0);
        for (int axis = 0; axis < 3; axis++) {
            setUpAxis(axis);
        }
    }

    private void setUpAxis(int axis) {
        if (axis < dimensions) {
            cells[axis] = layout.axis(axis).cells();
            tiles[axis] = (cells[axis] - 1) / Math.max(TILES[dimensions - 1][axis], 4 * ghosts) + 1;
            neighbours[axis][0] = Overlap.hasNeighbour(layout.axis(axis), 0);
            neighbours[axis][1] = Overlap.hasNeighbour(layout.axis(axis), 1);
        }
        Ends both = ends[axis];
        ghostMaps[axis] = new GhostMap(cells[axis], both, neighbours[axis], haloDepth());
        if (both == null) {
            return;
        }
        both.requireComponents(components);
        int walls = (both.left().isWall() ? 1 : 0) + (both.right().isWall() ? 1 : 0);
        if (walls > 0 && laws[axis].definition.reflectedComponents().isEmpty()) {
            throw new IllegalArgumentException("This law has no reflectedComponents()"
                    + (dimensions == 1 ? "" : " along axis " + axis)
                    + ", so it cannot have a wall. Use Boundary.outflow() or Boundary.inflow.");
        }
        if (walls < 2) {
            narrowStencils[axis] =
                    new NarrowStencils(ddo, layout.axis(axis).whole().cells(), walls == 1);
        }
    }

    public int components() {
        return components;
    }

    /** Returns the length of a state. */
    public int size() {
        return components * layout.unknowns();
    }

    /** Returns how many cells beyond a block its tiles read. */
    public int haloDepth() {
        return ghosts + 1;
    }

    /** Returns the number of unknowns of all blocks. */
    double wholeSize() {
        double size = components;
        for (int axis = 0; axis < dimensions; axis++) {
            size *= layout.axis(axis).whole().unknowns();
        }
        return size;
    }

    /** Returns the data of all ends whose break points are known. */
    public List<Piecewise> tables() {
        return Arrays.stream(ends)
                .filter(Objects::nonNull)
                .flatMap(both -> both.tables().stream())
                .toList();
    }

    /** Returns whether a source or an end's response can take a scalar out of the range of its start and inflow. */
    boolean isForced() {
        return !terms.sources().isEmpty()
                || Arrays.stream(ends)
                        .anyMatch(both -> both != null
                                && (both.left().response() != null
                                        || both.right().response() != null));
    }

    /** Returns a bound on the decay rates of diffusion. */
    double diffusionRate() {
        double rate = 0;
        for (int axis = 0; derivatives != null && axis < dimensions; axis++) {
            double width = layout.axis(axis).cellWidth();
            rate += terms.largestDiffusivity() * derivatives.fastestDecay() / (width * width);
        }
        return rate;
    }

    /** Makes a state outside an end fit to evaluate, if it is dry. */
    void moisten(double[] u) {
        if (bed.length > 0 && u[0] == 0) {
            Arrays.fill(u, 0);
            u[0] = DryGround.TRACE;
        }
    }

    boolean boundsScalar() {
        return limited && components == 1;
    }

    boolean isBounded(int axis) {
        return ends[axis] != null;
    }

    /** Returns whether this block has a wall at a side, 0 or 1, of an axis. */
    boolean isWall(int axis, int side) {
        return isBounded(axis) && !neighbours[axis][side] && wholeOpenEnd(axis, side) == null;
    }

    /** Returns the inflow or outflow at a side, 0 or 1, of an axis, or null if there is none. */
    @Nullable
    End openEnd(int axis, int side) {
        return neighbours[axis][side] ? null : wholeOpenEnd(axis, side);
    }

    /** The same at a side of the whole grid, whether or not this block lies there. */
    @Nullable
    End wholeOpenEnd(int axis, int side) {
        Ends both = ends[axis];
        return both == null || both.side(side).isWall() ? null : both.side(side);
    }

    NarrowStencils narrowStencils(int axis) {
        return Objects.requireNonNull(narrowStencils[axis]);
    }

    int tileCount() {
        return tiles[0] * tiles[1] * tiles[2];
    }

    int workers(int threads) {
        int worthwhile = 2 * (layout.unknowns() / LEAST_UNKNOWNS_TO_SHARE);
        return Math.max(1, Math.min(Math.min(threads, worthwhile), tileCount()));
    }

    /** Returns why a state at a point is not admissible, or null if it is. */
    @Nullable
    StepFailure fault(double[] u, double[] point) {
        for (int c = 0; c < components; c++) {
            if (!Double.isFinite(u[c])) {
                return fault(IntegrationException.Reason.NOT_FINITE, names.get(c), point, u[c], "finite");
            }
        }
        if (bed.length > 0 && !limited && u[0] == 0) {
            return fault(IntegrationException.Reason.INADMISSIBLE, "depth", point, 0, "above 0 without the limiter");
        }
        for (ConservationLaw.PositiveQuantity quantity : positive) {
            double value = quantity.value().applyAsDouble(u);
            if (!(value > 0)) {
                return fault(
                        IntegrationException.Reason.INADMISSIBLE,
                        quantity.name(),
                        point,
                        value,
                        gravity == 0
                                ? "above 0"
                                : bed.length > 0
                                        ? "0 or above"
                                        : "above 0, unless the water is overBed(x -> 0) and has the limiter");
            }
        }
        for (AxisLaw law : laws) {
            double speed = law.definition.maxWaveSpeed(u);
            if (!(speed >= 0 && speed <= Double.MAX_VALUE)) {
                return fault(
                        IntegrationException.Reason.NOT_FINITE, "wave speed", point, speed, "finite and not negative");
            }
        }
        return null;
    }

    private StepFailure fault(
            IntegrationException.Reason reason, String name, double[] point, double value, String accepted) {
        return new StepFailure(
                reason,
                "the " + name + " at " + describe(point) + " is " + Text.brief(value) + "; it must be " + accepted
                        + ".");
    }

    String describe(double[] point) {
        double[] rounded = new double[dimensions];
        Arrays.setAll(rounded, axis -> Double.parseDouble(Text.brief(point[axis])));
        return Layout.describe(rounded);
    }
}
