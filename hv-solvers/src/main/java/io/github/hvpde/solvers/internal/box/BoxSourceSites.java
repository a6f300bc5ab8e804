package io.github.hvpde.solvers.internal.box;

import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.solvers.internal.Text;
import io.github.hvpde.solvers.internal.partition.Peers;
import io.github.hvpde.solvers.internal.partition.Window;
import io.github.hvpde.solvers.internal.transport.SourceSites;
import java.util.stream.IntStream;

/** The middle of every cell of this process's block, and then the strongest point of every narrow unknown that it owns. */
public final class BoxSourceSites implements SourceSites {
    private final BoxSource source;
    private final NarrowUnknowns narrow;
    private final Window window;
    private final int dimensions;
    private final int cells;
    private final double[][] centres = {{0}, {0}, {0}};

    /** Which of the narrow unknowns this process owns, as of when there were so many. */
    private int[] own = {};

    private int known;

    public BoxSourceSites(BoxSource source, Window window, NarrowUnknowns narrow) {
        Layout layout = window.block();
        this.window = window;
        this.source = source;
        this.narrow = narrow;
        dimensions = layout.dimensions();
        cells = layout.size(0);
        for (int axis = 0; axis < dimensions; axis++) {
            centres[axis] = layout.axis(axis).cellCentres();
        }
    }

    @Override
    public int count() {
        if (known != narrow.count()) {
            known = narrow.count();
            own = IntStream.range(0, known)
                    .filter(i -> window.indexOf(narrow.index(i)) >= 0)
                    .toArray();
        }
        return cells + own.length;
    }

    @Override
    public Peers peers() {
        return window.peers();
    }

    @Override
    public long number(int site) {
        if (site >= cells) {
            return (long) window.whole().size(0) + own[site - cells];
        }
        if (window.isWhole()) {
            return site;
        }
        int row = site / centres[0].length;
        return window.whole()
                .index(
                        0,
                        first(0) + site % centres[0].length,
                        first(1) + row % centres[1].length,
                        first(2) + row / centres[1].length);
    }

    private int first(int axis) {
        return window.wholePlace(axis, window.from(axis));
    }

    @Override
    public int unknown(int site) {
        return site < cells ? site : window.blockIndex(window.indexOf(narrow.index(own[site - cells])));
    }

    @Override
    public double source(int site, double t, double u) {
        return source.at(coordinate(site, 0), coordinate(site, 1), coordinate(site, 2), t, u);
    }

    private double coordinate(int site, int axis) {
        if (site >= cells) {
            return narrow.peak(own[site - cells])[axis];
        }
        int row = site / centres[0].length;
        return axis == 0
                ? centres[0][site - row * centres[0].length]
                : axis == 1 ? centres[1][row % centres[1].length] : centres[2][row / centres[1].length];
    }

    @Override
    public String place(int site) {
        return Text.point(IntStream.range(0, dimensions)
                .mapToDouble(axis -> coordinate(site, axis))
                .toArray());
    }
}
