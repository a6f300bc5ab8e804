package io.github.hvpde.solvers.internal.box;

import io.github.hvpde.core.Kernel;
import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.core.internal.Resumable;
import io.github.hvpde.core.internal.kernel.BoxLoops;
import io.github.hvpde.core.internal.kernel.WorkerPool;
import io.github.hvpde.solvers.internal.partition.Window;
import io.github.hvpde.solvers.internal.time.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The rates of an advection equation on a plane or box, row by row. It belongs to one run. States are those of
 * this process's block, and every process makes the same calls.
 */
public final class BoxRates implements Resumable {
    /** Takes each row of rates while it is in cache. Several threads call it, each with rows of its own. */
    @FunctionalInterface
    public interface Sink {
        /** Takes the rates of the state's entries from {@code at} on. */
        void accept(BoxLoops loops, int at, double[] rates, int count);

        /** Returns whether this writes to the state. It then gets each row only once no other reads it. */
        default boolean overwritesState() {
            return false;
        }
    }

    private final BoxProblem problem;
    private final Window window;
    private final Layout layout;
    private final LayerSweep sweep;
    private final NodalVelocity velocity;
    private final SideValues sides;
    private final List<SideSampler> samplers;
    private final NarrowUnknowns narrow;

    private final List<BoxPointSource> points = new ArrayList<>();
    private final double[] padded;
    private final double[] saved;
    private final double[] correction;

    /** What the source adds to the magnitudes in the rows at each place, if there is one. */
    private final double[] produced;

    public BoxRates(BoxProblem problem, Kernel kernel, WorkerPool pool) {
        this.problem = problem;
        window = problem.window();
        layout = problem.layout();
        padded = new double[window.isWhole() ? 0 : layout.unknowns()];

        narrow = new NarrowUnknowns(window.whole());
        velocity = problem.terms().flow() instanceof Flow.Unsteady flow
                ? new UnsteadyVelocity(
                        flow, window, problem.axes().get(0).rows().derivatives(), new RowSweeps(layout, kernel, pool))
                : problem.steady();
        sweep = new LayerSweep(problem, velocity, kernel, pool);
        problem.terms()
                .common()
                .pointSources()
                .forEach(point -> points.add(new BoxPointSource(window, problem.axes(), point)));
        samplers = problem.given().sides().stream().map(SideSampler::new).toList();
        sides = new SideValues(problem, velocity, kernel);
        saved = new double[problem.given().count()];
        correction = new double[sides.correctsDiffusion() ? layout.unknowns() : 0];
        produced = new double
                [problem.source() == null ? 0 : layout.size(layout.corners()) / layout.count(layout.corners(), 0)];
    }

    /** Returns the sink that stores the rates in an array. */
    public static Sink into(double[] dydt) {
        return (loops, at, rates, count) -> System.arraycopy(rates, 0, dydt, at, count);
    }

    /** Returns the samplers of the sides whose data vary along them. */
    public List<SideSampler> varyingSides() {
        return samplers.stream().filter(SideSampler::varies).toList();
    }

    /** Writes the {@link GivenValues} at a time. */
    public void sampleData(double t, double[] values) {
        problem.given().sample(t, samplers, values);
    }

    public NarrowUnknowns narrow() {
        return narrow;
    }

    /** Returns the velocity, at the latest time if it changes. */
    public NodalVelocity velocity() {
        return velocity;
    }

    /** Sets the given unknowns of a state from the data at a time. The same takes rates of data to rates of a state. */
    public void impose(double t, double[] data, double[] state) {
        if (window.isWhole() || problem.given().sides().isEmpty()) {
            imposeOnWindow(t, data, state);
        } else {
            window.pad(state, padded);
            imposeOnWindow(t, data, padded);
            window.crop(padded, state);
        }
    }

    private void imposeOnWindow(double t, double[] data, double[] state) {
        if (velocity instanceof UnsteadyVelocity unsteady) {
            unsteady.moveTo(t);
            sides.requireClosed(t, unsteady.topRateEver());
        }
        sides.impose(data, state);
    }

