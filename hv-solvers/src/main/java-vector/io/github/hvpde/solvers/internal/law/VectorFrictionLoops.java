package io.github.hvpde.solvers.internal.law;

import static io.github.hvpde.solvers.internal.law.Lanes.LANES;
import static io.github.hvpde.solvers.internal.law.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHR;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/** The loops of friction on the Vector API. */
public final class VectorFrictionLoops extends FrictionLoops {

    /** Short passes let the processor overlap the long chains of Newton's method. */
    @Override
    public void resistance(Manning manning, double[] depth, double[] out, int from, int to) {
        for (int i = from; i < to; i += LANES) {
            LongVector bits = fromArray(SPECIES, depth, i).reinterpretAsLongs();
            LongVector third = bits.lanewise(LSHR, 2).add(bits.lanewise(LSHR, 4));
            third = third.add(third.lanewise(LSHR, 4));
            third = third.add(third.lanewise(LSHR, 8));
            third = third.add(third.lanewise(LSHR, 16));
            third.neg().add(Manning.GUESS).reinterpretAsDoubles().intoArray(out, i);
        }
        for (int k = 0; k < Manning.ITERATIONS; k++) {
            refineRoots(depth, out, from, to);
        }
        double coefficient = manning.coefficient(), film = manning.film();
        for (int i = from; i < to; i += LANES) {
            DoubleVector root = fromArray(SPECIES, out, i),
                    cube = root.mul(root).mul(root);
            DoubleVector wet = cube.mul(cube).mul(root).mul(coefficient);
            DoubleVector.zero(SPECIES)
                    .blend(wet, DoubleVector.broadcast(SPECIES, film).lt(fromArray(SPECIES, depth, i)))
                    .intoArray(out, i);
        }
    }

    private static void refineRoots(double[] depth, double[] roots, int from, int to) {
        for (int i = from; i < to; i += LANES) {
            DoubleVector root = fromArray(SPECIES, roots, i);
            DoubleVector residual = DoubleVector.broadcast(SPECIES, 1)
                    .sub(fromArray(SPECIES, depth, i).mul(root).mul(root).mul(root));
            root.add(residual.mul(root).mul(1.0 / 3)).intoArray(roots, i);
        }
    }

    @Override
    public void rates(double[] resistance, double[][] u, double[][] rates, int from, int to) {
        for (int i = from; i < to; i += LANES) {
            DoubleVector depth = fromArray(SPECIES, u[0], i),
                    x = fromArray(SPECIES, u[1], i),
                    y = fromArray(SPECIES, u[u.length - 1], i);
            DoubleVector discharge =
                    u.length == 2 ? x.abs() : x.mul(x).add(y.mul(y)).sqrt();
            DoubleVector zero = depth.add(discharge).mul(0).blend(Double.NaN, depth.compare(LE, 0));
            DoubleVector drag = fromArray(SPECIES, resistance, i).mul(discharge);
            zero.intoArray(rates[0], i);
            zero.sub(drag.mul(x)).intoArray(rates[1], i);
            zero.sub(drag.mul(y)).intoArray(rates[u.length - 1], i);
        }
    }

    @Override
    public void relaxation(double[] resistance, double[][] u, double[][] change, double[] out, int from, int to) {
        for (int i = from; i < to; i += LANES) {
            DoubleVector k = fromArray(SPECIES, resistance, i),
                    x = fromArray(SPECIES, u[1], i),
                    y = fromArray(SPECIES, u[u.length - 1], i);
            DoubleVector drag =
                    k.mul(u.length == 2 ? x.abs() : x.mul(x).add(y.mul(y)).sqrt());
            DoubleVector forceX = fromArray(SPECIES, change[0], i).add(drag.mul(x)),
                    forceY = fromArray(SPECIES, change[u.length - 2], i).add(drag.mul(y));
            DoubleVector squaredForce =
                    u.length == 2 ? forceX.mul(forceX) : forceX.mul(forceX).add(forceY.mul(forceY));
            drag.add(k.mul(squaredForce.sqrt()).sqrt()).intoArray(out, i);
        }
    }
}
