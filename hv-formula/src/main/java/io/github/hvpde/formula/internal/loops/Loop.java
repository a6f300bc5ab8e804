package io.github.hvpde.formula.internal.loops;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Assignments to the buffers of a {@link Workspace}, done at every index of a range. They are read at the first run. */
public final class Loop {
    final Registers registers;
    final TrialBudget trials;

    private final Workspace workspace;
    private final Runnable assignments;
    private @Nullable Program program;
    private double[] uniforms = {};
    private double[][] arguments = {};
    private double[][] results = {};

    Loop(Workspace workspace, Registers registers, Runnable assignments) {
        this.workspace = workspace;
        this.registers = registers;
        trials = workspace.trials;
        this.assignments = assignments;
    }

    /** Runs on a range that is widened to whole multiples of {@link Workspace#LANES}. */
    public void run(int from, int to) {
        Program own = program();
        if (from < to) {
            own.findUniforms(workspace.parameters, uniforms);
            int start = workspace.origin + from - from % Workspace.LANES;
            own.run(this, workspace.data, uniforms, start, workspace.origin + Workspace.roundUp(to));
        }
        if (own.isDue()) {
            workspace.generateInBackground();
        }
    }

    /** Returns whether the generated code has taken over from the interpreter. */
    public boolean isWarm() {
        return program().isWarm();
    }

    /** Generates the code at once, and runs it however cold it is. The range is as for {@link #run}. */
    void runGenerated(int from, int to) {
        program().findUniforms(workspace.parameters, uniforms);
        program().generate().run(this, workspace.data, uniforms, workspace.origin + from, workspace.origin + to);
    }

    private Program program() {
        if (program == null) {
            program = workspace.compile(assignments);
            Code code = program.code;
            uniforms = new double[code.size()];
            arguments = new double
                    [Arrays.stream(code.operands).mapToInt(x -> x.length).max().orElse(0)][];
            results = new double[Arrays.stream(code.resultCounts).max().orElse(0)][];
            registers.arrays(Math.max(program.registerCount(), arguments.length + results.length));
        }
        return program;
    }

    /** Calls a callback on the registers that have these numbers. */
    void call(int callback, int[] in, int[] out, int count) {
        registers.call(callback, in, out, arguments, results, count);
    }
}
