/** Equations, time integrators and the fluent solver of hybrid-variable schemes. */
// EJML has no module descriptors.
@SuppressWarnings("requires-automatic")
module io.github.hvpde.solvers {
    requires transitive io.github.hvpde.analysis;
    requires transitive io.github.hvpde.formula;
    requires ejml.ddense;
    requires ejml.dsparse;

    exports io.github.hvpde.solvers;
}
