/** Measurements of speed, as ratios within one run. */
@NullMarked
package io.github.hvpde.benchmarks;

import org.jspecify.annotations.NullMarked;
