package io.github.hvpde.solvers.internal.box;

import io.github.hvpde.core.Kernel;
import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.solvers.IntegrationException;
import io.github.hvpde.solvers.internal.Text;
import io.github.hvpde.solvers.internal.boundary.End;
import io.github.hvpde.solvers.internal.boundary.Ends;
import io.github.hvpde.solvers.internal.partition.Window;
import io.github.hvpde.solvers.internal.time.StepFailure;
import io.github.hvpde.solvers.internal.time.Vectors;
import io.github.hvpde.solvers.internal.transport.TransportRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Puts the data of a box's sides into a state. It belongs to one run. */
final class SideValues {
    private static final int MOST_PASSES = 60;

    /** Diffusion carries at most about so many times μ |u| / h in through a side. */
    private static final double DIFFUSIVE_INFLUX = 8;

    private final Window window;
    private final Layout layout;
    private final GivenValues given;
    private final NodalVelocity velocity;
    private final double diffusivity;
    private final RowWorker worker;
    private final boolean[] active;

    /** What the shear adds to the flux at each given unknown. */
    private final double[] shear;

    private final Map<Side, MixedSide> mixed = new HashMap<>();
    private final Map<Side, LeavingDiffusion> leaving = new HashMap<>();
    private final Map<Side, int[]> closed = new LinkedHashMap<>();
    private final List<@Nullable Ends> ends = new ArrayList<>();

    SideValues(BoxProblem problem, NodalVelocity velocity, Kernel kernel) {
        window = problem.window();
        layout = problem.layout();
        given = problem.given();
        this.velocity = velocity;
        diffusivity = problem.terms().diffusivity();
        worker = new RowWorker(layout, kernel);
        active = new boolean[given.count()];
        shear = new double[active.length];
        for (int axis = 0; axis < layout.dimensions(); axis++) {
            TransportRows rows = problem.axes().get(axis).rows();
            Ends both = rows.ends();
            ends.add(both);
            for (int end = 0; both != null && end < 2; end++) {
                Side side = new Side(window, axis, end);
                if (both.side(end).isMixed()) {
                    mixed.put(side, new MixedSide(side, rows, both));
                } else if (isTidal() && !both.side(end).hasData()) {
                    closed.put(side, side.indices());
                } else if (isTidal() && diffusivity > 0 && both.side(end).followsTheFlow(diffusivity)) {
                    leaving.put(side, new LeavingDiffusion(side, rows, both));
                }
            }
        }
    }

    private boolean isTidal() {
        return velocity instanceof UnsteadyVelocity;
    }

    /** Stops the run if a flow that changes with time crosses a side that does not allow it. */
    void requireClosed(double t, double crossingRate) {
        closed.forEach((side, indices) -> {
            boolean wall = Objects.requireNonNull(ends.get(side.axis()))
                    .side(side.end())
                    .isWall();
            side.whyNotClosed(indices, wall, velocity, crossingRate).ifPresent(reason -> {
                throw new StepFailure(
                        IntegrationException.Reason.INADMISSIBLE, "at t = " + Text.time(t) + " the " + reason);
            });
        });
    }

