package io.github.hvpde.core.internal;

import io.github.hvpde.core.Stencil;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Exact derivative weights from Hermite interpolation of the primitive, whose values at the cell
 * edges are sums of averages and whose slopes are the nodal values.
 */
public final class Hermite {
    private Hermite() {}

    /** Returns the weights of the given derivative, 1 or higher, at node 0. */
    public static Weights derivative(Stencil stencil, int derivative) {
        int degree = derivative + 1;
        List<BigFraction> cells = new ArrayList<>();
        List<BigFraction> nodes = new ArrayList<>();
        BigFraction edgesSoFar = BigFraction.ZERO;
        for (int k = -stencil.leftCells(); k <= stencil.rightCells(); k++) {
            // The product of (x - i) over the other interpolation points, up to x^degree.
            BigInteger[] product = new BigInteger[degree + 1];
            Arrays.fill(product, BigInteger.ZERO);
            product[0] = Rationals.factorial(degree);
            BigInteger valueAtK = BigInteger.ONE;
            BigFraction logSlopeAtK = BigFraction.ZERO;
            for (int i = -stencil.leftCells(); i <= stencil.rightCells(); i++) {
                for (int repeat = 0; i != k && repeat < multiplicity(stencil, i); repeat++) {
                    multiplyByRoot(product, i);
                    valueAtK = valueAtK.multiply(BigInteger.valueOf((long) k - i));
                    logSlopeAtK = logSlopeAtK.add(BigFraction.of(1, k - i));
                }
            }
            BigFraction edge = BigFraction.of(product[degree], valueAtK);
            if (multiplicity(stencil, k) == 2) {
                multiplyByRoot(product, k);
                BigFraction node = BigFraction.of(product[degree], valueAtK);
                nodes.add(node);
                edge = edge.subtract(node.multiply(logSlopeAtK));
            }
            edgesSoFar = edgesSoFar.add(edge);
            cells.add(edgesSoFar.negate());
        }
        return new Weights(-stencil.leftCells(), cells, -stencil.leftNodes(), nodes);
    }

    private static int multiplicity(Stencil stencil, int edge) {
        return edge >= -stencil.leftNodes() && edge <= stencil.rightNodes() ? 2 : 1;
    }

    private static void multiplyByRoot(BigInteger[] polynomial, int root) {
        for (int n = polynomial.length - 1; n >= 0; n--) {
            BigInteger lower = n == 0 ? BigInteger.ZERO : polynomial[n - 1];
            polynomial[n] = lower.subtract(polynomial[n].multiply(BigInteger.valueOf(root)));
        }
    }
}
