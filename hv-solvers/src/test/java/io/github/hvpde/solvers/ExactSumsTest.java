package io.github.hvpde.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.hvpde.solvers.internal.partition.ExactSums;
import io.github.hvpde.solvers.internal.partition.Peers;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ExactSumsTest {
    private static double sum(List<Double> terms) {
        ExactSums sums = new ExactSums(1);
        terms.forEach(term -> sums.add(0, term));
        double[] total = new double[1];
        sums.total(Peers.ALONE, total);
        return total[0];
    }

    @Test
    void aSumIsRightToRoundOffAndTheSameInEveryOrder() {
        Random random = new Random(1);
        for (int power = -1070; power < 900; power += 13) {
            List<Double> terms = new ArrayList<>();
            for (int i = 0; i < 30; i++) {
                terms.add(Math.scalb(random.nextGaussian(), power + random.nextInt(100)));
            }
            double exact = terms.stream()
                    .map(BigDecimal::new)
                    .reduce(BigDecimal.ZERO, BigDecimal::add)
                    .doubleValue();
            double largest = terms.stream().mapToDouble(Math::abs).max().orElseThrow();
            double sum = sum(terms);
            assertThat(sum).isCloseTo(exact, within(4 * Math.ulp(largest)));
            Collections.shuffle(terms, random);
            assertThat(sum(terms)).isEqualTo(sum);
        }
    }

    @Test
    void aTermThatIsNotFiniteShows() {
        assertThat(sum(List.of(1.0, Double.NEGATIVE_INFINITY))).isNaN();
        assertThat(sum(List.of(Double.MAX_VALUE, -0.0))).isEqualTo(Double.MAX_VALUE);
    }
}
