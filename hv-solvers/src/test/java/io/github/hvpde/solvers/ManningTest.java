package io.github.hvpde.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.hvpde.solvers.internal.physics.Manning;
import org.junit.jupiter.api.Test;

class ManningTest {
    @Test
    void theResistanceIsThatOfTheLibrarysCubeRootAtAnyDepth() {
        Manning manning = new Manning(0.01, 0);
        for (double h = 1e-60; h < 1e60; h *= 1.037) {
            assertThat(manning.resistance(h)).isCloseTo(0.01 / (h * h * Math.cbrt(h)), withinPercentage(1e-12));
        }
    }
}
