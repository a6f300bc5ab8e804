/** A user's module, which needs to name only the solvers. */
module consumer {
    requires io.github.hvpde.solvers;
}
