package io.github.hvpde.solvers.internal.scheme;

import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.formula.internal.graph.Expr;
import io.github.hvpde.formula.internal.loops.Buffer;
import io.github.hvpde.formula.internal.loops.Workspace;
import io.github.hvpde.solvers.internal.boundary.End;
import io.github.hvpde.solvers.internal.data.LawInflows;
import io.github.hvpde.solvers.internal.law.LawKernel;
import io.github.hvpde.solvers.internal.law.PointLaw;
import io.github.hvpde.solvers.internal.law.Source;
import io.github.hvpde.solvers.internal.mesh.Region;
import io.github.hvpde.solvers.internal.mesh.Tile;
import io.github.hvpde.solvers.internal.time.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One thread's tile with its lines, its law and its boundaries: what terms and limiters work on. */
public final class Discretisation {
    private static final BoundaryCondition INSIDE = new BoundaryCondition() {};

    public final LawProblem problem;
    public final Tile tile;
    public final Workspace workspace;
    public final ScalarRange range;

    // By axis.
    public final LawKernel[] kernels;
    public final PointLaw[] pointLaws;

    /** The lines of all axes. Each comes after those whose nodes bound its own. */
    public final Line[] lines;

    /** Scratch space for any one method: a buffer for each component, and two more. */
    public final Buffer[] scratch;

    final Term.Contribution[] terms;

    /** By axis and side; null where cells go on. */
    private final @Nullable BoundaryCondition[][] boundaries;

    private final Line[][] byAxisAndStaggering;
    private final Region differentiated;
    private final double[] place = new double[Source.PLACE];
    private final double[] state;

    Discretisation(LawProblem problem, Tile tile, LawInflows inflows, ScalarRange range) {
        this.problem = problem;
        this.tile = tile;
        this.range = range;
        workspace = tile.workspace;
        kernels = problem.axes.stream().map(model -> model.kernel(workspace)).toArray(LawKernel[]::new);
        pointLaws = problem.axes.stream().map(PointLaw::new).toArray(PointLaw[]::new);
        scratch = workspace.buffers(problem.components + 2);
        state = new double[problem.components];
        int margin = problem.quadrature.reach();
        differentiated = Region.NODES.widened(-1, margin, margin);
        byAxisAndStaggering = new Line[problem.dimensions][tile.values.length];
        List<Line> all = new ArrayList<>();
        for (int staggering = tile.values.length - 1; staggering > 0; staggering--) {
            for (int axis = 0; axis < problem.dimensions; axis++) {
                if (Layout.isNodal(staggering, axis)) {
                    Line line = new Line(tile, problem.stencil, axis, staggering);
                    byAxisAndStaggering[axis][staggering] = line;
                    byAxisAndStaggering[axis][Layout.averaged(staggering, axis)] = line;
                    all.add(line);
                }
            }
        }
        lines = all.toArray(new Line[0]);
        boundaries = new BoundaryCondition[problem.dimensions][2];
        for (int k = 0; k < 2 * problem.dimensions; k++) {
            End end = problem.block.end(k / 2, k % 2);
            boundaries[k / 2][k % 2] = end == null
                    ? null
                    : end.isWall()
                            ? new Wall(this, k / 2, k % 2)
                            : new OpenSide(this, end, k / 2, k % 2, inflows.side(k / 2, k % 2));
        }
        terms = problem.terms.stream().map(term -> term.on(this)).toArray(Term.Contribution[]::new);
    }

    /** Returns the line along an axis whose cells or nodes have a staggering. */
    public Line line(int axis, int staggering) {
        return byAxisAndStaggering[axis][staggering];
    }

    /** Returns the axes along which a staggering is averaged, as bits. */
    public int averagedAxes(int staggering) {
        return (tile.values.length - 1) & ~staggering;
    }

    /** Returns what acts at a side of the present tile. */
    BoundaryCondition boundary(int axis, int side) {
        BoundaryCondition boundary = boundaries[axis][side];
        return boundary != null && tile.touchesBoundary(axis, side) ? boundary : INSIDE;
    }

    /** Completes the ghost cells of a tile that has just been loaded with the state at a time. */
    void fillGhosts(double t) {
        for (Term.Contribution term : terms) {
            term.fillGhosts(t);
        }
        for (int k = 0; k < 2 * problem.dimensions; k++) {
            boundary(k / 2, k % 2).fillGhosts(t);
        }
    }

    /** Writes a profile's slopes and mismatches, with stencils that stop at open ends. */
    public void differentiate(Profile profile) {
        tile.run(profile.differences, differentiated);
        boundary(profile.axis, 0).narrow(profile);
        boundary(profile.axis, 1).narrow(profile);
    }

    /** Returns the nodes that have slopes. */
    public Region differentiated() {
        return differentiated;
    }

    /**
     * Returns the quadrature mask of a staggering, which is not 0 on the cells, faces and edges that have a troubled node on
     * their boundary. Those take a function of their own values in place of its average.
     */
    public Expr mask(int staggering) {
        Expr sum = workspace.constant(0);
        for (Line line : lines) {
            int across = line.staggering & ~staggering;
            if (bounds(line, staggering)) {
                sum = sum.plus(line.indicator.load().plus(line.indicator.load(tile.offset(across))));
            }
        }
        return sum;
    }

    public boolean isMasked(int staggering, int i) {
        for (Line line : lines) {
            if (bounds(line, staggering)
                    && !(line.indicator.get(i) + line.indicator.get(i + tile.offset(line.staggering & ~staggering))
                            == 0)) {
                return true;
            }
        }
        return false;
    }

    /** Returns false if the mask of a staggering is 0 all over the tile. */
    public boolean hasMask(int staggering) {
        for (Line line : lines) {
            if (line.hasTroubledNodes && bounds(line, staggering)) {
                return true;
            }
        }
        return false;
    }

    private boolean bounds(Line line, int staggering) {
        return problem.limited
                && (line.staggering & staggering) == staggering
                && Integer.bitCount(line.staggering & ~staggering) == 1;
    }

    /** Writes the sum of all sources at one unknown, or 0 if that is not admissible or not finite, and returns it. */
    public double[] sourceAt(int staggering, int i, double t, double[] rate) {
        Arrays.fill(rate, 0);
        if (problem.states.holds(Buffer.get(tile.values[staggering], i, state))) {
            tile.locate(staggering, i, place)[Source.TIME] = t;
            for (Term.Contribution term : terms) {
                term.addSourceAt(place, state, rate);
            }
        }
        if (!Vectors.allFinite(rate)) {
            Arrays.fill(rate, 0);
        }
        return rate;
    }
}
