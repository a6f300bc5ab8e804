package io.github.hvpde.solvers.internal.scheme;

import io.github.hvpde.solvers.internal.boundary.End;
import io.github.hvpde.solvers.internal.data.LawInflow;
import io.github.hvpde.solvers.internal.law.Admissibility;
import io.github.hvpde.solvers.internal.mesh.Runs;
import io.github.hvpde.solvers.internal.mesh.Tile;
import io.github.hvpde.solvers.internal.time.StepFailure;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** An inflow or outflow side of the grid: the ends of all the lines that meet it. */
final class OpenSide implements BoundaryCondition, UnaryOperator<double[]> {
    private final Discretisation scheme;
    private final Tile tile;
    private final Admissibility states;
    private final NarrowStencils stencils;
    private final OpenEnd end;
    private final @Nullable LawInflow inflow;
    private final End.@Nullable Response response;
    private final int axis;
    private final int side;

    /** The side's own axes. */
    private final int first;

    private final int second;
    private final double[] outside;
    private final double[] point;

    /** A copy of the state inside, which a user's response cannot spoil. */
    private final double[] given;

    OpenSide(Discretisation scheme, End kind, int axis, int side, @Nullable LawInflow inflow) {
        this.scheme = scheme;
        this.axis = axis;
        this.side = side;
        this.inflow = inflow;
        tile = scheme.tile;
        states = scheme.problem.states;
        stencils = scheme.problem.narrowStencils(axis);
        end = new OpenEnd(scheme, axis, 1 - 2 * side);
        response = kind.response();
        first = axis == 0 ? 1 : 0;
        second = axis == 2 ? 1 : 2;
        outside = new double[scheme.problem.components];
        given = new double[outside.length];
        point = new double[scheme.problem.dimensions];
    }

    @Override
    public boolean narrowsStencils() {
        return true;
    }

    @Override
    public void narrow(Profile profile) {
        Runs ends = tile.onSide(scheme.differentiated(), axis, side);
        for (int run = 0; run < ends.count; run++) {
            for (int i = ends.starts[run]; i < ends.end(run); i++) {
                stencils.apply(profile, i, 1 - 2 * side);
            }
        }
    }

    @Override
    public void sense(Line line) {
        Runs ends = tile.onSide(line.sensed, axis, side);
        for (int run = 0; run < ends.count; run++) {
            for (int i = ends.starts[run]; i < ends.end(run); i++) {
                end.sense(line, i);
            }
        }
    }

    private int index(int a, int b) {
        return tile.index(0, 0, 0)
                + side * tile.size[axis] * tile.strides[axis]
                + a * tile.strides[first]
                + b * tile.strides[second];
    }

    /** Puts a scalar's inflow in the ghost cell at each line's end, where the limiter's local bounds will see it. */
    @Override
    public void showOutside(Line line) {
        for (int b = 0;
                inflow != null && response == null && outside.length == 1 && b < tile.owned(line.staggering, second);
                b++) {
            for (int a = 0; a < tile.owned(line.staggering, first); a++) {
                line.cells[0].set(
                        line.cellAt(index(a, b), 2 * side - 1),
                        inflow.state(line.staggering, tile.origin[first] + a, tile.origin[second] + b)[0]);
            }
        }
    }

    @Override
    public void closeFlux(Line line) {
        for (int b = 0; b < tile.owned(line.staggering, second); b++) {
            for (int a = 0; a < tile.owned(line.staggering, first); a++) {
                if (inflow == null) {
                    end.closeOutflow(line, index(a, b));
                    continue;
                }
                if (response == null) {
                    System.arraycopy(
                            inflow.state(line.staggering, tile.origin[first] + a, tile.origin[second] + b),
                            0,
                            outside,
                            0,
                            outside.length);
                } else {
                    tile.locate(line.staggering, index(a, b), point);
                }
                end.closeInflow(line, index(a, b), this);
            }
        }
    }

    /** Returns the state outside the end that is being closed. */
    @Override
    public double[] apply(double[] inside) {
        if (response != null && inflow != null) {
            System.arraycopy(inside, 0, outside, 0, outside.length);
            System.arraycopy(inside, 0, given, 0, outside.length);
            response.outside(axis, 1 - 2 * side, inflow.time(), given, outside);
            StepFailure fault = states.fault(outside, point);
            if (fault != null) {
                throw new StepFailure(fault.reason(), "outside the end at t = " + inflow.time() + " " + fault.detail());
            }
        }
        states.background.fillVacuum(outside);
        return outside;
    }
}
