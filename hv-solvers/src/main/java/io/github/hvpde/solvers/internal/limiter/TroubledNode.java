package io.github.hvpde.solvers.internal.limiter;

import io.github.hvpde.formula.internal.graph.Expr;
import io.github.hvpde.formula.internal.graph.Exprs;
import io.github.hvpde.formula.internal.graph.Graph;
import io.github.hvpde.solvers.internal.law.LawKernel;
import io.github.hvpde.solvers.internal.law.LawModel;
import io.github.hvpde.solvers.internal.law.PointLaw;
import io.github.hvpde.solvers.internal.scheme.Sensor;
import io.github.hvpde.solvers.internal.scheme.Slopes;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/**
 * The flux and the rate at a troubled node of a system, as expressions of the six cells round it.
 *
 * <p>The node's value is clipped, wave by wave, to monotonicity-preserving bounds as seen from the left and from the right,
 * which gives two states. Its flux is an upwind flux between them, blended with the Rusanov flux of the two averages as far
 * as positivity requires. Its value is drawn to the state between the two.
 *
 * <p>The Rusanov scheme moves a cell towards the intermediate states (a + b)/2 − (f(b) − f(a))/(2s) at its nodes, which are
 * admissible. Any other flux displaces them. If they stay admissible, so does the cell after a short enough Euler step.
 */
final class TroubledNode {
    /** The cells that a node reads, of which these two are beside it. */
    static final int CELLS = 6;

    static final int WEST = 2;
    static final int EAST = 3;

    /** A node is drawn to its limited value at this many times s/h. */
    private static final double PULL = 2;

    /** A fan is wide if a wave leaves the node both ways at this share of the top speed. */
    private static final double WIDE_FAN = 0.5;

    /** Suresh and Huynh's largest ratio of a node's rise to the rise of the averages upwind of it. */
    private static final double STEEPEST = 4;

    /** At a wall all waves are compressed alike, and round-off must not choose among them. */
    private static final double TIE = 1e-12;

    /** h times the rates, and the wave speed that they use. */
    record Rate(List<Expr> values, Expr speed) {}

    private final LawKernel law;
    private final Graph graph;
    private final int components;
    private final int[][] unknowns;
    private final Expr[][] cells;
    private final Expr[] node;
    private final UnaryOperator<Expr[]> godunov;
    private final boolean guarded;
    private final Safeguards safeguards;

    // Of the four cells nearest to the node. Mirror images come first among the waves, so that sums are symmetric.
    private final LawKernel.Flux[] own = new LawKernel.Flux[CELLS];
    private final Expr[][] waves = new Expr[CELLS][];

    private final Expr speed;
    private final Expr slowness;
    private final LawKernel.Eigenvectors vectors;

    // The node's value as the left and the right cells allow it, with their fluxes.
    private final Expr[] left;
    private final Expr[] right;
    private final Expr[] leftFlux;
    private final Expr[] rightFlux;

    /** Takes {@link GodunovFlux} as a function. Unless it is guarded, the result holds only where the violation is 0. */
    TroubledNode(
            LawModel model,
            LawKernel law,
            Expr[][] cells,
            Expr[] node,
            UnaryOperator<Expr[]> godunov,
            boolean guarded) {
        this.law = law;
        this.cells = cells;
        this.node = node;
        this.godunov = godunov;
        this.guarded = guarded;
        graph = node[0].graph();
        components = node.length;
        unknowns = model.unknowns();
        for (int k = WEST - 1; k <= EAST + 1; k++) {
            own[k] = law.evaluate(cells[k]);
            Expr top = own[k].speed();
            waves[k] = law.hasWaves() ? outermostFirst(law.waveSpeeds(cells[k])) : each(wave -> top);
        }
        speed = own[WEST].speed().max(own[EAST].speed()).plus(Sensor.SLOWEST);
        slowness = speed.reciprocal();
        safeguards = new Safeguards(law, model.isLinear(), cells, own, waves, guarded);
        vectors = eigenvectors();
        Expr[] fromLeft = new Expr[components];
        Expr[] fromRight = new Expr[components];
        for (int wave = 0; wave < components; wave++) {
            Expr[] row = vectors.left()[wave];
            Expr[] p = Exprs.of(CELLS, k -> strength(row, cells[k]));
            Expr value = strength(row, node);
            fromLeft[wave] = clip(value, p[0], p[1], p[2], p[3], p[4]);
            fromRight[wave] = clip(value, p[5], p[4], p[3], p[2], p[1]);
        }
        left = safeguards.admit(cells[WEST], each(c -> node[c].plus(compose(fromLeft, c))));
        leftFlux = law.evaluate(left).flux();
        right = safeguards.admit(cells[EAST], each(c -> node[c].plus(compose(fromRight, c))));
        rightFlux = law.evaluate(right).flux();
    }

    private Expr[] each(IntFunction<Expr> value) {
        return Exprs.of(components, value);
    }

    private <T> T[] outermostFirst(T[] byWave) {
        T[] sorted = byWave.clone();
        Arrays.setAll(sorted, k -> byWave[PointLaw.outermostFirst(k, components)]);
        return sorted;
    }

    /** Without eigenvectors each component counts as a wave. */
    private LawKernel.Eigenvectors eigenvectors() {
        if (law.hasWaves()) {
            LawKernel.Eigenvectors given = law.eigenvectors(cells[WEST], cells[EAST]);
            return new LawKernel.Eigenvectors(outermostFirst(given.right()), outermostFirst(given.left()));
        }
        Expr[][] identity = new Expr[components][];
        Arrays.setAll(identity, wave -> each(c -> graph.constant(c == wave ? 1 : 0)));
        return new LawKernel.Eigenvectors(identity, identity);
    }

