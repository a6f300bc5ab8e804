/** Whether a run of a conservation law can be trusted. Not API. */
@NullMarked
package io.github.hvpde.solvers.internal.diagnostics;

import org.jspecify.annotations.NullMarked;
