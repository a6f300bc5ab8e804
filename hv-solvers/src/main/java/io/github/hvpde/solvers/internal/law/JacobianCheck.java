package io.github.hvpde.solvers.internal.law;

import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.formula.internal.graph.Expr;
import io.github.hvpde.formula.internal.loops.PointFunction;
import io.github.hvpde.formula.internal.text.LawFormulas;
import io.github.hvpde.formula.internal.text.Place;
import io.github.hvpde.formula.internal.text.Wave;
import io.github.hvpde.solvers.ConservationLaw;
import io.github.hvpde.solvers.internal.Text;
import io.github.hvpde.solvers.internal.time.Vectors;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** Holds the speed and the waves that a text gives against the exact Jacobian of its flux, at one state. */
final class JacobianCheck {
    /** Round-off moves an eigenvalue that is nearly threefold, as in a cold gas, by about 1e-5 of the largest. */
    private static final double TOLERANCE = 1e-3;

    /** The share of its terms' sizes by which a sum may miss. */
    private static final double ROUND_OFF = 1e-7;

    private static final int BALANCING_SWEEPS = 20;

    private final FormulaLaw law;
    private final double[] u;
    private final Supplier<String> where;
    private final int size;

    /** By column, and then by row. */
    private final double[][] jacobian;

    JacobianCheck(FormulaLaw law, double[] u, Supplier<String> where) {
        this.law = law;
        this.u = u;
        this.where = where;
        size = u.length;
        jacobian = new double[size][size];
        for (int c = 0; c < size; c++) {
            jacobian[c][c] = 1;
            law.multiply(u, jacobian[c], jacobian[c]);
        }
    }

    private String context() {
        LawFormulas formulas = law.compiled.formulas;
        return (formulas.dimensions() > 1 ? " along " + Layout.axisName(law.axis) : "") + " at the state "
                + IntStream.range(0, size)
                        .mapToObj(c -> formulas.names().get(c) + " = " + Text.brief(u[c]))
                        .collect(Collectors.joining(", "))
                + ", " + where.get();
    }

    void run() {
        Place place = law.compiled.formulas.speedPlace();
        if (!Arrays.stream(jacobian).allMatch(Vectors::allFinite)) {
            throw place.fault(
                    "the flux has no finite derivative" + context()
                            + ", so no speed bounds its waves. Look for a division by 0, as by a factor of dt that is 0, or for a root of 0.");
        }
        double fastest = 0;
        double growth = 0;
        EigenDecomposition_F64<DMatrixRMaj> decomposition = DecompositionFactory_DDRM.eig(size, false, false);
        DMatrixRMaj matrix = balanced();
        double norm = Arrays.stream(matrix.data).map(Math::abs).max().orElseThrow();
        boolean found = norm > 0 && decomposition.decompose(matrix);
        for (int k = 0; found && k < size; k++) {
            Complex_F64 value = decomposition.getEigenvalue(k);
            fastest = Math.max(fastest, Math.abs(value.real));
            growth = Math.max(growth, Math.abs(value.imaginary));
        }
        double speed = law.speed(u);
        if (growth > TOLERANCE * norm) {
            throw place.fault(
                    "the flux has a wave whose speed is not real" + context()
                            + ". The equations are not hyperbolic there, and no run can converge. Check the signs in the fluxes.");
        } else if (!(speed >= fastest - TOLERANCE * norm)) {
            throw place.fault("the speed is " + Text.brief(speed) + context() + ", but a wave there moves at "
                    + Text.brief(fastest)
                    + ". Give a bound on the size of every wave's speed along n, as in: abs(dot(v, n)) + c");
        }
        law.characteristics().ifPresent(waves -> checkWaves(waves, speed));
        checkMean();
    }

    private void checkMean() {
        double[] mean = new double[size];
        law.compiled.mean.apply(u, u, law.parameters, mean);
        for (int c = 0; c < size; c++) {
            if (!(Math.abs(mean[c] - u[c]) <= ROUND_OFF * Math.abs(u[c]))) {
                throw law.compiled
                        .formulas
                        .meanPlace()
                        .fault("the mean of a state and itself must be that state, but has "
                                + law.compiled.formulas.names().get(c) + " = " + Text.brief(mean[c]) + context()
                                + ". Check its factors.");
            }
        }
    }

    /** Scales the components until each row is as large as its column (Osborne), since their units may differ by any factor. */
    private DMatrixRMaj balanced() {
        DMatrixRMaj matrix = new DMatrixRMaj(jacobian);
        for (int k = 0; k < BALANCING_SWEEPS * size; k++) {
            int i = k % size;
            double row = 0;
            double column = 0;
            for (int j = 0; j < size; j++) {
                row += j == i ? 0 : Math.abs(matrix.get(i, j));
                column += j == i ? 0 : Math.abs(matrix.get(j, i));
            }
            // If either is 0 the diagonal entry is an eigenvalue, and the rest of the other one changes none.
            double factor = row == 0 || column == 0 ? 0 : Math.sqrt(column) / Math.sqrt(row);
            for (int j = 0; j < size; j++) {
                if (j != i) {
                    matrix.set(i, j, matrix.get(i, j) * factor);
                    matrix.set(j, i, factor == 0 ? 0 : matrix.get(j, i) / factor);
                }
            }
        }
        return matrix;
    }

    private void checkWaves(ConservationLaw.Characteristics waves, double top) {
        double[] speeds = new double[size];
        double[][] right = new double[size][size];
        double[][] left = new double[size][size];
        waves.decompose(u, speeds, right, left);
        for (int k = 0; k < size; k++) {
            double[] vector = right[k];
            double speed = speeds[k];
            for (int row = 0; row < size; row++) {
                int c = row;
                if (!sumsTo(j -> jacobian[j][c] * vector[j], speed * vector[c], top * Math.abs(vector[c]))) {
                    throw wave(k).place()
                            .fault("the Jacobian of the flux does not turn this vector into " + Text.brief(speed)
                                    + " times itself" + context()
                                    + ". Check the speed of the wave, and each entry of its vector.");
                }
            }
        }
        for (int k = 0; k < size * size; k++) {
            double[] strength = left[k / size];
            double[] vector = right[k % size];
            if (!sumsTo(j -> strength[j] * vector[j], k / size == k % size ? 1 : 0, 0)) {
                throw wave(k / size)
                        .place()
                        .fault("the strength of a wave must be 1 for its own vector and 0 for all others, and is not"
                                + context() + ". Check its signs and factors.");
            }
        }
        for (int k = 0; k < size; k++) {
            Expr damping = wave(k).damping();
            double value = damping == null ? top : new PointFunction(size, damping).value(u, law.parameters);
            if (!(value >= Math.abs(speeds[k]) - TOLERANCE * top && value <= (1 + TOLERANCE) * top)) {
                throw wave(k).place()
                        .fault("the damping of this wave is " + Text.brief(value) + context()
                                + ". Keep it between the size of its speed, " + Text.brief(Math.abs(speeds[k]))
                                + ", and the law's speed, " + Text.brief(top) + ".");
            }
        }
    }

    private Wave wave(int k) {
        return law.compiled.formulas.along(law.axis).waves().get(k);
    }

    private boolean sumsTo(IntToDoubleFunction term, double wanted, double scale) {
        double sizes = IntStream.range(0, size).mapToDouble(term).map(Math::abs).sum();
        return Math.abs(IntStream.range(0, size).mapToDouble(term).sum() - wanted) <= ROUND_OFF * (sizes + scale);
    }
}
