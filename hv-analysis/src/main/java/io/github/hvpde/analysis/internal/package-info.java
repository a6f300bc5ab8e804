/** Exact polynomials, searches and transforms behind the analysis. Not API. */
@NullMarked
package io.github.hvpde.analysis.internal;

import org.jspecify.annotations.NullMarked;
