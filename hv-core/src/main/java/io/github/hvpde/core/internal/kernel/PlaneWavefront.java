package io.github.hvpde.core.internal.kernel;

import io.github.hvpde.core.Ddo;
import io.github.hvpde.core.Kernel;
import io.github.hvpde.core.internal.Memento;
import java.util.Arrays;
import java.util.Optional;

/**
 * Applies a polynomial in constant advection on a periodic plane many times, with little memory traffic.
 *
 * <p>The plane is cut into tiles, each with the halo that a round of steps consumes. A tile's rows
 * stream through all the round's stages, its <em>levels</em>, each level one row behind the one before.
 * A level keeps only the few rows that later ones still read, so the round runs in cache, and reads and
 * writes the state once. No value depends on the tiling, and so none on the thread count.
 */
public final class PlaneWavefront implements PolynomialSteps {
    /** More levels leave too few columns beside their halo. */
    private static final int MOST_LEVELS = 32;

    /** Levels in a round on a small plane, on one that the last cache holds, and on a larger one. */
    private static final int FEW_LEVELS = 4;

    private static final int CACHED_LEVELS = 8;
    private static final int STREAMED_LEVELS = 12;
    private static final int SMALL_SIDE = 96;
    private static final int CACHED_CELLS = 1 << 18;
    private static final int LEAST_CELLS_FOR_A_THREAD = 8192;
    private static final int HALO = Strip.BEHIND + Strip.AHEAD;

    private final PlaneAxis x;
    private final PlaneAxis y;
    private final Horner polynomial;
    private final double decay;
    private final WorkerPool pool;
    private final int stepsPerRound;
    private final int tileColumns;
    private final int tileRows;
    private final int tilesAcross;

    /** Where each level's slots begin, and where the last level's end. */
    private final int[] firstSlots;

    private final Strip[] strips;
    private final int[][] windows;
    private final double[] weights = new double[2 * Strip.WINDOW];
    private final double[] largestOfTile;
    private final WorkerPool.Job advanceTile = this::advanceTile;

    private double[] from = {};
    private double[] to = {};
    private Thread caller = Thread.currentThread();
    private double dt;
    private int levels;
    private double largest;
    private double scale = 1;

    private PlaneWavefront(
            Strip.Factory factory,
            StencilRow scheme,
            PlaneAxis x,
            PlaneAxis y,
            Horner polynomial,
            double decay,
            WorkerPool pool) {
        this.decay = decay;
        this.x = x;
        this.y = y;
        this.polynomial = polynomial;
        this.pool = pool;
        int degree = polynomial.degree();
        int cells = x.cells() * y.cells();
        int wanted = Math.min(x.cells(), y.cells()) < SMALL_SIDE
                ? FEW_LEVELS
                : cells <= CACHED_CELLS ? CACHED_LEVELS : STREAMED_LEVELS;
        stepsPerRound = Math.max(1, wanted / degree);
        int mostLevels = stepsPerRound * degree;

        tileColumns = ceilDiv(x.cells(), ceilDiv(x.cells(), factory.mostColumns() - HALO * mostLevels));
        tilesAcross = ceilDiv(x.cells(), tileColumns);
        int workers = Math.max(1, Math.min(pool.size(), cells / LEAST_CELLS_FOR_A_THREAD));
        int bands = 1;
        while (tilesAcross * bands % workers != 0 && tilesAcross * bands < 8 * workers) {
            bands++;
        }
        tileRows = ceilDiv(y.cells(), bands);
        largestOfTile = new double[tilesAcross * ceilDiv(y.cells(), tileRows)];

        firstSlots = new int[mostLevels + 2];
        for (int level = 0; level <= mostLevels; level++) {
            // The start of a step is read again by each of its stages.
            int slots = level % degree == 0 ? Math.max(Strip.WINDOW, degree * Strip.AHEAD + 1) : Strip.WINDOW;
            firstSlots[level + 1] = firstSlots[level] + (level == mostLevels ? 1 : slots);
        }
        strips = new Strip[workers];
        Arrays.setAll(strips, i -> factory.maker().make(firstSlots[mostLevels + 1], tileColumns + HALO * mostLevels));
        // Far apart, so that no two workers write to one cache line.
        windows = new int[workers][64];
        for (int k = 0; k < Strip.WINDOW; k++) {
            weights[k] = scheme.cell(k - Strip.BEHIND);
            weights[Strip.WINDOW + k] = scheme.node(k - Strip.BEHIND);
        }
    }

    /**
     * Returns the wavefront, unless the kernel, a stencil or the polynomial does not suit it.
     *
     * @param decay the k of a term −k u, which shifts the polynomial and scales each round
     */
    public static Optional<PolynomialSteps> of(
            Kernel kernel, Ddo ddo, PlaneAxis x, PlaneAxis y, Horner polynomial, double decay, WorkerPool pool) {
        Circulant scheme = Circulant.advection(ddo, 1);
        boolean fits = scheme.leftReach() <= Strip.BEHIND
                && scheme.rightReach() <= Strip.AHEAD
                && x.operator().averageRow() == null
                && y.operator().averageRow() == null
                && polynomial.degree() >= 1
                && polynomial.degree() <= MOST_LEVELS;
        for (int stage = 0; stage < polynomial.degree(); stage++) {
            fits &= polynomial.addsStart(stage);
        }
        return fits
                ? BoxLoops.of(kernel, 0)
                        .strips()
                        .map(factory -> new PlaneWavefront(factory, scheme.nodeRow(), x, y, polynomial, decay, pool))
                : Optional.empty();
    }

