package io.github.hvpde.solvers.internal.law;

import io.github.hvpde.solvers.ConservationLaw;
import io.github.hvpde.solvers.StateBatch;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The matrix with the eigenvectors of a law's flux Jacobian, and the signs of its eigenvalues. For a
 * law without characteristics it is the limit of the Newton-Schulz iteration X ← X (3 − X²)/2 from
 * X = J/s, which needs no eigenvectors.
 */
final class JacobianSign {
    /** A small eigenvalue grows by half in each, so this tells the sign of one above 1e-6 of the top speed. */
    private static final int MOST_ITERATIONS = 40;

    private final ConservationLaw law;
    private final int size;
    private final ConservationLaw.@Nullable Characteristics characteristics;
    private final StateBatch batch;
    private final double[] speeds;
    private final double[] scales;
    private final double[] product;
    private final double[][] sign;
    private final double[][] first;
    private final double[][] second;

    JacobianSign(ConservationLaw law) {
        this.law = law;
        size = law.components();
        characteristics = law.characteristics().orElse(null);
        batch = StateBatch.of(law, size);
        speeds = new double[size];
        scales = new double[size];
        product = new double[size];
        sign = new double[size][size];
        first = new double[size][size];
        second = new double[size][size];
    }

    /** Returns the matrix at a state, valid until the next call. The change tells the scale of components at 0. */
    private double[][] at(double[] u, double[] change) {
        if (characteristics == null) {
            differentiate(u, change);
            iterate();
            return sign;
        }
        characteristics.decompose(u, speeds, first, second);
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                sign[row][column] = 0;
                for (int wave = 0; wave < size; wave++) {
                    sign[row][column] += first[wave][row] * Math.signum(speeds[wave]) * second[wave][column];
                }
            }
        }
        return sign;
    }

    /** Multiplies a change by (1 + direction sign(J))/2, which keeps the waves that go that way. */
    void keepWavesGoing(int direction, double[] u, double[] change) {
        double[][] matrix = at(u, change);
        for (int row = 0; row < size; row++) {
            product[row] = 0;
            for (int column = 0; column < size; column++) {
                product[row] += matrix[row][column] * change[column];
            }
        }
        for (int c = 0; c < size; c++) {
            change[c] = (change[c] + direction * product[c]) / 2;
        }
    }

    private void differentiate(double[] u, double[] change) {
        for (int c = 0; c < size; c++) {
            Arrays.fill(batch.states()[c], u[c]);
        }
        law.fluxes(batch);
        double speed = batch.speeds()[0] + Double.MIN_NORMAL;
        for (int c = 0; c < size; c++) {
            double scale = Math.abs(u[c]) + Math.abs(batch.fluxes()[c][0]) / speed;
            scales[c] = scale > 1e-150 ? scale : Math.abs(change[c]) + 1e-150;
            Arrays.fill(batch.directions()[c], 0);
            batch.directions()[c][c] = scales[c];
        }
        law.jacobianProducts(batch);
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                sign[row][column] = batch.products()[row][column] / scales[column] / speed;
            }
        }
    }

    private void iterate() {
        double before = Double.NaN;
        for (int k = 0; k < MOST_ITERATIONS; k++) {
            multiply(sign, sign, first);
            // The trace of X² rises to the number of waves that move.
            double trace = 0;
            for (int c = 0; c < size; c++) {
                trace += first[c][c];
            }
            if (Math.abs(trace - before) < 1e-12) {
                return;
            }
            before = trace;
            multiply(sign, first, second);
            for (int row = 0; row < size; row++) {
                for (int column = 0; column < size; column++) {
                    sign[row][column] = (3 * sign[row][column] - second[row][column]) / 2;
                }
            }
        }
    }

    private void multiply(double[][] a, double[][] b, double[][] out) {
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                double sum = 0;
                for (int k = 0; k < size; k++) {
                    sum += a[row][k] * b[k][column];
                }
                out[row][column] = sum;
            }
        }
    }
}
