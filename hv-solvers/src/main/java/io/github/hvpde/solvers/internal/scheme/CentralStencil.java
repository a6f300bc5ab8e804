package io.github.hvpde.solvers.internal.scheme;

import io.github.hvpde.core.Ddo;
import io.github.hvpde.core.Stencil;
import io.github.hvpde.core.internal.DdoWeights;
import io.github.hvpde.core.internal.Hermite;
import io.github.hvpde.core.internal.Reconstruction;
import io.github.hvpde.core.internal.Weights;
import io.github.hvpde.formula.internal.graph.Expr;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Two linear rules that are each other's mirror image, as their odd and their even part. Both parts are sums
 * over pairs of unknowns on either side of a centre. Every other pair is of the centre's kind, cell or node.
 */
public final class CentralStencil {

    /**
     * Two unknowns, by their offsets. The odd part weighs their difference, and the even part their sum less
     * twice the centre, so both are exactly 0 for a constant.
     */
    private record Pair(boolean likeCentre, int before, int after, double odd, double even) {}

    record Parts(Expr odd, Expr even) {}

    /** From the innermost outwards. */
    private final Pair[] pairs;

    private CentralStencil(Pair[] pairs) {
        this.pairs = pairs;
    }

    /** Returns the slope h(D⁺ + D⁻)/2 and the mismatch h(D⁺ − D⁻)/2 of an operator D⁺ and its mirror image. */
    public static CentralStencil of(Ddo ddo) {
        Weights weights = DdoWeights.of(ddo);
        Pair[] pairs = new Pair[Math.max(ddo.stencil().left(), ddo.stencil().right())];
        for (int k = 0; k < pairs.length; k++) {
            boolean nodal = k % 2 == 1;
            int before = -k / 2 - 1;
            int after = (k + 1) / 2;
            BigFraction west = nodal ? weights.node(before) : weights.cell(before);
            BigFraction east = nodal ? weights.node(after) : weights.cell(after);
            pairs[k] = new Pair(
                    nodal,
                    before,
                    after,
                    east.subtract(west).doubleValue() / 2,
                    east.add(west).doubleValue() / 2);
        }
        return new CentralStencil(pairs);
    }

    /** Returns h u_x as the odd part and h² u_xx as the even part, from so many unknowns on each side of a node. */
    public static CentralStencil ofDerivatives(int side) {
        Weights first = Hermite.derivative(Stencil.of(side, side), 1);
        Weights second = Hermite.derivative(Stencil.of(side, side), 2);
        Pair[] pairs = new Pair[side];
        for (int k = 0; k < side; k++) {
            boolean nodal = k % 2 == 1;
            int after = (k + 1) / 2;
            pairs[k] = new Pair(
                    nodal,
                    -k / 2 - 1,
                    after,
                    (nodal ? first.node(after) : first.cell(after)).doubleValue(),
                    (nodal ? second.node(after) : second.cell(after)).doubleValue());
        }
        return new CentralStencil(pairs);
    }

    /** Returns a bound on the decay rates of diffusion with those derivatives, in units of μ/h², from its 2 × 2 symbol. */
    public double fastestDecay() {
        double fastest = 0;
        for (int n = 0; n <= 32; n++) {
            double half = Math.PI * n / 64;
            double[][] symbol = new double[2][2];
            for (int k = 0; k < pairs.length; k++) {
                symbol[0][k % 2] -= 4 * pairs[k].odd * Math.sin((k + 1) * half) * Math.sin(half);
                symbol[1][k % 2] += 2 * pairs[k].even * Math.cos((k + 1) * half);
                symbol[1][1] -= 2 * pairs[k].even;
            }
            double diagonal = Math.max(Math.abs(symbol[0][0]), Math.abs(symbol[1][1]));
            fastest = Math.max(fastest, diagonal + Math.sqrt(Math.abs(symbol[0][1] * symbol[1][0])));
        }
        return fastest;
    }

    /** Returns the rules for the values at a fraction of a cell and at 1 less it, from so many pairs around the cell. */
    public static CentralStencil ofValuesInCell(double fraction, int count) {
        Pair[] pairs = new Pair[count];
        for (int k = 0; k < count; k++) {
            double west = weight(fraction, count, -1 - k);
            double east = weight(fraction, count, 1 + k);
            pairs[k] = new Pair(k % 2 == 1, -(k + 1) / 2, k / 2 + 1, (west - east) / 2, (west + east) / 2);
        }
        return new CentralStencil(pairs);
    }

    /** Returns a rule for the value in the middle of a cell, from the weights of its own nodes and of each further pair. */
    static CentralStencil ofMiddle(double[] weights) {
        return new CentralStencil(IntStream.range(0, weights.length)
                .mapToObj(k -> new Pair(false, -k, k + 1, 0, weights[k]))
                .toArray(Pair[]::new));
    }

    private static double weight(double fraction, int pairs, int offset) {
        double[] unknowns = new double[2 * pairs + 1];
        unknowns[pairs + offset] = 1;
        return Reconstruction.value(1 - pairs, unknowns, fraction);
    }

    /** Returns the number of cells that are read on each side of a node. */
    public int reach() {
        return (pairs.length + 1) / 2;
    }

    /** Returns whether the outermost pair is of nodes, and lies beyond the two cells that any sensor reads. */
    boolean endsOnNodes() {
        return pairs.length % 2 == 0 && pairs.length > 2;
    }

    /** Returns the two parts at the loop's index, from the unknowns of the centre's kind and of the other, by their shift. */
    Parts apply(IntFunction<Expr> likeCentre, IntFunction<Expr> other, int stride) {
        Expr centre = likeCentre.apply(0);
        Expr odd = centre.graph().constant(0);
        Expr even = odd;
        for (Pair pair : pairs) {
            IntFunction<Expr> x = pair.likeCentre ? likeCentre : other;
            Expr west = x.apply(pair.before * stride);
            Expr east = x.apply(pair.after * stride);
            odd = odd.plus(east.minus(west).times(pair.odd));
            even = even.plus(east.plus(west).minus(centre.plus(centre)).times(pair.even));
        }
        return new Parts(odd, even);
    }
}
