/** What is special to gas and water: Riemann solvers, friction, and wet and dry ground. Not API. */
@NullMarked
package io.github.hvpde.solvers.internal.physics;

import org.jspecify.annotations.NullMarked;
