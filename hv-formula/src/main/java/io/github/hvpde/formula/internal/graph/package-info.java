/** Expressions with shared parts, and their exact derivatives. Not API. */
@NullMarked
package io.github.hvpde.formula.internal.graph;

import org.jspecify.annotations.NullMarked;
