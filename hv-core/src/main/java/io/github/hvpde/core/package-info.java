/**
 * Exact descriptions of hybrid-variable schemes, and the grids and fields they act on. Every type
 * here is immutable and may be shared between threads.
 */
@NullMarked
package io.github.hvpde.core;

import org.jspecify.annotations.NullMarked;
