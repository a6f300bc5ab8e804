/** What users see of the compiler of formulas. Laws are written with {@code Pde} in hv-solvers. */
@NullMarked
package io.github.hvpde.formula;

import org.jspecify.annotations.NullMarked;
