/** The plan of a conservation law. Not API. */
@NullMarked
package io.github.hvpde.solvers.internal.plan.law;

import org.jspecify.annotations.NullMarked;
