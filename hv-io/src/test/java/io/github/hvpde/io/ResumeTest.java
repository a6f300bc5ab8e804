package io.github.hvpde.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.hvpde.core.ButcherTableau;
import io.github.hvpde.core.Grid;
import io.github.hvpde.core.HybridField;
import io.github.hvpde.core.Norm;
import io.github.hvpde.solvers.Advection;
import io.github.hvpde.solvers.Boundary;
import io.github.hvpde.solvers.ConservationLaw;
import io.github.hvpde.solvers.GasDynamics;
import io.github.hvpde.solvers.Integrator;
import io.github.hvpde.solvers.Limiter;
import io.github.hvpde.solvers.RestartData;
import io.github.hvpde.solvers.Run;
import io.github.hvpde.solvers.ShallowWater;
import io.github.hvpde.solvers.Solver;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResumeTest {
    private static final Grid RING = Grid.periodic(0, 1, 32);
    private static final HybridField WAVE = HybridField.sample(RING, x -> Math.sin(2 * Math.PI * x));

    @TempDir
    Path directory;

    private Checkpoint saved(Run run) {
        Checkpoint.write(directory.resolve("run.h5"), run);
        return Checkpoint.read(directory.resolve("run.h5"));
    }

    @Test
    void aResumedRunEqualsTheUnbrokenOneBitForBit() {
        List<Problem> all = Problem.all();
        SoftAssertions.assertSoftly(softly -> {
            // A stride that meets every integrator.
            for (int i = 0; i < all.size(); i += 13) {
                checkResuming(softly, all.get(i), new Random(i), 1);
            }
        });
    }

    @Test
    @Tag("slow")
    void everyKindOfRunResumesBitForBitFromRandomSteps() {
        Random random = new Random(Long.getLong("resume.seed", 1));
        SoftAssertions.assertSoftly(
                softly -> Problem.all().forEach(problem -> checkResuming(softly, problem, random, 2)));
    }

    @Test
    void soDoesOneWhoseSourceEchoAndPeakAreWatched() {
        GasDynamics gas = GasDynamics.ideal(1.4).inDimensions(2);
        ConservationLaw heated = gas.withSource((x, y, t, u, rate) ->
                rate[3] = Math.hypot(x - 0.8, y - 0.5) < 0.1 && t > 0.03 && t < 0.06 ? 6 : 0);
        Solver solver = Solver.of(heated).limiter(Limiter.convex()).boundaries(Boundary.outflow(), Boundary.outflow());
        HybridField start = gas.sample(
                Grid.bounded(0, 1, 12).times(Grid.periodic(0, 1, 10)),
                (x, y) -> Math.hypot(x - 0.2, y - 0.4) < 0.07 ? 1.4 : 1,
                (x, y) -> 0,
                (x, y) -> 1,
                (x, y) -> 1 + Math.exp(-60 * ((x - 0.85) * (x - 0.85) + (y - 0.5) * (y - 0.5))));
        assertThat(solver.start(start).advanceTo(0.3).warnings()).hasSize(3);
        SoftAssertions.assertSoftly(softly -> checkResuming(softly, new Problem(solver, start, 0.3), new Random(1), 3));
    }

    /** Saves a run on its way at steps drawn at random, and resumes each with the same observers. */
    private void checkResuming(SoftAssertions softly, Problem problem, Random random, int breaks) {
        double from = random.nextBoolean() ? 0 : 0.01;
        double end = from + problem.span();
        int every = 1 + random.nextInt(3);
        double interval = problem.span() * (0.3 + random.nextDouble());
        List<Checkpoint> kept = new ArrayList<>();
        Run unbroken = problem.solver().start(problem.start(), from).observeEvery(interval, run -> true);
        unbroken.observe(every, run -> {
            // Reservoir sampling: each observation is as likely as any other to be kept.
            int place = random.nextInt((int) (run.steps() / every));
            if (kept.size() < breaks) {
                kept.add(saved(run));
            } else if (place < breaks) {
                kept.set(place, saved(run));
            }
            return true;
        });
        unbroken.advanceTo(end);
        softly.assertThat(kept).as("checkpoints of %s", problem).isNotEmpty();
        for (Checkpoint checkpoint : kept) {
            Run resumed = checkpoint.resume(problem.solver().threads(1));
            resumed.observeEvery(interval, run -> true)
                    .observe(every, run -> true)
                    .advanceTo(end);
            String what = problem + ", from step " + checkpoint.steps() + " of " + unbroken.steps();
            softly.assertThat(resumed.field().equals(unbroken.field()))
                    .as("field of %s", what)
                    .isTrue();
            softly.assertThat(resumed.warnings()).as(what).isEqualTo(unbroken.warnings());
            softly.assertThat(resumed.restartData().equals(unbroken.restartData()))
                    .as("restart data of %s", what)
                    .isTrue();
        }
    }

    @Test
    void savingChangesNothingInTheRunAndThreadsAreFree() {
        Solver solver =
                Solver.of(ConservationLaw.scalar(u -> u * u / 2, Math::abs)).limiter(Limiter.convex());
        Run stopped = solver.start(WAVE).observe(5, run -> false).advanceTo(1);
        assertThat(saved(stopped).resume(solver.threads(2)).advanceTo(1).field())
                .isEqualTo(solver.solve(WAVE, 1));
        assertThat(saved(solver.start(WAVE)).resume(solver).advanceTo(1).field())
                .isEqualTo(solver.solve(WAVE, 1));
    }

    @Test
    void aSolverThatDoesNotFitIsRefusedWithTheDifference() {
        GasDynamics gas = GasDynamics.ideal(1.4);
        Solver solver = Solver.of(gas).boundaries(Boundary.wall(), Boundary.wall());
        Checkpoint saved = saved(solver.start(gas.sample(Grid.bounded(0, 1, 8), x -> 1, x -> 0, x -> 1)));
        Map<Solver, String> misfits = Map.of(
                Solver.of(GasDynamics.ideal(1.5)).boundaries(Boundary.wall(), Boundary.wall()),
                "equation was GasDynamics[gamma 1.4] and is now GasDynamics[gamma 1.5]",
                solver.stencil(4, 3),
                "operator was stencil (3,2) and is now stencil (4,3)",
                solver.integrator(Integrator.rk4()),
                "and is now RK4",
                solver.courant(0.5),
                "is now Courant number 0.5",
                solver.maxStep(0.1),
                "maxStep was none",
                solver.limiter(Limiter.convex()),
                "limiter was none and is now convex",
                solver.boundaries(Boundary.wall(), Boundary.outflow()),
                "boundaries along x was wall and wall and is now wall and outflow");
        misfits.forEach((misfit, difference) -> assertThatThrownBy(() -> saved.resume(misfit))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll(difference, "solver.start(field, time)"));
    }

    @Test
    void tableauxOfOneNameAreToldApart() {
        Solver solver = Solver.of(Advection.withSpeed(1)).timeStep(1e-3);
        ButcherTableau midpoint = ButcherTableau.of("mine", new double[][] {{0, 0}, {0.5, 0}}, new double[] {0, 1});
        ButcherTableau heun = ButcherTableau.of("mine", new double[][] {{0, 0}, {1, 0}}, new double[] {0.5, 0.5});
        Checkpoint saved = saved(solver.integrator(Integrator.of(midpoint)).start(WAVE));
        assertThatThrownBy(() -> saved.resume(solver.integrator(Integrator.of(heun))))
                .hasMessageContaining("tableau was");
    }

    @Test
    void aLawWithoutADescriptionFitsAnotherOfItsClass() {
        class Plain implements ConservationLaw {
            @Override
            public int components() {
                return 1;
            }

            @Override
            public void flux(double[] u, double[] flux) {
                flux[0] = u[0];
            }

            @Override
            public double maxWaveSpeed(double[] u) {
                return 1;
            }
        }
        Checkpoint saved = saved(Solver.of(new Plain()).start(WAVE).advanceTo(0.1));
        assertThat(saved.resume(Solver.of(new Plain())).time()).isEqualTo(0.1);
    }

    @Test
    void aHistoryOfAnotherLayoutOrKernelResumesWithAWarning() {
        Solver solver = Solver.of(Advection.withSpeed(1));
        Run run = solver.start(WAVE).advanceTo(0.5);
        RestartData data = run.restartData();
        long[] history = data.history();
        long[] renamed = history.clone();
        renamed[2]++;
        for (long[] other : List.of(
                new long[0],
                renamed,
                Arrays.copyOf(history, history.length - 1),
                Arrays.copyOf(history, history.length + 1))) {
            Run resumed =
                    solver.resume(run.field(), new RestartData(0, 0.5, data.steps(), data.settings(), Map.of(), other));
            assertThat(resumed.steps()).isEqualTo(run.steps());
            assertThat(resumed.advanceTo(1).field().minus(WAVE).norm(Norm.MAX)).isLessThan(1e-3);
            assertThat(resumed.warnings()).singleElement().asString().contains("bit for bit");
        }
        Map<String, String> elsewhere = new HashMap<>(data.settings());
        elsewhere.put("kernel", "OTHER");
        assertThat(solver.resume(run.field(), new RestartData(0, 0.5, data.steps(), elsewhere, Map.of(), history))
                        .warnings())
                .singleElement()
                .asString()
                .contains("OTHER kernel");
    }

    @Test
    void aDepthInThePlaceOfADischargeIsRefused() {
        ShallowWater water = ShallowWater.withGravity(1);
        Solver fed = Solver.of(water).boundaries(water.discharge(t -> 1), Boundary.outflow());
        Run run = fed.start(water.sample(Grid.bounded(0, 1, 10), x -> 1, x -> 0));
        Solver held = fed.boundaries(water.depth(t -> 1), Boundary.outflow());
        assertThatThrownBy(() -> held.resume(run.field(), run.restartData()))
                .hasMessageContaining("was discharge and outflow and is now depth and outflow");
    }
}
