package io.github.hvpde.formula.internal.text;

import io.github.hvpde.formula.FormulaException;

/** A place in a text, for faults that only numbers can show. */
@FunctionalInterface
public interface Place {
    /** Returns a refusal that points here. The sentences say what is wrong, and what to do. */
    FormulaException fault(String sentences);
}
