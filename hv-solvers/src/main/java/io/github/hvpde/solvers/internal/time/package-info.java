/** Time stepping, for any system of ordinary differential equations. Not API. */
@NullMarked
package io.github.hvpde.solvers.internal.time;

import org.jspecify.annotations.NullMarked;
