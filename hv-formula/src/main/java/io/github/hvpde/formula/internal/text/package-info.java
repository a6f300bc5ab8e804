/** Reads the text of a law, and expands it into scalar expressions. Not API. */
@NullMarked
package io.github.hvpde.formula.internal.text;

import org.jspecify.annotations.NullMarked;
