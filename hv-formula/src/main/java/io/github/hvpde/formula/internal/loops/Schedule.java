package io.github.hvpde.formula.internal.loops;

import io.github.hvpde.formula.internal.graph.Op;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * An order of the instructions that a loop does at each point. Loads, uniform values and the results of calls are not in
 * it: they are fetched by their users. A store follows its value as soon as all users of the old value are done.
 */
final class Schedule {
    final Code code;
    final int[] order;

    /** By instruction, the last place in the order that uses it, or −1. */
    final int[] lastUse;

    private final int[] pendingUses;
    private final boolean[] done;
    private final List<Integer> waitingStores = new ArrayList<>();

    /** By store, the load from the same offset, or −1. */
    private final int[] overwritten;

    private int length;

    private Schedule(Code code, int[] wanted) {
        this.code = code;
        pendingUses = new int[code.size()];
        done = new boolean[code.size()];
        overwritten = new int[code.size()];
        Map<Long, Integer> loads = new HashMap<>();
        int count = 0;
        for (int i = 0; i < code.size(); i++) {
            for (int operand : code.operands[i]) {
                pendingUses[operand]++;
            }
            if (code.ops[i] == Op.LOAD) {
                loads.put(code.data[i], i);
            }
            count += isFetched(code, i) ? 0 : 1;
        }
        for (int store : code.roots) {
            overwritten[store] = loads.getOrDefault(code.data[store], -1);
            waitingStores.add(store);
        }
        order = new int[count];
        addReadyStores();
        for (int i : wanted) {
            if (!isFetched(code, i) && code.ops[i] != Op.STORE) {
                add(i);
                addReadyStores();
            }
        }
        if (length < count) {
            throw new IllegalArgumentException("A loop cannot copy a buffer that it also overwrites by another.");
        }
        lastUse = new int[code.size()];
        Arrays.fill(lastUse, -1);
        for (int place = 0; place < order.length; place++) {
            for (int operand : code.operands[order[place]]) {
                lastUse[operand] = place;
            }
        }
    }

    /** Keeps the order in which the expressions were made. */
    static Schedule asWritten(Code code) {
        return new Schedule(code, IntStream.range(0, code.size()).toArray());
    }

    /** Finishes each store before it begins what only the next one needs. */
    static Schedule depthFirst(Code code) {
        int[] wanted = new int[code.size()];
        int[] nextOperand = new int[code.size()];
        boolean[] seen = new boolean[code.size()];
        Deque<Integer> path = new ArrayDeque<>();
        int count = 0;
        for (int root : code.roots) {
            path.push(root);
            while (!path.isEmpty()) {
                int i = path.element();
                if (nextOperand[i] == code.operands[i].length) {
                    wanted[count++] = path.pop();
                } else {
                    int operand = code.operands[i][nextOperand[i]++];
                    if (!seen[operand]) {
                        seen[operand] = true;
                        path.push(operand);
                    }
                }
            }
        }
        return new Schedule(code, wanted);
    }

    private static boolean isFetched(Code code, int i) {
        return code.uniform[i] || code.ops[i] == Op.LOAD || code.ops[i] == Op.RESULT;
    }

    private void add(int i) {
        order[length++] = i;
        done[i] = true;
        for (int operand : code.operands[i]) {
            pendingUses[operand]--;
        }
    }

    private void addReadyStores() {
        for (int k = 0; k < waitingStores.size(); k++) {
            int store = waitingStores.get(k);
            int value = code.operands[store][0];
            int old = overwritten[store];
            boolean known = code.ops[value] == Op.RESULT
                    ? done[code.operands[value][0]]
                    : done[value] || isFetched(code, value);
            if (known && (old < 0 || pendingUses[old] == (old == value ? 1 : 0))) {
                add(waitingStores.remove(k));
                k = -1;
            }
        }
    }

    /** Returns, by result, the instruction that takes it from a call, or −1 if none does. */
    int[] resultsOf(int call) {
        int[] results = new int[code.resultCounts[call]];
        Arrays.fill(results, -1);
        for (int i = call + 1; i < code.size(); i++) {
            if (code.ops[i] == Op.RESULT && code.operands[i][0] == call) {
                results[code.index(i)] = i;
            }
        }
        return results;
    }
}
