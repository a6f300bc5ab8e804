package io.github.hvpde.solvers.internal.physics;

import io.github.hvpde.formula.internal.graph.Expr;
import io.github.hvpde.formula.internal.graph.Exprs;
import io.github.hvpde.formula.internal.loops.Parameter;
import io.github.hvpde.formula.internal.loops.Workspace;
import io.github.hvpde.solvers.internal.law.Admissibility;
import io.github.hvpde.solvers.internal.law.Source;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;

/**
 * Manning's friction, which takes a discharge q away at the rate k |q| q, with the resistance k = g n²/h^(7/3). States are a
 * depth and one or two discharges.
 *
 * @param coefficient g n²
 * @param dry the depth up to which water counts as dry ground
 */
public record Manning(double coefficient, double dry) implements Source {
    /** Less a third of the bits of h, this gives those of h^(−1/3) to 4%. */
    private static final long GUESS = (long) (4.0 / 3 * (1023 - 0.05) * 0x1p52);

    /** Newton's method about squares the error, so these reach round-off. */
    private static final int ITERATIONS = 4;

    public double resistance(double depth) {
        return depth > dry ? coefficient / (depth * depth * Math.cbrt(depth)) : 0;
    }

    /** Returns the resistance as an expression of the depth. No vector instruction gives a cube root, so it is iterated. */
    UnaryOperator<Expr> resistance(Workspace workspace) {
        Parameter factor = workspace.parameter(coefficient);
        Parameter tolerance = workspace.parameter(dry);
        UnaryOperator<Expr[]> guess = workspace.function(1, (depths, roots, count) -> {
            for (int i = 0; i < count; i++) {
                roots[0][i] = Double.longBitsToDouble(GUESS - Double.doubleToRawLongBits(depths[0][i]) / 3);
            }
        });
        return depth -> {
            Expr root = guess.apply(new Expr[] {depth})[0];
            for (int k = 0; k < ITERATIONS; k++) {
                root = root.plus(workspace
                        .constant(1)
                        .minus(depth.times(root).times(root).times(root))
                        .times(root)
                        .times(1.0 / 3));
            }
            Expr cube = root.squared().times(root);
            return tolerance
                    .load()
                    .ifBelow(depth, cube.squared().times(root).times(factor.load()), workspace.constant(0));
        };
    }

    /** Returns the size of a state's discharge. */
    static Expr discharge(Expr[] u) {
        return u.length == 2 ? u[1].abs() : u[1].squared().plus(u[2].squared()).sqrt();
    }

    @Override
    public void rate(double[] place, double[] u, double[] rate) {
        double drag = resistance(u[0]) * (u.length == 2 ? Math.abs(u[1]) : Math.sqrt(u[1] * u[1] + u[2] * u[2]));
        for (int c = 1; c < u.length; c++) {
            rate[c] = -drag * u[c];
        }
    }

    @Override
    public BinaryOperator<Expr[]> kernel(Workspace workspace, Admissibility states) {
        UnaryOperator<Expr> resistance = resistance(workspace);
        return (place, u) -> {
            Expr drag = resistance.apply(u[0]).times(discharge(u)).wherePositive(u[0]);
            return Exprs.of(
                    u.length,
                    c -> c == 0 ? workspace.constant(0) : drag.times(u[c]).negate());
        };
    }

    @Override
    public boolean dependsOnPlace() {
        return false;
    }
}