    private Expr strength(Expr[] leftVector, Expr[] change) {
        return Exprs.sum(
                unknowns.length,
                k -> Exprs.sum(unknowns[k].length, j -> leftVector[unknowns[k][j]].times(change[unknowns[k][j]])));
    }

    /** Returns a component of the sum of waves of these strengths. */
    private Expr compose(Expr[] strengths, int c) {
        return Exprs.sum(components, wave -> vectors.right()[wave][c].times(strengths[wave]));
    }

    /**
     * Returns what brings a nodal value into the monotonicity-preserving bounds of Suresh and Huynh. Of the five averages, in
     * the direction of the wind, the third and the fourth lie beside the node.
     */
    private static Expr clip(Expr value, Expr a0, Expr a1, Expr a2, Expr a3, Expr a4) {
        Expr rise = value.minus(a2);
        Expr behind = a2.minus(a1);
        Expr across = a3.minus(a2);
        Expr steep = behind.times(STEEPEST);
        Expr bend = across.minus(behind);
        Expr median =
                across.minus(Slopes.minmod(a4.minus(a3).minus(across), bend)).times(0.5);
        Expr curved = behind.times(0.5)
                .plus(Slopes.minmod(behind.minus(a1.minus(a0)), bend).times(4.0 / 3));
        Expr least = across.min(median).max(steep.min(curved)).min(0);
        Expr most = across.max(median).min(steep.max(curved)).max(0);
        return rise.min(most).max(least).minus(rise);
    }

    /** Returns (a + b − factor (d − c))/2: the form of the Rusanov flux and of its intermediate state. */
    private Expr[] upwindMean(Expr[] a, Expr[] b, Expr factor, Expr[] c, Expr[] d) {
        return each(k -> a[k].plus(b[k]).minus(factor.times(d[k].minus(c[k]))).times(0.5));
    }

    Expr[] flux() {
        Expr[] low = upwindMean(own[WEST].flux(), own[EAST].flux(), speed, cells[WEST], cells[EAST]);
        Expr[] intermediate = upwindMean(cells[WEST], cells[EAST], slowness, own[WEST].flux(), own[EAST].flux());
        Expr[] jump = each(c -> right[c].minus(left[c]));
        Expr[] damped = each(wave -> strength(vectors.left()[wave], jump)
                .times(waves[WEST][wave].abs().max(waves[EAST][wave].abs())));
        Expr factor = slowShockShare().times(slowness);
        Expr[] upwind = each(c -> factor.times(leftFlux[c]
                .plus(rightFlux[c])
                .minus(compose(damped, c))
                .times(0.5)
                .minus(low[c])));
        // Where the fluid is torn apart, any viscosity turns much of its kinetic energy into heat, and the hot gas then
        // drives a false shock. Godunov's flux has none.
        Expr wide = wideFan();
        Expr[] exact = guarded && law.hasWaves()
                ? godunov.apply(Exprs.join(new Expr[] {wide}, cells[WEST], cells[EAST]))
                : low;
        Expr[] displacement = each(
                c -> safeguards.unless(wide, upwind[c], exact[c].minus(low[c]).times(slowness)));
        Expr kept = safeguards
                .keptShare(intermediate, each(c -> intermediate[c].minus(displacement[c])), wide)
                .min(safeguards.keptShare(intermediate, each(c -> intermediate[c].plus(displacement[c])), wide));
        return each(c -> kept.ifPositive(low[c].plus(kept.times(speed).times(displacement[c])), low[c]));
    }

    /**
     * Returns the share of the high-order flux that the node may take. It falls from 1 where the most compressed wave runs
     * in from both sides, as at a shock that hardly moves, which would otherwise shed ripples.
     */
    private Expr slowShockShare() {
        Expr compression = graph.constant(0);
        Expr inward = compression;
        for (int wave = 0; law.hasWaves() && wave < components; wave++) {
            Expr west = waves[WEST - 1][wave];
            Expr east = waves[EAST + 1][wave];
            Expr candidate = west.minus(east).times(slowness);
            Expr bound = compression.plus(TIE);
            inward = bound.ifBelow(candidate, west.min(east.negate()), inward);
            compression = bound.ifBelow(candidate, candidate, compression);
        }
        return graph.constant(1).minus(inward.times(slowness)).max(0).min(1);
    }

    /** Returns what is above 0 at a wide fan. */
    private Expr wideFan() {
        return !law.hasWaves()
                ? graph.constant(0)
                : Arrays.stream(each(wave -> waves[WEST][wave].negate().min(waves[EAST][wave])))
                        .reduce(Expr::max)
                        .orElseThrow()
                        .minus(speed.times(WIDE_FAN));
    }

    Rate rate(Expr[] slope, Expr[] mismatch) {
        Expr[] mean = each(c -> cells[WEST][c].plus(cells[EAST][c]).times(0.5));
        Expr[] target = safeguards.admit(mean, upwindMean(left, right, slowness, leftFlux, rightFlux));
        LawKernel.Linearisation there = law.linearise(target, slope);
        Expr fastest = there.speed().max(speed);
        return new Rate(
                List.of(each(
                        c -> fastest.times(target[c].minus(node[c]).times(PULL).minus(mismatch[c]))
                                .minus(there.product()[c]))),
                fastest);
    }

    /** Returns what is not 0 where a safeguard of the flux and the rate would have acted. */
    Expr violation() {
        return safeguards.violation();
    }
}
