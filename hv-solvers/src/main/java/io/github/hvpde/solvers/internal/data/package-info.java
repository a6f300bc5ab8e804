/** What a law's inflows and sources give here and now, and where they jump. Not API. */
@NullMarked
package io.github.hvpde.solvers.internal.data;

import org.jspecify.annotations.NullMarked;
