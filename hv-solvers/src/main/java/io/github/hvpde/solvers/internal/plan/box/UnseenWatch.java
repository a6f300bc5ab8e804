package io.github.hvpde.solvers.internal.plan.box;

import io.github.hvpde.solvers.internal.Text;
import io.github.hvpde.solvers.internal.Warnings;
import io.github.hvpde.solvers.internal.time.Monitor;
import io.github.hvpde.solvers.internal.time.State;
import java.util.function.BooleanSupplier;

/** Warns of a function that has only ever been read as 0, since the searches may have missed it. */
record UnseenWatch(String name, BooleanSupplier seen, Warnings warnings) implements Monitor {
    @Override
    public Verdict check(State state) {
        return Verdict.GOOD;
    }

    @Override
    public void conclude(State state) {
        if (seen.getAsBoolean()) {
            warnings.withdraw(name);
        } else if (state.steps() > 0) {
            warnings.add(
                    name,
                    "Up to t = " + Text.time(state.time()) + " " + name + " was 0 wherever and whenever it was read."
                            + " If it should have acted by then, it is too narrow or too brief to be found: spread it"
                            + " over more room or time.");
        }
    }
}
