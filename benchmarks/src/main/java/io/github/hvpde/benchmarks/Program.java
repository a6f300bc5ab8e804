package io.github.hvpde.benchmarks;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A program in a process of its own that prints a time, and a result after an equals sign. */
record Program(List<String> command) {

    record Output(double time, double result) {}

    /** Compiles a file of {@code src/main/c} for this processor. */
    static Program ofC(String name, String... definitions) {
        String binary = Path.of("target", name + String.join("", definitions)).toString();
        List<String> compile = new ArrayList<>(List.of(
                "gcc",
                "-O3",
                "-march=native",
                Path.of("src", "main", "c", name + ".c").toString(),
                "-lm",
                "-o",
                binary));
        compile.addAll(List.of(definitions));
        execute(compile);
        return new Program(List.of(binary));
    }

    static Program ofJava(Class<?> main, String... flags) {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(List.of(flags));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        return new Program(command);
    }

    /** Returns this Java program on the JDK that has another home. */
    Program onJdk(String home) {
        List<String> changed = new ArrayList<>(command);
        changed.set(0, Path.of(home, "bin", "java").toString());
        return new Program(changed);
    }

    /** Returns this Java program on the jars of the last release, which are built if need be. */
    Program onRelease() {
        List<String> lines = execute(List.of("../scripts/build-commit", System.getProperty("release")))
                .lines()
                .toList();
        String folder = lines.get(lines.size() - 1).replaceFirst("^[^/]*", "");
        List<String> changed = new ArrayList<>(command);
        int place = changed.indexOf("-cp") + 1;
        changed.set(
                place,
                Stream.concat(
                                Stream.of(Path.of(folder, "jars", "*").toString()),
                                Arrays.stream(command.get(place).split(File.pathSeparator, -1))
                                        .filter(entry -> !entry.matches(".*[/\\\\]hv-[a-z]+[/\\\\].*")))
                        .collect(Collectors.joining(File.pathSeparator)));
        return new Program(changed);
    }

    Output run(Object... arguments) {
        String text =
                execute(Stream.concat(command.stream(), Arrays.stream(arguments).map(String::valueOf))
                        .toList());
        // The JVM and launchers may print notices first.
        text = text.lines()
                .filter(line -> line.matches("\\s*\\d.*=.*"))
                .findFirst()
                .orElse(text);
        return new Output(
                Double.parseDouble(text.substring(0, text.indexOf(' '))),
                Double.parseDouble(text.substring(text.indexOf('=') + 1)));
    }

    private static String execute(List<String> command) {
        try {
            Process process =
                    new ProcessBuilder(command).redirectErrorStream(true).start();
            String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.waitFor() != 0) {
                throw new IllegalStateException(command + " failed: " + text);
            }
            return text;
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "Could not run " + command.get(0)
                            + ". The C baselines need gcc on the path, and the MPI suite mpirun.",
                    e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }
}
