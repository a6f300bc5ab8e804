package io.github.hvpde.benchmarks;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Runs the suites named on the command line, separated by commas, or all of them. */
public final class Benchmarks {
    private Benchmarks() {}

    public static void main(String[] arguments) {
        Map<String, Runnable> suites = new LinkedHashMap<>();
        suites.put("stepping", KernelSuites::stepping);
        suites.put("shapes", KernelSuites::shapes);
        suites.put("plane", PlaneSuite::report);
        suites.put("mpi", MpiSuite::report);
        suites.put("implicit", SolverSuites::implicit);
        suites.put("transport", SolverSuites::transport);
        suites.put("analysis", SolverSuites::analysis);
        suites.put("precision", PulsePrecision::report);
        suites.put("gas", GasPrecision::report);
        suites.put("gas2d", PlaneGas::report);
        suites.put("laws", ReleaseSuites::speed);
        suites.put("warmup", ReleaseSuites::warmUp);
        suites.put("moved", ReleaseSuites::results);
        suites.put("bed", BedCost::report);
        List<String> chosen = arguments.length == 0 || arguments[0].equals("all")
                ? List.copyOf(suites.keySet())
                : List.of(arguments[0].split(",", -1));
        if (!suites.keySet().containsAll(chosen)) {
            throw new IllegalArgumentException(
                    "The suites are " + chosen + "; choose from " + suites.keySet() + ", or all.");
        }
        Report.line(
                "JDK %s on %s, %d processors",
                Runtime.version(),
                System.getProperty("os.arch"),
                Runtime.getRuntime().availableProcessors());
        for (String name : chosen) {
            Report.line("%n== %s", name);
            Objects.requireNonNull(suites.get(name)).run();
        }
    }
}
