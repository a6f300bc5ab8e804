/** What happens at a troubled node. Not API. */
@NullMarked
package io.github.hvpde.solvers.internal.limiter;

import org.jspecify.annotations.NullMarked;
