/** The plan of advection on a plane or box. Not API. */
@NullMarked
package io.github.hvpde.solvers.internal.plan.box;

import org.jspecify.annotations.NullMarked;
