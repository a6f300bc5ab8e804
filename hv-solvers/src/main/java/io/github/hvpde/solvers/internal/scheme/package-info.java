/** The rates of any conservation law, on any number of axes. Not API. */
@NullMarked
package io.github.hvpde.solvers.internal.scheme;

import org.jspecify.annotations.NullMarked;
