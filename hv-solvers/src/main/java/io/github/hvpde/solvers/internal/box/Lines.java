package io.github.hvpde.solvers.internal.box;

import io.github.hvpde.core.internal.Layout;

/** The lines along an axis in a pair of blocks, each as the state of a field on that axis. */
public final class Lines {
    private final Layout layout;
    private final int axis;
    private final int cellBlock;
    private final int nodeBlock;

    /** Takes either block of the pair. */
    public Lines(Layout layout, int axis, int block) {
        this.layout = layout;
        this.axis = axis;
        cellBlock = Layout.averaged(block, axis);
        nodeBlock = Layout.nodal(block, axis);
    }

    public int count() {
        return layout.size(cellBlock) / layout.count(cellBlock, axis);
    }

    /** Returns the index in the whole state of node j of a line. */
    public int node(int line, int j) {
        return first(nodeBlock, line) + j * layout.stride(nodeBlock, axis);
    }

    /** Returns the index in the whole state of a line's unknown: its cells come first, and then its nodes. */
    int index(int line, int i) {
        int cells = layout.count(cellBlock, axis);
        return i < cells ? first(cellBlock, line) + i * layout.stride(cellBlock, axis) : node(line, i - cells);
    }

    /** Returns the line through an index of either block. */
    int through(int index) {
        int block = layout.blockOf(index);
        int stride = layout.stride(block, axis);
        int within = index - layout.offset(block);
        return within % stride + within / (stride * layout.count(block, axis)) * stride;
    }

    public void read(int line, double[] state, double[] out) {
        int cells = layout.count(cellBlock, axis);
        int stride = layout.stride(cellBlock, axis);
        for (int j = 0, at = first(cellBlock, line); j < cells; j++, at += stride) {
            out[j] = state[at];
        }
        for (int j = cells, at = first(nodeBlock, line); j < out.length; j++, at += stride) {
            out[j] = state[at];
        }
    }

    /** Reads so many lines that follow each other along x, with one visit to each cache line. */
    void readSideBySide(int line, int count, double[] state, double[][] out) {
        int cells = layout.count(cellBlock, axis);
        int stride = layout.stride(cellBlock, axis);
        int cellsAt = first(cellBlock, line);
        int nodesAt = first(nodeBlock, line);
        for (int j = 0; j < out[0].length; j++) {
            int at = j < cells ? cellsAt + j * stride : nodesAt + (j - cells) * stride;
            for (int n = 0; n < count; n++) {
                out[n][j] = state[at + n];
            }
        }
    }

    public void write(int line, double[] in, double[] state) {
        int cells = layout.count(cellBlock, axis);
        int stride = layout.stride(cellBlock, axis);
        for (int j = 0, at = first(cellBlock, line); j < cells; j++, at += stride) {
            state[at] = in[j];
        }
        for (int j = cells, at = first(nodeBlock, line); j < in.length; j++, at += stride) {
            state[at] = in[j];
        }
    }

    private int first(int block, int line) {
        int stride = layout.stride(block, axis);
        return layout.offset(block) + line % stride + line / stride * stride * layout.count(block, axis);
    }
}
