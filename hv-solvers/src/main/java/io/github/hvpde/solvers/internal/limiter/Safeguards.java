package io.github.hvpde.solvers.internal.limiter;

import io.github.hvpde.formula.internal.graph.Expr;
import io.github.hvpde.formula.internal.graph.Exprs;
import io.github.hvpde.formula.internal.graph.Graph;
import io.github.hvpde.solvers.internal.law.LawKernel;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/**
 * Draws the trial states of a {@link TroubledNode} towards safe ones, until they are positive and not too fast. Unless it
 * is active it leaves them as they are, and adds up where it would have changed one.
 *
 * <p>The law's positive quantities must keep a share of their safe values. A concave quantity lies above its chord, so where
 * the chord meets that floor is far enough. A nonlinear law that names no such quantities may still have them: then every component
 * that has one sign in all the cells round the node is made to keep it.
 *
 * <p>Near a vacuum a state can stay positive and have any velocity at all, so it may not be much faster than those cells. The
 * allowance is the speed of sound, so that it vanishes with the fluid, and cannot compound from stage to stage.
 */
final class Safeguards {
    /** The share of a safe value that a positive quantity keeps. */
    static final double FLOOR = 0.1;

    /** The allowance as a share of the top speed, for a law that does not tell its waves apart. */
    private static final double BLIND_ALLOWANCE = 0.5;

    /** Flow is cold if the allowance is below this share of the top speed. */
    private static final double COLD = 0.25;

    /** After so many halvings a state that is still too fast becomes the safe one. */
    private static final int HALVINGS = 2;

    private final LawKernel law;
    private final Graph graph;
    private final boolean active;

    /** By component, the sign to keep or 0; empty if the law names its positive quantities. */
    private final Expr[] signs;

    private final Expr speedLimit;

    /** Above 0 in cold flow. */
    private final Expr coldness;

    private final Set<Expr> noted = new HashSet<>();
    private Expr violation;

    // The state that is being drawn, and the share of its way that it has kept.
    private Expr[] trial = {};
    private Expr kept;

    /** Takes the cells round the node, and the fluxes and wave speeds of the inner four. */
    Safeguards(LawKernel law, boolean linear, Expr[][] cells, LawKernel.Flux[] own, Expr[][] waves, boolean active) {
        this.law = law;
        this.active = active;
        graph = cells[0][0].graph();
        violation = graph.constant(0);
        kept = graph.constant(1);
        boolean named = linear || law.positiveQuantities(cells[TroubledNode.WEST]).length > 0;
        signs = Exprs.of(named ? 0 : cells[0].length, c -> commonSign(Exprs.of(cells.length, k -> cells[k][c])));
        Expr near = own[TroubledNode.WEST].speed().max(own[TroubledNode.EAST].speed());
        Expr allowance = law.hasWaves()
                ? spread(waves[TroubledNode.WEST])
                        .max(spread(waves[TroubledNode.EAST]))
                        .times(0.5)
                : near.times(BLIND_ALLOWANCE);
        speedLimit = larger(own[TroubledNode.WEST - 1].speed(), larger(own[TroubledNode.EAST + 1].speed(), near))
                .plus(allowance);
        coldness = named ? near.times(COLD).minus(allowance) : graph.constant(1);
    }

    private Expr commonSign(Expr[] values) {
        Expr least = Arrays.stream(values).reduce(Expr::min).orElseThrow();
        Expr most = Arrays.stream(values).reduce(Expr::max).orElseThrow();
        return least.ifPositive(graph.constant(1), most.negate().ifPositive(graph.constant(-1), graph.constant(0)));
    }

    private static Expr spread(Expr[] speeds) {
        return Arrays.stream(speeds)
                .reduce(Expr::max)
                .orElseThrow()
                .minus(Arrays.stream(speeds).reduce(Expr::min).orElseThrow());
    }

    /** Passes over a far cell that is not admissible as it is seen from the node. */
    private static Expr larger(Expr far, Expr near) {
        return near.ifBelow(far, far, near);
    }

    Expr violation() {
        return violation;
    }

    /** Returns a value, or another where a condition is above 0. That counts as a safeguard. */
    Expr unless(Expr condition, Expr usual, Expr special) {
        if (active) {
            return condition.ifPositive(special, usual);
        }
        if (noted.add(condition)) {
            violation = violation.plus(condition.twicePositivePart());
        }
        return usual;
    }

    /** Returns a state drawn towards a safe one until it is positive and not too fast. */
    Expr[] admit(Expr[] safe, Expr[] state) {
        draw(safe, state, graph.constant(1));
        return trial;
    }

    /**
     * Returns the share of its way that an intermediate state may keep. Its speed counts only in cold flow, and not where
     * {@code exact} is above 0, since the flux there is that of the exact solution.
     */
    Expr keptShare(Expr[] safe, Expr[] state, Expr exact) {
        draw(safe, state, active ? exact.ifPositive(graph.constant(0), coldness) : coldness);
        return kept;
    }

    private void draw(Expr[] safe, Expr[] state, Expr watchesSpeed) {
        trial = state;
        kept = graph.constant(1);
        Expr[] floors = quantities(safe);
        for (int q = 0; q < floors.length; q++) {
            Expr before = floors[q];
            Expr after = quantities(trial)[q];
            Expr share = before.ifPositive(
                    after.ifBelow(before, before.times(1 - FLOOR).over(before.minus(after)), graph.constant(0)),
                    graph.constant(0));
            require(after.minus(before.times(FLOOR)), safe, share);
        }
        for (int round = 0; round <= (active ? HALVINGS : 0); round++) {
            Expr room = speedLimit.minus(law.evaluate(trial).speed());
            require(watchesSpeed.ifPositive(room, graph.constant(0)), safe, graph.constant(round < HALVINGS ? 0.5 : 0));
        }
    }

    private Expr[] quantities(Expr[] u) {
        return signs.length == 0 ? law.positiveQuantities(u) : Exprs.of(u.length, c -> signs[c].times(u[c]));
    }

    /** Where a margin is below 0 or NaN, keeps only a share of the way from the safe state. */
    private void require(Expr margin, Expr[] safe, Expr share) {
        if (!active) {
            violation = violation.plus(margin.abs().minus(margin));
            return;
        }
        Expr justBelowZero = graph.constant(-Double.MIN_VALUE);
        Expr[] present = trial;
        trial = Exprs.of(
                safe.length,
                c -> justBelowZero.ifBelow(
                        margin,
                        present[c],
                        share.ifPositive(safe[c].plus(share.times(present[c].minus(safe[c]))), safe[c])));
        kept = justBelowZero.ifBelow(margin, kept, kept.times(share));
    }
}
