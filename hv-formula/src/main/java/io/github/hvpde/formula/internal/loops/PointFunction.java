package io.github.hvpde.formula.internal.loops;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DRETURN;
import static org.objectweb.asm.Opcodes.IFNULL;

import io.github.hvpde.formula.internal.graph.Expr;
import io.github.hvpde.formula.internal.graph.Op;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;

/**
 * Expressions at one point, of parameters and two arrays of variables. Any thread may call it. It is
 * interpreted for its first calls, and then generated, after which it allocates nothing.
 */
public final class PointFunction {
    /** A run of a few steps makes fewer calls, and so never waits for a class. */
    private static final int HOT = 32;

    /** An instruction takes up to 12 bytes, and HotSpot compiles no method of over 8,000. */
    private static final int MOST_GENERATED_INSTRUCTIONS = 660;

    /** The generated form. */
    interface Body {
        /** Returns the first result, and writes all unless the array is null. */
        double run(double[] first, double[] second, double[] parameters, double @Nullable [] results);
    }

    private final Code code;
    private final int firstCount;
    private volatile @Nullable Body generated;

    /** Threads race on this, which at worst generates the class twice. */
    private int calls;

    /** Takes the number of variables in the first array; those with higher indices are in the second. */
    public PointFunction(int firstCount, Expr... results) {
        this.firstCount = firstCount;
        code = new Code(results, callback -> 0);
    }

    /** The results may go to an array of variables. */
    public void apply(double[] first, double[] second, double[] parameters, double[] results) {
        run(first, second, parameters, results);
    }

    /** Returns the first result, of expressions that have no second variables. */
    public double value(double[] first, double[] parameters) {
        return run(first, first, parameters, null);
    }

    public double value(double[] first, double[] second, double[] parameters) {
        return run(first, second, parameters, null);
    }

    private double run(double[] first, double[] second, double[] parameters, double @Nullable [] results) {
        Body body = generated;
        return body != null
                ? body.run(first, second, parameters, results)
                : interpret(first, second, parameters, results);
    }

    private double interpret(double[] first, double[] second, double[] parameters, double @Nullable [] results) {
        double[] values = new double[code.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = isInSecond(i)
                    ? second[code.index(i) - firstCount]
                    : code.evaluate(i, values, code.ops[i] == Op.PARAMETER ? parameters : first);
        }
        for (int k = 0; results != null && k < code.roots.length; k++) {
            results[k] = values[code.roots[k]];
        }
        if (++calls == HOT && code.roots.length > 0 && code.size() + code.roots.length <= MOST_GENERATED_INSTRUCTIONS) {
            try {
                generated = generate();
            } catch (RuntimeException | LinkageError cannotDefine) {
                Program.logFallback(cannotDefine);
            }
        }
        return code.roots.length == 0 ? Double.NaN : values[code.roots[0]];
    }

    private boolean isInSecond(int i) {
        return code.ops[i] == Op.VARIABLE && code.index(i) >= firstCount;
    }

    private Body generate() {
        Assembler assembler = new Assembler(code, Body.class, "([D[D[D[D)D", 5);
        for (int i = 0; i < code.size(); i++) {
            switch (code.ops[i]) {
                case CONSTANT -> assembler.method.visitLdcInsn(code.constant(i));
                case VARIABLE ->
                    assembler.pushElement(isInSecond(i) ? 2 : 1, code.index(i) - (isInSecond(i) ? firstCount : 0));
                case PARAMETER -> assembler.pushElement(3, code.index(i));
                default -> assembler.compute(i);
            }
            assembler.keep(i);
        }
        Label end = new Label();
        assembler.method.visitVarInsn(ALOAD, 4);
        assembler.method.visitJumpInsn(IFNULL, end);
        for (int k = 0; k < code.roots.length; k++) {
            assembler.method.visitVarInsn(ALOAD, 4);
            assembler.method.visitLdcInsn(k);
            assembler.push(code.roots[k]);
            assembler.method.visitInsn(DASTORE);
        }
        assembler.method.visitLabel(end);
        assembler.push(code.roots[0]);
        assembler.method.visitInsn(DRETURN);
        return assembler.finish(Body.class);
    }
}
