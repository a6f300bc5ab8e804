/** Line charts as PNG, with their data as CSV. */
@NullMarked
package io.github.hvpde.examples.chart;

import org.jspecify.annotations.NullMarked;
