package io.github.hvpde.formula.internal.loops;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DCMPG;
import static org.objectweb.asm.Opcodes.DCONST_0;
import static org.objectweb.asm.Opcodes.DCONST_1;
import static org.objectweb.asm.Opcodes.DDIV;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DMUL;
import static org.objectweb.asm.Opcodes.DNEG;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.DSUB;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFGE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import io.github.hvpde.formula.internal.graph.Op;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/**
 * Writes a class of one method, whose values are doubles in local variables. The class is hidden, so it is unloaded with
 * its last instance. Only numbers go into it, and no name from a user's text.
 */
class Assembler {
    static final String CLASS_NAME = Assembler.class.getPackageName().replace('.', '/') + "/Formulas";

    final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    final MethodVisitor method;
    final Code code;

    /** By instruction, its local variable, or 0 before it has one. */
    final int[] locals;

    int nextLocal;

    /** Takes the interface to implement, the descriptor of its method {@code run}, and the first free local. */
    Assembler(Code code, Class<?> type, String descriptor, int firstLocal) {
        this.code = code;
        locals = new int[code.size()];
        nextLocal = firstLocal;
        writer.visit(V17, ACC_FINAL, CLASS_NAME, null, "java/lang/Object", new String[] {
            type.getName().replace('.', '/')
        });
        MethodVisitor constructor = writer.visitMethod(ACC_PUBLIC, "<init>", "()V", null, null);
        constructor.visitVarInsn(ALOAD, 0);
        constructor.visitMethodInsn(INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
        constructor.visitInsn(RETURN);
        constructor.visitMaxs(0, 0);
        method = writer.visitMethod(ACC_PUBLIC, "run", descriptor, null, null);
    }

    /** Returns an instance of the class, once the method is complete. */
    <T> T finish(Class<T> type) {
        method.visitMaxs(0, 0);
        try {
            Class<?> hidden = MethodHandles.lookup()
                    .defineHiddenClass(writer.toByteArray(), true)
                    .lookupClass();
            return type.cast(hidden.getConstructor().newInstance());
        } catch (ReflectiveOperationException refused) {
            throw new IllegalStateException(refused);
        }
    }

    /** Pushes an element of the array that is in a local variable. */
    final void pushElement(int array, int index) {
        method.visitVarInsn(ALOAD, array);
        method.visitLdcInsn(index);
        method.visitInsn(DALOAD);
    }

    /** Pops the value of an instruction into a new local variable. */
    void keep(int i) {
        locals[i] = nextLocal;
        nextLocal += 2;
        method.visitVarInsn(DSTORE, locals[i]);
    }

    void push(int i) {
        method.visitVarInsn(DLOAD, locals[i]);
    }

    /** Pushes the value of an arithmetic instruction, whose operands have been kept. */
    void compute(int i) {
        Op op = code.ops[i];
        int[] x = code.operands[i];
        switch (op) {
            case SELECT -> select(x);
            case GUARD -> guard(x);
            case RECIPROCAL -> {
                method.visitInsn(DCONST_1);
                push(x[0]);
                method.visitInsn(DDIV);
            }
            default -> {
                Arrays.stream(x).forEach(this::push);
                switch (op) {
                    case ADD -> method.visitInsn(DADD);
                    case SUBTRACT -> method.visitInsn(DSUB);
                    case MULTIPLY -> method.visitInsn(DMUL);
                    case NEGATE -> method.visitInsn(DNEG);
                    default -> callMath(op, x.length);
                }
            }
        }
    }

    private void callMath(Op op, int operands) {
        method.visitMethodInsn(
                INVOKESTATIC, "java/lang/Math", op.functionName(), operands == 1 ? "(D)D" : "(DD)D", false);
    }

    private void select(int[] x) {
        Label otherwise = new Label();
        Label end = new Label();
        push(x[0]);
        push(x[1]);
        method.visitInsn(DCMPG);
        method.visitJumpInsn(IFGE, otherwise);
        push(x[2]);
        method.visitJumpInsn(GOTO, end);
        method.visitLabel(otherwise);
        push(x[3]);
        method.visitLabel(end);
    }

    /** Takes the interpreter's form, b − 0/(a + |a|), which has no branch. */
    private void guard(int[] x) {
        push(x[1]);
        method.visitInsn(DCONST_0);
        push(x[0]);
        push(x[0]);
        callMath(Op.ABS, 1);
        method.visitInsn(DADD);
        method.visitInsn(DDIV);
        method.visitInsn(DSUB);
    }
}
