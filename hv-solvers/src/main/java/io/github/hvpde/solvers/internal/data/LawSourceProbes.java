package io.github.hvpde.solvers.internal.data;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.core.internal.Resumable;
import io.github.hvpde.solvers.internal.Signals;
import io.github.hvpde.solvers.internal.law.Source;
import io.github.hvpde.solvers.internal.mesh.Block;
import io.github.hvpde.solvers.internal.partition.Peers;
import java.util.Arrays;
import java.util.List;

/** A law's sources as functions of time alone: in a few cells spread over the grid, at the states of the start. */
final class LawSourceProbes implements Resumable, Signals {
    private static final int MOST_CELLS = 48;

    private final Source[] sources;
    private final double[][] places;
    private final double[][] states;
    private final double[] rate;

    LawSourceProbes(Block block, int components, List<Source> given, double[] start, Peers peers) {
        sources = given.toArray(new Source[0]);
        Layout own = block.layout;
        long cells = 1;
        for (int axis = 0; axis < own.dimensions(); axis++) {
            cells *= own.axis(axis).whole().cells();
        }
        int count = (int) Math.min(MOST_CELLS, cells);
        places = new double[count][Source.PLACE];
        states = new double[count][components];
        for (int k = 0; k < count; k++) {
            // Steps of the golden ratio spread over every axis.
            long cell = count == cells ? k : (long) ((k + 1) * (Math.sqrt(5) - 1) / 2 % 1 * (double) cells);
            int index = locate(own, cell, places[k]);
            Arrays.setAll(states[k], c -> index < 0 ? Double.NEGATIVE_INFINITY : start[c * own.unknowns() + index]);
            peers.max("the state at a source's probe", states[k]);
        }
        rate = new double[components];
    }

    /** Writes the middle of a cell of the whole grid, and returns its index in this process's block, or −1. */
    private static int locate(Layout own, long cell, double[] place) {
        int[] inBlock = new int[3];
        boolean held = true;
        for (int axis = 0; axis < own.dimensions(); axis++) {
            Grid whole = own.axis(axis).whole();
            int j = (int) (cell % whole.cells());
            cell /= whole.cells();
            place[axis] = whole.centre(j);
            inBlock[axis] = j - own.axis(axis).firstCell();
            held &= inBlock[axis] >= 0 && inBlock[axis] < own.count(0, axis);
        }
        return held ? own.index(0, inBlock[0], inBlock[1], inBlock[2]) : -1;
    }

    int signals() {
        return places.length * sources.length * rate.length;
    }

    @Override
    public void read(double t, double[] values) {
        int at = 0;
        for (int k = 0; k < places.length; k++) {
            for (Source source : sources) {
                Arrays.fill(rate, 0);
                places[k][Source.TIME] = t;
                source.rate(places[k], states[k], rate);
                System.arraycopy(rate, 0, values, at, rate.length);
                at += rate.length;
            }
        }
    }

    @Override
    public void remember(Memento memento) {
        for (double[] state : states) {
            memento.keepAll("state", state);
        }
    }
}
