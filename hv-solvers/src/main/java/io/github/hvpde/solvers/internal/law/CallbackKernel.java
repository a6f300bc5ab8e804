package io.github.hvpde.solvers.internal.law;

import io.github.hvpde.formula.internal.graph.Expr;
import io.github.hvpde.formula.internal.graph.Exprs;
import io.github.hvpde.formula.internal.loops.Workspace;
import io.github.hvpde.solvers.ConservationLaw;
import io.github.hvpde.solvers.StateBatch;
import io.github.hvpde.solvers.internal.time.Linearisation;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** Lets loops call a law's methods, which see admissible states only. All other states get NaN. */
final class CallbackKernel implements LawKernel {
    private static final int BATCH = 256;

    private final ConservationLaw law;
    private final PointLaw pointLaw;
    private final int components;
    private final ConservationLaw.PositiveQuantity[] positive;
    private final StateBatch batch;

    /** Where each state of the batch came from. */
    private final int[] origins = new int[BATCH];

    private final PointArrays points;

    /** By state, a value that is above 0 while all that has been checked of it holds. */
    private final double[] admissible = new double[BATCH];

    private final double[] point;
    private final double[] other;
    private final UnaryOperator<Expr[]> fluxes;
    private final UnaryOperator<Expr[]> products;
    private final UnaryOperator<Expr[]> quantities;
    private final UnaryOperator<Expr[]> speeds;
    private final UnaryOperator<Expr[]> vectors;

    CallbackKernel(LawModel model, Workspace workspace) {
        law = model.definition();
        pointLaw = new PointLaw(model);
        components = law.components();
        positive = law.positiveQuantities().toArray(new ConservationLaw.PositiveQuantity[0]);
        batch = StateBatch.of(law, BATCH);
        points = new PointArrays(BATCH, components);
        point = new double[components];
        other = new double[components];
        fluxes = workspace.function(components + 1, this::findFluxes);
        products = workspace.function(2 * components + 1, this::findProducts);
        quantities = workspace.function(positive.length, this::findPositiveQuantities);
        speeds = workspace.function(components, this::findWaveSpeeds);
        vectors = workspace.function(2 * components * components, this::findEigenvectors);
    }

    @Override
    public Flux evaluate(Expr[] u) {
        Expr[] results = fluxes.apply(u);
        return new Flux(Arrays.copyOf(results, components), results[components]);
    }

    @Override
    public Linearisation linearise(Expr[] u, Expr[] direction) {
        Expr[] results = products.apply(Exprs.join(u, direction));
        return new Linearisation(
                Arrays.copyOf(results, components),
                results[components],
                Arrays.copyOfRange(results, components + 1, results.length));
    }

    @Override
    public Expr[] positiveQuantities(Expr[] u) {
        return quantities.apply(u);
    }

    @Override
    public boolean hasWaves() {
        return pointLaw.hasWaves();
    }

    @Override
    public Expr[] waveSpeeds(Expr[] u) {
        return speeds.apply(u);
    }

    @Override
    public Eigenvectors eigenvectors(Expr[] a, Expr[] b) {
        Expr[] results = vectors.apply(Exprs.join(a, b));
        Expr[][] rows = new Expr[2 * components][];
        Arrays.setAll(rows, k -> Arrays.copyOfRange(results, k * components, (k + 1) * components));
        return new Eigenvectors(Arrays.copyOf(rows, components), Arrays.copyOfRange(rows, components, rows.length));
    }

    private static double[] read(double[][] arguments, int first, int i, double[] state) {
        for (int c = 0; c < state.length; c++) {
            state[c] = arguments[first + c][i];
        }
        return state;
    }

    private void findFluxes(double[][] arguments, double[][] results, int count) {
        checkFinite(arguments, count);
        for (int q = 0; q < positive.length; q++) {
            checkPositive(q, count);
        }
        int size = 0;
        for (int i = 0; i < count; i++) {
            if (admissible[i] > 0) {
                origins[size++] = i;
            }
        }
        batch.resize(size);
        pack(arguments, 0, batch.states(), count);
        law.fluxes(batch);
        double[] found = batch.speeds();
        for (int k = 0; k < size; k++) {
            found[k] = found[k] >= 0 ? found[k] : Double.NaN;
        }
        for (int c = 0; c <= components; c++) {
            unpack(c < components ? batch.fluxes()[c] : found, results[c], count);
        }
    }

    private void findProducts(double[][] arguments, double[][] results, int count) {
        findFluxes(arguments, results, count);
        pack(arguments, components, batch.directions(), count);
        law.jacobianProducts(batch);
        for (int c = 0; c < components; c++) {
            unpack(batch.products()[c], results[components + 1 + c], count);
        }
    }

    private void pack(double[][] spread, int first, double[][] packed, int count) {
        for (int c = 0; c < components; c++) {
            double[] from = spread[first + c], to = packed[c];
            if (batch.size() == count) {
                System.arraycopy(from, 0, to, 0, count);
                continue;
            }
            for (int k = 0; k < batch.size(); k++) {
                to[k] = from[origins[k]];
            }
        }
    }

    private void unpack(double[] packed, double[] spread, int count) {
        if (batch.size() == count) {
            System.arraycopy(packed, 0, spread, 0, count);
            return;
        }
        Arrays.fill(spread, 0, count, Double.NaN);
        for (int k = 0; k < batch.size(); k++) {
            spread[origins[k]] = packed[k];
        }
    }

    private void checkFinite(double[][] arguments, int count) {
        points.set(arguments, 0, count);
        Arrays.fill(admissible, 0, count, 1);
        for (int c = 0; c < components; c++) {
            double[] values = arguments[c];
            for (int i = 0; i < count; i++) {
                admissible[i] += 0 * values[i];
            }
        }
    }

    /** Leaves the quantity's value, or NaN. Each may rely on those before it. */
    private void checkPositive(int quantity, int count) {
        ToDoubleFunction<double[]> value = positive[quantity].value();
        for (int i = 0; i < count; i++) {
            admissible[i] = admissible[i] > 0 ? value.applyAsDouble(points.states[i]) : Double.NaN;
        }
    }

    private void findPositiveQuantities(double[][] arguments, double[][] results, int count) {
        checkFinite(arguments, count);
        for (int q = 0; q < positive.length; q++) {
            checkPositive(q, count);
            System.arraycopy(admissible, 0, results[q], 0, count);
        }
    }

    private void findWaveSpeeds(double[][] arguments, double[][] results, int count) {
        for (int i = 0; i < count; i++) {
            boolean known = pointLaw.decompose(read(arguments, 0, i, point));
            for (int wave = 0; wave < components; wave++) {
                results[wave][i] = known ? pointLaw.speeds[wave] : Double.NaN;
            }
        }
    }

    private void findEigenvectors(double[][] arguments, double[][] results, int count) {
        for (int i = 0; i < count; i++) {
            boolean known = pointLaw.decompose(read(arguments, 0, i, point), read(arguments, components, i, other));
            for (int wave = 0; wave < components; wave++) {
                for (int c = 0; c < components; c++) {
                    double identity = wave == c ? 1 : 0;
                    results[wave * components + c][i] = known ? pointLaw.right[wave][c] : identity;
                    results[(components + wave) * components + c][i] = known ? pointLaw.left[wave][c] : identity;
                }
            }
        }
    }
}
