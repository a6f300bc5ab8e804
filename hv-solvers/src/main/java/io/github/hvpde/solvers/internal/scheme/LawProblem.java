package io.github.hvpde.solvers.internal.scheme;

import io.github.hvpde.core.Ddo;
import io.github.hvpde.core.Grid;
import io.github.hvpde.core.Kernel;
import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.core.internal.Memory;
import io.github.hvpde.core.internal.Piecewise;
import io.github.hvpde.core.internal.Require;
import io.github.hvpde.formula.internal.loops.Backend;
import io.github.hvpde.solvers.ConservationLaw;
import io.github.hvpde.solvers.internal.boundary.Ends;
import io.github.hvpde.solvers.internal.data.CellRule;
import io.github.hvpde.solvers.internal.law.Admissibility;
import io.github.hvpde.solvers.internal.law.Background;
import io.github.hvpde.solvers.internal.law.LawModel;
import io.github.hvpde.solvers.internal.law.Source;
import io.github.hvpde.solvers.internal.mesh.Block;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A conservation law on a block of any dimension, with its terms, its scheme and its ends. Immutable. */
public final class LawProblem {
    public final Block block;
    public final Layout layout;
    public final int dimensions;
    public final int components;
    public final List<LawModel> axes;
    public final Admissibility states;
    public final LawTerms given;
    public final List<Term> terms;
    public final Ddo ddo;
    public final CentralStencil stencil;

    /** The rules for fluxes across rows, and for sources. */
    public final Quadrature quadrature;

    public final Quadrature sourceQuadrature;
    public final Sensor sensor;
    public final boolean limited;

    /** By axis and component, whether a wall reverses it. */
    public final boolean[][] reflected;

    final LineLimiter.@Nullable Factory limiter;
    final Kernel kernel;

    private final @Nullable NarrowStencils[] narrowStencils = new NarrowStencils[3];

    /** Takes the law along each axis, and the ends of three axes, which are null where an axis is periodic or missing. */
    public LawProblem(
            ConservationLaw law,
            List<LawModel> axes,
            LawTerms given,
            Grid grid,
            @Nullable Ends[] ends,
            Ddo ddo,
            LineLimiter.@Nullable Factory limiter,
            Kernel kernel) {
        dimensions = grid.dimensions();
        if (axes.size() != dimensions) {
            throw Require.refusal(
                    "The law's number of dimensions",
                    axes.size(),
                    dimensions + " on " + grid + "; use its inDimensions, or ConservationLaw.ofAxes");
        }
        this.axes = axes;
        this.given = given;
        this.ddo = ddo;
        this.limiter = limiter;
        this.kernel = kernel;
        limited = limiter != null;
        components = Require.between("The law's number of components", law.components(), 1, Integer.MAX_VALUE);
        Memory.requireArray(() -> "A state of " + law + " on " + grid, components * Layout.unknownsOf(grid));
        reflected = new boolean[dimensions][components];
        for (int axis = 0; axis < dimensions; axis++) {
            for (int c : axes.get(axis).definition().reflectedComponents()) {
                reflected[axis][Require.between("A reflected component", c, 0, components - 1)] = true;
            }
            setUpEnds(axis, ends[axis], grid);
        }
        stencil = CentralStencil.of(ddo);
        sourceQuadrature = Quadrature.lobatto(ddo.stencil().order() + 1);
        // Where fluxes balance a source, the errors of one rule for both cancel. A linear source has none.
        quadrature = given.sources().stream().allMatch(Source::isLinear)
                ? Quadrature.acrossRows(ddo.stencil().order() + 1)
                : sourceQuadrature;
        sensor = new Sensor(ddo, components, vectors());
        terms = given.inOrder();
        // The sensor reads two cells on each side of a node.
        int reach = Math.max(2, stencil.reach());
        Map<String, double[]> fields = new HashMap<>();
        for (Term term : terms) {
            reach = Math.max(reach, term.reach(quadrature.reach()));
            fields.putAll(term.fields(grid));
        }
        block = new Block(
                grid,
                ends,
                Math.max(quadrature.reach() + reach, limiter == null ? 0 : limiter.ghosts(components)),
                stencil.endsOnNodes(),
                fields);
        layout = block.layout;
        states = new Admissibility(
                law,
                axes,
                terms.stream()
                        .map(term -> term.background(block, limited))
                        .filter(background -> !background.equals(Background.NONE))
                        .findFirst()
                        .orElse(Background.NONE));
    }

    /** A law of callbacks shows a vector by reflecting one of its parts along each axis. */
    private List<List<Integer>> vectors() {
        List<List<Integer>> declared = axes.get(0).vectors();
        return !declared.isEmpty()
                ? declared
                : List.of(axes.stream()
                        .map(model -> model.definition().reflectedComponents())
                        .filter(set -> set.size() == 1)
                        .flatMap(Set::stream)
                        .distinct()
                        .toList());
    }

    private void setUpEnds(int axis, @Nullable Ends both, Grid grid) {
        if (both == null) {
            return;
        }
        both.requireComponents(components);
        int walls = (both.left().isWall() ? 1 : 0) + (both.right().isWall() ? 1 : 0);
        if (walls > 0 && axes.get(axis).definition().reflectedComponents().isEmpty()) {
            throw new IllegalArgumentException(
                    "This law has no reflectedComponents()" + (dimensions == 1 ? "" : " along axis " + axis)
                            + ", so it cannot have a wall. Use Boundary.outflow() or Boundary.inflow."
                            + axes.get(axis).adviceOnWalls());
        }
        if (walls < 2) {
            narrowStencils[axis] =
                    new NarrowStencils(ddo, grid.axis(axis).whole().cells(), walls == 1);
        }
    }

    Backend backend() {
        return switch (kernel) {
            case REFERENCE -> Backend.INTERPRETER;
            case PLAIN -> Backend.PLAIN;
            case VECTOR -> Backend.VECTOR;
        };
    }

    /** Returns the length of a state. */
    public int size() {
        return components * layout.unknowns();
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
        return block.openEnds().stream().flatMap(end -> end.tables().stream()).toList();
    }

    /** Returns whether a source or an end's response can take a scalar out of the range of its start and inflow. */
    public boolean isForced() {
        return !given.sources().isEmpty() || block.openEnds().stream().anyMatch(end -> end.response() != null);
    }

    public boolean boundsScalar() {
        return limited && components == 1;
    }

    NarrowStencils narrowStencils(int axis) {
        return Objects.requireNonNull(narrowStencils[axis]);
    }

    /** Returns one thread's rule with which the scheme averages a source over a cell. */
    public CellRule cellRule() {
        return sourceQuadrature.inCell(block, components);
    }
}
