package io.github.hvpde.formula.internal.loops;

import io.github.hvpde.formula.internal.graph.Expr;
import io.github.hvpde.formula.internal.graph.Graph;
import io.github.hvpde.formula.internal.graph.Op;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A program as generated loops. Values pass from one piece to a later one through slots of a scratch area, which are a
 * block apart and share the loop's index. So the slots in use slide along with the block, and mostly stay in cache.
 */
final class Generated {
    /** JDK 17 vectorises a plain loop only if its offsets differ by whole vectors, so other loads are copied first. */
    private static final boolean COPIES_SHIFTED_LOADS = Runtime.version().feature() < 25;

    /** A piece, or a call. */
    private interface Step {
        void run(Loop loop, double[] data, double[] uniforms, int from, int to);
    }

    private final Cuts cuts;
    private final Code code;
    private final Backend backend;
    private final int scratch;
    private final int blockLength;
    private final List<Step> stepList = new ArrayList<>();
    private final List<Piece> pieceList = new ArrayList<>();
    private final Step[] steps;
    private final Piece[] pieces;

    /** By instruction, its slot of the scratch area or −1, and where later pieces find it. */
    private final int[] slots;

    private final int[] offsets;

    /** Takes the offset of the scratch area, and how many places it has beside the range of the index. */
    Generated(Code code, Backend backend, int scratch, int room) {
        this.code = code;
        this.backend = backend;
        this.scratch = scratch;
        Cuts asWritten = new Cuts(Schedule.asWritten(code), backend);
        Cuts depthFirst = new Cuts(Schedule.depthFirst(code), backend);
        cuts = asWritten.cost <= depthFirst.cost ? asWritten : depthFirst;
        slots = new int[code.size()];
        offsets = new int[code.size()];
        int slotCount = assignSlots();
        // An odd number of cache lines keeps the slots out of each other's cache sets.
        int lines =
                Math.min(backend.blockLength / Workspace.LANES + 1, room / Workspace.LANES / Math.max(1, slotCount));
        blockLength = ((lines - 1) | 1) * Workspace.LANES;
        if (lines < 1) {
            throw new IllegalStateException("The scratch area cannot hold " + slotCount + " values.");
        }
        boolean[] copied = new boolean[code.size()];
        for (int from = 0; from < cuts.ends.length; from = cuts.ends[from]) {
            addPiece(from, cuts.ends[from], copied);
        }
        steps = stepList.toArray(new Step[0]);
        pieces = pieceList.toArray(new Piece[0]);
    }

    /**
     * Runs each operation of the Vector API once. The API loads its classes as they are first used, and each new one makes the
     * JIT drop what it has compiled of all loops.
     */
    static void loadVectorApi() {
        Graph graph = new Graph();
        Expr x = graph.load(0);
        Expr y = x.reciprocal().sqrt().plus(x).minus(x.abs()).times(x).min(x).max(graph.parameter(0));
        Code code =
                new Code(new Expr[] {graph.store(0, x.ifBelow(y, y.negate(), x).wherePositive(y))}, callback -> 0);
        for (Piece piece : new Generated(code, Backend.VECTOR, Workspace.LANES, Registers.LENGTH).pieces) {
            piece.run(new double[2 * Registers.LENGTH], new double[code.size()], 0, Workspace.LANES);
        }
    }

    private boolean isCopied(int i) {
        return backend == Backend.PLAIN
                && COPIES_SHIFTED_LOADS
                && code.ops[i] == Op.LOAD
                && code.index(i) % Workspace.LANES != 0;
    }

