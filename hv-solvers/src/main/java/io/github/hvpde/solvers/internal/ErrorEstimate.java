package io.github.hvpde.solvers.internal;

/** What the estimates of a run's error have in common: when a result is doubtful, and how the warning says so. */
public final class ErrorEstimate {
    public static final String TOPIC = "resolution";

    /** The estimated error, over the solution's largest size so far, at which a result is doubtful. */
    public static final double DOUBTFUL_ERROR = 0.1;

    /** The same for one node, over the solution's largest departure from its background, where diffusion leaves no room for a jump. */
    public static final double DOUBTFUL_KINK = 0.05;

    /** The share of the nodes' damping that the solution as a whole loses, since the averages are not damped. */
    public static final double LOSS = 0.5;

    private ErrorEstimate() {}

    /** Warns of an estimated relative error, and takes whether the steps made more of it than the grid. */
    public static void warnOfError(Warnings warnings, double t, String place, double error, boolean mostlySteps) {
        String size = error < 1 ? "about " + Math.round(100 * error) + "% of" : "as large as";
        String remedy = mostlySteps ? ", shorter steps or an integrator of higher order." : ".";
        warn(warnings, t, place, "its error may be " + size + " its size. Use more cells" + remedy);
    }

    public static void warnOfKink(Warnings warnings, double t, String place) {
        warn(warnings, t, place, "it has a layer or ripples that are narrower than a cell. Use more cells.");
    }

    private static void warn(Warnings warnings, double t, String place, String finding) {
        warnings.add(
                TOPIC,
                "By t = " + Text.time(t) + " the grid does not resolve the solution, above all near " + place + ": "
                        + finding);
    }

    /** Returns the share of an old error that is left after a time, if it leaves or diffuses away at a rate. */
    public static double kept(double forgetting, double elapsed) {
        return Math.exp(-forgetting * elapsed);
    }

    /** Returns what is left of an error that was made at unit rate throughout that time. */
    public static double remembered(double forgetting, double elapsed) {
        return forgetting == 0 ? elapsed : -Math.expm1(-forgetting * elapsed) / forgetting;
    }
}
