package io.github.hvpde.solvers.internal.law;

import static io.github.hvpde.solvers.internal.law.Lanes.LANES;
import static io.github.hvpde.solvers.internal.law.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/** The loops of water over a bed on the Vector API. */
public final class VectorBedLoops extends BedLoops {

    @Override
    public int firstThinOrFast(double[] h, double film, double[] q, double a, int from, int to) {
        int i = from;
        for (; i < to; i += LANES) {
            DoubleVector depth = fromArray(SPECIES, h, i), discharge = fromArray(SPECIES, q, i);
            if (!depth.compare(VectorOperators.GT, film).allTrue()
                    || !discharge
                            .mul(discharge)
                            .compare(VectorOperators.LE, depth.mul(a).mul(depth).mul(depth))
                            .allTrue()) {
                break;
            }
        }
        return super.firstThinOrFast(h, film, q, a, Math.min(i, to), to);
    }

    @Override
    public int firstSteep(Line line, Line bed, int from, int to) {
        double[] h = line.cells[0], cells = bed.cells[0], nodes = bed.nodes[0];
        int i = from, stride = line.stride;
        for (; i < to; i += LANES) {
            DoubleVector node = fromArray(SPECIES, nodes, i);
            DoubleVector east = fromArray(SPECIES, cells, i).sub(node);
            DoubleVector west = fromArray(SPECIES, cells, i - stride).sub(node);
            DoubleVector eastDepth = fromArray(SPECIES, h, i), westDepth = fromArray(SPECIES, h, i - stride);
            if (!east.abs().lt(eastDepth.mul(STEEP)).allTrue()
                    || !west.abs().lt(westDepth.mul(STEEP)).allTrue()
                    || !east.add(west)
                            .abs()
                            .lt(eastDepth.add(westDepth).mul(LOW_STEP))
                            .allTrue()) {
                break;
            }
        }
        return super.firstSteep(line, bed, Math.min(i, to), to);
    }

    @Override
    public void findLevel(Line line, Line bed, Profile level, double[] rises, LawLoops loops) {
        double[] depthCells = line.cells[0], depthNodes = line.nodes[0], mismatch = line.mismatch[0];
        double[] bedCells = bed.cells[0], bedNodes = bed.nodes[0], bedMismatch = bed.mismatch[0];
        double[] levelCells = level.cells(), levelNodes = level.nodes();
        int stride = line.stride, to = line.to;
        for (int i = line.from; i < to; i += LANES) {
            DoubleVector ground = fromArray(SPECIES, bedNodes, i);
            fromArray(SPECIES, mismatch, i)
                    .add(fromArray(SPECIES, bedMismatch, i))
                    .intoArray(mismatch, i);
            fromArray(SPECIES, depthCells, i)
                    .add(fromArray(SPECIES, bedCells, i))
                    .intoArray(levelCells, i);
            fromArray(SPECIES, depthNodes, i).add(ground).intoArray(levelNodes, i);
            fromArray(SPECIES, bedNodes, i + stride).sub(ground).intoArray(rises, i);
        }
    }

    @Override
    public void addForce(double gravity, Line line, Line bed, double[] squares, int from, int to) {
        double[] h = line.nodes[0], rate = line.rate[1], slope = line.slope[0], b = bed.nodes[0], rises = bed.slope[0];
        for (int i = from; i < to; i += LANES) {
            DoubleVector rise = fromArray(SPECIES, rises, i), ground = fromArray(SPECIES, b, i);
            DoubleVector force = fromArray(SPECIES, h, i).mul(rise).mul(gravity);
            fromArray(SPECIES, rate, i).add(force).intoArray(rate, i);
            fromArray(SPECIES, slope, i).add(rise).intoArray(slope, i);
            ground.mul(ground).intoArray(squares, i);
        }
    }

    @Override
    public void addProducts(
            double[] base,
            Profile a,
            Profile b,
            Points points,
            double[] out,
            int from,
            int to,
            LawLoops loops,
            double[][] scratch) {
        if (points.rule().pairs.length == 2) {
            addProductsOfTwoPairs(base, a, b, points, out, from, to);
        } else {
            super.addProducts(base, a, b, points, out, from, to, loops, scratch);
        }
    }

    private static void addProductsOfTwoPairs(
            double[] base, Profile a, Profile b, Points points, double[] out, int from, int to) {
        CentralStencil.Pair near = points.rule().pairs[0], far = points.rule().pairs[1];
        double odd0 = near.odd(), odd1 = far.odd(), even0 = near.even(), even1 = far.even();
        double weight = points.weight(), endWeight = points.endWeight();
        double[] cellsA = a.cells(), nodesA = a.nodes(), cellsB = b.cells(), nodesB = b.nodes();
        int stride = points.stride();
        for (int i = from; i < to; i += LANES) {
            DoubleVector lowA = fromArray(SPECIES, nodesA, i), highA = fromArray(SPECIES, nodesA, i + stride);
            DoubleVector west = fromArray(SPECIES, cellsA, i - stride), east = fromArray(SPECIES, cellsA, i + stride);
            DoubleVector centre = fromArray(SPECIES, cellsA, i), twice = centre.add(centre);
            DoubleVector oddA = highA.sub(lowA).mul(odd0).add(east.sub(west).mul(odd1));
            DoubleVector evenA = centre.add(highA.add(lowA)
                    .sub(twice)
                    .mul(even0)
                    .add(east.add(west).sub(twice).mul(even1)));

            DoubleVector lowB = fromArray(SPECIES, nodesB, i), highB = fromArray(SPECIES, nodesB, i + stride);
            west = fromArray(SPECIES, cellsB, i - stride);
            east = fromArray(SPECIES, cellsB, i + stride);
            centre = fromArray(SPECIES, cellsB, i);
            twice = centre.add(centre);
            DoubleVector oddB = highB.sub(lowB).mul(odd0).add(east.sub(west).mul(odd1));
            DoubleVector evenB = centre.add(highB.add(lowB)
                    .sub(twice)
                    .mul(even0)
                    .add(east.add(west).sub(twice).mul(even1)));

            DoubleVector ends =
                    lowA.mul(lowB).mul(endWeight).add(highA.mul(highB).mul(endWeight));
            DoubleVector inner =
                    evenA.sub(oddA).mul(evenB.sub(oddB)).add(evenA.add(oddA).mul(evenB.add(oddB)));
            fromArray(SPECIES, base, i).add(ends).add(inner.mul(weight)).intoArray(out, i);
        }
    }
}
