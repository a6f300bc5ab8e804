/** Advection, with variable speed, diffusion, sources and boundaries. Not API. */
@NullMarked
package io.github.hvpde.solvers.internal.linear;

import org.jspecify.annotations.NullMarked;
