package io.github.hvpde.formula.internal.loops;

import io.github.hvpde.formula.internal.graph.Op;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Runs a program one operation at a time over a block of points, and is the reference for the generated loops. Each
 * value has an array of its own, since JDK 17 vectorises only loops whose arrays share one index.
 */
final class Interpreter {
    private static final int[] NONE = {};

    private enum Kind {
        LOAD,
        FILL,
        STORE,
        CALL,
        /** A product with a uniform value, the commonest use of one. */
        SCALE,
        ARITHMETIC
    }

    /** The index is an offset, a callback, or the instruction of a uniform value. The arrays name registers. */
    @SuppressWarnings("ArrayRecordComponent") // Steps are never compared.
    private record Step(Kind kind, Op op, int index, int[] in, int[] out) {}

    private final Step[] steps;
    private final int registerCount;

    Interpreter(Code code) {
        Allocation allocation = new Allocation(Schedule.asWritten(code));
        steps = allocation.steps.toArray(new Step[0]);
        registerCount = allocation.count;
    }

    int registerCount() {
        return registerCount;
    }

    /** Turns a schedule into steps, and gives each value a register from its first use to its last. */
    private static final class Allocation {
        private final List<Step> steps = new ArrayList<>();
        private final BitSet taken = new BitSet();
        private final Code code;
        private final int[] registers;
        private int count;

        Allocation(Schedule schedule) {
            code = schedule.code;
            registers = new int[code.size()];
            Arrays.fill(registers, -1);
            for (int place = 0; place < schedule.order.length; place++) {
                int i = schedule.order[place];
                add(i, schedule);
                for (int operand : code.operands[i]) {
                    if (schedule.lastUse[operand] == place && registers[operand] >= 0) {
                        taken.clear(registers[operand]);
                    }
                }
            }
        }

        private void add(int i, Schedule schedule) {
            int[] x = code.operands[i];
            if (code.ops[i] == Op.MULTIPLY && (code.uniform[x[0]] || code.uniform[x[1]])) {
                int factor = code.uniform[x[0]] ? 0 : 1;
                steps.add(new Step(Kind.SCALE, Op.MULTIPLY, x[factor], fetch(x[1 - factor]), take(i)));
            } else if (code.ops[i] == Op.STORE) {
                steps.add(new Step(Kind.STORE, Op.STORE, code.index(i), fetch(x), NONE));
            } else if (code.ops[i] == Op.CALL) {
                int[] in = fetch(x);
                int[] results = schedule.resultsOf(i);
                int[] out =
                        Arrays.stream(results).map(result -> take(result)[0]).toArray();
                steps.add(new Step(Kind.CALL, Op.CALL, code.index(i), in, out));
                for (int k = 0; k < out.length; k++) {
                    taken.set(out[k], results[k] >= 0);
                }
            } else {
                steps.add(new Step(Kind.ARITHMETIC, code.ops[i], 0, fetch(x), take(i)));
            }
        }

        private int[] fetch(int... operands) {
            int[] in = new int[operands.length];
            for (int k = 0; k < in.length; k++) {
                int x = operands[k];
                if (registers[x] < 0) {
                    steps.add(
                            code.uniform[x]
                                    ? new Step(Kind.FILL, code.ops[x], x, NONE, take(x))
                                    : new Step(Kind.LOAD, Op.LOAD, code.index(x), NONE, take(x)));
                }
                in[k] = registers[x];
            }
            return in;
        }

        /** Takes a register for an instruction, or for none if that is −1. */
        private int[] take(int i) {
            int register = taken.nextClearBit(0);
            taken.set(register);
            count = Math.max(count, register + 1);
            if (i >= 0) {
                registers[i] = register;
            }
            return new int[] {register};
        }
    }

    void run(Loop loop, double[] data, double[] uniforms, int from, int to) {
        double[][] r = loop.registers.arrays(registerCount);
        for (int start = from; start < to; start += Registers.LENGTH) {
            int n = Math.min(Registers.LENGTH, to - start);
            for (Step step : steps) {
                int[] in = step.in;
                switch (step.kind) {
                    case LOAD -> System.arraycopy(data, start + step.index, r[step.out[0]], 0, n);
                    case FILL -> Arrays.fill(r[step.out[0]], 0, n, uniforms[step.index]);
                    case STORE -> System.arraycopy(r[in[0]], 0, data, start + step.index, n);
                    case CALL -> loop.call(step.index, in, step.out, n);
                    case SCALE -> Elementwise.scale(uniforms[step.index], r[in[0]], r[step.out[0]], n);
                    case ARITHMETIC -> Elementwise.apply(step.op, r, in, r[step.out[0]], n);
                }
            }
        }
    }
}
