package io.github.hvpde.examples;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.HybridField;
import io.github.hvpde.examples.chart.ColourMap;
import io.github.hvpde.solvers.Integrator;
import io.github.hvpde.solvers.Limiter;
import io.github.hvpde.solvers.Pde;
import io.github.hvpde.solvers.Pdes;
import io.github.hvpde.solvers.Run;
import io.github.hvpde.solvers.Solver;
import java.io.IOException;
import java.nio.file.Path;

/** The vortex of Orszag and Tang: smooth magnetised flow that breaks into crossing shocks. The law is a text. */
public final class OrszagTang {
    static final double END = 0.5;
    static final Pde MHD = Pdes.idealMhd().inDimensions(2).with("ch", 2).with("decay", 10);

    private OrszagTang() {}

    static Run start(int cells) {
        Grid side = Grid.periodic(0, 1, cells);
        HybridField start = MHD.sample(side.times(side), """
                rho = 25 / (36 * pi)
                p = 5 / (12 * pi)
                v = [-sin(2 * pi * y), sin(2 * pi * x), 0]
                B = [-sin(2 * pi * y), sin(4 * pi * x), 0] / sqrt(4 * pi)
                m = rho * v
                E = p / (gamma - 1) + dot(m, v) / 2 + dot(B, B) / 2
                psi = 0
                """);
        return Solver.of(MHD)
                .limiter(Limiter.convex())
                .integrator(Integrator.sspRk3())
                .threads(Runtime.getRuntime().availableProcessors())
                .start(start);
    }

    public static void main(String[] arguments) throws IOException {
        System.out.println(MHD.text());
        HybridField end = Progress.show(start(128), END);
        ColourMap.write(
                "The Orszag-Tang vortex at t = 0.5",
                "density",
                end.grid(),
                end.averages(0),
                Path.of("target", "examples", "orszag-tang.png"));
    }
}
