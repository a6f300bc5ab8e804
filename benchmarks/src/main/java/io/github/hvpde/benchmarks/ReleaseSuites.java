package io.github.hvpde.benchmarks;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;

/** Holds today's engine for laws against the last release's: its speed, and what has moved in its results. */
final class ReleaseSuites {
    private static final String VECTOR = "--add-modules=jdk.incubator.vector";

    private ReleaseSuites() {}

    private static DoubleSupplier nanos(Program program, String form, int cells, int dimensions) {
        return () -> program.run("warm", form, cells, dimensions, dimensions == 1 ? 12 : dimensions == 2 ? 25 : 40)
                .time();
    }

    static void speed() {
        Program vector = Program.ofJava(GasSteps.class, VECTOR);
        Program plain = Program.ofJava(GasSteps.class);
        Report.line("Smooth gas with (3,2) and the limiter, ns per cell and stage");
        double plane = beside("128², vector", vector, 128, 2, 2.5);
        double plainPlane = beside("128², plain", plain, 128, 2, 2);
        beside("32³, vector", vector, 32, 3, 4);
        double line = beside("16,384 cells, vector", vector, 16_384, 1, 1.5);
        Report.atMost("a 2-D cell over a 1-D one", plane / line, 8);
        double[] forms = Timed.compare(
                nanos(vector, "text", 128, 2),
                nanos(plain, "callbacks", 128, 2),
                nanos(plain.onRelease(), "callbacks", 128, 2));
        Report.line(
                "128²: as a text %.1f; as callbacks, plain, %.1f, and in the release %.1f",
                forms[0], forms[1], forms[2]);
        Report.atMost("a text over the built-in gas", forms[0] / plane, 1.2);
        Report.atMost("callbacks over the plain built-in gas", forms[1] / plainPlane, 3);
    }

    private static double beside(String name, Program program, int cells, int dimensions, double target) {
        double[] best = Timed.compare(
                nanos(program, "gas", cells, dimensions), nanos(program.onRelease(), "gas", cells, dimensions));
        Report.line("%s: %.1f, and in the release %.1f", name, best[0], best[1]);
        Report.atLeast("speed over the release's", best[1] / best[0], target);
        return best[0];
    }

    /** Takes this JVM and those whose homes are in the property {@code jdks}. */
    static void warmUp() {
        for (String home : (System.getProperty("java.home") + "," + System.getProperty("jdks", "")).split(",", -1)) {
            for (String width :
                    home.isBlank() ? List.<String>of() : List.of("-XX:MaxVectorSize=64", "-XX:MaxVectorSize=32")) {
                Program program = Program.ofJava(GasSteps.class, VECTOR, width).onJdk(home);
                Report.line("%s with %s, 128² cells", Path.of(home).getFileName(), width);
                for (String form : List.of("gas", "text")) {
                    Report.atMost(
                            "seconds to the first step, " + form,
                            Timed.compare(
                                    () -> program.run("first", form, 128, 2).time())[0],
                            0.5);
                }
                for (String past : List.of("warm", "polluted")) {
                    Program.Output output = program.run(past, "text", 128, 2, 30);
                    Report.atMost(
                            String.format(Locale.ROOT, "bytes in a step, %s, at %.1f ns", past, output.time()),
                            output.result(),
                            0);
                }
            }
        }
    }

    static void results() {
        Path then = Path.of("target", "runs-then.bin");
        Path now = Path.of("target", "runs-now.bin");
        Program.ofJava(RecordedRuns.class).onRelease().run(then);
        Program.ofJava(RecordedRuns.class).run(now);
        compare(then, now);
    }

    static void compare(Path then, Path now) {
        try (DataInputStream old = new DataInputStream(new BufferedInputStream(Files.newInputStream(then)));
                DataInputStream today = new DataInputStream(new BufferedInputStream(Files.newInputStream(now)))) {
            Report.line(
                    "%-36s %-13s %-9s %-9s %s",
                    "Run", "Steps", "Largest", "Mean", "change, over the largest value; warnings");
            while (old.available() > 0) {
                compareRun(old, today);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void compareRun(DataInputStream old, DataInputStream today) throws IOException {
        String name = old.readUTF();
        today.readUTF();
        String steps = old.readLong() + " to " + today.readLong();
        String warnings = old.readUTF() + " to " + today.readUTF();
        int length = Math.max(old.readInt(), today.readInt());
        double size = 0;
        double largest = 0;
        double sum = 0;
        for (int i = 0; i < length; i++) {
            double value = old.readDouble();
            double change = Math.abs(today.readDouble() - value);
            size = Math.max(size, Math.abs(value));
            largest = Math.max(largest, change);
            sum += change;
        }
        Report.line("%-36s %-13s %-9.1e %-9.1e %s", name, steps, largest / size, sum / length / size, warnings);
    }
}
