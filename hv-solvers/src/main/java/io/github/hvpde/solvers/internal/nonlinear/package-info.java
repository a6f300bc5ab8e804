/** Conservation laws and their limiter. Not API. */
@NullMarked
package io.github.hvpde.solvers.internal.nonlinear;

import org.jspecify.annotations.NullMarked;
