package io.github.hvpde.solvers.internal.transport;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.core.internal.Resumable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The cells of a whole line that are watched for a narrow source, in the order in which they were found. */
final class WatchedCells implements Resumable {
    /** Cells are looked up in pages of this size, so that a long line takes no memory where nothing is watched. */
    private static final int PAGE = 4096;

    private final SourceTerm term;
    private final Grid grid;
    private final List<NarrowCell> cells = new ArrayList<>();
    private final @Nullable NarrowCell[] @Nullable [] pages;
    private double[] averages = {};

    WatchedCells(SourceTerm term) {
        this.term = term;
        grid = term.grid();
        pages = new NarrowCell[grid.cells() / PAGE + 1][];
    }

    int size() {
        return cells.size();
    }

    NarrowCell get(int place) {
        return cells.get(place);
    }

    /** Returns cell j of the line, or null if it is not watched or lies beyond an end. */
    @Nullable
    NarrowCell at(int j) {
        int index = index(j);
        @Nullable NarrowCell[] page = index < 0 ? null : pages[index / PAGE];
        return page == null ? null : page[index % PAGE];
    }

    private int index(int j) {
        return j >= 0 && j < grid.cells() ? j : grid.isPeriodic() ? Math.floorMod(j, grid.cells()) : -1;
    }

    private void put(int index, @Nullable NarrowCell cell) {
        @Nullable NarrowCell[] page = pages[index / PAGE];
        page = page == null ? new NarrowCell[Math.min(PAGE, grid.cells())] : page;
        pages[index / PAGE] = page;
        page[index % PAGE] = cell;
    }

    private NarrowCell add(int index) {
        NarrowCell cell = new NarrowCell(index, term);
        put(index, cell);
        cells.add(cell);
        return cell;
    }

    /** Watches a cell and so many on each side until a time at least, and returns that cell. */
    NarrowCell watch(int centre, int margin, double until) {
        for (int j = centre - margin; j <= centre + margin; j++) {
            if (index(j) >= 0) {
                NarrowCell known = at(j);
                NarrowCell cell = known == null ? add(index(j)) : known;
                cell.until = Math.max(cell.until, until);
            }
        }
        return Objects.requireNonNull(at(centre));
    }

    void forgetBefore(double t) {
        for (int i = cells.size() - 1; i >= 0; i--) {
            if (cells.get(i).until < t) {
                put(cells.remove(i).index, null);
            }
        }
    }

    /** Gives the cells from a place on their averages, from the states of all blocks. Every process calls it. */
    void readAverages(int first, double[] state) {
        int count = cells.size() - first;
        if (count == 0) {
            return;
        }
        averages = count > averages.length ? new double[2 * count] : averages;
        for (int i = 0; i < count; i++) {
            averages[i] = term.window().offer(state, 0, cells.get(first + i).index);
        }
        term.window().peers().max("the averages near a narrow source", averages);
        for (int i = 0; i < count; i++) {
            cells.get(first + i).average = averages[i];
        }
    }

    @Override
    public void remember(Memento memento) {
        int count = memento.keep("watched", cells.size());
        for (int i = 0; i < count; i++) {
            int index = memento.keep("index", memento.isRestoring() ? 0 : cells.get(i).index);
            memento.visit(memento.isRestoring() ? add(index) : cells.get(i));
        }
    }
}
