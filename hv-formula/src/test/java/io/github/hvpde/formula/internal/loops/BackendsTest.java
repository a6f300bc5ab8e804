package io.github.hvpde.formula.internal.loops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.github.hvpde.formula.internal.graph.Expr;
import io.github.hvpde.formula.internal.graph.Exprs;
import io.github.hvpde.formula.internal.graph.Graph;
import io.github.hvpde.formula.internal.graph.Op;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The interpreter and the generated loops against Java's own arithmetic, on random formulas. */
class BackendsTest {
    private static final int LENGTH = 328;
    private static final int INPUTS = 3;
    private static final int OUTPUTS = 4;
    private static final List<Op> OPS =
            Arrays.stream(Op.values()).filter(Op::isArithmetic).toList();
    private static final double[] SPECIAL = {
        0, -0.0, 1, -1, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.MIN_VALUE, 1e308
    };

    /** A random program on the buffers of a workspace. The last input is also an output. */
    private static final class Case {
        final Workspace workspace;
        final Buffer[] inputs;
        final Buffer[] outputs;
        final Loop loop;
        Expr[] results = {};

        Case(long seed, int size, Backend backend) {
            workspace = new Workspace(LENGTH, 16, backend, new Programs());
            inputs = workspace.buffers(INPUTS);
            outputs = workspace.buffers(OUTPUTS);
            outputs[0] = inputs[INPUTS - 1];
            Parameter parameter = workspace.parameter(0.75);
            UnaryOperator<Expr[]> swap = workspace.function(2, (in, out, count) -> {
                System.arraycopy(in[1], 0, out[0], 0, count);
                System.arraycopy(in[0], 0, out[1], 0, count);
            });
            loop = workspace.loop(() -> {
                Random random = new Random(seed);
                List<Expr> pool = new ArrayList<>(List.of(parameter.load(), workspace.constant(1.5), inputs[2].load()));
                for (int shift : new int[] {-9, -1, 0, 8}) {
                    pool.addAll(List.of(inputs[0].load(shift), inputs[1].load(shift)));
                }
                for (int k = 0; k < size; k++) {
                    // Most operands are recent, so that chains are long, and most operations are the plain ones.
                    Supplier<Expr> any = () -> pool.get(
                            random.nextBoolean() ? random.nextInt(pool.size()) : pool.size() - 1 - random.nextInt(4));
                    Op op = OPS.get(random.nextInt(random.nextInt(4) == 0 ? OPS.size() : 3));
                    pool.add(
                            random.nextInt(60) == 0
                                    ? swap.apply(new Expr[] {any.get(), any.get()})[random.nextInt(2)]
                                    : workspace.graph().apply(op, Exprs.of(arity(op), j -> any.get())));
                }
                results = Exprs.of(OUTPUTS, k -> pool.get(pool.size() - 1 - k * size / OUTPUTS));
                Buffer.assign(outputs, results);
            });
            workspace.allocate();
            workspace.alignAt((int) (seed & 7));
            Random random = new Random(seed);
            for (Buffer input : inputs) {
                for (int i = 0; i < LENGTH; i++) {
                    input.set(
                            i,
                            random.nextInt(30) == 0 ? SPECIAL[random.nextInt(SPECIAL.length)] : random.nextGaussian());
                }
            }
        }

        double[] outputs() {
            return Arrays.stream(outputs)
                    .flatMapToDouble(buffer -> IntStream.range(16, LENGTH - 16).mapToDouble(buffer::get))
                    .toArray();
        }
    }

    private static int arity(Op op) {
        return switch (op) {
            case SELECT -> 4;
            case ADD, SUBTRACT, MULTIPLY, MIN, MAX, GUARD, POW -> 2;
            default -> 1;
        };
    }

    /** Evaluates the graph at one index, with no schedule and no loop. */
    private static double valueAt(Expr root, double[] data, int index) {
        Map<Expr, Double> values = new HashMap<>();
        for (Expr node : Exprs.inOrder(root)) {
            double[] x = Arrays.copyOf(
                    node.operands().stream().mapToDouble(values::get).toArray(), 4);
            values.put(
                    node,
                    switch (node.op()) {
                        case CONSTANT -> node.value();
                        case PARAMETER -> 0.75;
                        case LOAD -> data[index + (int) node.datum()];
                        case CALL -> 0.0;
                        case RESULT -> values.get(node.operand(0).operand(1 - (int) node.datum()));
                        default -> node.op().apply(x[0], x[1], x[2], x[3]);
                    });
        }
        return values.get(root);
    }

