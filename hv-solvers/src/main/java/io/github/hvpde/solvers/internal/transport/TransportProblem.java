package io.github.hvpde.solvers.internal.transport;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.internal.Piecewise;
import io.github.hvpde.solvers.internal.boundary.Ends;
import io.github.hvpde.solvers.internal.partition.LineWindow;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An advection equation, discretised on a grid. Immutable, and shared between runs.
 *
 * @param operator acts on the window
 * @param outline the whole line as all processes know it: its ends, the extremes of its speed, and a varying speed near the ends
 */
public record TransportProblem(
        Transport terms,
        LineWindow window,
        TransportOperator operator,
        TransportRows outline,
        @Nullable SourceTerm source) {

    /** Returns the whole grid. */
    public Grid grid() {
        return window.whole();
    }

    public TransportRows rows() {
        return operator.rows();
    }

    /** Returns whether the rates are Ay + b(t) with a constant A. */
    public boolean hasConstantJacobian() {
        return source == null && terms.unsteady() == null;
    }

    /** Returns why the problem is not y' = Ay with a constant A, if it is not. */
    public Optional<String> whyNotLinearAndConstant() {
        if (source != null || !terms.pointSources().isEmpty()) {
            return Optional.of("this one has a source");
        }
        if (terms.unsteady() != null) {
            return Optional.of("this one's speed changes with time");
        }
        Ends ends = outline.ends();
        return ends != null && ends.hasData() ? Optional.of("this one has an inflow") : Optional.empty();
    }

    /** Returns how many unknowns along the line, cells and nodes alike, a rate reads to a side. */
    public int reach() {
        return 2 * rows().widestReach() + 1 + (source == null ? 0 : source.reach() + 1);
    }

    /** Returns the functions of time whose break points are known. */
    public List<Piecewise> tables() {
        Ends ends = outline.ends();
        List<Piecewise> tables = new ArrayList<>(ends == null ? List.of() : ends.tables());
        for (PointSource point : terms.pointSources()) {
            if (point.function() instanceof Piecewise table) {
                tables.add(table);
            }
        }
        return tables;
    }

    public TransportProblem withSource(SourceTerm other) {
        return new TransportProblem(terms, window, operator, outline, other);
    }

    /** Returns the equation, without a source, on a bounded grid of so many cells that joins the two end pieces of this one. */
    public TransportProblem joinedEnds(int cells) {
        TransportRows joined = rows().joined(window, outline.ends(), cells);
        return new TransportProblem(
                terms,
                LineWindow.of(Grid.bounded(0, 1, cells)),
                new TransportOperator(joined, operator.loops()),
                joined,
                null);
    }
}
