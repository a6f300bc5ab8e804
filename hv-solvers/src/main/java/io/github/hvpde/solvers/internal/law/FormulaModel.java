package io.github.hvpde.solvers.internal.law;

import io.github.hvpde.formula.internal.loops.Programs;
import io.github.hvpde.formula.internal.loops.Workspace;
import io.github.hvpde.solvers.ConservationLaw;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A law of formulas, as the engine sees it.
 *
 * @param exactSolver makes a solver of its Riemann problem, if the law is built in. Such a law is trusted without checks
 */
public record FormulaModel(
        FormulaLaw law,
        ConservationLaw definition,
        @Nullable Supplier<RiemannSolver> exactSolver,
        String positiveMeans) implements LawModel {
    public FormulaModel(FormulaLaw law, ConservationLaw definition, @Nullable Supplier<RiemannSolver> exactSolver) {
        this(law, definition, exactSolver, "above 0");
    }

    @Override
    public LawKernel kernel(Workspace workspace) {
        return new FormulaKernel(law.compiled.formulas, law.axis, new Substitution(workspace, law.parameters));
    }

    @Override
    public Programs programs() {
        return law.compiled.programs;
    }

    @Override
    public boolean isLinear() {
        return law.compiled.axes.get(law.axis).linear();
    }

    @Override
    public List<List<Integer>> vectors() {
        return law.compiled.formulas.vectors();
    }

    @Override
    public void mean(double[] a, double[] b, double[] mean) {
        law.compiled.mean.apply(a, b, law.parameters, mean);
    }

    @Override
    public RiemannSolver riemannSolver() {
        return exactSolver == null ? LawModel.super.riemannSolver() : exactSolver.get();
    }

    @Override
    public String adviceWithoutPositiveQuantities() {
        return "If the law needs something to stay above 0, name it in a line 'positive ...'. If a value may reach 0, let the formulas hold a little below that, as with max(h, 0). And check that its speed bounds every wave.";
    }

    @Override
    public String adviceOnWalls() {
        return " A wall needs one mirror symmetry of the fluxes: they have none along this axis, or not the one in the line reflect, or several. If so, say what vanishes on a wall, as in the line: reflect dot(v, n)";
    }

    @Override
    public boolean needsChecks() {
        return exactSolver == null;
    }

    @Override
    public void check(double[] state, Supplier<String> where) {
        new JacobianCheck(law, state, where).run();
    }
}
