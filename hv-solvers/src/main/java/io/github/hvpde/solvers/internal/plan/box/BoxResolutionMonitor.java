package io.github.hvpde.solvers.internal.plan.box;

import io.github.hvpde.analysis.Verdict;
import io.github.hvpde.core.Grid;
import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.core.internal.kernel.Line;
import io.github.hvpde.solvers.internal.ErrorEstimate;
import io.github.hvpde.solvers.internal.Text;
import io.github.hvpde.solvers.internal.Warnings;
import io.github.hvpde.solvers.internal.boundary.Ends;
import io.github.hvpde.solvers.internal.box.BoxProblem;
import io.github.hvpde.solvers.internal.box.LineView;
import io.github.hvpde.solvers.internal.box.Lines;
import io.github.hvpde.solvers.internal.box.NodalVelocity;
import io.github.hvpde.solvers.internal.partition.ExactSums;
import io.github.hvpde.solvers.internal.partition.Peers;
import io.github.hvpde.solvers.internal.partition.Window;
import io.github.hvpde.solvers.internal.plan.Settings;
import io.github.hvpde.solvers.internal.plan.TimeError;
import io.github.hvpde.solvers.internal.plan.Variation;
import io.github.hvpde.solvers.internal.time.Monitor;
import io.github.hvpde.solvers.internal.time.State;
import io.github.hvpde.solvers.internal.transport.Mismatch;
import io.github.hvpde.solvers.internal.transport.PointSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Warns when a box's grid does not resolve the solution. It makes the estimate of {@code ResolutionMonitor}
 * on the lines of cell averages along each axis, and adds the axes up.
 */
final class BoxResolutionMonitor implements Monitor {
    private static final double PEAK_CELLS = 3;

    /** Along an axis, at most so many evenly spread lines stand for all in the error of the steps. */
    private static final int TIMED_LINES = 31;

    private final Window window;
    private final Layout layout;
    private final LineView view;
    private final Variation variation;
    private final double diffusivity;
    private final double decay;
    private final List<PointSource> points;
    private final NodalVelocity velocity;
    private final boolean uniform;
    private final Warnings warnings;
    private final List<AlongAxis> axes = new ArrayList<>();

    private double time = Double.NaN;
    private long steps;
    private double largestNorm;

    BoxResolutionMonitor(BoxProblem problem, NodalVelocity velocity, Settings settings, Warnings warnings) {
        window = problem.window();
        view = new LineView(window);
        variation = new Variation(window.block(), settings.method, window.peers());
        this.velocity = velocity;
        uniform = problem.isUniform();
        this.warnings = warnings;
        layout = window.whole();
        diffusivity = problem.terms().diffusivity();
        decay = problem.terms().decay();
        points = problem.terms().common().pointSources();
        for (int axis = 0; axis < layout.dimensions(); axis++) {
            axes.add(new AlongAxis(axis, settings));
        }
    }

    /** Returns whether an unknown sees the peak of a point source, which no grid resolves. */
    private boolean isAtPointSource(int index) {
        double[] position = layout.position(index);
        return points.stream()
                .anyMatch(point -> IntStream.range(0, position.length).allMatch(axis -> {
                    Grid line = layout.axis(axis);
                    double distance = position[axis] - point.position().get(axis);
                    return Math.abs(line.isPeriodic() ? Math.IEEEremainder(distance, line.length()) : distance)
                            <= PEAK_CELLS * line.cellWidth();
                }));
    }

    @Override
    public Verdict check(State state) {
        if (warnings.wants(ErrorEstimate.TOPIC)) {
            double elapsed = state.time() > time ? state.time() - time : 0;
            double step = elapsed / (double) Math.max(1, state.steps() - steps);
            view.begin(state.values());
            largestNorm = Math.max(largestNorm, variation.measure(state.values()));
            for (AlongAxis axis : axes) {
                axis.measure(state.values());
            }
            double flushing =
                    decay + axes.stream().mapToDouble(AlongAxis::flushing).sum();
            double courant =
                    step * axes.stream().mapToDouble(axis -> axis.typicalRate).sum();
            for (AlongAxis axis : axes) {
                axis.accumulate(state.values(), elapsed, step, courant, flushing);
            }
            time = state.time();
            steps = state.steps();
        }
        return Verdict.GOOD;
    }

    @Override
    public void conclude(State state) {
        if (!warnings.wants(ErrorEstimate.TOPIC)) {
            return;
        }
        double fromGrid = axes.stream().mapToDouble(axis -> axis.accumulated).sum();
        double fromSteps = axes.stream().mapToDouble(axis -> axis.fromSteps).sum();
        double error = (fromGrid + fromSteps) / largestNorm;
        AlongAxis worst = axes.stream()
                .max(Comparator.comparingDouble(axis -> axis.accumulated))
                .orElseThrow();
        AlongAxis kinked =
                axes.stream().max(Comparator.comparingDouble(axis -> axis.kink)).orElseThrow();
        if (error > ErrorEstimate.DOUBTFUL_ERROR) {
            String place = Text.point(layout.position(worst.roughest));
            ErrorEstimate.warnOfError(warnings, state.time(), place, error, fromSteps > fromGrid);
        } else if (state.steps() > 0
                && kinked.kink
                        > ErrorEstimate.DOUBTFUL_KINK
                                * Math.max(largestNorm / layout.size(0), variation.largest(state.values()))) {
            ErrorEstimate.warnOfKink(warnings, state.time(), Text.point(layout.position(kinked.sharpest)));
        }
    }

    /** The estimate along one axis, in units of a sum over all cells. */
    private final class AlongAxis {
        final int axis;
        final Grid grid;
        final Lines lines;

