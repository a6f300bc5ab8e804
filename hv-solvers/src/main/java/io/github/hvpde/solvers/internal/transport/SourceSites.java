package io.github.hvpde.solvers.internal.transport;

import io.github.hvpde.solvers.internal.Text;
import io.github.hvpde.solvers.internal.partition.LineWindow;
import io.github.hvpde.solvers.internal.partition.Peers;

/** Points at which a source is probed, each with an unknown of the state that stands for the solution there. */
public interface SourceSites {
    int count();

    /** Returns the index in the state of a site's unknown. */
    int unknown(int site);

    double source(int site, double t, double u);

    /** Returns a site's position as text, such as "x = 0.5". */
    String place(int site);

    /** Returns the processes that hold the other sites. */
    default Peers peers() {
        return Peers.ALONE;
    }

    /** Returns a number that orders the sites of all processes, and rises with {@code site}. */
    default long number(int site) {
        return site;
    }

    /** Returns this process's nodes of a line. */
    static SourceSites nodesOf(SourceTerm term) {
        LineWindow window = term.window();
        int cells = window.block().cells();
        int first = window.wholeIndex(window.from());
        SourceFunction function = term.function();
        return new SourceSites() {
            @Override
            public int count() {
                return window.nodesTo() - window.from();
            }

            @Override
            public int unknown(int site) {
                return cells + site;
            }

            @Override
            public double source(int site, double t, double u) {
                return function.at(term.node(first + site), t, u);
            }

            @Override
            public Peers peers() {
                return window.peers();
            }

            @Override
            public long number(int site) {
                return (long) first + site;
            }

            @Override
            public String place(int site) {
                return Text.point(term.node(first + site));
            }
        };
    }
}
