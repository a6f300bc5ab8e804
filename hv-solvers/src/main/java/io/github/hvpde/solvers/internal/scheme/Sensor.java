package io.github.hvpde.solvers.internal.scheme;

import io.github.hvpde.core.Ddo;
import io.github.hvpde.core.Stencil;
import io.github.hvpde.formula.internal.graph.Expr;
import io.github.hvpde.formula.internal.graph.Exprs;
import io.github.hvpde.formula.internal.loops.Buffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * The troubled-cell indicator, which is above 0 or NaN at nodes that are not smooth or not admissible. Its measure is the
 * mismatch of stencil (3,2), which is the node less its interpolant from the six unknowns round it. Each component is
 * compared with its own variation and size, so units do not matter.
 */
public final class Sensor {
    private static final Ddo MEASURE = Ddo.optimal(Stencil.of(3, 2));
    private static final CentralStencil STENCIL = CentralStencil.of(MEASURE);

    /** A node is rough if its mismatch exceeds these shares of the local variation and of the state's size. */
    private static final double ROUGH = 0.01;

    private static final double NOISE = 1e-5;

    /** Is added to a speed that must not be 0. */
    public static final double SLOWEST = 1e-150;

    private final boolean sharesMismatch;

    /** By component, those of its vector or itself alone. A part of a vector can vanish with its flux, so they share a size. */
    private final int[][] groups;

    Sensor(Ddo ddo, int components, List<List<Integer>> vectors) {
        sharesMismatch = ddo.equals(MEASURE);
        groups = new int[components][];
        Arrays.setAll(
                groups,
                c -> vectors.stream().filter(vector -> vector.contains(c)).findFirst().orElse(List.of(c)).stream()
                        .mapToInt(k -> k)
                        .toArray());
    }

    /** Returns a component's measure of roughness, given the mismatch of the scheme's own stencil. */
    public Expr measure(Line line, int component, Expr mismatch) {
        return sharesMismatch ? mismatch : line.apply(STENCIL, component).even();
    }

    /** The state's size is |u| + (|f| + |J g|)/s, and all is multiplied by s, which may be 0. */
    Expr indicator(Line line, Expr[] mismatch, Expr speed, Expr[] flux, Expr[] product) {
        Expr scale = speed.plus(SLOWEST);
        Expr[] u = Buffer.load(line.nodes);
        return Exprs.sum(groups.length, c -> {
            Expr floor = scale.times(size(c, u))
                    .plus(size(c, flux).plus(size(c, product)))
                    .times(NOISE);
            Expr excess = measure(line, c, mismatch[c])
                    .abs()
                    .minus(variation(line.cells[c], line.stride).times(ROUGH));
            return scale.times(excess).minus(floor).twicePositivePart();
        });
    }

    /** Returns the sum of the sizes of the three differences of the four cells round the node. */
    private static Expr variation(Buffer cells, int stride) {
        IntFunction<Expr> rise =
                k -> cells.load(k * stride).minus(cells.load((k - 1) * stride)).abs();
        return rise.apply(-1).plus(rise.apply(1)).plus(rise.apply(0));
    }

    /** Returns the size of the scalar or vector that a component belongs to. */
    public Expr size(int component, Expr[] values) {
        return Exprs.sum(groups[component].length, k -> values[groups[component][k]].abs());
    }

    public double size(int component, Buffer[] values, int i) {
        double size = 0;
        for (int c : groups[component]) {
            size += Math.abs(values[c].get(i));
        }
        return size;
    }

    /** Returns s |u| + |f| for a component at a node. */
    public double fluxScale(Line line, int component, int i) {
        return line.speed.get(i) * size(component, line.nodes, i) + size(component, line.flux, i);
    }
}
