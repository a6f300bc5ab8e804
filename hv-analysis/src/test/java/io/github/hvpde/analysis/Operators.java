package io.github.hvpde.analysis;

import io.github.hvpde.core.Ddo;
import io.github.hvpde.core.Stencil;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.apache.commons.numbers.fraction.BigFraction;

final class Operators {
    private Operators() {}

    static Ddo optimal(int left, int right) {
        return Ddo.optimal(Stencil.of(left, right));
    }

    static Ddo custom(int firstCell, String alphas, int firstNode, String betas) {
        return Ddo.of(firstCell, fractions(alphas), firstNode, fractions(betas));
    }

    static List<BigFraction> fractions(String text) {
        return Arrays.stream(text.split(" ", -1)).map(BigFraction::parse).toList();
    }

    /** The roots by the school formula in doubles: right wherever nothing is tiny. */
    static List<Complex> schoolRoots(FourierSymbol symbol, double theta) {
        Complex h = symbol.h(theta);
        Complex root = h.multiply(h).add(symbol.f(theta).multiply(4)).sqrt();
        return List.of(h.add(root).divide(2), h.subtract(root).divide(2));
    }
}
