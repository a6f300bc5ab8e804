/** Runs expressions over arrays: interpreted at first, and then as generated loops. Not API. */
@NullMarked
package io.github.hvpde.formula.internal.loops;

import org.jspecify.annotations.NullMarked;
