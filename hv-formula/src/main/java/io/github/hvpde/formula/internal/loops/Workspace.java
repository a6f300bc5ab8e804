package io.github.hvpde.formula.internal.loops;

import io.github.hvpde.formula.internal.graph.Expr;
import io.github.hvpde.formula.internal.graph.Graph;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One thread's buffers, and the loops over them. All buffers lie in one array at fixed offsets, so a generated loop needs
 * one base address and one check of bounds, and one shift aligns them all.
 *
 * <p>Declare the buffers, then {@link #allocate}. A loop is written as Java code that {@linkplain Buffer#assign assigns}
 * expressions to buffers. All of its loads see the values from before the loop.
 */
public final class Workspace {
    /** Ranges are whole multiples of so many points: a cache line, and the widest vector that is used. */
    public static final int LANES = 8;

    /** The scratch area holds this many blocks. A program with more live values takes shorter blocks. */
    private static final int SCRATCH_BLOCKS = 48;

    final TrialBudget trials;
    double[] data = {};
    double[] parameters = {};

    /** The shift of all buffers within the array. */
    int origin;

    private final int length;
    private final int margin;
    private final int stride;
    private final Backend backend;
    private final Programs programs;
    private final Registers registers;
    private final List<Program> inUse = new ArrayList<>();
    private final Deque<Program> claimed = new ArrayDeque<>();
    private final Runnable generation = this::generate;
    private final double[] zeros;
    private int buffers;

    // Of the loop that is being written.
    private Graph graph = new Graph();
    private final Map<Buffer, Expr> stores = new LinkedHashMap<>();
    private final Set<Buffer> shifted = new HashSet<>();

    /** Takes the length of each buffer, and how far beyond its ends a loop may read. What it reads there means nothing. */
    public Workspace(int length, int margin, Backend backend, Programs programs) {
        this(length, margin, backend, programs, new TrialBudget());
    }

    private Workspace(int length, int margin, Backend backend, Programs programs, TrialBudget trials) {
        this.trials = trials;
        this.length = roundUp(length);
        this.margin = roundUp(margin);
        // An odd number of cache lines keeps the buffers out of each other's cache sets.
        stride = this.length | LANES;
        this.backend = stride + LANES < PieceWriter.INDEX_LIMIT ? backend : Backend.INTERPRETER;
        this.programs = programs;
        registers = new Registers(this.length);
        zeros = new double[Math.min(this.length, 1024)];
    }

    public static int roundUp(int count) {
        return (count + LANES - 1) / LANES * LANES;
    }

    /** Returns a workspace of another length, with the same back end and store of programs. */
    public Workspace sibling(int otherLength) {
        return new Workspace(otherLength, 0, backend, programs, trials);
    }

    public Buffer buffer() {
        if (data.length > 0) {
            throw new IllegalStateException("A buffer must be declared before the workspace is allocated.");
        }
        return new Buffer(this, Math.addExact(margin, Math.multiplyExact(buffers++, stride)));
    }

    public Buffer[] buffers(int count) {
        Buffer[] all = new Buffer[count];
        Arrays.setAll(all, k -> buffer());
        return all;
    }

    public Parameter parameter(double value) {
        parameters = Arrays.copyOf(parameters, parameters.length + 1);
        parameters[parameters.length - 1] = value;
        return new Parameter(this, parameters.length - 1);
    }

    /** Returns a function of expressions that a callback computes, with so many values. */
    public UnaryOperator<Expr[]> function(int results, Callback callback) {
        int index = registers.add(callback, results);
        return arguments -> graph.call(index, results, Arrays.asList(arguments));
    }

    public Loop loop(Runnable assignments) {
        return new Loop(this, registers, assignments);
    }

    /** Returns the number of doubles that {@link #allocate} takes. */
    public double size() {
        return (double) buffers * stride + 2.0 * margin + stride + room() + LANES;
    }

    private int room() {
        return SCRATCH_BLOCKS * (Math.min(length, backend.blockLength) + LANES);
    }

    /** Makes the array, and fills it with NaN so that no callback takes padding for data. */
    public void allocate() {
        data = new double[(int) size()];
        clear();
    }

    /** Sets every value to NaN. */
    public void clear() {
        Arrays.fill(data, Double.NaN);
    }

    /** Returns the array itself, for finding its alignment. */
    public double[] array() {
        return data;
    }

    /** Lets the buffers begin at an index below {@link #LANES}. Their values are lost if that is a new one. */
    public void alignAt(int index) {
        if (index != origin) {
            origin = index;
            clear();
        }
    }

    /** Returns the graph of the loop that is being written. */
    public Graph graph() {
        return graph;
    }

    public Expr constant(double value) {
        return graph.constant(value);
    }

    Expr load(Buffer buffer, int shift) {
        if (shift != 0) {
            shifted.add(buffer);
        }
        return graph.load(buffer.offset + shift);
    }

    void assign(Buffer buffer, Expr value) {
        stores.put(buffer, graph.store(buffer.offset, value));
    }

    Program compile(Runnable assignments) {
        assignments.run();
        Code code = new Code(stores.values().toArray(new Expr[0]), registers::resultCount);
        boolean racy = !Collections.disjoint(shifted, stores.keySet());
        graph = new Graph();
        stores.clear();
        shifted.clear();
        if (racy) {
            throw new IllegalArgumentException("A loop cannot read the neighbours in a buffer that it writes.");
        }
        Program program = programs.get(code, backend, 2 * margin + buffers * stride, room());
        synchronized (inUse) {
            inUse.add(program);
        }
        return program;
    }

    /** Returns the first index of a range of the array whose value is not +0, or its end. */
    int firstNonZero(int from, int to) {
        for (int start = from; start < to; start += zeros.length) {
            int count = Math.min(zeros.length, to - start);
            int found = Arrays.mismatch(data, start, start + count, zeros, 0, count);
            if (found >= 0) {
                return start + found;
            }
        }
        return to;
    }

    /** Generates the code of the loops that are hot or nearly so, on a thread that then ends, so that the caller neither waits nor allocates. */
    void generateInBackground() {
        synchronized (inUse) {
            for (int k = 0; k < inUse.size(); k++) {
                if (inUse.get(k).claim()) {
                    claimed.add(inUse.get(k));
                }
            }
        }
        Thread thread = new Thread(null, generation, "hvpde-generator", 0, false);
        thread.setDaemon(true);
        thread.start();
    }

    private void generate() {
        try {
            if (backend == Backend.VECTOR) {
                Generated.loadVectorApi();
            }
        } catch (RuntimeException | LinkageError unavailable) {
            Program.logFallback(unavailable);
        }
        for (Program program = nextClaimed(); program != null; program = nextClaimed()) {
            try {
                program.generate();
            } catch (RuntimeException | LinkageError cannotDefine) {
                Program.logFallback(cannotDefine);
            }
        }
    }

    private @Nullable Program nextClaimed() {
        synchronized (inUse) {
            return claimed.poll();
        }
    }
}
