package io.github.hvpde.formula.internal.loops;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The code of a loop, shared by all threads and runs that need it. It is interpreted until it has done enough work to be
 * worth generating. Generated code crawls until the JIT has compiled it, so it first takes a small share of the points,
 * and all of them once it is the faster. Both give the same bits, so no result depends on when that is.
 */
final class Program {
    /** The work after which code is generated, in points. A call costs the interpreter as much as some points do. */
    private static final long HOT = 300_000;

    private static final int POINTS_PER_CALL = 100;

    /** Larger programs would keep the JIT busy for minutes. */
    private static final int MOST_GENERATED_INSTRUCTIONS = 20_000;

    /** After so many trials a program gets ever fewer, since its code may never be compiled. */
    private static final int EAGER_TRIALS = 200;

    /** Trials begin short, while they are dear, and grow to this multiple, at which a clock can judge a small loop. */
    private static final int LONGEST_TRIAL = 16;

    private static final int TRIALS_PER_LENGTH = 8;

    /** C2 starts at 5,000 calls, and needs a profile of some real ones among them. */
    private static final int EMPTY_CALLS_PER_TRIAL = 600;

    final Code code;
    private final Interpreter interpreter;
    private final int[] uniforms;
    private final Backend backend;
    private final int scratch;
    private final int room;
    private final AtomicBoolean claimed;
    private volatile @Nullable Generated generated;
    private volatile boolean warm;

    // Threads race on these, which can only move the time of the switch.
    private long work;
    private int turns;
    private boolean timed;
    private int trials;
    private double interpretedNanosPerPoint;

    /** Takes the offset of the scratch area, and its length beside the range of the index. */
    Program(Code code, Backend backend, int scratch, int room) {
        this.code = code;
        this.backend = backend;
        this.scratch = scratch;
        this.room = room;
        interpreter = new Interpreter(code);
        uniforms = IntStream.range(0, code.size()).filter(i -> code.uniform[i]).toArray();
        claimed = new AtomicBoolean(backend == Backend.INTERPRETER || code.size() > MOST_GENERATED_INSTRUCTIONS);
    }

    int registerCount() {
        return interpreter.registerCount();
    }

    /** Writes the values that are the same at all points, by instruction. */
    void findUniforms(double[] parameters, double[] values) {
        for (int i : uniforms) {
            values[i] = code.evaluate(i, values, parameters);
        }
    }

    /** Returns whether it is time to generate the code, and nobody has taken that on. */
    boolean isDue() {
        return work > HOT && !claimed.get();
    }

    /** Returns true to the one caller who is to {@link #generate} the code, if that will soon be due. */
    boolean claim() {
        return work > HOT / 8 && !claimed.getAndSet(true);
    }

    /** Throws where classes cannot be defined; the program then stays on the interpreter. */
    Generated generate() {
        Generated loops = new Generated(code, backend, scratch, room);
        generated = loops;
        return loops;
    }

    /** This is no fault of the result, since the interpreter gives the same bits. */
    static void logFallback(Throwable cause) {
        System.getLogger("io.github.hvpde.formula")
                .log(System.Logger.Level.DEBUG, "Formulas stay on the interpreter.", cause);
    }

    boolean isWarm() {
        return warm;
    }

    void run(Loop loop, double[] data, double[] values, int from, int to) {
        Generated loops = generated;
        if (loops == null || (!warm && work <= HOT)) {
            work += to - from + POINTS_PER_CALL;
            interpreter.run(loop, data, values, from, to);
        } else if (warm) {
            loops.run(loop, data, values, from, to);
        } else if (!timed || !loop.trials.isDue() || ++turns % (1 + trials / EAGER_TRIALS) != 0) {
            long start = System.nanoTime();
            interpreter.run(loop, data, values, from, to);
            double perPoint = (double) (System.nanoTime() - start) / (to - from);
            // A pause of the thread must not make the interpreter look slow, so the estimate rises only slowly.
            interpretedNanosPerPoint = trials == 0 ? perPoint : Math.min(perPoint, 1.01 * interpretedNanosPerPoint);

            timed = true;
        } else {
            int end =
                    Math.min(to, from + backend.trialLength * Math.min(LONGEST_TRIAL, 1 + trials / TRIALS_PER_LENGTH));
            tryOut(loops, loop, data, values, from, end);
            interpreter.run(loop, data, values, end, to);
        }
    }

    private void tryOut(Generated loops, Loop loop, double[] data, double[] values, int from, int to) {
        long start = System.nanoTime();
        loops.raiseCallCounts(data, values, EMPTY_CALLS_PER_TRIAL);
        long middle = System.nanoTime();
        loops.run(loop, data, values, from, to);
        long end = System.nanoTime();
        loop.trials.spent(start, end);
        timed = false;
        if (trials++ > 0 && (double) (end - middle) < interpretedNanosPerPoint * (to - from)) {
            warm = true;
        }
    }
}
