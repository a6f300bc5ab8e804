package io.github.hvpde.formula.internal.text;

import io.github.hvpde.formula.internal.graph.Derivatives;
import io.github.hvpde.formula.internal.graph.Expr;
import io.github.hvpde.formula.internal.graph.Exprs;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An eigenvalue of the flux Jacobian along an axis, with its eigenvectors.
 *
 * @param right the right eigenvector
 * @param strength the left eigenvector times a change of the state, which is in the second variables
 * @param left the left eigenvector
 * @param damping the speed at which the scheme damps the wave, if that is not the top speed
 */
public record Wave(
        Expr speed,
        List<Expr> right,
        Expr strength,
        List<Expr> left,
        @Nullable Expr damping,
        Place place) {
    /** Returns the wave of a statement along an axis, or one for each tangent if it mentions that. */
    static List<Wave> along(int axis, Statement statement, Scope scope) {
        Symbols symbols = scope.symbols;
        List<Formula> parts = statement.formulas();
        Expr[] scalars = Exprs.of(
                parts.size(),
                k -> k == 1
                        ? symbols.graph.constant(0)
                        : scope.evaluate(parts.get(k))
                                .asScalar(parts.get(k).start(), "the " + Statement.WAVE_PARTS.get(k) + " of a wave"));
        Expr[] all = Exprs.join(scalars, rightEigenvector(parts.get(1), scope));
        for (int k = 0; k < all.length; k++) {
            int part = k < scalars.length ? k : 1;
            symbols.requireOnly(
                    new Expr[] {all[k]},
                    parts.get(part).start(),
                    "the " + Statement.WAVE_PARTS.get(part) + " of a wave",
                    symbols.state,
                    symbols.normal,
                    symbols.tangent,
                    part == 2 ? symbols.changes : new Expr[0]);
        }
        boolean shear = Exprs.dependOn(all, symbols.tangent);
        List<Wave> waves = new ArrayList<>();
        for (int across = 0; across < symbols.space; across++) {
            if (shear == (across != axis)) {
                Expr[] x = symbols.pointAlong(symbols.pointAlong(all, symbols.normal, axis), symbols.tangent, across);
                Expr[] left = Exprs.map(symbols.changes, change -> Derivatives.partial(x[2], change));
                if (Exprs.dependOn(left, symbols.changes) || !Exprs.dependOn(new Expr[] {x[2]}, symbols.changes)) {
                    throw parts.get(2)
                            .start()
                            .fault(
                                    "the strength of a wave must be linear in changes d(...). Write it as in: d(rho) - d(p) / c^2");
                }
                Expr strength = symbols.replace(new Expr[] {x[2]}, symbols.changes, c -> symbols.second[c])[0];
                waves.add(new Wave(
                        x[0],
                        List.of(x).subList(scalars.length, x.length),
                        strength,
                        List.of(left),
                        scalars.length > 3 ? x[3] : null,
                        statement.token()::fault));
            }
        }
        return waves;
    }

    /** Square brackets list the unknowns here, so the vectors in them are laid end to end. */
    private static Expr[] rightEigenvector(Formula formula, Scope scope) {
        List<Formula> parts = formula.kind() == Formula.Kind.VECTOR ? formula.parts() : List.of(formula);
        Expr[] entries = Exprs.join(
                parts.stream().map(part -> scope.evaluate(part).entries).toArray(Expr[][]::new));
        if (entries.length != scope.symbols.state.length) {
            throw formula.start()
                    .fault("the vector of this wave has " + entries.length + " entries, and the state has "
                            + scope.symbols.state.length
                            + ". List a value for each unknown, with 0 * n for a vector that does not change.");
        }
        return entries;
    }
}
