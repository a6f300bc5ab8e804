package io.github.hvpde.formula.internal.loops;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IAND;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.RETURN;

import io.github.hvpde.formula.internal.graph.Op;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.objectweb.asm.Label;

/** Writes a {@link Piece} as a plain loop. */
class PieceWriter extends Assembler {
    /** Indices stay below this, and saying so lets C2 fold offsets into addresses. */
    static final int INDEX_LIMIT = 1 << 20;

    // The arguments of the method; the index takes the place of the first point.
    private static final int DATA = 1;
    private static final int UNIFORMS = 2;
    private static final int INDEX = 3;
    private static final int END = 4;

    PieceWriter(Code code) {
        super(code, Piece.class, "([D[DII)V", END + 1);
    }

    /** Takes where in the data each value lies, and which of the piece's own values later pieces need there. */
    static Piece write(Code code, int[] instructions, IntUnaryOperator offsets, IntPredicate spilled, boolean vectors) {
        return (vectors ? new VectorPieceWriter(code) : new PieceWriter(code)).write(instructions, offsets, spilled);
    }

    private Piece write(int[] instructions, IntUnaryOperator offsets, IntPredicate spilled) {
        Label top = new Label();
        Label end = new Label();
        // An empty call leaves here, and so does not lower the trip count that the JIT sees.
        leaveIfDone(end);
        for (int bound : new int[] {INDEX, END}) {
            method.visitVarInsn(ILOAD, bound);
            method.visitLdcInsn(INDEX_LIMIT - 1);
            method.visitInsn(IAND);
            method.visitVarInsn(ISTORE, bound);
        }
        int[] uniformLocals = readUniforms(instructions);
        method.visitLabel(top);
        leaveIfDone(end);
        for (int i : instructions) {
            for (int x : code.operands[i]) {
                if (locals[x] == 0) {
                    fetch(x, uniformLocals[x], offsets.applyAsInt(x));
                    keep(x);
                }
            }
            if (code.ops[i] == Op.STORE) {
                store(code.operands[i][0], code.index(i));
                continue;
            }
            compute(i);
            keep(i);
            if (spilled.test(i)) {
                store(i, offsets.applyAsInt(i));
            }
        }
        method.visitIincInsn(INDEX, stride());
        method.visitJumpInsn(GOTO, top);
        method.visitLabel(end);
        method.visitInsn(RETURN);
        return finish(Piece.class);
    }

    private void leaveIfDone(Label end) {
        method.visitVarInsn(ILOAD, INDEX);
        method.visitVarInsn(ILOAD, END);
        method.visitJumpInsn(IF_ICMPGE, end);
    }

    /** Reads them before the loop, since for all that C2 knows a store in it could change them. */
    private int[] readUniforms(int[] instructions) {
        int[] uniformLocals = new int[code.size()];
        for (int i : instructions) {
            for (int x : code.operands[i]) {
                if (code.uniform[x] && code.ops[x] != Op.CONSTANT && uniformLocals[x] == 0) {
                    pushElement(UNIFORMS, x);
                    uniformLocals[x] = nextLocal;
                    nextLocal += 2;
                    method.visitVarInsn(DSTORE, uniformLocals[x]);
                }
            }
        }
        return uniformLocals;
    }

    /** Returns the number of points in one pass of the loop. */
    int stride() {
        return 1;
    }

    /** Pushes a value that the piece does not compute: a uniform one from its local variable, or one at an offset. */
    void fetch(int i, int local, int offset) {
        if (code.uniform[i]) {
            pushUniform(i, local);
        } else {
            pushAddress(offset);
            method.visitInsn(DALOAD);
        }
    }

    void store(int i, int offset) {
        pushAddress(offset);
        push(i);
        method.visitInsn(DASTORE);
    }

    final void pushUniform(int i, int local) {
        if (code.ops[i] == Op.CONSTANT) {
            method.visitLdcInsn(code.constant(i));
        } else {
            method.visitVarInsn(DLOAD, local);
        }
    }

    final void pushAddress(int offset) {
        method.visitVarInsn(ALOAD, DATA);
        method.visitVarInsn(ILOAD, INDEX);
        method.visitLdcInsn(offset);
        method.visitInsn(IADD);
    }
}
