package io.github.hvpde.solvers.internal.scheme;

import io.github.hvpde.formula.internal.loops.Buffer;
import io.github.hvpde.solvers.internal.law.PointLaw;
import io.github.hvpde.solvers.internal.law.RiemannSolver;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The flux and the rate at the end node of an inflow or an outflow.
 *
 * <p>At an outflow only the waves that leave change the node. At an inflow the flux is that of the Riemann problem between
 * the outside state and the node, and the node is drawn towards that flux by a penalty. Where the solution is rough the
 * cell beside the end stands in for the node, as in Godunov's scheme, and the node is drawn to the resulting state; at an
 * outflow the state outside is then the node itself, or that behind a {@link LeavingShock}.
 */
final class OpenEnd {
    /** The node is drawn to its first-order value at this many times s/h. */
    private static final double PULL = 2;

    /** An end is rough if it departs from the inside by these shares of the local variation and size. */
    private static final double ROUGH = 0.5;

    private static final double NOISE = 1e-5;

    private final PointLaw law;
    private final RiemannSolver riemann;
    private final Sensor sensor;
    private final LeavingShock leavingShock;
    private final int inward;
    private final double penalty;
    private final boolean limited;

    // The end node, or where it is rough the cell beside it, with its flux and top speed.
    private final double[] inside;
    private final double[] insideFlux;
    private double insideSpeed;

    private final double[] remembered;
    private final UnaryOperator<double[]> memory;
    private final double[] rate;

    // The solution of the Riemann problem.
    private final double[] state;
    private final double[] flux;

    /** Takes 1 as {@code inward} at the low end of the axis, and −1 at the high one. */
    OpenEnd(Discretisation scheme, int axis, int inward) {
        LawProblem problem = scheme.problem;
        this.inward = inward;
        law = scheme.pointLaws[axis];
        riemann = problem.axes.get(axis).riemannSolver();
        sensor = problem.sensor;
        limited = problem.limited;
        penalty = 2 * (Math.min(2, problem.ddo.stencil().left()) + 1);
        leavingShock = new LeavingShock(
                law,
                inward,
                problem.narrowStencils(axis).cells,
                IntStream.range(0, problem.dimensions)
                        .filter(d -> d != axis)
                        .map(d -> scheme.tile.strides[d])
                        .toArray());
        double[] outside = new double[problem.components];
        remembered = outside;
        memory = cell -> outside;
        inside = new double[outside.length];
        insideFlux = new double[outside.length];
        rate = new double[outside.length];
        state = new double[outside.length];
        flux = new double[outside.length];
    }

    /** The sensor's stencil passes the end at the first two nodes, which therefore follow the third. */
    void sense(Line line, int end) {
        int step = inward * line.stride;
        boolean smooth =
                line.indicator.get(end + 2 * step) == 0 && line.speed.get(end) + line.speed.get(end + step) >= 0;
        for (int c = 0; smooth && c < inside.length; c++) {
            double bend = line.nodes[c].get(end)
                    + line.nodes[c].get(end + step)
                    - 2 * line.cells[c].get(line.cellAt(end, inward));
            smooth = isSmall(line.speed.get(end) * bend, line, end, c);
        }
        line.indicator.set(end - step, 0);
        line.indicator.set(end, smooth ? 0 : 1);
        line.indicator.set(end + step, smooth ? 0 : 1);
    }

    /** Returns whether a change of flux is small beside the variation of the three cells at the end. */
    private boolean isSmall(double change, Line line, int end, int c) {
        int step = inward * line.stride;
        int first = line.cellAt(end, inward);
        Buffer u = line.cells[c];
        double variation =
                Math.abs(u.get(first + step) - u.get(first)) + Math.abs(u.get(first + 2 * step) - u.get(first + step));
        return Math.abs(change) <= ROUGH * line.speed.get(end) * variation + NOISE * sensor.fluxScale(line, c, end);
    }

    /** Takes the end node, or else the cell beside it, as the state inside. */
    private void load(Line line, int end, boolean node) {
        if (node) {
            Buffer.get(line.nodes, end, inside);
        } else {
            line.equilibrium.continueToEnd(Buffer.get(line.cells, line.cellAt(end, inward), inside), end, inward);
        }
    }

    /** Completes the end node of an outflow. */
    void closeOutflow(Line line, int end) {
        if (limited && line.isTroubled(end)) {
            // The node remembers the waves that would enter, which the cell loses as a shock goes through it.
            boolean remembers = inside.length > 1 && line.speed.get(end) >= 0 && !line.equilibrium.solves(end);
            load(line, end, remembers);
            System.arraycopy(inside, 0, remembered, 0, inside.length);
            if (remembers) {
                leavingShock.replace(line, end, remembered);
            }
            closeRough(line, end, memory);
            return;
        }
        // The force beyond the end acts on the waves that enter too.
        boolean still = true;
        for (int c = 0; c < inside.length; c++) {
            rate[c] = line.rate[c].get(end) - line.equilibrium.forceBeyond(c, end, inward);
            still &= rate[c] == 0;
        }
        if (!still && line.speed.get(end) >= 0) {
            load(line, end, true);
            law.keepWavesGoing(-inward, inside, rate);
            for (int c = 0; c < inside.length; c++) {
                line.rate[c].set(end, rate[c] + line.equilibrium.forceBeyond(c, end, inward));
            }
        }
    }

    /** Completes the end node of an inflow, whose state outside is a function of the one inside. */
    void closeInflow(Line line, int end, UnaryOperator<double[]> outside) {
        boolean smooth = !(limited && line.isTroubled(end));
        if (smooth && solveRiemann(outside, line, end, true)) {
            for (int c = 0; limited && c < inside.length; c++) {
                smooth &= isSmall(flux[c] - insideFlux[c], line, end, c);
            }
            for (int c = 0; smooth && c < inside.length; c++) {
                double excess = flux[c] - insideFlux[c];
                line.flux[c].add(end, excess);
                line.rate[c].add(end, inward * penalty * excess);
            }
        }
        if (!smooth) {
            closeRough(line, end, outside);
        }
    }

    private void closeRough(Line line, int end, UnaryOperator<double[]> outside) {
        double speed = solveRiemann(outside, line, end, false)
                ? Math.max(insideSpeed, law.evaluate(state, insideFlux))
                : Double.NaN;
        line.speed.set(end, speed);
        for (int c = 0; c < state.length; c++) {
            line.flux[c].set(end, flux[c]);
            line.rate[c].set(
                    end,
                    PULL * speed * (state[c] - line.nodes[c].get(end)) + line.equilibrium.forceBeyond(c, end, inward));
        }
    }

    /** Returns false, and solves nothing, if the state inside is not admissible. */
    private boolean solveRiemann(UnaryOperator<double[]> outside, Line line, int end, boolean node) {
        load(line, end, node);
        insideSpeed = law.evaluate(inside, insideFlux);
        if (Double.isNaN(insideSpeed)) {
            return false;
        }
        riemann.solve(outside.apply(inside), inside, inward, state, flux);
        return true;
    }
}
