package io.github.hvpde.formula.internal.loops;

import io.github.hvpde.formula.internal.graph.Op;
import java.util.Arrays;

/**
 * Cuts a schedule into pieces that the JIT can digest, with the least traffic of values between them. A call is a piece
 * of its own, and what a back end cannot vectorise is kept apart from what it can.
 */
final class Cuts {
    /** What one more loop costs, in loads. */
    private static final int LOOP_COST = 4;

    enum Kind {
        VECTORISED,
        SCALAR,
        CALL
    }

    final Schedule schedule;

    /** By the place at which a piece begins, the place after it. */
    final int[] ends;

    /** The loads and stores of all pieces, where a store counts twice. */
    final int cost;

    private final Code code;
    private final Backend backend;
    private final int[] places;

    Cuts(Schedule schedule, Backend backend) {
        this.schedule = schedule;
        this.backend = backend;
        code = schedule.code;
        int size = schedule.order.length;
        places = new int[code.size()];
        Arrays.fill(places, -1);
        for (int place = 0; place < size; place++) {
            places[schedule.order[place]] = place;
        }
        ends = new int[size];
        int[] costs = new int[size + 1];
        int[] lastSeenFrom = new int[code.size()];
        Arrays.fill(lastSeenFrom, -1);
        for (int from = size - 1; from >= 0; from--) {
            findCheapestEnd(from, costs, lastSeenFrom);
        }
        cost = costs[0];
    }

    /** Returns the kind of the piece that begins at a place. */
    Kind kind(int place) {
        Op op = code.ops[schedule.order[place]];
        // C2 vectorises no loop that has a branch.
        boolean scalar = op.isTranscendental() || (op == Op.SELECT && backend == Backend.PLAIN);
        return op == Op.CALL ? Kind.CALL : scalar ? Kind.SCALAR : Kind.VECTORISED;
    }

    /** Returns whether the instruction at a place is followed by its store, from which later pieces can load it. */
    boolean isStoredAtOnce(int place) {
        int[] order = schedule.order;
        return place + 1 < order.length
                && code.ops[order[place + 1]] == Op.STORE
                && code.operands[order[place + 1]][0] == order[place];
    }

    private void findCheapestEnd(int from, int[] costs, int[] lastSeenFrom) {
        costs[from] = Integer.MAX_VALUE;
        int operations = 0;
        int loads = 0;
        int stores = 0;
        for (int place = from; place < ends.length; place++) {
            int i = schedule.order[place];
            boolean ownStore = place > from && isStoredAtOnce(place - 1);
            int[] operands = code.operands[i];
            for (int k = 0; k < operands.length; k++) {
                int x = operands[k];
                if (places[x] < from && lastSeenFrom[x] != from) {
                    lastSeenFrom[x] = from;
                    loads += code.uniform[x] ? 0 : 1;
                    operations += code.uniform[x] && backend == Backend.VECTOR ? 1 : 0;
                } else if (places[x] >= from
                        && schedule.lastUse[x] == place
                        && !isStoredAtOnce(places[x])
                        && isFirst(operands, k)) {
                    stores--;
                }
            }
            stores += ownStore ? 0 : 1;
            operations += weight(code.ops[i]);
            boolean fits = operations + 2 * (loads + stores) <= backend.pieceSize
                    && kind(place) == kind(from)
                    && kind(from) != Kind.CALL;
            if (place > from && !fits && !ownStore) {
                return;
            }
            int total = LOOP_COST + loads + 2 * stores + costs[place + 1];
            if (!isStoredAtOnce(place) && total <= costs[from]) {
                costs[from] = total;
                ends[from] = place + 1;
            }
        }
    }

    private int weight(Op op) {
        return op == Op.STORE
                ? 0
                : op == Op.GUARD && backend == Backend.VECTOR
                        ? 8
                        : op == Op.SELECT || op == Op.GUARD ? 4 : op == Op.RECIPROCAL ? 2 : 1;
    }

    private static boolean isFirst(int[] operands, int k) {
        for (int before = 0; before < k; before++) {
            if (operands[before] == operands[k]) {
                return false;
            }
        }
        return true;
    }
}
