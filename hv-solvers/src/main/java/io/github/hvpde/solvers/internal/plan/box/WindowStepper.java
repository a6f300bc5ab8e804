package io.github.hvpde.solvers.internal.plan.box;

import io.github.hvpde.core.internal.Interrupts;
import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.core.internal.kernel.PlaneWavefront;
import io.github.hvpde.solvers.internal.partition.Halo;
import io.github.hvpde.solvers.internal.partition.Peers;
import io.github.hvpde.solvers.internal.partition.Window;
import io.github.hvpde.solvers.internal.time.Stepper;
import io.github.hvpde.solvers.internal.time.Vectors;

/** Steps a block by the wavefront on its {@link Window}, in the rounds that one process would take on the whole grid. */
final class WindowStepper implements Stepper {
    private final Window window;
    private final PlaneWavefront wavefront;
    private final int round;
    private final int stepsPerExchange;
    private final Peers peers;
    private final Halo sharedNodes;
    private final double[] before;
    private final double[] after;

    /** The largest value on the whole grid after the latest round, far below which the wavefront flushes to zero. */
    private double largest;

    /** Takes the steps in a round of the whole grid, and the steps that the window's halo lasts for. */
    WindowStepper(Window window, PlaneWavefront wavefront, int round, int haloSteps) {
        this.window = window;
        this.wavefront = wavefront;
        this.round = round;
        peers = window.peers();
        stepsPerExchange = Math.min(haloSteps, wavefront.stepsPerRound());
        sharedNodes = new Halo(window.block(), 1, 1, peers);
        before = new double[window.grid().unknowns()];
        after = new double[before.length];
    }

    @Override
    public long batch() {
        return round;
    }

    @Override
    public boolean advance(double[] from, double[] to, double t, double dt, long steps) {
        for (int done = 0; done < steps; done += stepsPerExchange) {
            int now = (int) Math.min(stepsPerExchange, steps - done);
            boolean last = done + now == steps;
            window.pad(done == 0 ? from : to, before);
            window.refresh(before);
            boolean finite = wavefront.advancePart(before, after, dt, now, last ? (int) steps : 0, last ? largest : 0);
            Interrupts.check();
            if (peers.any("whether a result is finite", !finite)) {
                return false;
            }
            window.crop(after, to);
        }
        sharedNodes.exchange(to);
        sharedNodes.fillSharedNodes(to);
        largest = peers.largest("the largest value", Vectors.largest(to));
        return true;
    }

    /** The layout is that of one process's stepper. */
    @Override
    public void remember(Memento memento) {
        largest = memento.keep("largest", largest);
    }
}
