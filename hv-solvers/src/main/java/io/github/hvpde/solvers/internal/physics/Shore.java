package io.github.hvpde.solvers.internal.physics;

import io.github.hvpde.formula.internal.loops.Buffer;
import io.github.hvpde.solvers.internal.scheme.Line;
import io.github.hvpde.solvers.internal.scheme.Profile;
import io.github.hvpde.solvers.internal.scheme.Slopes;

/**
 * Shallow water where it is dry nearby, or shallow beside the bed's slope: the hydrostatic reconstruction of Audusse and
 * others, on minmod slopes and with the HLL flux. It keeps still water still and the depth from going below 0.
 *
 * <p>Moving water meets a step of the bed as it would a short ramp: it keeps its discharge and its Bernoulli head.
 *
 * <p>The pressure of the water at a node differs between its two sides, so this leaves it out of the flux of the
 * discharge. {@link #cellRate} puts it back, together with the bed's force.
 */
final class Shore {
    /** A node is drawn to its reconstructed value at this many times s/h. */
    private static final double PULL = 2;

    /** The bed has a step where it rises this many times as steeply as on either side. */
    private static final double STEP = 4;

    /** A step below this share of the depth is not one. */
    private static final double LOWEST_STEP = 0.002;

    /** A sill or a kinetic head below this share of the depth is only round-off. */
    private static final double FLUSH = 1e-14;

    private static final int MOST_ITERATIONS = 30;

    private final BedLine ground;
    private final Line line;
    private final Profile bed;

    /** The components of the discharge along the line, and across it in a plane. */
    private final int normal;

    private final int tangent;
    private final double gravity;
    private final double dry;

    /** Where {@link #solve} has been, the flux of the discharge as the cell below the node sees it. */
    private final Buffer fluxBelow;

    private final Side below = new Side();
    private final Side above = new Side();

    /** The water at one end of a cell. */
    private final class Side {
        double depth;
        double level;
        double along;
        double across;
        boolean inStep;
        double sillDepth;
        double sillVelocity;

        void reconstruct(int cell, int end) {
            Buffer b = bed.cells[0];
            int west = cell - line.stride;
            int east = cell + line.stride;
            Buffer h = line.cells[0];
            inStep = isInStep(b, cell, line.stride, LOWEST_STEP * h.get(cell) + dry);
            int direction = inStep ? 0 : end;
            depth = atEnd(h.get(west), h.get(cell), h.get(east), direction);
            level = atEnd(h.get(west) + b.get(west), h.get(cell) + b.get(cell), h.get(east) + b.get(east), direction);
            along = velocityAtEnd(normal, cell, direction);
            across = line.cells.length > 2 ? velocityAtEnd(tangent, cell, direction) : 0;
        }

        /** Finds the water as it would stand on a sill, with its discharge and Bernoulli head, or else critical. */
        void climb(double sill, boolean wet, boolean atStep) {
            double still = Math.min(depth, level - sill);
            double step = depth - still;
            // On a slope the sill is only an error of the reconstruction, which water must not run up.
            double kinetic = atStep ? Math.min(along * along / (2 * gravity), depth / 2) : 0;
            double head = still + kinetic;
            sillVelocity = along;
            if (!wet || !(head > 0)) {
                sillDepth = 0;
            } else if (step <= FLUSH * depth || kinetic <= FLUSH * still) {
                sillDepth = Math.max(0, still);
            } else if (27 * kinetic * depth * depth >= 4 * head * head * head) {
                // The sill is too high for the discharge. Supercritical water keeps its Froude number.
                sillDepth = 2 * head / 3;
                sillVelocity = along * Math.sqrt(sillDepth / (2 * kinetic));
            } else {
                sillDepth = subcriticalDepth(head, kinetic * depth * depth, Math.min(depth, head));
                sillVelocity = along * depth / sillDepth;
            }
        }

        /** Returns the flux of discharge that this side has beyond the one on the sill, apart from the pressure. */
        double excess() {
            return sillDepth * sillVelocity * (along - sillVelocity);
        }

        private double velocityAtEnd(int c, int cell, int direction) {
            Buffer h = line.cells[0], q = line.cells[c];
            int west = cell - line.stride, east = cell + line.stride;
            return atEnd(q.get(west) / h.get(west), q.get(cell) / h.get(cell), q.get(east) / h.get(east), direction);
        }
    }

    /** Takes the depth up to which a cell counts as dry. */
    Shore(BedLine ground, double gravity, double dry, Buffer fluxBelow) {
        this.ground = ground;
        this.gravity = gravity;
        this.dry = dry;
        this.fluxBelow = fluxBelow;
        line = ground.line;
        bed = ground.bed;
        normal = 1 + line.axis;
        tangent = 2 - line.axis;
    }

    /** A cell in or beside a step of the bed takes no slopes, so that the whole step lies at its nodes. */
    private static boolean isInStep(Buffer b, int cell, int stride, double lowest) {
        double farBelow = Math.abs(b.get(cell - stride) - b.get(cell - 2 * stride));
        double below = Math.abs(b.get(cell) - b.get(cell - stride));
        double above = Math.abs(b.get(cell + stride) - b.get(cell));
        double farAbove = Math.abs(b.get(cell + 2 * stride) - b.get(cell + stride));
        return below + above > STEP * (farBelow + farAbove) + lowest
                || farBelow > STEP * (above + farAbove) + below + lowest
                || farAbove > STEP * (below + farBelow) + above + lowest;
    }

