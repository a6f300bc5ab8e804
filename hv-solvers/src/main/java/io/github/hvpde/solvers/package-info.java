/**
 * Equations, integrators and the {@link io.github.hvpde.solvers.Solver} that joins them.
 * Descriptions are immutable and may be shared between threads; a {@link
 * io.github.hvpde.solvers.Run} and a right-hand side own buffers and belong to one thread at a
 * time.
 */
@NullMarked
package io.github.hvpde.solvers;

import org.jspecify.annotations.NullMarked;
