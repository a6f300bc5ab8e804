/** A solver's settings, and what all equations share. Not API. */
@NullMarked
package io.github.hvpde.solvers.internal;

import org.jspecify.annotations.NullMarked;
