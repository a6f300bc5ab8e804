package io.github.hvpde.solvers.internal.law;

import io.github.hvpde.solvers.ConservationLaw;
import io.github.hvpde.solvers.StateBatch;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A law along one axis at single states, for ends and for diagnostics. Each thread has its own. */
public final class PointLaw {
    // By wave, from the latest decomposition.
    public final double[] speeds;
    public final double[][] right;
    public final double[][] left;

    private final LawModel model;
    private final ConservationLaw law;
    private final ConservationLaw.PositiveQuantity[] positive;
    private final ConservationLaw.@Nullable Characteristics characteristics;
    private final StateBatch batch;
    private final int[][] unknowns;
    private final double[] mean;
    private final double[] strengths;
    private final JacobianSign sign;

    public PointLaw(LawModel model) {
        this.model = model;
        law = model.definition();
        int components = law.components();
        positive = law.positiveQuantities().toArray(new ConservationLaw.PositiveQuantity[0]);
        characteristics = law.characteristics().orElse(null);
        batch = StateBatch.of(law, 1);
        speeds = new double[components];
        right = new double[components][components];
        left = new double[components][components];
        unknowns = model.unknowns();
        mean = new double[components];
        strengths = new double[components];
        sign = new JacobianSign(law);
    }

    public int components() {
        return mean.length;
    }

    public boolean isAdmissible(double[] u) {
        return Admissibility.holds(positive, u);
    }

    /** Writes the flux and returns the top speed, or returns NaN if the state is not admissible. */
    public double evaluate(double[] u, double[] flux) {
        if (!isAdmissible(u)) {
            Arrays.fill(flux, Double.NaN);
            return Double.NaN;
        }
        for (int c = 0; c < u.length; c++) {
            batch.states()[c][0] = u[c];
        }
        law.fluxes(batch);
        for (int c = 0; c < u.length; c++) {
            flux[c] = batch.fluxes()[c][0];
        }
        return batch.speeds()[0] >= 0 ? batch.speeds()[0] : Double.NaN;
    }

    /** Writes a vector times the flux Jacobian at the admissible state that was evaluated last. */
    public void multiply(double[] vector, double[] product) {
        for (int c = 0; c < vector.length; c++) {
            batch.directions()[c][0] = vector[c];
        }
        law.jacobianProducts(batch);
        for (int c = 0; c < vector.length; c++) {
            product[c] = batch.products()[c][0];
        }
    }

    public boolean hasWaves() {
        return characteristics != null;
    }

    /** Finds the waves at a state, and returns false if the law has none or the state is not admissible. */
    public boolean decompose(double[] u) {
        if (characteristics == null || !isAdmissible(u)) {
            return false;
        }
        characteristics.decompose(u, speeds, right, left);
        return true;
    }

    /** Does so at the law's mean of two states. */
    public boolean decompose(double[] a, double[] b) {
        model.mean(a, b, mean);
        return decompose(mean);
    }

    /** Returns the strength of a wave of the latest decomposition in a change of the state. */
    public double strength(int wave, double[] change) {
        double strength = 0;
        for (int[] parts : unknowns) {
            double sum = 0;
            for (int c : parts) {
                sum += left[wave][c] * change[c];
            }
            strength += sum;
        }
        return strength;
    }

    /** Returns the wave of the latest decomposition that is fastest in a direction, −1 or 1. */
    public int fastestWave(int direction) {
        int fastest = 0;
        for (int wave = 1; wave < speeds.length; wave++) {
            fastest = direction * speeds[wave] > direction * speeds[fastest] ? wave : fastest;
        }
        return fastest;
    }

    /** Removes from a small change of a state all waves but those that go in a direction, −1 or 1, or stand still. */
    public void keepWavesGoing(int direction, double[] u, double[] change) {
        if (!decompose(u)) {
            sign.keepWavesGoing(direction, u, change);
            return;
        }
        for (int wave = 0; wave < speeds.length; wave++) {
            strengths[wave] = direction * speeds[wave] >= 0 ? strength(wave, change) : 0;
        }
        // Mirror images are added first, so that symmetric data stay symmetric to the last bit.
        for (int c = 0; c < change.length; c++) {
            change[c] = 0;
            for (int k = 0; k < speeds.length; k++) {
                int wave = outermostFirst(k, speeds.length);
                change[c] += right[wave][c] * strengths[wave];
            }
        }
    }

    /** Returns the k-th of so many waves in the order first, last, second, last but one, and so on. */
    public static int outermostFirst(int k, int count) {
        return k % 2 == 0 ? k / 2 : count - 1 - k / 2;
    }
}
