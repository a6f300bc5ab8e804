package io.github.hvpde.solvers.internal.law;

import static io.github.hvpde.solvers.internal.law.Lanes.LANES;
import static io.github.hvpde.solvers.internal.law.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

/** The shallow water equations on the Vector API. */
public final class VectorWaterLoops extends WaterLoops {

    @Override
    void linearise(
            double gravity,
            double[][] u,
            double[][] direction,
            double[][] flux,
            double[][] product,
            double[] speed,
            int from,
            int to) {
        for (int i = from; i < to; i += LANES) {
            DoubleVector depth = fromArray(SPECIES, u[0], i), discharge = fromArray(SPECIES, u[1], i);
            DoubleVector dDepth = fromArray(SPECIES, direction[0], i), dDischarge = fromArray(SPECIES, direction[1], i);
            DoubleVector v = discharge.div(depth);
            DoubleVector squaredCelerity = depth.mul(gravity);
            squaredCelerity.sqrt().add(v.abs()).intoArray(speed, i);
            discharge.intoArray(flux[0], i);
            discharge.mul(v).add(squaredCelerity.mul(depth).mul(0.5)).intoArray(flux[1], i);
            dDischarge.intoArray(product[0], i);
            squaredCelerity
                    .sub(v.mul(v))
                    .mul(dDepth)
                    .add(v.add(v).mul(dDischarge))
                    .intoArray(product[1], i);
            if (u.length > 2) {
                DoubleVector w = fromArray(SPECIES, u[2], i).div(depth);
                discharge.mul(w).intoArray(flux[2], i);
                v.mul(fromArray(SPECIES, direction[2], i).sub(w.mul(dDepth)))
                        .add(w.mul(dDischarge))
                        .intoArray(product[2], i);
            }
        }
    }

    @Override
    void evaluate(double gravity, double[][] u, WaveSpeeds out, int from, int to) {
        for (int i = from; i < to; i += LANES) {
            DoubleVector depth = fromArray(SPECIES, u[0], i), discharge = fromArray(SPECIES, u[1], i);
            DoubleVector v = discharge.div(depth);
            DoubleVector squaredCelerity = depth.mul(gravity);
            DoubleVector celerity = squaredCelerity.sqrt();
            discharge.intoArray(out.flux[0], i);
            discharge.mul(v).add(squaredCelerity.mul(depth).mul(0.5)).intoArray(out.flux[1], i);
            v.sub(celerity).intoArray(out.waves[0], i);
            v.add(celerity).intoArray(out.waves[1], i);
            celerity.add(v.abs()).intoArray(out.top, i);
            if (u.length > 2) {
                discharge.mul(fromArray(SPECIES, u[2], i).div(depth)).intoArray(out.flux[2], i);
                v.intoArray(out.waves[2], i);
            }
        }
    }

    @Override
    void spareShear(double[][] u, double[][] mismatch, double[] speed, double[] rate, int from, int to) {
        for (int i = from; i < to; i += LANES) {
            DoubleVector volume = DoubleVector.broadcast(SPECIES, 1).div(fromArray(SPECIES, u[0], i));
            DoubleVector celerity = fromArray(SPECIES, speed, i)
                    .sub(fromArray(SPECIES, u[1], i).mul(volume).abs());
            DoubleVector strength = fromArray(SPECIES, mismatch[2], i)
                    .sub(fromArray(SPECIES, u[2], i).mul(volume).mul(fromArray(SPECIES, mismatch[0], i)));
            fromArray(SPECIES, rate, i).add(celerity.mul(strength)).intoArray(rate, i);
        }
    }

    @Override
    void eigenvectors(double gravity, double[][] a, double[][] b, Eigenvectors out, int count) {
        for (int i = 0; i < count; i += LANES) {
            DoubleVector depthA = fromArray(SPECIES, a[0], i), depthB = fromArray(SPECIES, b[0], i);
            DoubleVector rootA = depthA.sqrt(), rootB = depthB.sqrt();
            DoubleVector weighted = fromArray(SPECIES, a[1], i)
                    .div(rootA)
                    .add(fromArray(SPECIES, b[1], i).div(rootB));
            DoubleVector v = weighted.div(rootA.add(rootB));
            DoubleVector celerity = depthA.add(depthB).mul(gravity / 2).sqrt();
            DoubleVector halfSlowness = DoubleVector.broadcast(SPECIES, 0.5).div(celerity);
            v.sub(celerity).intoArray(out.right[1][0], i);
            v.add(celerity).intoArray(out.right[1][1], i);
            celerity.add(v).mul(halfSlowness).intoArray(out.left[0][0], i);
            celerity.sub(v).mul(halfSlowness).intoArray(out.left[1][0], i);
            halfSlowness.neg().intoArray(out.left[0][1], i);
            halfSlowness.intoArray(out.left[1][1], i);
        }
    }
}