    /** Returns the number of slots. */
    private int assignSlots() {
        Schedule schedule = cuts.schedule;
        Arrays.fill(slots, -1);
        Arrays.setAll(offsets, code::index);
        BitSet taken = new BitSet();
        int count = 0;
        for (int from = 0; from < cuts.ends.length; from = cuts.ends[from]) {
            int to = cuts.ends[from];
            for (int place = from; place < to; place++) {
                int i = schedule.order[place];
                for (int x : code.operands[i]) {
                    if (isCopied(x) && slots[x] < 0) {
                        take(x, taken);
                    }
                }
                if (code.ops[i] == Op.CALL) {
                    Arrays.stream(schedule.resultsOf(i)).filter(x -> x >= 0).forEach(x -> take(x, taken));
                } else if (cuts.isStoredAtOnce(place)) {
                    offsets[i] = code.index(schedule.order[place + 1]);
                } else if (schedule.lastUse[i] >= to) {
                    take(i, taken);
                }
            }
            count = Math.max(count, taken.length());
            for (int place = from; place < to; place++) {
                for (int x : code.operands[schedule.order[place]]) {
                    if (slots[x] >= 0 && schedule.lastUse[x] < to) {
                        taken.clear(slots[x]);
                    }
                }
            }
        }
        return count;
    }

    private void take(int i, BitSet taken) {
        slots[i] = taken.nextClearBit(0);
        taken.set(slots[i]);
    }

    private int offset(int i) {
        return slots[i] < 0 ? offsets[i] : scratch + slots[i] * blockLength;
    }

    private void addPiece(int from, int to, boolean[] copied) {
        int[] instructions = Arrays.copyOfRange(cuts.schedule.order, from, to);
        for (int i : instructions) {
            for (int x : code.operands[i]) {
                if (isCopied(x) && !copied[x]) {
                    copied[x] = true;
                    int source = code.index(x);
                    int target = offset(x);
                    stepList.add((loop, data, uniforms, first, end) ->
                            System.arraycopy(data, first + source, data, first + target, end - first));
                }
            }
        }
        if (cuts.kind(from) == Cuts.Kind.CALL) {
            stepList.add(call(instructions[0]));
            return;
        }
        boolean vectors = backend == Backend.VECTOR && cuts.kind(from) == Cuts.Kind.VECTORISED;
        Piece piece = PieceWriter.write(code, instructions, this::offset, i -> slots[i] >= 0, vectors);
        pieceList.add(piece);
        stepList.add((loop, data, uniforms, first, end) -> piece.run(data, uniforms, first, end));
    }

    private Step call(int call) {
        int[] arguments = code.operands[call];
        int[] results = cuts.schedule.resultsOf(call);
        int[] in = IntStream.range(0, arguments.length).toArray();
        int[] out = IntStream.range(in.length, in.length + results.length).toArray();
        return (loop, data, uniforms, from, to) -> {
            double[][] registers = loop.registers.arrays(in.length + out.length);
            for (int start = from; start < to; start += Registers.LENGTH) {
                int count = Math.min(Registers.LENGTH, to - start);
                for (int k = 0; k < in.length; k++) {
                    if (code.uniform[arguments[k]]) {
                        Arrays.fill(registers[k], 0, count, uniforms[arguments[k]]);
                    } else {
                        System.arraycopy(data, start + offset(arguments[k]), registers[k], 0, count);
                    }
                }
                loop.call(code.index(call), in, out, count);
                for (int k = 0; k < out.length; k++) {
                    if (results[k] >= 0) {
                        System.arraycopy(registers[out[k]], 0, data, start + offset(results[k]), count);
                    }
                }
            }
        };
    }

    void run(Loop loop, double[] data, double[] uniforms, int from, int to) {
        int blocks = (to - from + blockLength - 1) / blockLength;
        int length = Workspace.roundUp((to - from + blocks - 1) / blocks);
        for (int start = from; start < to; start += length) {
            int end = Math.min(to, start + length);
            for (Step step : steps) {
                step.run(loop, data, uniforms, start, end);
            }
        }
    }

    /** Calls each piece so often on an empty range. That costs next to nothing, and the JIT counts calls. */
    void raiseCallCounts(double[] data, double[] uniforms, int times) {
        for (Piece piece : pieces) {
            for (int k = 0; k < times; k++) {
                piece.run(data, uniforms, 0, 0);
            }
        }
    }
}
