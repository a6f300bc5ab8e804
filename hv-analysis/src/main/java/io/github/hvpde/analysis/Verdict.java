package io.github.hvpde.analysis;

/** What the semi-discrete scheme does to the modes with 0 &lt; θ &lt; 2π. */
public enum Verdict {
    /** Every one decays. */
    STABLE,
    /** No eigenvalue lets one grow, but some do not decay. */
    NEUTRAL,
    /** Some grow exponentially. */
    UNSTABLE
}
