package io.github.hvpde.solvers.internal.law;

import static io.github.hvpde.solvers.internal.law.Lanes.LANES;
import static io.github.hvpde.solvers.internal.law.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/**
 * The Euler equations on the Vector API. The two momenta across the line are written out, since an inner loop over them
 * keeps the checks of bounds in the outer one and doubles its time.
 */
public final class VectorGasLoops extends GasLoops {

    @Override
    void linearise(
            double gamma,
            double[][] u,
            double[][] direction,
            double[][] flux,
            double[][] product,
            double[] speed,
            int from,
            int to) {
        int last = u.length - 1;
        for (int i = from; i < to; i += LANES) {
            DoubleVector volume = DoubleVector.broadcast(SPECIES, 1).div(fromArray(SPECIES, u[0], i));
            DoubleVector momentum = fromArray(SPECIES, u[1], i), total = fromArray(SPECIES, u[last], i), energy = total;
            DoubleVector dDensity = fromArray(SPECIES, direction[0], i),
                    dMomentum = fromArray(SPECIES, direction[1], i);
            DoubleVector dTotal = fromArray(SPECIES, direction[last], i), dEnergy = dTotal;
            DoubleVector v = momentum.mul(volume);
            if (last > 2) {
                DoubleVector across = fromArray(SPECIES, u[2], i), dAcross = fromArray(SPECIES, direction[2], i);
                DoubleVector w = across.mul(volume);
                DoubleVector densityTimesDw = dAcross.sub(w.mul(dDensity));
                momentum.mul(w).intoArray(flux[2], i);
                v.mul(densityTimesDw).add(w.mul(dMomentum)).intoArray(product[2], i);
                energy = energy.sub(across.mul(w).mul(0.5));
                dEnergy = dEnergy.sub(w.mul(dAcross.add(densityTimesDw)).mul(0.5));
            }
            if (last > 3) {
                DoubleVector across = fromArray(SPECIES, u[3], i), dAcross = fromArray(SPECIES, direction[3], i);
                DoubleVector w = across.mul(volume);
                DoubleVector densityTimesDw = dAcross.sub(w.mul(dDensity));
                momentum.mul(w).intoArray(flux[3], i);
                v.mul(densityTimesDw).add(w.mul(dMomentum)).intoArray(product[3], i);
                energy = energy.sub(across.mul(w).mul(0.5));
                dEnergy = dEnergy.sub(w.mul(dAcross.add(densityTimesDw)).mul(0.5));
            }
            DoubleVector advected = momentum.mul(v);
            DoubleVector p = energy.sub(advected.mul(0.5)).mul(gamma - 1);
            DoubleVector enthalpy = total.add(p);
            DoubleVector densityTimesDv = dMomentum.sub(v.mul(dDensity));
            DoubleVector dAdvected = v.mul(dMomentum.add(densityTimesDv));
            DoubleVector dp = dEnergy.sub(dAdvected.mul(0.5)).mul(gamma - 1);
            DoubleVector sound = p.mul(volume).mul(gamma).sqrt().blend(Double.NaN, p.compare(VectorOperators.LE, 0));
            sound.add(v.abs()).intoArray(speed, i);
            momentum.intoArray(flux[0], i);
            advected.add(p).intoArray(flux[1], i);
            enthalpy.mul(v).intoArray(flux[last], i);
            dMomentum.intoArray(product[0], i);
            dAdvected.add(dp).intoArray(product[1], i);
            v.mul(dTotal.add(dp)).add(enthalpy.mul(volume).mul(densityTimesDv)).intoArray(product[last], i);
        }
    }

