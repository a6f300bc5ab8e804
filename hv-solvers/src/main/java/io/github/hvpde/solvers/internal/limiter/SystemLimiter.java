package io.github.hvpde.solvers.internal.limiter;

import io.github.hvpde.formula.internal.graph.Expr;
import io.github.hvpde.formula.internal.loops.Buffer;
import io.github.hvpde.formula.internal.loops.Loop;
import io.github.hvpde.formula.internal.loops.Workspace;
import io.github.hvpde.solvers.internal.law.LawKernel;
import io.github.hvpde.solvers.internal.law.LawModel;
import io.github.hvpde.solvers.internal.mesh.Runs;
import io.github.hvpde.solvers.internal.mesh.Tile;
import io.github.hvpde.solvers.internal.scheme.Discretisation;
import io.github.hvpde.solvers.internal.scheme.Line;
import io.github.hvpde.solvers.internal.scheme.LineLimiter;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/** Packs the troubled nodes of a system's lines side by side, and gives them the flux and the rate of a {@link TroubledNode}. */
public final class SystemLimiter implements LineLimiter {
    /** The Courant number up to which an Euler step keeps the cells admissible. */
    public static final double EULER_COURANT = 0.5;

    private static final int BATCH = 248;

    private final Tile tile;
    private final LawModel model;
    private final Workspace batch;
    private final int[] indices = new int[BATCH];
    private int count;

    /** By place along the line, and by component. */
    private final Buffer[][] cells = new Buffer[TroubledNode.CELLS][];

    private final Buffer[] node;
    private final Buffer[] slope;
    private final Buffer[] mismatch;
    private final Buffer[] flux;
    private final Buffer[] rate;
    private final Buffer speed;
    private final Buffer violation;

    /** Most nodes need no safeguard, so one loop leaves them all out and tells where that was wrong. */
    private final Loop unguarded;

    private final Loop guarded;

    SystemLimiter(Discretisation scheme, int axis) {
        tile = scheme.tile;
        batch = scheme.workspace.sibling(BATCH);
        int components = scheme.problem.components;
        Arrays.setAll(cells, k -> batch.buffers(components));
        node = batch.buffers(components);
        slope = batch.buffers(components);
        mismatch = batch.buffers(components);
        flux = batch.buffers(components);
        rate = batch.buffers(components);
        speed = batch.buffer();
        violation = batch.buffer();
        model = scheme.problem.axes.get(axis);
        LawKernel law = model.kernel(batch);
        UnaryOperator<Expr[]> godunov = batch.function(components, new GodunovFlux(model.riemannSolver(), components));
        unguarded = batch.loop(() -> violation.assign(assign(law, godunov, false)));
        guarded = batch.loop(() -> assign(law, godunov, true));
        batch.allocate();
    }

    /** Returns what is not 0 where a safeguard would have acted. */
    private Expr assign(LawKernel law, UnaryOperator<Expr[]> godunov, boolean withSafeguards) {
        Expr[][] around = Arrays.stream(cells).map(Buffer::load).toArray(Expr[][]::new);
        TroubledNode limited = new TroubledNode(model, law, around, Buffer.load(node), godunov, withSafeguards);
        Buffer.assign(flux, limited.flux());
        TroubledNode.Rate found = limited.rate(Buffer.load(slope), Buffer.load(mismatch));
        Buffer.assign(rate, found.values().toArray(new Expr[0]));
        speed.assign(found.speed());
        return limited.violation();
    }

    @Override
    public void limit(Line line) {
        Runs nodes = tile.innerNodes(line.staggering, line.axis, 1);
        count = 0;
        for (int run = 0; line.hasTroubledNodes && run < nodes.count; run++) {
            int end = nodes.end(run);
            for (int i = line.firstTroubled(nodes.starts[run], end); i < end; ) {
                indices[count] = i;
                count += line.equilibrium.solves(i) ? 0 : 1;
                i++;
                if (count == BATCH) {
                    limitBatch(line);
                }
                if (i < end && !line.isTroubled(i)) {
                    i = line.firstTroubled(i, end);
                }
            }
        }
        if (count > 0) {
            limitBatch(line);
        }
    }

    private void limitBatch(Line line) {
        gather(line);
        unguarded.run(0, count);
        int first = violation.firstNonZero(0, count);
        if (first < count) {
            int last = count - 1;
            while (violation.get(last) == 0 && last > first) {
                last--;
            }
            guarded.run(first, last + 1);
        }
        speed.scatter(line.speed, indices, count);
        for (int c = 0; c < flux.length; c++) {
            flux[c].scatter(line.flux[c], indices, count);
            rate[c].scatter(line.rate[c], indices, count);
        }
        count = 0;
    }

    private void gather(Line line) {
        for (int c = 0; c < node.length; c++) {
            for (int k = 0; k < cells.length; k++) {
                int shift = (k - TroubledNode.EAST) * line.stride;
                cells[k][c].gather(line.cells[c], indices, shift, count);
                for (int i = 0; !line.equilibrium.isUniform(c) && i < count; i++) {
                    cells[k][c].add(i, line.equilibrium.change(c, indices[i] + shift, indices[i]));
                }
                // What earlier batches left in the rest of the last vector must not reach a callback.
                cells[k][c].fill(count, Workspace.roundUp(count), Double.NaN);
            }
            node[c].gather(line.nodes[c], indices, 0, count);
            slope[c].gather(line.slope[c], indices, 0, count);
            mismatch[c].gather(line.mismatch[c], indices, 0, count);
        }
    }
}
