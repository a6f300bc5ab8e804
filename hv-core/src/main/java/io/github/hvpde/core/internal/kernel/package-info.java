/** The loops that apply operators and take steps. Not API. */
@NullMarked
package io.github.hvpde.core.internal.kernel;

import org.jspecify.annotations.NullMarked;