    @Override
    void evaluate(double gamma, double[][] u, WaveSpeeds out, int from, int to) {
        int last = u.length - 1;
        for (int i = from; i < to; i += LANES) {
            DoubleVector volume = DoubleVector.broadcast(SPECIES, 1).div(fromArray(SPECIES, u[0], i));
            DoubleVector momentum = fromArray(SPECIES, u[1], i), total = fromArray(SPECIES, u[last], i), energy = total;
            DoubleVector v = momentum.mul(volume);
            if (last > 2) {
                DoubleVector across = fromArray(SPECIES, u[2], i);
                DoubleVector w = across.mul(volume);
                momentum.mul(w).intoArray(out.flux[2], i);
                v.intoArray(out.waves[2], i);
                energy = energy.sub(across.mul(w).mul(0.5));
            }
            if (last > 3) {
                DoubleVector across = fromArray(SPECIES, u[3], i);
                DoubleVector w = across.mul(volume);
                momentum.mul(w).intoArray(out.flux[3], i);
                v.intoArray(out.waves[3], i);
                energy = energy.sub(across.mul(w).mul(0.5));
            }
            DoubleVector advected = momentum.mul(v);
            DoubleVector p = energy.sub(advected.mul(0.5)).mul(gamma - 1);
            DoubleVector sound = p.mul(volume).mul(gamma).sqrt().blend(Double.NaN, p.compare(VectorOperators.LE, 0));
            momentum.intoArray(out.flux[0], i);
            advected.add(p).intoArray(out.flux[1], i);
            total.add(p).mul(v).intoArray(out.flux[last], i);
            v.sub(sound).intoArray(out.waves[0], i);
            v.add(sound).intoArray(out.waves[1], i);
            v.intoArray(out.waves[last], i);
            sound.add(v.abs()).intoArray(out.top, i);
        }
    }

    @Override
    void damp(double gamma, double[][] u, double[][] mismatch, double[] speed, double[][] rate, int from, int to) {
        int last = u.length - 1;
        for (int i = from; i < to; i += LANES) {
            DoubleVector volume = DoubleVector.broadcast(SPECIES, 1).div(fromArray(SPECIES, u[0], i));
            DoubleVector v = fromArray(SPECIES, u[1], i).mul(volume), top = fromArray(SPECIES, speed, i);
            DoubleVector sound = top.sub(v.abs());
            DoubleVector dDensity = fromArray(SPECIES, mismatch[0], i),
                    dMomentum = fromArray(SPECIES, mismatch[1], i),
                    dTotal = fromArray(SPECIES, mismatch[last], i);
            DoubleVector dHeat = dTotal.sub(v.mul(dMomentum.sub(v.mul(dDensity).mul(0.5))));
            if (last > 2) {
                DoubleVector w = fromArray(SPECIES, u[2], i).mul(volume);
                dHeat = dHeat.sub(w.mul(
                        fromArray(SPECIES, mismatch[2], i).sub(w.mul(dDensity).mul(0.5))));
            }
            if (last > 3) {
                DoubleVector w = fromArray(SPECIES, u[3], i).mul(volume);
                dHeat = dHeat.sub(w.mul(
                        fromArray(SPECIES, mismatch[3], i).sub(w.mul(dDensity).mul(0.5))));
            }
            DoubleVector contact = sound.mul(dDensity).sub(dHeat.mul(gamma - 1).div(sound));
            DoubleVector carried = contact.mul(v);
            DoubleVector energyRate = fromArray(SPECIES, rate[last], i)
                    .neg()
                    .sub(top.mul(dTotal))
                    .add(carried.mul(v).mul(0.5));
            if (last > 2) {
                DoubleVector w = fromArray(SPECIES, u[2], i).mul(volume), dAcross = fromArray(SPECIES, mismatch[2], i);
                DoubleVector shear = sound.mul(dAcross.sub(w.mul(dDensity))), drift = contact.mul(w);
                fromArray(SPECIES, rate[2], i)
                        .neg()
                        .sub(top.mul(dAcross))
                        .add(shear.add(drift))
                        .intoArray(rate[2], i);
                energyRate = energyRate.add(w.mul(shear.add(drift.mul(0.5))));
            }
            if (last > 3) {
                DoubleVector w = fromArray(SPECIES, u[3], i).mul(volume), dAcross = fromArray(SPECIES, mismatch[3], i);
                DoubleVector shear = sound.mul(dAcross.sub(w.mul(dDensity))), drift = contact.mul(w);
                fromArray(SPECIES, rate[3], i)
                        .neg()
                        .sub(top.mul(dAcross))
                        .add(shear.add(drift))
                        .intoArray(rate[3], i);
                energyRate = energyRate.add(w.mul(shear.add(drift.mul(0.5))));
            }
            fromArray(SPECIES, rate[0], i)
                    .neg()
                    .sub(top.mul(dDensity))
                    .add(contact)
                    .intoArray(rate[0], i);
            fromArray(SPECIES, rate[1], i)
                    .neg()
                    .sub(top.mul(dMomentum))
                    .add(carried)
                    .intoArray(rate[1], i);
            energyRate.intoArray(rate[last], i);
        }
    }

