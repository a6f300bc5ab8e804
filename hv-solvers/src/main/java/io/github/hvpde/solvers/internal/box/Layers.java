package io.github.hvpde.solvers.internal.box;

import io.github.hvpde.core.internal.Layout;

/** The rows along x of all blocks, in layers across y or z. A layer's rows are numbered with the block running fastest. */
record Layers(Layout layout, int axis) {

    /** Takes the axis that gives the thinner layers. */
    static Layers of(Layout layout) {
        return new Layers(layout, layout.dimensions() == 3 && layout.count(0, 2) >= layout.count(0, 1) ? 2 : 1);
    }

    int count() {
        return layout.count(layout.corners(), axis);
    }

    /** Returns the layer that a number stands for, or −1 beyond the end of a bounded axis. */
    int wrapped(int layer) {
        return layout.axis(axis).isPeriodic() ? Math.floorMod(layer, count()) : layer < count() ? layer : -1;
    }

    /** Returns the most rows that a layer has. */
    int rows() {
        return layout.blocks() * layout.count(layout.corners(), 3 - axis);
    }

    /** Returns whether a layer has row n. Those that would be cells after the last node do not exist. */
    boolean has(int layer, int n) {
        return j(layer, n) < layout.count(block(n), 1) && k(layer, n) < layout.count(block(n), 2);
    }

    int block(int n) {
        return n & layout.corners();
    }

    int j(int layer, int n) {
        return axis == 1 ? layer : n >> layout.dimensions();
    }

    int k(int layer, int n) {
        return axis == 2 ? layer : n >> layout.dimensions();
    }
}
