package io.github.hvpde.solvers.internal.law;

import io.github.hvpde.core.Kernel;

/** The loops of {@link Manning}'s friction, under the rules of {@link LawLoops}. States are a depth and one or two discharges. */
public class FrictionLoops {

    public static FrictionLoops of(Kernel kernel) {
        return VectorCode.choose(kernel, FrictionLoops.class, new FrictionLoops());
    }

    public void resistance(Manning manning, double[] depth, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = manning.resistance(depth[i]);
        }
    }

    /** Writes the rates of all components, which are NaN where the state is not admissible. */
    public void rates(double[] resistance, double[][] u, double[][] rates, int from, int to) {
        for (int i = from; i < to; i++) {
            double discharge = Manning.discharge(u, i);
            double zero = u[0][i] > 0 ? (u[0][i] + discharge) * 0 : Double.NaN;
            rates[0][i] = zero;
            for (int c = 1; c < u.length; c++) {
                rates[c][i] = zero - resistance[i] * discharge * u[c][i];
            }
        }
    }

    /**
     * Writes the rate k (|q| + b) at which a discharge nears its balance b with the other forces.
     *
     * @param change by axis, the whole rate of the discharge
     */
    public void relaxation(double[] resistance, double[][] u, double[][] change, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            double drag = resistance[i] * Manning.discharge(u, i);
            double squaredForce = 0;
            for (int c = 1; c < u.length; c++) {
                double force = change[c - 1][i] + drag * u[c][i];
                squaredForce += force * force;
            }
            out[i] = drag + Math.sqrt(resistance[i] * Math.sqrt(squaredForce));
        }
    }
}