        final Mismatch mismatch;
        final @Nullable Ends ends;
        final List<TimeError> timeErrors = new ArrayList<>();
        final double[] line;
        final double[] misfits;
        double present;
        double lossRate;
        double typicalRate;
        double fastest;
        double accumulated;
        double fromSteps;
        double kink;
        int roughest;
        int sharpest;

        AlongAxis(int axis, Settings settings) {
            this.axis = axis;
            grid = layout.axis(axis);
            ends = settings.ends(axis);
            lines = new Lines(layout, axis, 0);
            mismatch = new Mismatch(settings.scheme.ddo().order(), Line.of(grid), settings.loops);
            line = new double[grid.unknowns()];
            misfits = new double[grid.cells()];
            for (int i = 0; i < Math.min(TIMED_LINES, lines.count()); i++) {
                Optional.ofNullable(TimeError.of(settings.method, grid, settings.loops))
                        .ifPresent(timeErrors::add);
            }
        }

        void measure(double[] state) {
            // Sums that do not depend on the blocks, since they pick the place that a warning names.
            ExactSums sums = new ExactSums(3);
            long roughestPlace = 0;
            long sharpestPlace = 0;
            fastest = 0;
            kink = 0;
            double largest = 0;
            int stride = layout.stride(0, axis);
            int windowStride = window.layout().stride(Layout.nodal(0, axis), axis);
            int from = view.from(axis);
            int to = view.to(axis);
            for (int n = 0; n < lines.count(); n++) {
                if (!view.readNext(axis, n, state, line)) {
                    continue;
                }
                mismatch.of(line, 0, misfits.length, misfits);
                int own = window.indexOf(lines.node(n, from));
                for (int j = from, node = lines.node(n, j); j < to; j++, node += stride) {
                    double size = !points.isEmpty() && isAtPointSource(node) ? 0 : Math.abs(misfits[j]);

                    double speed = velocity.at(axis, own + (j - from) * windowStride);
                    sums.add(0, size);
                    if (!uniform) {
                        sums.add(1, Math.abs(speed) * size);
                        sums.add(2, Math.abs(speed));
                    }
                    fastest = Math.abs(speed) > fastest ? Math.abs(speed) : fastest;
                    if (size > largest) {
                        largest = size;
                        roughestPlace = (long) n * grid.cells() + j;
                    }
                    if (size > kink && allowsNoJump(speed, j)) {
                        kink = size;
                        sharpestPlace = (long) n * grid.cells() + j;
                    }
                }
            }
            Peers peers = view.peers();
            double[] totals = new double[3];
            sums.total(peers, totals);
            fastest = peers.largest("the top speed", fastest);
            if (uniform) {
                totals[1] = fastest * totals[0];
                totals[2] = fastest * layout.size(0);
            }
            boolean noise = variation.isNoise(totals[0]);
            present = noise ? 0 : totals[0];
            lossRate = noise ? 0 : totals[1] / grid.cellWidth();
            typicalRate = totals[2] / (grid.cellWidth() * layout.size(0));

            if (peers.any("whether a node misfits", largest > 0)) {
                roughest = nodeAt(peers.numberOfLargest(largest, roughestPlace));
            }
            sharpest = nodeAt(peers.numberOfLargest(kink, sharpestPlace));
            kink = noise ? 0 : peers.largest("the sharpest kink", kink);
        }

        /** Takes the number of a node among those of all lines. */
        int nodeAt(long place) {
            return lines.node((int) (place / grid.cells()), (int) (place % grid.cells()));
        }

        /** Returns the rate at which the flow along this axis carries errors out of the box. */
        double flushing() {
            return ends == null || (ends.left().isWall() && ends.right().isWall()) ? 0 : fastest / grid.length();
        }

        /** Returns whether diffusion outweighs the flow at a node, or the flow runs into a given value beside it. */
        boolean allowsNoJump(double speed, int j) {
            boolean layer = ends != null
                    && (speed > 0
                            ? j == grid.cells() - 1 && ends.right().hasData()
                            : j == 1 && ends.left().hasData());
            return diffusivity > 0 && (layer || Math.abs(speed) * grid.cellWidth() < 2 * diffusivity);
        }

        void accumulate(double[] state, double elapsed, double step, double courantSum, double flushing) {
            double forgetting = flushing + diffusivity / grid.cellWidth() / grid.cellWidth();
            double remembered = ErrorEstimate.remembered(forgetting, elapsed);
            double kept = ErrorEstimate.kept(forgetting, elapsed);
            accumulated = Math.max(
                    present, kept * accumulated + (lossRate == 0 ? 0 : ErrorEstimate.LOSS * lossRate * remembered));
            fromSteps = 0;
            for (int i = 0; i < timeErrors.size(); i++) {
                view.gather(axis, (int) ((2L * i + 1) * lines.count() / (2L * timeErrors.size())), state, line);
                // A step errs by a power of the sum of the Courant numbers, and this axis has its share of that.
                double share = courantSum == 0 ? 0 : step * typicalRate / courantSum;
                double error = timeErrors
                        .get(i)
                        .add(line, grid.cells(), elapsed == 0 ? 0 : share * remembered / step, courantSum, kept);
                fromSteps += error * lines.count() / timeErrors.size();
            }
        }
    }

    @Override
    public void remember(Memento memento) {
        time = memento.keep("time", time);
        steps = memento.keep("steps", steps);
        largestNorm = memento.keep("largestNorm", largestNorm);
        for (AlongAxis along : axes) {
            along.accumulated = memento.keep("accumulated", along.accumulated);
            along.fromSteps = memento.keep("fromSteps", along.fromSteps);
            along.timeErrors.forEach(memento::visit);
        }
    }
}
