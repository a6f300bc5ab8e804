package io.github.hvpde.solvers.internal.physics;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.HybridField;
import io.github.hvpde.formula.internal.graph.Expr;
import io.github.hvpde.formula.internal.graph.Exprs;
import io.github.hvpde.solvers.internal.Warnings;
import io.github.hvpde.solvers.internal.law.Background;
import io.github.hvpde.solvers.internal.mesh.Block;
import io.github.hvpde.solvers.internal.partition.Peers;
import io.github.hvpde.solvers.internal.scheme.Discretisation;
import io.github.hvpde.solvers.internal.scheme.LawProblem;
import io.github.hvpde.solvers.internal.scheme.Line;
import io.github.hvpde.solvers.internal.scheme.RunWatch;
import io.github.hvpde.solvers.internal.scheme.StateRepair;
import io.github.hvpde.solvers.internal.scheme.Term;
import io.github.hvpde.solvers.internal.time.State;
import io.github.hvpde.solvers.internal.time.StepFailure;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The ground under shallow water, as a term whose force balances the pressure of still water to round-off.
 *
 * @param height its height by x and y; on a line, y is 0
 * @param sampler gives it as a field on a grid
 */
public record Bed(double gravity, DoubleBinaryOperator height, Function<Grid, HybridField> sampler) implements Term {
    /** The name of its field. */
    static final String FIELD = "bed";

    /** Water up to this share of a cell's width counts as dry ground. */
    private static final double DRY_TOLERANCE = 1e-10;

    static double dryTolerance(Block block) {
        return DRY_TOLERANCE * Math.min(block.width(0), block.width(block.dimensions - 1));
    }

    /** The search for dry ground looks further than the stencil and the quadrature. */
    @Override
    public int reach(int quadratureReach) {
        return quadratureReach + 2;
    }

    @Override
    public Map<String, double[]> fields(Grid grid) {
        return Map.of(FIELD, sampler.apply(grid).state());
    }

    @Override
    public Background background(Block block, boolean limited) {
        double[] ground = Objects.requireNonNull(block.fields().get(FIELD));
        double dry = dryTolerance(block);
        return new Background() {
            @Override
            public boolean isVacuum(double depth) {
                return !(depth > dry);
            }

            @Override
            public void fillVacuum(double[] u) {
                if (u[0] == 0) {
                    Arrays.fill(u, 0);
                    u[0] = DryGround.DEPTH_FLOOR;
                }
            }

            @Override
            public double level(int cell, double depth) {
                return depth + ground[cell];
            }

            @Override
            public @Nullable String refusal(double depth) {
                return depth < 0 ? "0 or above" : depth == 0 && !limited ? "above 0 without the limiter" : null;
            }
        };
    }

    @Override
    public List<RunWatch> watch(LawProblem problem, State start, Peers peers, Warnings warnings) {
        if (start.steps() == 0) {
            HiddenCrests.check(this, problem.block.grid, start.values(), peers, warnings);
        }
        boolean lossless = problem.terms.size() == 1;
        return problem.block.openEnds().isEmpty() && lossless && problem.limited
                ? List.of(new BasinWatch(problem, gravity, start.values(), peers, warnings))
                : List.of();
    }

    @Override
    public Contribution on(Discretisation scheme) {
        DryGround dryGround = new DryGround(scheme, gravity);
        BedBeyondEnds beyondEnds = new BedBeyondEnds(scheme, gravity);
        for (Line line : scheme.lines) {
            line.equilibrium = new BedLine(scheme, line, gravity);
        }
        return new Contribution() {
            @Override
            public StateRepair repair() {
                return dryGround;
            }

            @Override
            public void fillGhosts(double t) {
                beyondEnds.extrapolate(t);
            }

            @Override
            public boolean adjustsDifferences() {
                return true;
            }

            @Override
            public void adjustDifferences(Line line) {
                BedLine.under(line).differentiate();
            }

            @Override
            public void markTroubled(Line line) {
                BedLine.under(line).findShore(dryGround.anyDry());
            }

            @Override
            public @Nullable StepFailure evaluate(double t) {
                for (Line line : scheme.lines) {
                    BedLine.under(line).force.evaluate();
                }
                return null;
            }

            @Override
            public void limit(Line line) {
                BedLine.under(line).limit();
            }

            @Override
            public void addFluxes(Line line) {
                BedLine.under(line).balanceRoughCells();
            }

            @Override
            public Expr[] addToCells(Line line, Expr[] rates) {
                return Exprs.of(
                        rates.length,
                        c -> c == 1 + line.axis
                                ? rates[c].plus(
                                        BedLine.under(line).force.inCells.load())
                                : rates[c]);
            }
        };
    }
}
