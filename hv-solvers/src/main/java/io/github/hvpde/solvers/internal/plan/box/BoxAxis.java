package io.github.hvpde.solvers.internal.plan.box;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.HybridField;
import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.core.internal.Require;
import io.github.hvpde.core.internal.kernel.Circulant;
import io.github.hvpde.core.internal.kernel.PlaneAxis;
import io.github.hvpde.solvers.internal.boundary.Derivatives;
import io.github.hvpde.solvers.internal.boundary.End;
import io.github.hvpde.solvers.internal.boundary.Ends;
import io.github.hvpde.solvers.internal.box.AxisOperator;
import io.github.hvpde.solvers.internal.box.BoxTransport;
import io.github.hvpde.solvers.internal.box.Flow;
import io.github.hvpde.solvers.internal.box.VelocityField;
import io.github.hvpde.solvers.internal.plan.BoundaryCheck;
import io.github.hvpde.solvers.internal.plan.ClosureChoice;
import io.github.hvpde.solvers.internal.plan.LimitsBySpeed;
import io.github.hvpde.solvers.internal.plan.Settings;
import io.github.hvpde.solvers.internal.plan.StepLimit;
import io.github.hvpde.solvers.internal.time.StepFailure;
import io.github.hvpde.solvers.internal.transport.Speeds;
import io.github.hvpde.solvers.internal.transport.TransportRows;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.commons.numbers.complex.Complex;
import org.jspecify.annotations.Nullable;

/** One axis of an advection problem on a box, as the 1-D problem whose rows and stability it has. */
final class BoxAxis {
    private static final End GIVEN = new End(End.Kind.INFLOW, List.of((first, second, t) -> 0), 0);

    private final Grid line;
    private final int axis;
    private final Settings settings;
    private final boolean varies;
    private final TransportRows constantTerms;

    /** The line at its top speed, with ends that suit that speed. */
    private final TransportRows model;

    private final List<Complex> boundaryRates = new ArrayList<>();
    private final @Nullable LimitsBySpeed limitsBySpeed;

    /**
     * Sets up an axis, or refuses its ends.
     *
     * @param speed the constant speed, the top speed if it varies in space, and 0 if it changes with time
     * @param velocity null unless the velocity varies in space alone
     */
    BoxAxis(
            Grid line,
            int axis,
            double speed,
            @Nullable VelocityField velocity,
            BoxTransport terms,
            Settings settings) {
        double diffusivity = terms.diffusivity();
        boolean unsteady = terms.flow() instanceof Flow.Unsteady;
        this.line = line;
        this.axis = axis;
        this.settings = settings;
        varies = unsteady || (velocity != null && speed != 0);
        double width = line.cellWidth();
        Require.finite("The speed over the cell width", speed / width);
        Require.finite("The diffusivity over the squared cell width", diffusivity / width / width);
        Ends ends = settings.ends(axis);
        Derivatives derivatives = new Derivatives(settings.scheme.ddo(), false);
        Ends modelEnds = ends;
        if (ends != null && varies) {
            boolean bothGiven =
                    diffusivity > 0 && ends.left().hasData() && ends.right().hasData();
            modelEnds = new Ends(GIVEN, bothGiven ? GIVEN : End.OUTFLOW);
        }
        model = new TransportRows(line.cells(), width, modelEnds, Speeds.constant(speed), diffusivity, derivatives);
        if (ends != null && modelEnds != null && !unsteady) {
            addModes(model, modelEnds);
            if (varies && diffusivity > 0 && ends.hasMixed()) {
                addModes(model.withSpeeds(Speeds.constant(0)).withEnds(ends), ends);
            }
        }
        if (ends != null && velocity != null && varies) {
            for (HybridField speeds : velocity.lines(axis)) {
                Speeds real = Speeds.of(speeds, settings.scheme.ddo().order());
                TransportRows rows = new TransportRows(line.cells(), width, ends, real, diffusivity, derivatives);
                derivatives =
                        ClosureChoice.forRealSpeed(rows, ends, boundaryRates).derivatives();
            }
        }
        constantTerms = new TransportRows(
                line.cells(), width, ends, Speeds.constant(varies ? 0 : speed), diffusivity, derivatives);
        TransportRows atRest = constantTerms;
        limitsBySpeed = unsteady ? naming(() -> new LimitsBySpeed(atRest, settings)) : null;
    }

    private void addModes(TransportRows rows, Ends ends) {
        boundaryRates.addAll(naming(() -> BoundaryCheck.stableRates(rows, ends, settings)));
    }

    /** Adds the axis to what a check of the 1-D problem refuses. */
    private <T> T naming(Supplier<T> check) {
        try {
            return check.get();
        } catch (IllegalArgumentException | StepFailure refusal) {
            throw new IllegalArgumentException("Along " + Layout.axisName(axis) + ": " + refusal.getMessage(), refusal);
        }
    }

    /** Returns the stable steps along this axis alone for a speed that changes with time. */
    LimitsBySpeed limitsBySpeed() {
        return Objects.requireNonNull(limitsBySpeed);
    }

    /** Returns the operator on a window's part of this axis. */
    AxisOperator operator(Grid part) {
        return AxisOperator.of(part, axis, constantTerms.withCells(part.cells()), varies);
    }

    /** Returns the rows away from the ends, at the magnitude of the speed if asked. */
    Circulant uniform(boolean forwards) {
        return model.frozen(forwards ? model.speeds().fastest() : model.speeds().at(0));
    }

    PlaneAxis forWavefront(int cells) {
        return new PlaneAxis(cells, uniform(true), model.speeds().at(0) < 0);
    }

    double crossingRate() {
        return model.speeds().fastest() / line.cellWidth();
    }

    /** Returns the stable steps along this axis alone, if other terms damp at up to this rate. */
    StepLimit limit(double damping) {
        return new StepLimit(model, settings.scheme, settings.method, boundaryRates, damping);
    }
}
