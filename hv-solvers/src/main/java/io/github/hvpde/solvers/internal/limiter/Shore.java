package io.github.hvpde.solvers.internal.limiter;

import io.github.hvpde.solvers.internal.law.LawLoops;
import io.github.hvpde.solvers.internal.law.Line;

/**
 * Shallow water where it is dry nearby, or shallow beside the bed's slope: the hydrostatic reconstruction of Audusse and
 * others, on minmod slopes and with the HLL flux. It keeps still water still and the depth from going below 0.
 *
 * <p>Moving water meets a step of the bed as it would a short ramp: it keeps its discharge and its Bernoulli head.
 *
 * <p>The pressure of the water at a node differs between its two sides, so this leaves it out of the flux of the
 * discharge. {@link #cellRate} puts it back, together with the bed's force.
 */
public final class Shore {
    /** A node is drawn to its reconstructed value at this many times s/h. */
    private static final double PULL = 2;

    /** The bed has a step where it rises this many times as steeply as on either side. */
    private static final double STEP = 4;

    /** A step below this share of the depth is not one. */
    private static final double LOWEST_STEP = 0.002;

    /** A sill or a kinetic head below this share of the depth is only round-off. */
    private static final double FLUSH = 1e-14;

    private static final int MOST_ITERATIONS = 30;

    private final double gravity;
    private final double film;

    /** Where {@link #solve} has been, the flux of the discharge as the cell below the node sees it. */
    private final double[] fluxBelow;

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

        void reconstruct(Line line, double[] bed, int cell, int end) {
            int west = cell - line.stride;
            int east = cell + line.stride;
            double[] h = line.cells[0];
            inStep = isInStep(bed, cell, line.stride, LOWEST_STEP * h[cell] + film);
            int direction = inStep ? 0 : end;
            depth = atEnd(h[west], h[cell], h[east], direction);
            level = atEnd(h[west] + bed[west], h[cell] + bed[cell], h[east] + bed[east], direction);
            along = velocityAtEnd(line, 1, cell, direction);
            across = line.cells.length > 2 ? velocityAtEnd(line, 2, cell, direction) : 0;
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

        private double velocityAtEnd(Line line, int c, int cell, int direction) {
            double[] h = line.cells[0], q = line.cells[c];
            int west = cell - line.stride, east = cell + line.stride;
            return atEnd(q[west] / h[west], q[cell] / h[cell], q[east] / h[east], direction);
        }
    }

    /** Takes the depth up to which a cell counts as dry. */
    public Shore(double gravity, double film, int length) {
        this.gravity = gravity;
        this.film = film;
        fluxBelow = new double[length];
    }

    /** A cell in or beside a step of the bed takes no slopes, so that the whole step lies at its nodes. */
    private static boolean isInStep(double[] bed, int cell, int stride, double lowest) {
        double farBelow = Math.abs(bed[cell - stride] - bed[cell - 2 * stride]);
        double below = Math.abs(bed[cell] - bed[cell - stride]);
        double above = Math.abs(bed[cell + stride] - bed[cell]);
        double farAbove = Math.abs(bed[cell + 2 * stride] - bed[cell + stride]);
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
        return own + direction * LawLoops.minmod(own - west, east - own) / 2;
    }

    /** Writes the fluxes, the rates and the wave speed at node i. */
    public void solve(Line line, Line bed, int i) {
        below.reconstruct(line, bed.cells[0], i - line.stride, 1);
        above.reconstruct(line, bed.cells[0], i, -1);
        double sill = Math.max(below.level - below.depth, above.level - above.depth);
        boolean atStep = below.inStep || above.inStep;
        // A film stays where it is.
        below.climb(sill, line.cells[0][i - line.stride] > film, atStep);
        above.climb(sill, line.cells[0][i] > film, atStep);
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
        line.flux[0][i] = westMass + eastMass;
        line.flux[1][i] = advected - fromWest * pressureJump + above.excess();
        fluxBelow[i] = advected + fromEast * pressureJump + below.excess();
        if (line.cells.length > 2) {
            // Only the water that crosses carries this discharge. HLL would diffuse it at the speed of gravity waves.
            line.flux[2][i] = line.flux[0][i] * (line.flux[0][i] > 0 ? below.across : above.across);
        }
        drawNode(line, bed, i, Math.max(fastest, -slowest));
    }

    /** Writes the rates alone, at a node whose fluxes an inflow or an outflow has given. */
    public void followAtOpenEnd(Line line, Line bed, int i) {
        below.reconstruct(line, bed.cells[0], i - line.stride, 1);
        above.reconstruct(line, bed.cells[0], i, -1);
        drawNode(line, bed, i, line.speed[i]);
    }

    private double celerity(double depth) {
        return Math.sqrt(gravity * depth);
    }

    /** The node takes the level of the wet cells beside it, and may hold more than they do only in a dip between them. */
    private void drawNode(Line line, Line bed, int i, double waveSpeed) {
        double west = line.cells[0][i - line.stride];
        double east = line.cells[0][i];
        double ground = bed.nodes[0][i];
        double dip = Math.max(0, Math.min(bed.cells[0][i - line.stride], bed.cells[0][i]) - ground);
        double eastShare = west > film && east > film ? east / (west + east) : east > film ? 1 : 0;
        double westShare = west > film && east > film ? west / (west + east) : west > film ? 1 : 0;
        double depth = west > film || east > film
                ? westShare * below.level + eastShare * above.level - ground
                : line.nodes[0][i];
        depth = Math.max(0, Math.min(depth, 2 * Math.max(west, east) + dip));
        double speed = Math.max(waveSpeed, celerity(Math.max(line.nodes[0][i], Math.max(west, east))));
        line.speed[i] = speed;
        line.rate[0][i] = PULL * speed * (depth - line.nodes[0][i]);
        line.rate[1][i] =
                PULL * speed * (depth * (westShare * below.along + eastShare * above.along) - line.nodes[1][i]);
        if (line.cells.length > 2) {
            line.rate[2][i] =
                    PULL * speed * (depth * (westShare * below.across + eastShare * above.across) - line.nodes[2][i]);
        }
    }

    /**
     * Returns h times the rate of a cell's discharge to second order, as −[G] − g h̄ [η], where G is the flux less the
     * pressure and η the level. Takes whether each of its two nodes has been {@linkplain #solve solved} here.
     */
    public double cellRate(Line line, Line bed, int cell, boolean lowSolved, boolean highSolved) {
        int next = cell + line.stride;
        double in = endOfCell(above, line, bed, cell, cell, lowSolved);
        double out = endOfCell(below, line, bed, cell, next, highSolved);
        double force = gravity * (above.depth + below.depth) / 2 * (below.level - above.level);
        return (in - out) - force;
    }

    private double endOfCell(Side side, Line line, Line bed, int cell, int node, boolean solved) {
        if (solved) {
            side.reconstruct(line, bed.cells[0], cell, node == cell ? -1 : 1);
            return node == cell ? line.flux[1][node] : fluxBelow[node];
        }
        side.level = line.cells[0][cell] + bed.cells[0][cell];
        side.depth = line.depthSeenFrom(node, cell);
        if (line.shore[node]) {
            // Only an open end is on the shore and not solved here.
            int ghost = node == cell ? cell - line.stride : node;
            side.level += line.riseBeyond(cell, ghost) / 2;
            side.depth = line.depthAtEnd(node, cell, ghost);
        }
        return line.flux[1][node] - gravity * side.depth * side.depth / 2;
    }
}
