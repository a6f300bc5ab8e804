/** Inputs for property tests, and contracts that take the code under test as a plain function. */
@NullMarked
package io.github.hvpde.testkit;

import org.jspecify.annotations.NullMarked;