    /**
     * Passes on the rates of a state, which only the sink may change. Those of the unknowns that take data mean nothing.
     *
     * @param data as {@link #sampleData} writes them
     * @return a bound on the rate at which the sides and the sources raise the L1 norm
     */
    public double evaluate(double t, double[] state, double[] data, Sink sink) {
        if (!window.isWhole()) {
            window.pad(state, padded);
            return sweep(t, padded, data, sink);
        }
        problem.given().read(state, saved);
        try {
            return sweep(t, state, data, sink);
        } finally {
            if (!sink.overwritesState()) {
                problem.given().write(saved, state);
            }
        }
    }

    private double sweep(double t, double[] state, double[] data, Sink sink) {
        Blocks u = Blocks.of(layout, state);
        Arrays.fill(produced, 0);
        imposeOnWindow(t, data, state);
        window.refresh(state);
        double atPoints = 0;
        for (int i = 0; i < points.size(); i++) {
            points.get(i).prepare(data[saved.length + i], velocity);
            atPoints += Math.abs(data[saved.length + i]);
        }
        if (correction.length > 0) {
            sides.diffusionCorrection(state, correction);
        }
        double influx = sides.influx(state);
        LayerSweep.Row row = (worker, varying, block, j, k) -> {
            setTransport(worker, varying, u, block, j, k);
            addSources(worker, t, u, block, j, k);
        };
        if (problem.source() == null) {
            sweep.run(u, row, sink);
        } else {
            window.peers().together("the source", () -> sweep.run(u, row, sink));
        }
        if (problem.source() == null && problem.given().sides().isEmpty()) {
            return atPoints;
        }
        double fromSource = Vectors.sumOfMagnitudes(produced, 0, produced.length) * layout.cellVolume();
        return atPoints + window.peers().total(influx + fromSource);
    }

    private void setTransport(RowWorker worker, List<VaryingAdvection> varying, Blocks u, int block, int j, int k) {
        boolean begun = false;
        for (int axis = 0; axis < layout.dimensions(); axis++) {
            List<TensorStencil> constant = problem.axes().get(axis).constant();
            if (!constant.isEmpty()) {
                TensorStencil stencil = constant.get(Layout.isNodal(block, axis) ? 1 : 0);
                worker.apply(stencil, u, block, j, k, begun ? worker.first : worker.rates);
                if (begun) {
                    worker.addRates(1, worker.first, layout.count(block, 0));
                }
                begun = true;
            }
        }
        if (!begun) {
            Arrays.fill(worker.rates, 0);
        }
        for (int i = 0; i < varying.size(); i++) {
            varying.get(i).addRates(worker, u, block, j, k);
        }
        if (correction.length > 0) {
            worker.addRates(1, correction, layout.index(block, 0, j, k), layout.count(block, 0));
        }
    }

    private void addSources(RowWorker worker, double t, Blocks u, int block, int j, int k) {
        if (problem.terms().decay() > 0) {
            worker.addRates(-problem.terms().decay(), u.values(), layout.index(block, 0, j, k), layout.count(block, 0));
        }
        for (int i = 0; i < points.size(); i++) {
            points.get(i).addRates(worker, block, j, k);
        }
        BoxSourceTerm source = problem.source();
        if (source != null) {
            // A source that only the cells see reaches the other blocks too, so the cells count in full.
            double share = block == 0 ? 1 : 1.0 / layout.blocks();
            produced[j + k * layout.count(layout.corners(), 1)] +=
                    share * source.addRates(worker, narrow, t, u, block, j, k);
        }
    }

    @Override
    public void remember(Memento memento) {
        memento.visit(narrow);
        samplers.forEach(memento::visit);
        if (velocity instanceof UnsteadyVelocity unsteady) {
            memento.visit(unsteady);
        }
    }
}
