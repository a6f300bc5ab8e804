package io.github.hvpde.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** The one JMH benchmark: times any of the {@link Workloads} in a JVM of its own. */
@State(Scope.Thread)
public class Timed {
    /**
     * Other tenants of a shared core only ever slow it, so the best of many rounds is the figure.
     */
    static final int ROUNDS = Integer.getInteger("rounds", 3);

    /** In milliseconds. Vector code crawls until it is compiled, and the compiler takes a core from a second thread. */
    private static final int VECTOR_WARM_UP = 3500;

    /** The same for the workloads of laws, whose loops are generated and compiled while they run. */
    private static final Map<String, Integer> LAW_WARM_UPS =
            Map.of("gas", 9000, "vortex", 9000, "gas-step", 25_000, "bed", 25_000);

    @Param("solver 4096 4 3 1")
    public String workload = "";

    private DoubleSupplier operation = () -> 0;

    /** JMH makes the instance. */
    public Timed() {}

    @Setup
    public void prepare() {
        operation = Workloads.named(workload);
    }

    @Benchmark
    public double run() {
        return operation.getAsDouble();
    }

    /** Returns the nanoseconds of the fastest call, on a JVM with no flags. */
    static double plain(Object... words) {
        return measure(List.of(), words);
    }

    /** Returns the same on a JVM that has the Vector API. */
    static double vector(Object... words) {
        return measure(List.of("--add-modules=jdk.incubator.vector"), words);
    }

    /** Takes the measurements in turn, several times over, and returns the best of each. */
    static double[] compare(DoubleSupplier... measurements) {
        double[] best = new double[measurements.length];
        Arrays.fill(best, Double.POSITIVE_INFINITY);
        for (int round = 0; round < ROUNDS; round++) {
            Arrays.setAll(best, i -> Math.min(best[i], measurements[i].getAsDouble()));
        }
        return best;
    }

    static String name(Object... words) {
        return Arrays.stream(words).map(String::valueOf).collect(Collectors.joining(" "));
    }

    private static double measure(List<String> flags, Object... words) {
        int warmUp = LAW_WARM_UPS.getOrDefault(String.valueOf(words[0]), flags.isEmpty() ? 1200 : VECTOR_WARM_UP);
        try {
            return new Runner(new OptionsBuilder()
                            .include(Timed.class.getName())
                            .param("workload", name(words))
                            .jvmArgs(flags.toArray(String[]::new))
                            // A growing heap faults its pages in, which would be charged to a baseline that allocates.
                            .jvmArgsAppend("-Xmn128m")
                            .forks(1)
                            .mode(Mode.SampleTime)
                            .timeUnit(TimeUnit.NANOSECONDS)
                            .warmupIterations(1)
                            .warmupTime(TimeValue.milliseconds(warmUp))
                            .measurementIterations(1)
                            .measurementTime(TimeValue.milliseconds(1000))
                            .shouldFailOnError(true)
                            .output("target/jmh.log")
                            .build())
                    .runSingle()
                    .getPrimaryResult()
                    .getStatistics()
                    .getMin();
        } catch (RunnerException e) {
            throw new IllegalStateException("The workload '" + name(words) + "' failed.", e);
        }
    }
}
