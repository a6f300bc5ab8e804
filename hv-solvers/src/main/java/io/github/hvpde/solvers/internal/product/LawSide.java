package io.github.hvpde.solvers.internal.product;

import io.github.hvpde.solvers.internal.boundary.End;
import io.github.hvpde.solvers.internal.law.AxisLaw;
import io.github.hvpde.solvers.internal.law.LawKernel;
import io.github.hvpde.solvers.internal.law.Line;
import io.github.hvpde.solvers.internal.law.OpenEnd;
import io.github.hvpde.solvers.internal.time.StepFailure;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An inflow or outflow side of the grid, as one thread sees it: the ends of all the lines that meet it. */
final class LawSide implements UnaryOperator<double[]> {
    private final LawTile tile;
    private final AxisLaw law;
    private final OpenEnd end;
    private final @Nullable LawInflow inflow;
    private final int axis;
    private final int side;
    private final int first;
    private final int second;
    private final int firstMargin;
    private final int secondMargin;
    private final LawProblem problem;
    private final End.@Nullable Response response;
    private final double[] outside;

    // The states inside and outside as a response takes them, in the order of a state.
    private final double[] given;
    private final double[] answer;
    private final double[] point;

    LawSide(LawProblem problem, LawTile tile, LawKernel kernel, int axis, int side, @Nullable LawInflow inflow) {
        this.tile = tile;
        this.axis = axis;
        this.side = side;
        this.inflow = inflow;
        law = problem.laws[axis];
        end = new OpenEnd(
                kernel,
                problem.narrowStencils(axis),
                1 - 2 * side,
                problem.ddo.stencil().left(),
                problem.limited,
                problem.gravity,
                IntStream.range(0, problem.dimensions)
                        .filter(d -> d != axis)
                        .map(d -> tile.strides[d])
                        .toArray());
        first = axis == 0 ? 1 : 0;
        second = axis == 2 ? 1 : 2;
        firstMargin = first < problem.dimensions ? problem.margin : 0;
        secondMargin = second < problem.dimensions ? problem.margin : 0;
        outside = new double[problem.components];
        this.problem = problem;
        End kind = problem.openEnd(axis, side);
        response = kind == null ? null : kind.response();
        given = new double[problem.components];
        answer = new double[problem.components];
        point = new double[problem.dimensions];
    }

    boolean touchesTile() {
        return tile.touches(axis, side);
    }

    private int index(int a, int b) {
        return tile.index(0, 0, 0)
                + side * tile.size[axis] * tile.strides[axis]
                + a * tile.strides[first]
                + b * tile.strides[second];
    }

    /** Returns the position after the last one along an axis of the side at which lines are evaluated. */
    private int limit(int along, int margin) {
        return margin == 0 ? 1 : tile.size[along] + margin + 1;
    }

    void narrow(Line line) {
        for (int b = -secondMargin; b < limit(second, secondMargin); b++) {
            for (int a = -firstMargin; a < limit(first, firstMargin); a++) {
                end.narrow(line, index(a, b));
            }
        }
    }

    void sense(Line line) {
        for (int b = 0; b < limit(second, Math.min(1, secondMargin)); b++) {
            for (int a = 0; a < limit(first, Math.min(1, firstMargin)); a++) {
                end.sense(line, index(a, b), law.scaleOf);
            }
        }
    }

    /** Puts a scalar's inflow in the ghost cell at each line's end, where the limiter's local bounds will see it. */
    void showInflow(Line line, int block) {
        int ghost = side == 0 ? -line.stride : 0;
        for (int b = 0; inflow != null && response == null && b < tile.owned(block, second); b++) {
            for (int a = 0; a < tile.owned(block, first); a++) {
                line.cells[0][index(a, b) + ghost] =
                        inflow.state(block, tile.origin[first] + a, tile.origin[second] + b)[0];
            }
        }
    }

    /** Completes the ends of the lines whose nodes are in a block. */
    void close(Line line, int block) {
        for (int b = 0; b < tile.owned(block, second); b++) {
            for (int a = 0; a < tile.owned(block, first); a++) {
                if (inflow == null) {
                    end.closeOutflow(line, index(a, b));
                    continue;
                }
                if (response == null) {
                    setOutside(inflow.state(block, tile.origin[first] + a, tile.origin[second] + b));
                } else {
                    tile.locate(block, index(a, b), point);
                }
                end.closeInflow(line, index(a, b), this, law.scaleOf);
            }
        }
    }

    private void setOutside(double[] state) {
        for (int c = 0; c < outside.length; c++) {
            outside[c] = state[law.order[c]];
        }
        problem.moisten(outside);
    }

    /** Returns the state outside the end that is being closed. Both are in the order of a line. */
    @Override
    public double[] apply(double[] inside) {
        if (response == null || inflow == null) {
            return outside;
        }
        for (int c = 0; c < inside.length; c++) {
            given[law.order[c]] = inside[c];
            answer[law.order[c]] = inside[c];
        }
        response.outside(axis, 1 - 2 * side, inflow.time(), given, answer);
        StepFailure fault = problem.fault(answer, point);
        if (fault != null) {
            throw new StepFailure(fault.reason(), "outside the end at t = " + inflow.time() + " " + fault.detail());
        }
        setOutside(answer);
        return outside;
    }
}
