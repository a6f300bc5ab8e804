/** The plan of advection on a line. Not API. */
@NullMarked
package io.github.hvpde.solvers.internal.plan.line;

import org.jspecify.annotations.NullMarked;
