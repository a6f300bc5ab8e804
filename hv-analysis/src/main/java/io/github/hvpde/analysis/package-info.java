/**
 * What can be known about a scheme for u_t + u_x = 0 without running it. The wave number θ is the
 * phase that a mode advances by from one node to the next. Every type here may be shared between
 * threads.
 */
@NullMarked
package io.github.hvpde.analysis;

import org.jspecify.annotations.NullMarked;
