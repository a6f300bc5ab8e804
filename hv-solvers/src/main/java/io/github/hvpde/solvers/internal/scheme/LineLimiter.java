package io.github.hvpde.solvers.internal.scheme;

/** Replaces the flux, the rate and the wave speed at the troubled nodes of lines along one axis. */
public interface LineLimiter {
    /** Limits all nodes of the tile but those on open ends. */
    void limit(Line line);

    /** Makes one thread's parts of a limiter. */
    interface Factory {
        /** Returns how many ghost cells the limiter needs. */
        int ghosts(int components);

        LineLimiter along(int axis, Discretisation scheme);

        StateRepair repair(Discretisation scheme);
    }
}
