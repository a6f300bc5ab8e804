/** Turns text into expressions, and expressions into loops. It knows nothing of grids or time steps. */
// The friend module is compiled after this one.
@SuppressWarnings("module")
module io.github.hvpde.formula {
    requires transitive org.jspecify;
    requires org.objectweb.asm;

    exports io.github.hvpde.formula;
    exports io.github.hvpde.formula.internal.graph to
            io.github.hvpde.solvers;
    exports io.github.hvpde.formula.internal.loops to
            io.github.hvpde.solvers;
    exports io.github.hvpde.formula.internal.text to
            io.github.hvpde.solvers;
}
