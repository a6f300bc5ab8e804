package io.github.hvpde.solvers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;
import net.jqwik.api.statistics.Statistics;

class RandomTransportTest {
    /** A run warns where it estimates an error of a tenth, and an estimate may be off threefold. */
    private static final double MOST_SILENT_ERROR = 0.3;

    private enum Outcome {
        MATCHED,
        WARNED,
        STOPPED,
        REFUSED
    }

    @Tag("slow")
    @Property(seed = "12", tries = 120, edgeCases = EdgeCasesMode.NONE, shrinking = ShrinkingMode.OFF)
    void aRunMatchesItsCharacteristicsAndBalancesItsMassOrSaysSo(@ForAll("seeds") long seed) {
        RandomTransport problem = new RandomTransport(seed);
        Outcome outcome = outcome(problem);
        Statistics.label("all")
                .collect(outcome)
                .coverage(share -> share.check(Outcome.MATCHED).percentage(percent -> percent >= 50));
        if (problem.isWellResolved()) {
            Statistics.label("well resolved")
                    .collect(outcome)
                    .coverage(share -> share.check(Outcome.MATCHED).percentage(percent -> percent >= 90));
        }
    }

    @Tag("slow")
    @Property(seed = "15", tries = 60, edgeCases = EdgeCasesMode.NONE, shrinking = ShrinkingMode.OFF)
    void aResolvedRunWithDiffusionOrATurningTideIsWithinAThousandthAndSilent(@ForAll("seeds") long seed) {
        RandomMixing problem = new RandomMixing(seed);
        Run run = problem.run();
        assertThat(problem.error(run.field())).as("%s", problem).isLessThan(1e-3);
        assertThat(run.warnings()).as("%s", problem).isEmpty();
    }

    @Provide
    Arbitrary<Long> seeds() {
        return Arbitraries.randomValue(Random::nextLong);
    }

    private static Outcome outcome(RandomTransport problem) {
        Run run;
        try {
            run = problem.solver
                    .start(problem.start(), problem.startTime)
                    .advanceTo(problem.startTime + problem.duration * problem.timeUnit);
        } catch (IllegalArgumentException refusal) {
            return Outcome.REFUSED;
        } catch (IntegrationException stop) {
            return Outcome.STOPPED;
        }
        if (!run.warnings().isEmpty()) {
            return Outcome.WARNED;
        }
        assertThat(problem.error(run.field())).as("%s", problem).isLessThan(MOST_SILENT_ERROR);
        if (problem.isClosed()) {
            assertThat(problem.massDefect(run.field())).as("%s", problem).isLessThan(1e-3);
        }
        return Outcome.MATCHED;
    }
}
