package io.github.hvpde.solvers.internal.law;

/** The fluxes and wave speeds of many states. */
public final class WaveSpeeds {
    /** By component. */
    public final double[][] flux;

    /** The speed of each wave. */
    public final double[][] waves;

    /** The top speed, or NaN where the state is not admissible. */
    public final double[] top;

    public WaveSpeeds(int components, int length) {
        flux = new double[components][length];
        waves = new double[components][length];
        top = new double[length];
    }
}
