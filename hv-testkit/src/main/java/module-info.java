/** jqwik generators and contracts for testing solvers on hybrid-variable fields. */
module io.github.hvpde.testkit {
    requires transitive io.github.hvpde.core;
    requires transitive net.jqwik.api;

    exports io.github.hvpde.testkit;
}
