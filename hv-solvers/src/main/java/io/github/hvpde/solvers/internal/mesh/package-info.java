/** What a block of the grid is, and how it is cut into tiles. Not API. */
@NullMarked
package io.github.hvpde.solvers.internal.mesh;

import org.jspecify.annotations.NullMarked;
