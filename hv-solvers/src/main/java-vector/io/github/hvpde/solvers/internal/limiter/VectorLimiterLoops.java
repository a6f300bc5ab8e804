package io.github.hvpde.solvers.internal.limiter;

import static io.github.hvpde.solvers.internal.law.Lanes.LANES;
import static io.github.hvpde.solvers.internal.law.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.fromArray;

import io.github.hvpde.solvers.internal.law.LawLoops;
import io.github.hvpde.solvers.internal.law.Line;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

/** The loops of the sensor and the limiter on the Vector API. */
public final class VectorLimiterLoops extends LimiterLoops {

    @Override
    void sense(Line line, double[][] mismatch, int[] scaleOf, LawLoops loops, double[] unused) {
        // 0, or NaN where the state is not admissible.
        loops.combine(0, line.speed, 0, line.speed, line.alarm, line.from, line.to);
        for (int c = 0; c < scaleOf.length; c++) {
            addAlarm(line, c, mismatch[c], scaleOf[c]);
        }
    }

    /** Where the solution is calm or well resolved, the mismatch is below the noise and nothing else is read. */
    private static void addAlarm(Line line, int component, double[] mismatch, int scale) {
        double[] cells = line.cells[component];
        int stride = line.stride;
        double[] u = line.nodes[scale], flux = line.flux[scale], change = line.rate[scale];
        double[] speed = line.speed, alarm = line.alarm;
        for (int i = line.from, to = line.to; i < to; i += LANES) {
            DoubleVector misfit = fromArray(SPECIES, mismatch, i).abs(),
                    noise = fromArray(SPECIES, u, i).abs().mul(NOISE);
            if (misfit.compare(VectorOperators.LE, noise).allTrue()) {
                continue;
            }
            DoubleVector west = fromArray(SPECIES, cells, i - stride), east = fromArray(SPECIES, cells, i);
            DoubleVector behind =
                    west.sub(fromArray(SPECIES, cells, i - 2 * stride)).abs();
            DoubleVector ahead = fromArray(SPECIES, cells, i + stride).sub(east).abs();
            DoubleVector variation = behind.add(ahead).add(east.sub(west).abs());
            DoubleVector loud = misfit.sub(variation.mul(ROUGH)).sub(noise);
            DoubleVector size = fromArray(SPECIES, flux, i)
                    .abs()
                    .add(fromArray(SPECIES, change, i).abs());
            DoubleVector excess =
                    fromArray(SPECIES, speed, i).add(SLOWEST).mul(loud).sub(size.mul(NOISE));
            fromArray(SPECIES, alarm, i).add(excess.add(excess.abs())).intoArray(alarm, i);
        }
    }

    @Override
    int firstFlagged(Line line, int from, int to) {
        double[] alarm = line.alarm;
        int stride = line.stride;
        int i = from;
        for (; i < to; i += LANES) {
            DoubleVector beside = fromArray(SPECIES, alarm, i - stride).add(fromArray(SPECIES, alarm, i + stride));
            if (!beside.add(fromArray(SPECIES, alarm, i)).eq(0).allTrue()) {
                break;
            }
        }
        return super.firstFlagged(line, Math.min(i, to), to);
    }

    @Override
    void dot(double[][] x, double[][] y, double[] out, int count) {
        for (int i = 0; i < count; i += LANES) {
            DoubleVector sum = fromArray(SPECIES, x[0], i).mul(fromArray(SPECIES, y[0], i));
            for (int k = 1; k < x.length; k++) {
                sum = sum.add(fromArray(SPECIES, x[k], i).mul(fromArray(SPECIES, y[k], i)));
            }
            sum.intoArray(out, i);
        }
    }

