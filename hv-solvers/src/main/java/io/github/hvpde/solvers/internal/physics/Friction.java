package io.github.hvpde.solvers.internal.physics;

import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.formula.internal.graph.Expr;
import io.github.hvpde.formula.internal.graph.Exprs;
import io.github.hvpde.formula.internal.loops.Buffer;
import io.github.hvpde.solvers.internal.Warnings;
import io.github.hvpde.solvers.internal.mesh.Block;
import io.github.hvpde.solvers.internal.partition.Peers;
import io.github.hvpde.solvers.internal.scheme.Discretisation;
import io.github.hvpde.solvers.internal.scheme.LawProblem;
import io.github.hvpde.solvers.internal.scheme.Line;
import io.github.hvpde.solvers.internal.scheme.RunWatch;
import io.github.hvpde.solvers.internal.scheme.SourceAverages;
import io.github.hvpde.solvers.internal.scheme.Term;
import io.github.hvpde.solvers.internal.time.State;
import io.github.hvpde.solvers.internal.time.StepFailure;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Manning's friction, treated semi-implicitly: no stage takes a discharge past its balance with the other forces, so friction
 * need not shorten the step.
 *
 * <p>Under the other forces F a discharge q changes at F − k q², which is k (b + q)(b − q) for the balance b = √(F/k). Where
 * k (b + q) times the step is above 1, the rate is divided by that, and the step ends on the balance.
 */
public record Friction(double gravity, double roughness) implements Term {
    private Manning manning(Block block) {
        return new Manning(gravity * roughness * roughness, Bed.dryTolerance(block));
    }

    @Override
    public List<RunWatch> watch(LawProblem problem, State start, Peers peers, Warnings warnings) {
        Manning manning = manning(problem.block);
        return List.of(
                new FrictionRamp(problem, gravity, manning, start, peers),
                new BackwaterWatch(problem, gravity, manning, start, peers, warnings));
    }

    @Override
    public Contribution on(Discretisation scheme) {
        Manning manning = manning(scheme.problem.block);
        SourceAverages averages = new SourceAverages(scheme, List.of(manning));
        UnaryOperator<Expr> resistance = manning.resistance(scheme.workspace);
        return new Contribution() {
            @Override
            public @Nullable StepFailure evaluate(double t) {
                return averages.evaluate(t);
            }

            @Override
            public void addSourceAt(double[] place, double[] u, double[] rate) {
                averages.addAt(place, u, rate);
            }

            @Override
            public Expr[] addSources(int staggering, Expr[] others, Expr[] transport, Expr step) {
                Expr[] u = Buffer.load(scheme.tile.values[staggering]);
                Expr[] sources = averages.addTo(staggering, others);
                Expr zero = scheme.workspace.constant(0);
                Expr k = resistance.apply(u[0]);
                Expr drag = k.times(Manning.discharge(u));
                Expr[] shore = Exprs.of(u.length - 1, axis -> shore(scheme, staggering, axis));
                Expr[] change = Exprs.of(shore.length, axis -> transport[1 + axis].plus(sources[1 + axis]));
                Expr force = Exprs.sum(
                                shore.length,
                                axis -> Line.ifSmooth(
                                        shore[axis],
                                        change[axis]
                                                .plus(drag.times(u[1 + axis]))
                                                .squared(),
                                        zero))
                        .sqrt();
                Expr stiffness = step.times(drag.plus(k.times(force).sqrt()));
                return Exprs.of(
                        u.length,
                        c -> c == 0
                                ? sources[0]
                                : Line.ifSmooth(
                                        shore[c - 1],
                                        scheme.workspace
                                                .constant(1)
                                                .ifBelow(
                                                        stiffness,
                                                        change[c - 1]
                                                                .over(stiffness)
                                                                .minus(transport[c]),
                                                        sources[c]),
                                        zero));
            }
        };
    }

    /** A node on the shore is only drawn to its cells. It does not feel the bed's force, so it must not feel friction. */
    private static Expr shore(Discretisation scheme, int staggering, int axis) {
        return scheme.problem.limited
                        && Layout.isNodal(staggering, axis)
                        && scheme.line(axis, staggering).equilibrium instanceof BedLine bed
                ? bed.onShore.load()
                : scheme.workspace.constant(0);
    }
}
