package io.github.hvpde.solvers.internal.physics;

import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.solvers.internal.Text;
import io.github.hvpde.solvers.internal.Warnings;
import io.github.hvpde.solvers.internal.diagnostics.OutflowCells;
import io.github.hvpde.solvers.internal.partition.Peers;
import io.github.hvpde.solvers.internal.scheme.LawProblem;
import io.github.hvpde.solvers.internal.scheme.RunWatch;
import io.github.hvpde.solvers.internal.scheme.Slopes;
import io.github.hvpde.solvers.internal.time.State;
import java.util.List;

/**
 * Warns when a subcritical outflow has dammed the water. Beyond the end the river goes on at the bed's slope, and on level
 * ground friction has no normal depth. The level then rises at about half the wave speed times the friction slope.
 */
final class BackwaterWatch implements RunWatch {
    private static final String TOPIC = "backwater";
    private static final double DOUBTFUL_RISE = 0.1;

    /** Ground counts as level if it falls by less than this share of the friction slope. */
    private static final double LEVEL = 0.1;

    private final double gravity;
    private final Manning manning;
    private final Peers peers;
    private final Warnings warnings;
    private final List<OutflowCells> sides;
    private final double[] u;

    // By side and cell: how steeply the bed falls towards the end, the estimated rise, and the first depth.
    private final double[][] bedSlopes;
    private final double[][] rises;
    private final double[][] firstDepths;

    private double time;

    BackwaterWatch(LawProblem problem, double gravity, Manning manning, State start, Peers peers, Warnings warnings) {
        this.gravity = gravity;
        this.manning = manning;
        this.peers = peers;
        this.warnings = warnings;
        sides = OutflowCells.of(problem.block, problem.components);
        u = new double[problem.components];
        double[] bed = problem.block.fields().get(Bed.FIELD);
        bedSlopes = sides.stream()
                .map(side -> bed == null ? new double[side.count()] : side.slopesInwards(bed, peers))
                .toArray(double[][]::new);
        rises = sides.stream().map(side -> new double[side.count()]).toArray(double[][]::new);
        firstDepths = sides.stream().map(side -> new double[side.count()]).toArray(double[][]::new);
        time = start.time();
        sides.forEach(side -> side.read(start.values(), peers));
    }

    @Override
    public void afterStep(State state) {
        for (int s = 0; s < sides.size() && warnings.wants(TOPIC); s++) {
            OutflowCells side = sides.get(s);
            side.read(state.values(), peers);
            for (int k = 0; k < side.count(); k++) {
                boolean wasWet = side.earlier(k, u)[0] > manning.dry();
                side.latest(k, u);
                if (wasWet
                        && Math.abs(follow(s, k, u[0], side.outward * u[1 + side.axis], state.time() - time))
                                > DOUBTFUL_RISE) {
                    warnings.add(
                            TOPIC,
                            "By t = " + Text.time(state.time()) + " the outflow near " + side.place(k)
                                    + " has changed the depth by over a tenth, by an estimate. The bed there does not fall, so water that leaves against friction has no normal depth and backs up. Give that end a depth(...), or let the bed go on falling.");
                }
            }
        }
        time = state.time();
    }

    /** Takes a cell's depth and the discharge that leaves after a step, and returns the rise as a share of the depth. */
    private double follow(int side, int k, double depth, double leaving, double step) {
        double celerity = Math.sqrt(gravity * depth);
        if (!(depth > manning.dry() && Math.abs(leaving) < depth * celerity)) {
            return 0;
        }
        double frictionSlope = manning.resistance(depth) * leaving * Math.abs(leaving) / (gravity * depth);
        if (bedSlopes[side][k] < LEVEL * Math.abs(frictionSlope)) {
            rises[side][k] += step * celerity * frictionSlope / 2;
        }
        // A flow that slows down everywhere alike changes no depth.
        firstDepths[side][k] = firstDepths[side][k] == 0 ? depth : firstDepths[side][k];
        return Slopes.minmod(rises[side][k], depth - firstDepths[side][k]) / depth;
    }

    @Override
    public void remember(Memento memento) {
        for (int s = 0; s < sides.size(); s++) {
            memento.visit(sides.get(s));
            memento.keepAll("rises", rises[s]);
            memento.keepAll("firstDepths", firstDepths[s]);
        }
        time = memento.keep("time", time);
    }
}
