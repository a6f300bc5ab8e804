package io.github.hvpde.core.internal.kernel;

import io.github.hvpde.core.internal.Memento;
import java.util.function.IntFunction;

/**
 * Applies a polynomial in a periodic operator many times, with little memory traffic.
 *
 * <p>In one <em>round</em>, each range of cells is copied into a {@link Tile} together with the
 * halo that the round's steps consume, takes those steps in cache, and has its middle copied out.
 * Tiles are independent and do not depend on the thread count, so neither does the result. A grid
 * that makes a tile by itself needs no halo.
 */
public final class TiledPolynomial implements PolynomialSteps {
    /** Copying a cell in and out costs about this many stages. */
    private static final double COPY_COST = 6;

    private static final int WHOLE_TILE_STAGES = 512;
    private static final int LEAST_TILES_TO_SHARE = 4;

    /** Values this far below the largest become zero, long before they turn subnormal and slow. */
    public static final double NEGLIGIBLE = 0x1p-600;

    private final Shape shape;
    private final Circulant operator;
    private final Horner polynomial;
    private final WorkerPool pool;
    private final int cells;
    private final int stepsPerRound;
    private final int leftHalo;
    private final int tileCells;
    private final double[] largestOfTile;
    private final Tile[] tiles;
    private final WorkerPool.Job advanceTile = this::advanceTile;

    private double[] from = {};
    private double[] to = {};
    private Thread caller = Thread.currentThread();
    private double dt;
    private int steps;
    private int partFrom;
    private int partTo;
    private double tiny;
    private double largest;

    /**
     * How tiles of one layout are made.
     *
     * @param granule every tile's cell count is a multiple of this
     * @param bestCells the cell count at which a tile is fastest
     */
    record Shape(int granule, int bestCells, IntFunction<Tile> factory) {}

    /** The operator only tells how far a stage reads. */
    TiledPolynomial(Shape shape, Circulant operator, Horner polynomial, int cells, WorkerPool pool) {
        this.polynomial = polynomial;
        this.pool = pool;
        this.cells = cells;
        this.shape = shape;
        this.operator = operator;
        stepsPerRound = stepsPerRoundOn(cells);
        boolean single = isOneTile(cells);
        int granule = shape.granule();
        tileCells = single ? cells : tileCellsOn(cells);
        leftHalo = single ? 0 : stepsPerRound * polynomial.degree() * operator.leftReach();
        int paddedCells =
                single ? cells : (tileCells + stepsPerRound * haloPerStep() + granule - 1) / granule * granule;
        largestOfTile = new double[(cells - 1) / tileCells + 1];
        tiles = new Tile[largestOfTile.length < LEAST_TILES_TO_SHARE ? 1 : Math.min(pool.size(), largestOfTile.length)];
        for (int worker = 0; worker < tiles.length; worker++) {
            tiles[worker] = shape.factory().apply(paddedCells);
        }
    }

    /** Returns the tiles of an operator that is the same at every cell. */
    public static TiledPolynomial of(
            TunedLoops loops, Circulant operator, Horner polynomial, int cells, WorkerPool pool) {
        Shape shape = new Shape(loops.tileGranule(), loops.bestTileCells(), size -> loops.newTile(operator, size));
        return new TiledPolynomial(shape, operator, polynomial, cells, pool);
    }

    /** Returns the tiles for a varying speed. */
    public static TiledPolynomial of(TunedLoops loops, VaryingSpeed operator, Horner polynomial, WorkerPool pool) {
        Circulant envelope = operator.envelope();
        Shape shape = new Shape(1, VaryingTile.BEST_CELLS, size -> new VaryingTile(loops, operator, envelope, size));
        return new TiledPolynomial(shape, envelope, polynomial, operator.speeds.length, pool);
    }

    private boolean isOneTile(int count) {
        return count % shape.granule() == 0 && count <= shape.bestCells();
    }

    private int haloPerStep() {
        return polynomial.degree() * (operator.leftReach() + operator.rightReach());
    }

    private int tileCellsOn(int count) {
        int widest = Math.max(shape.bestCells(), 4 * haloPerStep());
        return (count - 1) / ((count - 1) / widest + 1) + 1;
    }

    /** Returns the steps in a round that such tiles take on a grid of so many cells. */
    public int stepsPerRoundOn(int count) {
        // Longer rounds copy less often and recompute more halo; this balances the two.
        return isOneTile(count)
                ? WHOLE_TILE_STAGES / polynomial.degree()
                : (int) Math.max(1, Math.sqrt(COPY_COST * tileCellsOn(count) / polynomial.degree() / haloPerStep()));
    }

    @Override
    public int stepsPerRound() {
        return stepsPerRound;
    }

    @Override
    public boolean advance(double[] from, double[] to, double dt, int steps) {
        double found = advancePart(from, to, dt, steps, 0, cells, largest * NEGLIGIBLE);
        largest = Double.isNaN(found) ? largest : found;
        return !Double.isNaN(found);
    }

    /**
     * Takes up to a round of steps, and writes only a range of cells and their left nodes. Values below {@code tiny} become zero.
     *
     * @return the largest magnitude written, or NaN where {@link #advance} returns false
     */
    public double advancePart(double[] from, double[] to, double dt, int steps, int first, int end, double tiny) {
        partFrom = first;
        partTo = Math.min(cells, end);
        this.tiny = tiny;
        this.from = from;
        this.to = to;
        this.dt = dt;
        this.steps = steps;
        caller = Thread.currentThread();
        pool.run(tiles.length, largestOfTile.length, advanceTile);
        double newLargest = 0;
        for (double value : largestOfTile) {
            newLargest = Math.max(newLargest, value);
        }
        return newLargest;
    }

    private void advanceTile(int worker, int index) {
        if (caller.isInterrupted()) {
            largestOfTile[index] = Double.NaN;
            return;
        }
        Tile tile = tiles[worker];
        int first = index * tileCells;
        tile.gather(from, cells, first - leftHalo);
        for (int step = 0; step < steps; step++) {
            tile.step(polynomial, dt);
        }
        int start = Math.max(first, partFrom);
        int count = Math.min(first + tileCells, partTo) - start;
        largestOfTile[index] = count > 0 ? tile.scatter(to, cells, start, leftHalo + start - first, count, tiny) : 0;
    }

    @Override
    public void remember(Memento memento) {
        largest = memento.keep("largest", largest);
    }
}
