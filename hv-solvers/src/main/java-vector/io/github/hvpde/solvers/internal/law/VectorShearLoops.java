package io.github.hvpde.solvers.internal.law;

import static io.github.hvpde.solvers.internal.law.Lanes.LANES;
import static io.github.hvpde.solvers.internal.law.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

/** The velocity across the line on the Vector API. */
public final class VectorShearLoops extends ShearLoops {

    @Override
    void roeMean(double[][] a, double[][] b, int across, double[] out, int count) {
        for (int i = 0; i < count; i += LANES) {
            DoubleVector rootA = fromArray(SPECIES, a[0], i).sqrt(),
                    rootB = fromArray(SPECIES, b[0], i).sqrt();
            DoubleVector fromA = fromArray(SPECIES, a[across], i).div(rootA);
            fromA.add(fromArray(SPECIES, b[across], i).div(rootB))
                    .div(rootA.add(rootB))
                    .intoArray(out, i);
        }
    }
}