    private static int ceilDiv(int count, int divisor) {
        return (count - 1) / divisor + 1;
    }

    @Override
    public int stepsPerRound() {
        return stepsPerRound;
    }

    @Override
    public boolean advance(double[] from, double[] to, double dt, int steps) {
        return advancePart(from, to, dt, steps, steps, largest);
    }

    /**
     * Takes some of the steps of another grid's round, to the same bits.
     *
     * @param decayedSteps those whose decay is applied now: all of the round in its last part, and else 0
     * @param reference values far below this are flushed: the largest before the round in its last part, and else 0
     */
    public boolean advancePart(double[] from, double[] to, double dt, int steps, int decayedSteps, double reference) {
        largest = reference;
        this.from = from;
        this.to = to;
        caller = Thread.currentThread();
        levels = steps * polynomial.degree();
        scale = decay == 0 ? 1 : Math.pow(polynomial.shift(-decay * dt), decayedSteps);
        this.dt = dt;
        pool.run(strips.length, largestOfTile.length, advanceTile);
        double newLargest = Arrays.stream(largestOfTile).max().orElseThrow();
        largest = Double.isNaN(newLargest) ? largest : newLargest;
        return !Double.isNaN(newLargest);
    }

    private void advanceTile(int worker, int tile) {
        Strip strip = strips[worker];
        strip.begin();
        int left = tile % tilesAcross * tileColumns;
        int bottom = tile / tilesAcross * tileRows;
        int columns = Math.min(tileColumns, x.cells() - left);
        int rows = Math.min(tileRows, y.cells() - bottom);
        int behind = Strip.BEHIND * levels;
        int width = columns + HALO * levels;
        double tileLargest = 0;
        // Rows and columns count from the halo's corner.
        for (int newest = 0; newest < rows + HALO * levels; newest++) {
            if (caller.isInterrupted()) {
                largestOfTile[tile] = Double.NaN;
                return;
            }

            gather(strip, slot(0, newest), left - behind, bottom - behind + newest, width);
            for (int level = 1; level <= Math.min(levels, newest / HALO); level++) {
                computeRow(worker, level, newest - Strip.AHEAD * level, width);
            }
            if (newest >= HALO * levels) {
                int slot = slot(levels, newest - Strip.AHEAD * levels);
                tileLargest = scatter(strip, slot, left, bottom + newest - HALO * levels, columns, tileLargest);
            }
        }
        largestOfTile[tile] = tileLargest;
    }

    private void computeRow(int worker, int level, int row, int width) {
        int[] window = windows[worker];
        for (int k = 0; k < Strip.WINDOW; k++) {
            window[k] = slot(level - 1, row + k - Strip.BEHIND);
        }
        int stage = (level - 1) % polynomial.degree();
        double step = dt * polynomial.factor(stage);
        strips[worker].stage(
                weights,
                step * x.operator().flux(),
                step * y.operator().flux(),
                window,
                slot(level - 1 - stage, row),
                slot(level, row),
                Strip.BEHIND * level,
                width - Strip.AHEAD * level);
    }

    private int slot(int level, int row) {
        int slots = firstSlots[level + 1] - firstSlots[level];
        // Most levels have a window of slots, and dividing by a constant is far cheaper.
        return firstSlots[level] + (slots == Strip.WINDOW ? row % Strip.WINDOW : row % slots);
    }

    private void gather(Strip strip, int slot, int column, int row, int count) {
        for (int block = 0; block < 4; block++) {
            double[] values = strip.array(slot, block);
            x.gather(from, rowStart(block, row), column, block % 2 == 1, values, strip.origin(slot, block), count);
        }
    }

    /** Writes a finished row to the result, and returns the largest magnitude so far. */
    private double scatter(Strip strip, int slot, int column, int row, int count, double most) {
        double tiny = largest * TiledPolynomial.NEGLIGIBLE;
        for (int block = 0; block < 4; block++) {
            double[] values = strip.array(slot, block);
            int at = strip.origin(slot, block) + Strip.BEHIND * levels;
            if (x.reversed()) {
                most = strip.flush(values, at, values, at, count, scale, tiny, most);
                x.scatter(to, rowStart(block, row), column, block % 2 == 1, values, at, count);
            } else {
                most = strip.flush(values, at, to, rowStart(block, row) + column, count, scale, tiny, most);
            }
        }
        return most;
    }

    private int rowStart(int block, int row) {
        return (block * y.cells() + y.index(row, block >= 2)) * x.cells();
    }

    @Override
    public void remember(Memento memento) {
        largest = memento.keep("largest", largest);
    }
}
