package io.github.hvpde.formula.internal.loops;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.SWAP;

import io.github.hvpde.formula.internal.graph.Op;
import java.util.Arrays;
import java.util.List;
import org.objectweb.asm.MethodVisitor;

/** Writes a {@link Piece} on the Vector API. That API appears only in strings, so this compiles without its module. */
final class VectorPieceWriter extends PieceWriter {
    private static final String API = "jdk/incubator/vector/";
    private static final String DOUBLES = API + "DoubleVector";
    private static final String RESULT = "L" + DOUBLES + ";";
    private static final String VECTOR = "L" + API + "Vector;";
    private static final String SPECIES = "L" + API + "VectorSpecies;";
    private static final String MASK = "L" + API + "VectorMask;";
    private static final String CLASS = "Ljava/lang/Class;";

    // The static fields that hold the exact classes of vectors and masks.
    private static final String VECTOR_TYPE = "vectorType";
    private static final String MASK_TYPE = "maskType";

    private static final int LANE_COUNT = findLaneCount();

    VectorPieceWriter(Code code) {
        super(code);
        MethodVisitor initialiser = writer.visitMethod(ACC_STATIC, "<clinit>", "()V", null, null);
        for (String type : List.of(VECTOR_TYPE, MASK_TYPE)) {
            writer.visitField(ACC_STATIC | ACC_FINAL, type, CLASS, null, null);
            pushSpecies(initialiser);
            initialiser.visitMethodInsn(INVOKEINTERFACE, API + "VectorSpecies", type, "()" + CLASS, true);
            initialiser.visitFieldInsn(PUTSTATIC, CLASS_NAME, type, CLASS);
        }
        initialiser.visitInsn(RETURN);
        initialiser.visitMaxs(0, 0);
    }

    private static int findLaneCount() {
        // A requires clause would make every compilation against this module warn.
        ModuleLayer.boot().findModule("jdk.incubator.vector").ifPresent(VectorPieceWriter.class.getModule()::addReads);
        try {
            Class<?> species = Class.forName("jdk.incubator.vector.VectorSpecies");
            Object preferred = species.getMethod("ofPreferred", Class.class).invoke(null, double.class);
            return Math.min(Workspace.LANES, (int) species.getMethod("length").invoke(preferred));
        } catch (ReflectiveOperationException absent) {
            throw new LinkageError("The Vector API is absent, or has changed.", absent);
        }
    }

    private static void pushSpecies(MethodVisitor method) {
        method.visitFieldInsn(GETSTATIC, DOUBLES, "SPECIES_" + Double.SIZE * LANE_COUNT, SPECIES);
    }

    @Override
    int stride() {
        return LANE_COUNT;
    }

    /** Broadcasts stand inside the loop, and C2 hoists them. A vector that lived across the loop's head could be boxed. */
    @Override
    void fetch(int i, int local, int offset) {
        pushSpecies(method);
        if (code.uniform[i]) {
            pushUniform(i, local);
            broadcast();
        } else {
            pushAddress(offset);
            method.visitMethodInsn(INVOKESTATIC, DOUBLES, "fromArray", "(" + SPECIES + "[DI)" + RESULT, false);
        }
    }

    private void broadcast() {
        method.visitMethodInsn(INVOKESTATIC, DOUBLES, "broadcast", "(" + SPECIES + "D)" + RESULT, false);
    }

    private void pushConstant(double value) {
        pushSpecies(method);
        method.visitLdcInsn(value);
        broadcast();
        castExactly(VECTOR_TYPE, DOUBLES);
    }

    @Override
    void store(int i, int offset) {
        push(i);
        pushAddress(offset);
        invoke("intoArray", "([DI)V");
    }

    @Override
    void keep(int i) {
        castExactly(VECTOR_TYPE, DOUBLES);
        locals[i] = nextLocal++;
        method.visitVarInsn(ASTORE, locals[i]);
    }

    /** Without this JDK 17 trusts the API's shared type profiles, and boxes once other code has used another species. */
    private void castExactly(String field, String declared) {
        method.visitFieldInsn(GETSTATIC, CLASS_NAME, field, CLASS);
        method.visitInsn(SWAP);
        method.visitMethodInsn(
                INVOKEVIRTUAL, "java/lang/Class", "cast", "(Ljava/lang/Object;)Ljava/lang/Object;", false);
        method.visitTypeInsn(CHECKCAST, declared);
    }

    @Override
    void push(int i) {
        method.visitVarInsn(ALOAD, locals[i]);
    }

    @Override
    void compute(int i) {
        int[] x = code.operands[i];
        switch (code.ops[i]) {
            case SELECT -> {
                List.of(x[3], x[2], x[0], x[1]).forEach(this::push);
                blendWhereLess();
            }
            case GUARD -> {
                pushConstant(Double.NaN);
                push(x[1]);
                pushConstant(0);
                push(x[0]);
                blendWhereLess();
            }
            case RECIPROCAL -> {
                pushConstant(1);
                push(x[0]);
                invoke("div", "(" + VECTOR + ")" + RESULT);
            }
            default -> {
                Arrays.stream(x).forEach(this::push);
                // The API shortens its names to three letters, but for the square root.
                String name = code.ops[i].functionName();
                invoke(
                        code.ops[i] == Op.SQRT ? name : name.substring(0, 3),
                        "(" + VECTOR.repeat(x.length - 1) + ")" + RESULT);
            }
        }
    }

    /** Pops d, c, a and b, and pushes {@code a < b ? c : d}. */
    private void blendWhereLess() {
        invoke("lt", "(" + VECTOR + ")" + MASK);
        castExactly(MASK_TYPE, API + "VectorMask");
        // JDK 17 boxes for a blend unless it has seen that the mask is not null.
        method.visitInsn(DUP);
        method.visitMethodInsn(INVOKEVIRTUAL, "java/lang/Object", "getClass", "()" + CLASS, false);
        method.visitInsn(POP);
        invoke("blend", "(" + VECTOR + MASK + ")" + RESULT);
    }

    private void invoke(String name, String descriptor) {
        method.visitMethodInsn(INVOKEVIRTUAL, DOUBLES, name, descriptor, false);
    }
}