    @Override
    void roeMean(double gamma, double[][] a, double[][] b, double[] velocity, double[] enthalpy, int count) {
        for (int i = 0; i < count; i += LANES) {
            DoubleVector one = DoubleVector.broadcast(SPECIES, 1);
            DoubleVector densityA = fromArray(SPECIES, a[0], i), densityB = fromArray(SPECIES, b[0], i);
            DoubleVector volumeA = one.div(densityA), volumeB = one.div(densityB);
            DoubleVector rootA = densityA.sqrt(), rootB = densityB.sqrt();
            DoubleVector scale = one.div(rootA.add(rootB));
            DoubleVector shareA = rootA.mul(scale), shareB = rootB.mul(scale);
            DoubleVector vA = fromArray(SPECIES, a[1], i).mul(volumeA),
                    vB = fromArray(SPECIES, b[1], i).mul(volumeB);
            DoubleVector heatA =
                    fromArray(SPECIES, a[2], i).mul(volumeA).sub(vA.mul(vA).mul(0.5));
            DoubleVector heatB =
                    fromArray(SPECIES, b[2], i).mul(volumeB).sub(vB.mul(vB).mul(0.5));
            DoubleVector jump = vA.sub(vB);
            DoubleVector mixing = shareA.mul(shareB).mul(jump.mul(jump)).mul(0.5);
            shareA.mul(vA).add(shareB.mul(vB)).intoArray(velocity, i);
            shareA.mul(heatA).add(shareB.mul(heatB)).mul(gamma).add(mixing).intoArray(enthalpy, i);
        }
    }

    @Override
    void eigenvectors(double gamma, double[] velocity, double[] enthalpy, Eigenvectors out, int count) {
        double[][][] right = out.right, left = out.left;
        for (int i = 0; i < count; i += LANES) {
            DoubleVector v = fromArray(SPECIES, velocity, i), heat = fromArray(SPECIES, enthalpy, i);
            DoubleVector sound = heat.mul(gamma - 1).sqrt();
            DoubleVector kinetic = v.mul(v).mul(0.5);
            DoubleVector half = DoubleVector.broadcast(SPECIES, 0.5).div(heat);
            DoubleVector halfSlowness = sound.mul(half).mul(1 / (gamma - 1));
            DoubleVector total = heat.add(kinetic), work = v.mul(sound);
            DoubleVector halfKinetic = half.mul(kinetic), halfMach = v.mul(halfSlowness), halfV = half.mul(v);
            v.sub(sound).intoArray(right[1][0], i);
            v.add(sound).intoArray(right[1][1], i);
            v.intoArray(right[1][2], i);
            total.sub(work).intoArray(right[2][0], i);
            total.add(work).intoArray(right[2][1], i);
            kinetic.intoArray(right[2][2], i);
            halfKinetic.add(halfMach).intoArray(left[0][0], i);
            halfKinetic.sub(halfMach).intoArray(left[1][0], i);
            halfKinetic.mul(-2).add(1).intoArray(left[2][0], i);
            halfV.add(halfSlowness).neg().intoArray(left[0][1], i);
            halfSlowness.sub(halfV).intoArray(left[1][1], i);
            halfV.mul(2).intoArray(left[2][1], i);
            half.intoArray(left[0][2], i);
            half.intoArray(left[1][2], i);
            half.mul(-2).intoArray(left[2][2], i);
        }
    }

    @Override
    void lessKinetic(double[][] u, int first, double[] out, int from, int to) {
        int last = u.length - 1;
        for (int i = from; i < to; i += LANES) {
            DoubleVector volume = DoubleVector.broadcast(SPECIES, 1).div(fromArray(SPECIES, u[0], i));
            DoubleVector momentum = fromArray(SPECIES, u[first], i);
            DoubleVector twiceKinetic = momentum.mul(volume).mul(momentum);
            if (last > first + 1) {
                momentum = fromArray(SPECIES, u[first + 1], i);
                twiceKinetic = twiceKinetic.add(momentum.mul(volume).mul(momentum));
            }
            if (last > first + 2) {
                momentum = fromArray(SPECIES, u[first + 2], i);
                twiceKinetic = twiceKinetic.add(momentum.mul(volume).mul(momentum));
            }
            fromArray(SPECIES, u[last], i).sub(twiceKinetic.mul(0.5)).intoArray(out, i);
        }
    }
}
