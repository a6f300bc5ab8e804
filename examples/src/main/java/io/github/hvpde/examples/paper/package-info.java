/** The paper's table and figures as one page, computed through the public API. */
@NullMarked
package io.github.hvpde.examples.paper;

import org.jspecify.annotations.NullMarked;