    /**
     * Sets the given unknowns, but not those in the halo. A flux through a face depends on its neighbours if the flow is
     * sheared, which takes passes. Each uses the values of the pass before, so that their order does not matter.
     */
    void impose(double[] data, double[] state) {
        boolean coupled = velocity instanceof VaryingVelocity && given.hasFlux();
        double[] before = new double[coupled ? active.length : 0];
        Arrays.fill(shear, 0);
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            if (pass > 0) {
                window.refresh(state);
                measureShear(Blocks.of(layout, state));
            }
            if (mixed.isEmpty()) {
                imposeSides(data, state);
            } else {
                window.peers().together("the values on the sides", () -> imposeSides(data, state));
            }
            if (!coupled || hasSettled(state, before, pass)) {
                return;
            }
        }
        throw new StepFailure(
                IntegrationException.Reason.NO_CONVERGENCE,
                "the velocity changes too fast along a side with a given flux to find the values there. Use more cells, or Boundary.inflow.");
    }

    private boolean hasSettled(double[] state, double[] before, int pass) {
        double change = 0;
        for (int i = 0; i < before.length; i++) {
            change = Math.max(change, Math.abs(state[given.index(i)] - before[i]));
            before[i] = state[given.index(i)];
        }

        double[] extremes = {change, Vectors.largest(before)};
        window.peers().max("the change on the sides", extremes);
        // A value that is not finite is left for the step to report.
        return pass > 0 && !(extremes[0] > 16 * Math.ulp(extremes[1]));
    }

    private void measureShear(Blocks u) {
        int next = 0;
        for (InflowSide inflow : given.sides()) {
            Side side = inflow.side();
            for (int index : inflow.indices()) {
                shear[next++] =
                        inflow.data().kind() == End.Kind.FLUX ? side.inwards(shearFlux(side.axis(), index, u)) : 0;
            }
        }
    }

    private void imposeSides(double[] data, double[] state) {
        int next = 0;
        for (InflowSide inflow : given.sides()) {
            imposeSide(inflow, data, next, state);
            next += inflow.indices().length;
        }
    }

    private void imposeSide(InflowSide inflow, double[] data, int first, double[] state) {
        Side side = inflow.side();
        MixedSide condition = mixed.get(side);
        boolean follows = isTidal() && inflow.data().followsTheFlow(diffusivity);
        double still = follows
                ? NodalVelocity.STILL
                        * ((UnsteadyVelocity) velocity).topRateEver()
                        * layout.axis(side.axis()).cellWidth()
                : 0;

        for (int i = 0; i < inflow.indices().length; i++) {
            int index = inflow.indices()[i];
            active[first + i] = !follows || side.inwards(velocity.at(side.axis(), index)) > still;
            if (condition != null) {
                double rest = data[first + i] - shear[first + i];
                state[index] = condition.value(index, rest, velocity.at(side.axis(), index), state);
            } else if (active[first + i]) {
                state[index] = data[first + i];
            }
        }
    }

    /** Returns the flux through a face beyond its mean velocity times its mean value. */
    private double shearFlux(int axis, int index, Blocks u) {
        int block = layout.blockOf(index);
        int i = layout.coordinate(block, index, 0);
        double flux = 0;
        for (VaryingVelocity.Term term : ((VaryingVelocity) velocity).terms(axis, block)) {
            double[] speeds = term.speeds();
            if (speeds != null && !term.stencil().equals(TensorStencil.IDENTITY)) {
                worker.apply(
                        term.stencil(),
                        u,
                        block,
                        layout.coordinate(block, index, 1),
                        layout.coordinate(block, index, 2),
                        worker.first,
                        i,
                        i + 1);
                flux += speeds[index - layout.offset(block)] * worker.first[i];
            }
        }
        return flux;
    }

    /** Returns whether diffusion must be corrected where the flow leaves by an inflow side. */
    boolean correctsDiffusion() {
        return !leaving.isEmpty();
    }

    /** Writes that correction for every unknown of a state on which the data are imposed. */
    void diffusionCorrection(double[] state, double[] rates) {
        Arrays.fill(rates, 0);
        int next = 0;
        for (InflowSide inflow : given.sides()) {
            LeavingDiffusion correction = leaving.get(inflow.side());
            for (int index : inflow.indices()) {
                if (!active[next++] && correction != null) {
                    correction.add(index, state, rates);
                }
            }
        }
    }

    /** Returns a bound on the rate at which this process's part of the sides raises the L1 norm of a state on which the data are imposed. */
    double influx(double[] state) {
        double influx = 0;
        int next = 0;
        for (InflowSide inflow : given.sides()) {
            int axis = inflow.side().axis();
            double width = layout.axis(axis).cellWidth();
            for (int index : inflow.indices()) {
                double speed = Math.abs(velocity.at(axis, index)) + DIFFUSIVE_INFLUX * diffusivity / width;
                influx += active[next++] ? speed / width * Math.abs(state[index]) : 0;
            }
        }
        return influx * layout.cellVolume();
    }
}
