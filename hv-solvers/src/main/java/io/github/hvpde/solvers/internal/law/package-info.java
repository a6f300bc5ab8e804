/** What a conservation law is at a point: as expressions for loops, and as numbers. Not API. */
@NullMarked
package io.github.hvpde.solvers.internal.law;

import org.jspecify.annotations.NullMarked;