    private static long[] bits(double[] values) {
        return Arrays.stream(values).mapToLong(Double::doubleToLongBits).toArray();
    }

    @Property(seed = "1", tries = 40)
    void allBackEndsGiveTheBitsOfPlainArithmetic(@ForAll long seed) {
        int size = 8 + (int) Math.floorMod(seed >> 3, 400L);
        Case reference = new Case(seed, size, Backend.INTERPRETER);
        double[] before = reference.workspace.array().clone();
        reference.loop.run(16, LENGTH - 16);
        long[] found = bits(reference.outputs());
        int count = LENGTH - 32;
        for (int k = 0; k < found.length; k += 13) {
            double expected =
                    valueAt(reference.results[k / count], before, reference.workspace.origin + 16 + k % count);
            assertThat(found[k]).isEqualTo(Double.doubleToLongBits(expected));
        }
        for (Backend backend : List.of(Backend.PLAIN, Backend.VECTOR)) {
            Case generated = new Case(seed, size, backend);
            generated.loop.runGenerated(16, LENGTH - 16);
            assertThat(bits(generated.outputs())).isEqualTo(found);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"PLAIN", "VECTOR"})
    void aHotLoopSwitchesToGeneratedCodeAndCountsEachPointOnce(Backend backend) {
        Workspace workspace = new Workspace(LENGTH, 0, backend, new Programs());
        Buffer sums = workspace.buffer();
        Loop loop = workspace.loop(
                () -> sums.assign(sums.load().plus(1).abs().plus(3).plus(-2).plus(-1)));
        workspace.allocate();
        sums.fill(0, LENGTH, 0);
        int calls = 0;
        for (; !loop.isWarm() && calls < 50_000_000; calls++) {
            loop.run(0, LENGTH);
        }
        loop.run(0, LENGTH);
        assertThat(loop.isWarm()).isTrue();
        assertThat(IntStream.range(0, LENGTH).mapToDouble(sums::get).toArray()).containsOnly(calls + 1);
    }

    @Test
    void aLoopThatWouldRaceWithItselfIsRefused() {
        Workspace workspace = new Workspace(8, 8, Backend.INTERPRETER, new Programs());
        Buffer u = workspace.buffer();
        workspace.allocate();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> workspace.loop(() -> u.assign(u.load(1))).run(0, 8));
    }

    @Property(seed = "2", tries = 30)
    void aPointFunctionGivesTheSameBitsBeforeAndAfterItIsGenerated(@ForAll long seed) {
        Random random = new Random(seed);
        Graph graph = new Graph();
        List<Expr> pool =
                new ArrayList<>(List.of(graph.variable(0), graph.variable(1), graph.parameter(0), graph.constant(-2)));
        for (int k = 0; k < 30; k++) {
            Op op = OPS.get(random.nextInt(OPS.size()));
            pool.add(graph.apply(op, Exprs.of(arity(op), j -> pool.get(random.nextInt(pool.size())))));
        }
        PointFunction function = new PointFunction(1, pool.toArray(new Expr[0]));
        double[][] results = new double[100][pool.size()];
        for (double[] result : results) {
            function.apply(new double[] {0.3}, new double[] {-1.7}, new double[] {2.5}, result);
        }
        assertThat(results[0]).startsWith(0.3, -1.7, 2.5, -2);
        assertThat(bits(results[99])).isEqualTo(bits(results[0]));
    }

    @Test
    void aGeneratedClassGoesWithItsLastInstance() {
        Graph graph = new Graph();
        Code code = new Code(new Expr[] {graph.store(8, graph.load(0).sqrt())}, callback -> 0);
        WeakReference<Class<?>> type =
                new WeakReference<>(PieceWriter.write(code, new int[] {1, 2}, code::index, i -> false, true)
                        .getClass());
        for (int k = 0; k < 10 && type.get() != null; k++) {
            System.gc();
        }
        assertThat(type.get()).isNull();
    }
}
