package io.github.hvpde.solvers.internal.product;

import io.github.hvpde.solvers.internal.law.BedLoops;
import io.github.hvpde.solvers.internal.law.BedLoops.Points;
import io.github.hvpde.solvers.internal.law.BedLoops.Profile;
import io.github.hvpde.solvers.internal.law.LawLoops;
import io.github.hvpde.solvers.internal.law.Line;
import java.util.Arrays;

/**
 * The force of the bed along one axis where the water is wet and smooth. With η = h + b the level, a node takes g h b_x,
 * and a cell takes g [b²/2] − g ∫ η b_x, whose quadrature is exact where η is constant. In a plane line 0 runs through the
 * corners, and line 1 holds the averages across.
 */
final class BedForce {
    /** By line, what is added to the difference of the discharge's fluxes. */
    final double[][] sources;

    /** By line, the b² that goes with each node's unlimited flux. */
    final double[][] squares;

    private final LawTile tile;
    private final LawLoops loops;
    private final BedLoops bedLoops;
    private final LobattoRule rule;
    private final double gravity;
    private final int margin;
    private final Line[] lines;
    private final Line[] beds;

    // Along the axis by line, and then at the two points of a rule across it.
    private final Profile[] levels;
    private final Profile[] slopes;

    // The rules for −g times an average along the axis: of a line, and of each point across it.
    private final Points[] along;
    private final Points[][] alongAtPoints;

    /** The rule for an average across the axis, and the quantities that it takes. */
    private final Points[] across;

    private final Profile depthAcross;
    private final Profile bedAcross;
    private final Profile slopeAcross;
    private final double[] zeros;
    private final double[] average;
    private final double[] rate;
    private final double[][] scratch;

    BedForce(LawProblem problem, LawTile tile, LawLoops loops, int axis, Line[] lines, Line[] beds) {
        this.tile = tile;
        this.loops = loops;
        this.lines = lines;
        this.beds = beds;
        bedLoops = BedLoops.of(problem.kernel);
        rule = problem.quadrature;
        gravity = problem.gravity;
        margin = problem.margin;
        int length = tile.length;
        int last = lines.length - 1;
        sources = new double[lines.length][length];
        squares = new double[lines.length][length];
        levels = new Profile[last == 0 ? 1 : 4];
        slopes = new Profile[levels.length];
        for (int k = 0; k < levels.length; k++) {
            levels[k] = new Profile(length);
            slopes[k] = k > last ? new Profile(length) : new Profile(new double[length], beds[k].slope[0]);
        }
        along = points(tile.strides[axis], -gravity);
        alongAtPoints = new Points[rule.inner.length][];
        Arrays.setAll(alongAtPoints, k -> points(tile.strides[axis], -gravity * rule.weightOfEach(k)));
        across = points(tile.strides[1 - axis], 1);
        depthAcross = new Profile(lines[last].nodes[0], lines[0].nodes[0]);
        bedAcross = new Profile(beds[last].nodes[0], beds[0].nodes[0]);
        slopeAcross = new Profile(beds[last].slope[0], beds[0].slope[0]);
        zeros = new double[length];
        average = new double[length];
        rate = new double[length];
        scratch = new double[4][length];
    }

    private Points[] points(int stride, double factor) {
        Points[] points = new Points[rule.inner.length];
        Arrays.setAll(
                points,
                k -> new Points(
                        rule.inner[k], stride, factor * rule.weightOfEach(k), k == 0 ? factor * rule.endWeight : 0));
        return points;
    }

    /** Turns the mismatch of a line's depth into that of its level, once the bed has been differentiated. */
    void findLevel(int number) {
        bedLoops.findLevel(lines[number], beds[number], levels[number], slopes[number].cells(), loops);
    }

    /**
     * Adds the force to J g and finds the sources. The averages across count where the faces' veto is 0. The slope of the depth
     * becomes that of the level, so that the limiter sees the water as if the bed were flat at each node.
     */
    void add(double[] veto) {
        int from = tile.before(0);
        int to = tile.beyond(0);
        bedLoops.addForce(gravity, lines[0], beds[0], squares[0], from, to);
        addAverage(zeros, levels[0], slopes[0], along, sources[0]);
        if (lines.length > 1) {
            addForceOnFaces(veto, from, to);
            averageOverCells(from, to);
        }
        for (int k = 0; k < lines.length; k++) {
            loops.addDifference(sources[k], -gravity / 2, squares[k], lines[k].stride, sources[k], from, to);
        }
    }

    private void addAverage(double[] base, Profile a, Profile b, Points[] points, double[] out) {
        for (int k = 0; k < points.length; k++) {
            bedLoops.addProducts(
                    k == 0 ? base : out, a, b, points[k], out, tile.before(0), tile.beyond(0), loops, scratch);
        }
    }

    private void addForceOnFaces(double[] veto, int from, int to) {
        Line faces = lines[1];
        addAverage(zeros, depthAcross, slopeAcross, across, average);
        loops.combine(1, faces.rate[1], gravity, average, rate, from, to);
        bedLoops.addForce(gravity, faces, beds[1], squares[1], from, to);
        loops.copyUnless(veto, rate, faces.rate[1], from, to);
        addAverage(zeros, bedAcross, bedAcross, across, average);
        loops.copyUnless(veto, average, squares[1], from, to);
    }

    private void averageOverCells(int from, int to) {
        int stride = across[0].stride();
        loops.addPair(zeros, rule.endWeight, 0, rule.endWeight, stride, sources[0], sources[1], from, to);
        for (int k = 0; k < across.length; k++) {
            interpolateAcross(across[k], levels);
            interpolateAcross(across[k], slopes);
            for (int point = 2; point < 4; point++) {
                addAverage(sources[1], levels[point], slopes[point], alongAtPoints[k], sources[1]);
            }
        }
    }

    private void interpolateAcross(Points points, Profile[] u) {
        int from = tile.before(0) - margin * lines[0].stride;
        int to = tile.beyond(0) + margin * lines[0].stride;
        loops.interpolate(
                points.rule(), u[1].cells(), u[0].cells(), points.stride(), u[2].cells(), u[3].cells(), from, to);
        loops.interpolate(
                points.rule(), u[1].nodes(), u[0].nodes(), points.stride(), u[2].nodes(), u[3].nodes(), from, to);
    }
}