    /** Solves h + a/h² = head. The left side is convex, so Newton's method falls to the larger root from above. */
    private static double subcriticalDepth(double head, double a, double above) {
        double depth = above;
        for (int k = 0; k < MOST_ITERATIONS; k++) {
            double kinetic = a / (depth * depth);
            double change = (depth + kinetic - head) / (1 - 2 * kinetic / depth);
            if (!(change > FLUSH * depth && change < depth / 2)) {
                break;
            }
            depth -= change;
        }
        return depth;
    }

    private static double atEnd(double west, double own, double east, int direction) {
        return own + direction * Slopes.minmod(own - west, east - own) / 2;
    }

    /** Writes the fluxes, the rates and the wave speed at node i. */
    void solve(int i) {
        below.reconstruct(i - line.stride, 1);
        above.reconstruct(i, -1);
        double sill = Math.max(below.level - below.depth, above.level - above.depth);
        boolean atStep = below.inStep || above.inStep;
        // Water within the dry tolerance stays where it is.
        below.climb(sill, line.cells[0].get(i - line.stride) > dry, atStep);
        above.climb(sill, line.cells[0].get(i) > dry, atStep);
        double west = below.sillDepth, westVelocity = below.sillVelocity;
        double east = above.sillDepth, eastVelocity = above.sillVelocity;
        double slowest = Math.min(0, Math.min(westVelocity - celerity(west), eastVelocity - celerity(east)));
        double fastest = Math.max(0, Math.max(westVelocity + celerity(west), eastVelocity + celerity(east)));
        double fromWest = fastest / (fastest - slowest + Double.MIN_NORMAL);
        double fromEast = -slowest / (fastest - slowest + Double.MIN_NORMAL);
        double westMass = fromWest * west * (westVelocity - slowest);
        double eastMass = fromEast * east * (eastVelocity - fastest);
        double advected = westMass * westVelocity + eastMass * eastVelocity;
        double pressureJump = gravity * (east - west) * (east + west) / 2;
        line.flux[0].set(i, westMass + eastMass);
        line.flux[normal].set(i, advected - fromWest * pressureJump + above.excess());
        fluxBelow.set(i, advected + fromEast * pressureJump + below.excess());
        if (line.cells.length > 2) {
            // Only the water that crosses carries this discharge. HLL would diffuse it at the speed of gravity waves.
            line.flux[tangent].set(i, line.flux[0].get(i) * (line.flux[0].get(i) > 0 ? below.across : above.across));
        }
        drawNode(i, Math.max(fastest, -slowest));
    }

    /** Writes the rates alone, at a node whose fluxes an inflow or an outflow has given. */
    void followAtOpenEnd(int i) {
        below.reconstruct(i - line.stride, 1);
        above.reconstruct(i, -1);
        drawNode(i, line.speed.get(i));
    }

    private double celerity(double depth) {
        return Math.sqrt(gravity * depth);
    }

    /** The node takes the level of the wet cells beside it, and may hold more than they do only in a dip between them. */
    private void drawNode(int i, double waveSpeed) {
        double west = line.cells[0].get(i - line.stride);
        double east = line.cells[0].get(i);
        double floor = bed.nodes[0].get(i);
        double dip = Math.max(0, Math.min(bed.cells[0].get(i - line.stride), bed.cells[0].get(i)) - floor);
        double eastShare = west > dry && east > dry ? east / (west + east) : east > dry ? 1 : 0;
        double westShare = west > dry && east > dry ? west / (west + east) : west > dry ? 1 : 0;
        double depth = west > dry || east > dry
                ? westShare * below.level + eastShare * above.level - floor
                : line.nodes[0].get(i);
        depth = Math.max(0, Math.min(depth, 2 * Math.max(west, east) + dip));
        double speed = Math.max(waveSpeed, celerity(Math.max(line.nodes[0].get(i), Math.max(west, east))));
        line.speed.set(i, speed);
        line.rate[0].set(i, PULL * speed * (depth - line.nodes[0].get(i)));
        line.rate[normal].set(
                i,
                PULL
                        * speed
                        * (depth * (westShare * below.along + eastShare * above.along) - line.nodes[normal].get(i)));
        if (line.cells.length > 2) {
            line.rate[tangent].set(
                    i,
                    PULL
                            * speed
                            * (depth * (westShare * below.across + eastShare * above.across)
                                    - line.nodes[tangent].get(i)));
        }
    }

    /**
     * Returns h times the rate of a cell's discharge to second order, as −[G] − g h̄ [η], where G is the flux less the
     * pressure and η the level. Takes whether each of its two nodes has been {@linkplain #solve solved} here.
     */
    double cellRate(int cell, boolean lowSolved, boolean highSolved) {
        int next = cell + line.stride;
        double in = endOfCell(above, cell, cell, lowSolved);
        double out = endOfCell(below, cell, next, highSolved);
        double force = gravity * (above.depth + below.depth) / 2 * (below.level - above.level);
        return (in - out) - force;
    }

    private double endOfCell(Side side, int cell, int node, boolean solved) {
        if (solved) {
            side.reconstruct(cell, node == cell ? -1 : 1);
            return node == cell ? line.flux[normal].get(node) : fluxBelow.get(node);
        }
        side.level = line.cells[0].get(cell) + bed.cells[0].get(cell);
        side.depth = line.seenFrom(0, node, cell);
        if (ground.solves(node)) {
            // Only an open end is on the shore and not solved here.
            int inward = node == cell ? 1 : -1;
            side.level += ground.riseBeyond(node, inward) / 2;
            side.depth = ground.depthAtEnd(node, inward);
        }
        return line.flux[normal].get(node) - gravity * side.depth * side.depth / 2;
    }
}