    @Override
    void clip(double[] node, double[] a0, double[] a1, double[] a2, double[] a3, double[] a4, double[] out, int count) {
        for (int i = 0; i < count; i += LANES) {
            DoubleVector before = fromArray(SPECIES, a1, i),
                    upwind = fromArray(SPECIES, a2, i),
                    downwind = fromArray(SPECIES, a3, i);
            DoubleVector rise = fromArray(SPECIES, node, i).sub(upwind);
            DoubleVector behind = upwind.sub(before), across = downwind.sub(upwind), steep = behind.mul(STEEPEST);
            DoubleVector far = before.sub(fromArray(SPECIES, a0, i)),
                    ahead = fromArray(SPECIES, a4, i).sub(downwind);
            DoubleVector bend = across.sub(behind), down = bend.min(0), up = bend.max(0);
            DoubleVector median =
                    across.sub(ahead.sub(across).max(down).min(up)).mul(0.5);
            DoubleVector curved =
                    behind.mul(0.5).add(behind.sub(far).max(down).min(up).mul(4.0 / 3));
            DoubleVector least = across.min(median).max(steep.min(curved)).min(0);
            DoubleVector most = across.max(median).min(steep.max(curved)).max(0);
            rise.min(most).max(least).sub(rise).intoArray(out, i);
        }
    }

    @Override
    void fasterOf(double[] west, double[] east, double[] speed, double[] slowness, int count) {
        for (int i = 0; i < count; i += LANES) {
            DoubleVector faster =
                    fromArray(SPECIES, west, i).max(fromArray(SPECIES, east, i)).add(SLOWEST);
            faster.intoArray(speed, i);
            DoubleVector.broadcast(SPECIES, 1).div(faster).intoArray(slowness, i);
        }
    }

    @Override
    void scaleByFaster(double[] west, double[] east, double[] strength, int count) {
        for (int i = 0; i < count; i += LANES) {
            DoubleVector faster = fromArray(SPECIES, west, i)
                    .abs()
                    .max(fromArray(SPECIES, east, i).abs());
            fromArray(SPECIES, strength, i).mul(faster).intoArray(strength, i);
        }
    }

    @Override
    void upwindMean(double[] a, double[] b, double[] factor, double[] c, double[] d, double[] out, int count) {
        for (int i = 0; i < count; i += LANES) {
            DoubleVector sum = fromArray(SPECIES, a, i).add(fromArray(SPECIES, b, i));
            DoubleVector jump = fromArray(SPECIES, d, i).sub(fromArray(SPECIES, c, i));
            sum.sub(fromArray(SPECIES, factor, i).mul(jump)).mul(0.5).intoArray(out, i);
        }
    }

    @Override
    void antidiffusion(
            double[] a, double[] b, double[] viscosity, double[] low, double[] factor, double[] out, int count) {
        for (int i = 0; i < count; i += LANES) {
            DoubleVector sum = fromArray(SPECIES, a, i).add(fromArray(SPECIES, b, i));
            DoubleVector high = sum.sub(fromArray(SPECIES, viscosity, i)).mul(0.5);
            fromArray(SPECIES, factor, i)
                    .mul(high.sub(fromArray(SPECIES, low, i)))
                    .intoArray(out, i);
        }
    }

    @Override
    void slowShockShare(double[][] west, double[][] east, double[] slowness, double[] out, int count) {
        for (int i = 0; i < count; i += LANES) {
            DoubleVector compression = DoubleVector.zero(SPECIES), inward = compression;
            for (int wave = 0; wave < west.length; wave++) {
                DoubleVector fromWest = fromArray(SPECIES, west[wave], i), fromEast = fromArray(SPECIES, east[wave], i);
                DoubleVector own = fromWest.sub(fromEast).mul(fromArray(SPECIES, slowness, i));
                VectorMask<Double> leads = compression.add(TIE).lt(own);
                inward = inward.blend(fromWest.min(fromEast.neg()), leads);
                compression = compression.blend(own, leads);
            }
            inward.mul(fromArray(SPECIES, slowness, i))
                    .neg()
                    .add(1)
                    .max(0)
                    .min(1)
                    .intoArray(out, i);
        }
    }
}
