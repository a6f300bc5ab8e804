package io.github.hvpde.solvers.internal.scheme;

import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.formula.internal.graph.Expr;
import io.github.hvpde.formula.internal.graph.Exprs;
import io.github.hvpde.formula.internal.loops.Buffer;
import io.github.hvpde.formula.internal.loops.Loop;
import io.github.hvpde.formula.internal.loops.Parameter;
import io.github.hvpde.formula.internal.loops.Workspace;
import io.github.hvpde.solvers.IntegrationException;
import io.github.hvpde.solvers.internal.data.CellRule;
import io.github.hvpde.solvers.internal.law.Source;
import io.github.hvpde.solvers.internal.mesh.Region;
import io.github.hvpde.solvers.internal.mesh.Runs;
import io.github.hvpde.solvers.internal.mesh.Tile;
import io.github.hvpde.solvers.internal.time.StepFailure;
import io.github.hvpde.solvers.internal.time.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One thread's values of some sources on every unknown of a tile: at the corners, and averaged over all the others. */
public final class SourceAverages {
    private final Discretisation scheme;
    private final Tile tile;
    private final Quadrature rule;
    private final Source[] sources;
    private final List<BinaryOperator<Expr[]>> kernels;
    private final boolean dependsOnPlace;
    private final Parameter time;
    private final Parameter[] widths;

    // By axis: the coordinate of each of the tile's nodes, and of the low end of each of its cells. All others are NaN.
    private final Buffer[] nodeCoordinates;
    private final Buffer[] cellCoordinates;

    // By staggering and component: the part of an average that comes from inner points, and all of it.
    private final Buffer[][] inner;
    private final Buffer[][] averages;
    private final Buffer zeroIfFinite;
    private final Loop atPoints;
    private final Loop sums;

    private final CellRule overCell;
    private final int[] cell = new int[3];
    private final double[] place = new double[Source.PLACE];
    private final double[] u;
    private final double[] rate;
    private final double[] term;

    public SourceAverages(Discretisation scheme, List<Source> sources) {
        this.scheme = scheme;
        this.sources = sources.toArray(new Source[0]);
        LawProblem problem = scheme.problem;
        Workspace workspace = scheme.workspace;
        tile = scheme.tile;
        rule = problem.sourceQuadrature;
        kernels = sources.stream()
                .map(source -> source.kernel(workspace, problem.states))
                .toList();
        dependsOnPlace = sources.stream().anyMatch(Source::dependsOnPlace);
        time = workspace.parameter(0);
        widths = new Parameter[problem.dimensions];
        Arrays.setAll(widths, axis -> workspace.parameter(problem.block.width(axis)));
        nodeCoordinates = workspace.buffers(dependsOnPlace ? problem.dimensions : 0);
        cellCoordinates = workspace.buffers(nodeCoordinates.length);
        boolean linear = sources.stream().allMatch(Source::isLinear);
        inner = new Buffer[linear ? 0 : tile.values.length][];
        Arrays.setAll(inner, staggering -> workspace.buffers(problem.components));
        averages = new Buffer[tile.values.length][];
        Arrays.setAll(averages, staggering -> workspace.buffers(problem.components));
        zeroIfFinite = workspace.buffer();
        atPoints = workspace.loop(() -> IntStream.range(0, inner.length).forEach(this::assignInnerPoints));
        sums = workspace.loop(() -> assignAverages(linear));
        overCell = problem.cellRule();
        u = new double[problem.components];
        rate = new double[u.length];
        term = new double[u.length];
    }

    /** Returns the sum of the sources as expressions. */
    Expr[] at(Expr[] where, Expr[] state) {
        List<Expr[]> each =
                kernels.stream().map(kernel -> kernel.apply(where, state)).toList();
        return Exprs.of(state.length, c -> Exprs.sum(each.size(), k -> each.get(k)[c]));
    }

    Expr[] middleOfCell() {
        return place(-1, axis -> 0.5);
    }

    /** Takes the axes along which the point lies inside a cell, as bits, and its share of the cell along each. */
    private Expr[] place(int inside, IntToDoubleFunction fraction) {
        return Exprs.of(Source.PLACE, axis -> {
            if (axis >= nodeCoordinates.length) {
                return axis == Source.TIME ? time.load() : scheme.workspace.constant(0);
            }
            return Layout.isNodal(inside, axis)
                    ? cellCoordinates[axis].load().plus(widths[axis].load().times(fraction.applyAsDouble(axis)))
                    : nodeCoordinates[axis].load();
        });
    }

    private void assignInnerPoints(int staggering) {
        int axes = scheme.averagedAxes(staggering);
        Expr[][] states = new Expr[u.length][];
        Arrays.setAll(
                states,
                c -> rule.atPoints(
                        (kind, shift) -> tile.values[kind][c].load(shift), staggering, axes, tile.strides, 0));
        List<Expr[]> values = IntStream.range(0, rule.count(axes))
                .mapToObj(p ->
                        at(place(axes, axis -> rule.fraction(axes, p, axis)), Exprs.of(u.length, c -> states[c][p])))
                .toList();
        Buffer.assign(inner[staggering], Exprs.of(u.length, c -> rule.fromPoints(axes, p -> values.get(p)[c])));
    }

