package io.github.hvpde.formula.internal.loops;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The latest programs of one owner, such as a law, so that its runs share their generated code. Equal code is one
 * program, so nothing that a run computes depends on what is here. The classes go when the owner does.
 */
public final class Programs {
    /** A run in three dimensions has about fifty programs. */
    private static final int CAPACITY = 400;

    private final Map<List<Object>, Program> latest = new LinkedHashMap<>(16, 0.75f, true);

    synchronized Program get(Code code, Backend backend, int scratch, int room) {
        Program program = latest.computeIfAbsent(
                List.of(code, backend, scratch, room), key -> new Program(code, backend, scratch, room));
        if (latest.size() > CAPACITY) {
            latest.remove(latest.keySet().iterator().next());
        }
        return program;
    }
}
