package io.github.hvpde.solvers.internal.limiter;

import io.github.hvpde.solvers.internal.law.Line;

/**
 * Shallow water where it is dry nearby, or shallow beside the bed's slope: the hydrostatic reconstruction of Audusse and
 * others, on minmod slopes and with the HLL flux. It keeps still water still and the depth from going below 0.
 *
 * <p>The pressure of the water at a node differs between its two sides, so this leaves it out of the flux of the
 * discharge. {@link #cellRate} puts it back, together with the bed's force.
 */
public final class Shore {
    /** A node is drawn to its reconstructed value at this many times s/h. */
    private static final double PULL = 2;

    private final double gravity;
    private final double film;

    /** Where {@link #solve} has been, the flux of the discharge as the cell below the node sees it. */
    private final double[] fluxBelow;

    private final Side below = new Side();
    private final Side above = new Side();

    /** The water at one end of a cell. */
    private static final class Side {
        double depth;
        double level;
        double along;
        double across;

        void reconstruct(Line line, double[] bed, int cell, int direction) {
            int west = cell - line.stride;
            int east = cell + line.stride;
            double[] h = line.cells[0];
            depth = atEnd(h[west], h[cell], h[east], direction);
            level = atEnd(h[west] + bed[west], h[cell] + bed[cell], h[east] + bed[east], direction);
            along = velocityAtEnd(line, 1, cell, direction);
            across = line.cells.length > 2 ? velocityAtEnd(line, 2, cell, direction) : 0;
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

    /** Returns the smaller of two slopes, or 0 if their signs differ. */
    public static double minmod(double a, double b) {
        return LimiterLoops.minmod(a, b);
    }

    private static double atEnd(double west, double own, double east, int direction) {
        return own + direction * LimiterLoops.minmod(own - west, east - own) / 2;
    }

    /** Writes the fluxes, the rates and the wave speed at node i. */
    public void solve(Line line, Line bed, int i) {
        below.reconstruct(line, bed.cells[0], i - line.stride, 1);
        above.reconstruct(line, bed.cells[0], i, -1);
        double sill = Math.max(below.level - below.depth, above.level - above.depth);
        double west = depthOver(sill, below, line.cells[0][i - line.stride]);
        double east = depthOver(sill, above, line.cells[0][i]);
        double slowest = Math.min(0, Math.min(below.along - celerity(west), above.along - celerity(east)));
        double fastest = Math.max(0, Math.max(below.along + celerity(west), above.along + celerity(east)));
        double fromWest = fastest / (fastest - slowest + Double.MIN_NORMAL);
        double fromEast = -slowest / (fastest - slowest + Double.MIN_NORMAL);
        double westMass = fromWest * west * (below.along - slowest);
        double eastMass = fromEast * east * (above.along - fastest);
        double advected = westMass * below.along + eastMass * above.along;
        double pressureJump = gravity * (east - west) * (east + west) / 2;
        line.flux[0][i] = westMass + eastMass;
        line.flux[1][i] = advected - fromWest * pressureJump;
        fluxBelow[i] = advected + fromEast * pressureJump;
        if (line.cells.length > 2) {
            line.flux[2][i] = westMass * below.across + eastMass * above.across;
        }
        drawNode(line, bed, i, Math.max(fastest, -slowest));
    }

    /** Writes the rates alone, at a node whose fluxes an inflow or an outflow has given. */
    public void followAtOpenEnd(Line line, Line bed, int i) {
        below.reconstruct(line, bed.cells[0], i - line.stride, 1);
        above.reconstruct(line, bed.cells[0], i, -1);
        drawNode(line, bed, i, line.speed[i]);
    }

    /** A film stays where it is. */
    private double depthOver(double sill, Side side, double average) {
        return average > film ? Math.max(0, Math.min(side.depth, side.level - sill)) : 0;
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
        if (line.shore[node]) {
            // Only an open end is on the shore and not solved here.
            side.level += line.riseBeyond(cell, node == cell ? cell - line.stride : node) / 2;
        }
        side.depth = line.depthSeenFrom(node, cell);
        return line.flux[1][node] - gravity * side.depth * side.depth / 2;
    }
}
