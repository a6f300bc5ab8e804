package io.github.hvpde.mpi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.hvpde.build.Outside;
import io.github.hvpde.core.Grid;
import io.github.hvpde.core.HybridField;
import io.github.hvpde.solvers.Partition;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RealMpiTest {
    @TempDir
    Path directory;

    /** Debian's launchers, held to this machine: shared memory for messages, and loopback for the rest. */
    enum Launcher {
        OPEN_MPI(
                "openmpi-bin",
                "/usr/bin/mpirun.openmpi --allow-run-as-root --oversubscribe --bind-to none --host localhost:4"
                        + " --mca pml ob1 --mca btl self,vader --mca btl_vader_single_copy_mechanism none"
                        + " --mca oob_tcp_if_include lo --mca mpi_yield_when_idle 1"),
        MPICH("mpich", "/usr/bin/mpirun.mpich -launcher fork -hosts localhost -iface lo");

        private final String debianPackage;
        private final String command;

        Launcher(String debianPackage, String command) {
            this.debianPackage = debianPackage;
            this.command = command;
        }

        Outside.Result run(int processes, List<String> options, Object... arguments) {
            List<String> words = new ArrayList<>(Arrays.asList(command.split(" ", -1)));
            Outside.require(Files.isExecutable(Path.of(words.get(0))), debianPackage);
            words.addAll(List.of("-n", String.valueOf(processes)));
            words.addAll(Outside.java(options, Program.class, arguments));
            ProcessBuilder launch = new ProcessBuilder(words);
            launch.environment().putAll(Map.of("UCX_TLS", "self,posix,sysv", "PMIX_MCA_ptl_tcp_if_include", "lo"));
            return Outside.run(launch);
        }

        void passes(int processes, Object... arguments) {
            Outside.Result result = run(processes, List.of(), arguments);
            assertThat(result.status()).as(result.output()).isZero();
            assertThat(result.output())
                    .contains("passed as process 0 of " + processes + " on " + (this == MPICH ? "MPICH" : "Open MPI"));
        }
    }

    /** What each process runs. */
    static final class Program {
        private Program() {}

        public static void main(String[] arguments) {
            try (Mpi mpi = Mpi.start()) {
                switch (arguments[0]) {
                    case "save" -> BlockFilesTest.saveAfterTwoSteps(mpi, Path.of(arguments[1]));
                    case "resume" -> BlockFilesTest.resumeToTheEnd(mpi, Path.of(arguments[1]));
                    case "die" -> die(mpi);
                    default -> everything(mpi);
                }
                System.out.println("passed as " + mpi);
            }
        }

        private static void die(Mpi mpi) {
            Partition parts = mpi.split(Grid.periodic(0, 1, 8));
            if (mpi.rank() == 1) {
                Runtime.getRuntime().halt(3);
            }
            parts.share("");
        }

        private static void everything(Mpi mpi) {
            // The JVM finds a null pointer by a signal, which the library must leave alone.
            int[][] rows = new int[1][];
            assertThatThrownBy(() -> rows[0][0]++).isInstanceOf(NullPointerException.class);
            assertThatThrownBy(Mpi::start).hasMessageContaining("starts once");
            Flow.random(1, mpi.processes()).check(mpi);
            Flow.random(2, 1, mpi.processes()).check(mpi);
            BoxCase swirl = new BoxCase(7);
            AdvectionOnBlocksTest.comparison(swirl.solver, swirl.start, swirl.blocks)
                    .accept(mpi);
            Grid line = Grid.bounded(0, 1, 500_000);
            Partition parts = mpi.split(line);
            double[] state =
                    new Random(mpi.rank()).doubles(parts.local().unknowns()).toArray();
            parts.gather(HybridField.ofState(parts.local(), state)).ifPresent(whole -> {
                Grid last = parts.block(mpi.processes() - 1);
                double[] sent =
                        new Random(mpi.processes() - 1).doubles(last.unknowns()).toArray();
                assertThat(whole.nodes()[line.cells()]).isEqualTo(sent[sent.length - 1]);
            });
            double[] values = new double[20];
            Arrays.setAll(values, i -> -1.0 - i - mpi.rank());
            parts.max("a test", values);
            assertThat(values).startsWith(-1, -2).endsWith(-20);
            NothingHangsTest.aFluxThatThrowsOnTheLastProcess(mpi);
            NothingHangsTest.theLastProcessLeaves(mpi);
        }
    }

    @Test
    void twoProcessesOfOpenMpiGiveTheResultOfOneAndShareTheirFailures() {
        Launcher.OPEN_MPI.passes(2, "everything");
    }

    @Test
    @Tag("slow")
    void soDoTwoOfMpich() {
        Launcher.MPICH.passes(2, "everything");
    }

    @Test
    @Tag("slow")
    void fourProcessesOfOneLibrarySaveWhatThreeOfTheOtherResume() {
        Launcher.OPEN_MPI.passes(4, "save", directory.resolve("run.h5"));
        Launcher.MPICH.passes(3, "resume", directory.resolve("run.h5"));
    }

    @ParameterizedTest
    @EnumSource
    @Tag("slow")
    void aProcessThatDiesEndsTheJob(Launcher launcher) {
        Outside.Result result = launcher.run(2, List.of(), "die");
        assertThat(result.status()).isNotZero();
        assertThat(result.output()).doesNotContain("passed", "Exception");
    }

    @Test
    void withoutALibraryStartSaysWhatToInstall() {
        List<String> absent = List.of("-Dhvpde.mpi.library=" + directory.resolve("libmpi.so"));
        assertThat(Outside.run(new ProcessBuilder(Outside.java(absent, Program.class, "everything")))
                        .output())
                .contains("No MPI library was found", "apt install openmpi-bin");
    }
}
