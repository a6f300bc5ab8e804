package io.github.hvpde.solvers.internal.physics;

import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.solvers.internal.ErrorEstimate;
import io.github.hvpde.solvers.internal.Text;
import io.github.hvpde.solvers.internal.Warnings;
import io.github.hvpde.solvers.internal.partition.Peers;
import io.github.hvpde.solvers.internal.scheme.LawProblem;
import io.github.hvpde.solvers.internal.scheme.RunWatch;
import io.github.hvpde.solvers.internal.time.State;
import java.util.Objects;

/**
 * Warns when low waves in a closed basin without friction lose their energy. The scheme is of low order at shores and steps of
 * the bed, where no other estimate looks.
 */
final class BasinWatch implements RunWatch {
    private static final String TOPIC = "basin";

    /** Waves above this share of the mean depth soon become bores, which rightly lose energy. Those below the next are round-off. */
    private static final double HIGHEST = 0.3;

    private static final double LOWEST = 1e-9;
    private static final int MOST_ITERATIONS = 50;

    private final LawProblem problem;
    private final Peers peers;
    private final Warnings warnings;
    private final double gravity;
    private final double[] bed;
    private final int cells;

    /** The level of the water at rest. */
    private double level;

    /** That of the start, or NaN if its waves are not watched. */
    private double startEnergy;

    BasinWatch(LawProblem problem, double gravity, double[] start, Peers peers, Warnings warnings) {
        this.gravity = gravity;
        bed = Objects.requireNonNull(problem.block.fields().get(Bed.FIELD));
        this.problem = problem;
        this.peers = peers;
        this.warnings = warnings;
        cells = problem.layout.size(0);
        double volume = 0;
        double highest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < cells; i++) {
            volume += start[i];
            highest = start[i] > 0 ? Math.max(highest, start[i] + bed[i]) : highest;
        }
        volume = peers.total(volume);
        level = peers.largest("the highest water", highest);
        double wetCells = lowerLevel(volume);
        double energy = energy(start);
        double height = Math.sqrt(energy / wetCells) / (volume / wetCells);
        startEnergy = height > LOWEST && height < HIGHEST ? energy : Double.NaN;
    }

    /** Brings the level down to that which holds a sum of depths, by Newton's method, and returns the cells below it. */
    private double lowerLevel(double volume) {
        double wetCells = 0;
        double before = -1;
        for (int k = 0; k < MOST_ITERATIONS && wetCells != before; k++) {
            double held = 0;
            int wet = 0;
            for (int i = 0; i < cells; i++) {
                held += Math.max(0, level - bed[i]);
                wet += level > bed[i] ? 1 : 0;
            }
            before = wetCells;
            wetCells = peers.total(wet);
            level -= (peers.total(held) - volume) / wetCells;
        }
        return wetCells;
    }

    /** Returns the energy above that of rest, as a sum of squared heights. */
    private double energy(double[] state) {
        double sum = 0;
        for (int i = 0; i < cells; i++) {
            double depth = state[i];
            double ground = bed[i] - level;
            sum += ground > 0 ? depth * (depth + 2 * ground) : (depth + ground) * (depth + ground);
            for (int c = 1; !problem.states.background.isVacuum(depth) && c < problem.components; c++) {
                double discharge = state[c * problem.layout.unknowns() + i];
                sum += discharge * discharge / (gravity * depth);
            }
        }
        return peers.total(sum);
    }

    @Override
    public void afterCall(State state) {
        if (Double.isNaN(startEnergy) || !warnings.wants(TOPIC)) {
            return;
        }
        double loss = 1 - Math.sqrt(energy(state.values()) / startEnergy);
        if (loss > ErrorEstimate.DOUBTFUL_ERROR) {
            warnings.add(
                    TOPIC,
                    "By t = " + Text.time(state.time()) + " the waves have lost " + Math.round(100 * loss)
                            + "% of their height, without friction. Unless they break, that is the grid's damping at shores"
                            + " and steps of the bed. Use more cells, or a smoother bed.");
        }
    }

    @Override
    public void remember(Memento memento) {
        level = memento.keep("level", level);
        startEnergy = memento.keep("startEnergy", startEnergy);
    }
}
