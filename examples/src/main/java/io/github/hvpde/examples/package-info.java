/** Programs that print a result and write a chart to {@code target/examples}. */
@NullMarked
package io.github.hvpde.examples;

import org.jspecify.annotations.NullMarked;
