/** Arithmetic shared by the library's modules. Not API. */
@NullMarked
package io.github.hvpde.core.internal;

import org.jspecify.annotations.NullMarked;
