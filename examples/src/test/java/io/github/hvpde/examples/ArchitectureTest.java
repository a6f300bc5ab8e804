package io.github.hvpde.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reads the imports of the published sources. */
class ArchitectureTest {
    private static final Pattern IMPORT =
            Pattern.compile("^import (?:static )?io\\.github\\.hvpde\\.([a-z.]+[A-Z]\\w*)", Pattern.MULTILINE);

    /** Returns what each type imports from the library, by names without the common root. */
    private static Map<String, Set<String>> imports() throws IOException {
        Map<String, Set<String>> imports = new HashMap<>();
        Pattern source = Pattern.compile("\\.\\./hv-[a-z]+/src/main/java[a-z-]*/io/github/hvpde/(.+/[A-Z]\\w*)\\.java");
        try (Stream<Path> files = Files.walk(Path.of(".."))) {
            for (Path file : files.toList()) {
                Matcher name = source.matcher(file.toString().replace('\\', '/'));
                if (name.matches()) {
                    imports.put(
                            name.group(1).replace('/', '.'),
                            IMPORT.matcher(Files.readString(file))
                                    .results()
                                    .map(found -> found.group(1))
                                    .collect(Collectors.toSet()));
                }
            }
        }
        assertThat(imports.get("solvers.Solver")).contains("core.Grid");
        return imports;
    }

    @Test
    void noPublicTypeAndInternalOneImportEachOther() throws IOException {
        Map<String, Set<String>> imports = imports();
        List<String> pairs = new ArrayList<>();
        imports.forEach((type, used) -> used.stream()
                .filter(other -> !type.contains(".internal.") && other.contains(".internal."))
                .filter(other -> imports.getOrDefault(other, Set.of()).contains(type))
                .forEach(other -> pairs.add(type + " and " + other)));
        assertThat(pairs).isEmpty();
    }

    @Test
    void theEngineNamesNoConcreteLaw() throws IOException {
        imports().forEach((type, used) -> {
            if (type.contains(".internal.")) {
                assertThat(used)
                        .as(type)
                        .doesNotContain(
                                "solvers.GasDynamics", "solvers.ShallowWater", "solvers.Acoustics", "solvers.Burgers");
            }
            if (type.startsWith("solvers.internal.")) {
                assertThat(used).as(type).doesNotContain("solvers.Pde");
            }
        });
    }

    @ParameterizedTest
    @CsvSource({
        "time, core.Grid core.HybridField boundary transport mesh law data scheme limiter physics diagnostics periodic box plan",
        "boundary, time.Method time.Stepper time.StepController core.ButcherTableau transport law scheme plan",
        "transport, time.Method time.Stepper time.StepController core.ButcherTableau law scheme limiter periodic plan",
        "mesh, time law data scheme limiter physics diagnostics transport box plan",
        "law, time.Method time.Stepper time.StepController mesh data scheme limiter physics diagnostics transport box plan",
        "data, time.Method time.Stepper time.StepController scheme limiter physics diagnostics transport box plan",
        "scheme, time.Method time.Stepper time.StepController core.ButcherTableau limiter physics diagnostics transport box plan",
        "limiter, time.Method time.Stepper time.StepController core.ButcherTableau physics diagnostics transport box plan",
        "diagnostics, time.Method time.Stepper time.StepController limiter physics transport box plan",
        "physics, time.Method time.Stepper time.StepController core.ButcherTableau limiter transport box plan",
        "periodic, transport law scheme limiter plan",
        "plan.line, plan.box plan.law",
        "plan.box, plan.line plan.law",
        "plan.law, plan.line plan.box physics"
    })
    void aRoomKnowsNothingOf(String room, String strangers) throws IOException {
        List<String> breaches = new ArrayList<>();
        Map<String, Set<String>> imports = imports();
        assertThat(imports.keySet()).anyMatch(type -> type.startsWith("solvers.internal." + room + "."));
        imports.forEach((type, used) -> {
            for (String stranger : strangers.split(" ", -1)) {
                String name = stranger.startsWith("core.") ? stranger : "solvers.internal." + stranger;
                if (type.startsWith("solvers.internal." + room + ".")
                        && used.stream().anyMatch(other -> (other + ".").startsWith(name + "."))) {
                    breaches.add(type + " imports " + name);
                }
            }
        });
        assertThat(breaches).isEmpty();
    }
}
