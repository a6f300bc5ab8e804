package io.github.hvpde.benchmarks;

import java.util.List;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** Runs every operation that generated loops use on every species, until the JIT has profiled them all. */
public final class VectorNoise implements Runnable {
    @Override
    public void run() {
        double[] x = new double[8];
        List<VectorSpecies<Double>> all = List.of(
                DoubleVector.SPECIES_64, DoubleVector.SPECIES_128, DoubleVector.SPECIES_256, DoubleVector.SPECIES_512);
        for (int k = 0; k < 200_000; k++) {
            DoubleVector a = DoubleVector.fromArray(all.get(k % all.size()), x, 0);
            DoubleVector b = DoubleVector.broadcast(a.species(), 2.0);
            a.add(b)
                    .sub(b)
                    .mul(b)
                    .div(b)
                    .neg()
                    .abs()
                    .sqrt()
                    .min(b)
                    .max(a)
                    .blend(b, a.lt(b))
                    .intoArray(x, 0);
        }
    }
}