    private void assignAverages(boolean linear) {
        Expr check = scheme.workspace.constant(0);
        for (int staggering = 0; staggering < averages.length; staggering++) {
            int kind = staggering;
            Expr[] values = linear
                    ? at(middleOfCell(), Buffer.load(tile.values[kind]))
                    : Exprs.of(u.length, c -> average(kind, scheme.averagedAxes(kind), c, 0));
            Buffer.assign(averages[kind], values);
            Expr total = Exprs.sum(values.length, c -> values[c]);
            check = check.plus(total.minus(total));
        }
        zeroIfFinite.assign(check);
    }

    /** Adds, along each of some axes, the part of the rule that comes from the nodes. */
    private Expr average(int staggering, int axes, int c, int shift) {
        if (axes == 0) {
            return inner[staggering][c].load(shift);
        }
        int axis = Integer.lowestOneBit(axes);
        return average(staggering, axes ^ axis, c, shift)
                .plus(rule.fromNodes(by -> average(staggering | axis, axes ^ axis, c, shift + by), tile.offset(axis)));
    }

    public Expr[] addTo(int staggering, Expr[] others) {
        return Exprs.of(others.length, c -> others[c].plus(averages[staggering][c].load()));
    }

    /** Sets the time, and the coordinates of the present tile. */
    void locate(double t) {
        time.set(t);
        place[Source.TIME] = t;
        for (int axis = 0; axis < nodeCoordinates.length; axis++) {
            Runs all = tile.runs(tile.withGhosts);
            all.fill(nodeCoordinates[axis], Double.NaN);
            all.fill(cellCoordinates[axis], Double.NaN);
            Runs rows = tile.runs(Region.NODES);
            for (int run = 0; run < rows.count; run++) {
                for (int i = rows.starts[run]; i < rows.end(run); i++) {
                    int position = axis == 0 ? i - rows.starts[run] : tile.position(rows.starts[run], axis);
                    double x = axis == 0 || i == rows.starts[run]
                            ? tile.coordinate(axis, position)
                            : nodeCoordinates[axis].get(i - 1);
                    nodeCoordinates[axis].set(i, x);
                    cellCoordinates[axis].set(i, position < tile.size[axis] ? x : Double.NaN);
                }
            }
        }
    }

    /** Finds all averages at a time. Returns null, or why that fails. */
    public @Nullable StepFailure evaluate(double t) {
        locate(t);
        tile.run(atPoints, Region.NODES);
        tile.run(sums, Region.NODES);
        boolean finite = tile.runs(Region.CELLS).isZero(zeroIfFinite);
        StepFailure failure = null;
        for (int staggering = 0; failure == null && staggering < averages.length; staggering++) {
            boolean smooth = finite && !scheme.hasMask(staggering);
            failure = smooth ? null : useOwnValuesWhereRough(staggering, tile.owned(staggering));
            // The nodes on a high boundary lie beyond the cells that were checked.
            for (int axis = 0; smooth && failure == null && axis < widths.length; axis++) {
                failure = useOwnValuesWhereRough(
                        staggering,
                        tile.nodesAlong(staggering, axis, tile.size[axis], tile.owned(staggering, axis) - 1));
            }
        }
        return failure;
    }

    /** Under the quadrature mask, or where an inner point is not admissible, takes the source at an unknown's own value. */
    private @Nullable StepFailure useOwnValuesWhereRough(int staggering, Runs own) {
        boolean masked = scheme.hasMask(staggering);
        for (int run = 0; run < own.count; run++) {
            for (int i = own.starts[run]; i < own.end(run); i++) {
                if (Vectors.allFinite(Buffer.get(averages[staggering], i, rate))
                        && !(masked && scheme.isMasked(staggering, i))) {
                    continue;
                }
                Arrays.fill(rate, 0);
                if (scheme.problem.states.holds(Buffer.get(tile.values[staggering], i, u))) {
                    addAt(dependsOnPlace ? tile.locate(staggering, i, place) : place, u, rate);
                    if (!Vectors.allFinite(rate)) {
                        return new StepFailure(
                                IntegrationException.Reason.NOT_FINITE,
                                "the source at " + scheme.problem.block.describe(tile.locate(staggering, i, place))
                                        + " is " + Arrays.toString(rate) + "; it must be finite.");
                    } else if (staggering == 0 && dependsOnPlace) {
                        averageOverCell(i);
                    }
                }
                Buffer.set(averages[staggering], i, rate);
            }
        }
        return null;
    }

    /** Replaces the rate in a cell's middle by its average at the same state, so that a pump gives what it gives elsewhere. */
    private void averageOverCell(int i) {
        for (int axis = 0; axis < widths.length; axis++) {
            cell[axis] = tile.origin[axis] + tile.position(i, axis);
        }
        Arrays.fill(term, 0);
        for (Source source : sources) {
            overCell.add(source, cell, place[Source.TIME], u, term);
        }
        if (Vectors.allFinite(term)) {
            System.arraycopy(term, 0, rate, 0, rate.length);
        }
    }

    /** Adds the sources at one admissible state to a sum. */
    public void addAt(double[] where, double[] state, double[] sum) {
        for (Source source : sources) {
            Arrays.fill(term, 0);
            source.rate(where, state, term);
            for (int c = 0; c < sum.length; c++) {
                sum[c] += term[c];
            }
        }
    }
}
