package io.github.hvpde.solvers.internal.scheme;

import io.github.hvpde.formula.internal.graph.Expr;
import io.github.hvpde.formula.internal.graph.Exprs;
import io.github.hvpde.formula.internal.loops.Buffer;
import io.github.hvpde.formula.internal.loops.Loop;
import io.github.hvpde.solvers.internal.law.LawKernel;
import io.github.hvpde.solvers.internal.mesh.Region;
import io.github.hvpde.solvers.internal.mesh.Tile;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The unlimited scheme at the nodes of a line. With g the slope, m the mismatch, J the flux Jacobian and s the top wave
 * speed, the flux is f(u) and the nodal rate is h u' = −J g − s m. That is upwinding with the Rusanov splitting (J ± s)/2,
 * which needs no eigenvectors. A law may damp some of its waves less.
 *
 * <p>A line that is nodal across its axis is a plain one-dimensional problem. One that is averaged across it takes the
 * averages of f and of J g, from the lines that bound it and from points between them.
 */
final class LineOperator {
    final Line line;

    private final Discretisation scheme;
    private final LawProblem problem;
    private final Tile tile;
    private final LawKernel law;

    /** The axes across which the line takes averages, as bits. */
    private final int averaged;

    private final List<LineOperator> earlier;

    /** What the lines that this one bounds take of its f and J g; empty if there are none. */
    private final Buffer[] sharedFlux;

    private final Buffer[] sharedProduct;

    private final Region region;

    /** The whole scheme in one pass, the same from stored differences, and that again under a quadrature mask. */
    private final Loop fused;

    private final Loop fromDifferences;
    private final Loop masked;
    private final Loop scalarDissipation;
    private final Loop ownValues;
    private final boolean canFuse;

    /** Takes the operators of the lines before this one. */
    LineOperator(Discretisation scheme, Line line, List<LineOperator> earlier) {
        this.scheme = scheme;
        this.line = line;
        this.earlier = earlier;
        problem = scheme.problem;
        tile = scheme.tile;
        law = scheme.kernels[line.axis];
        boolean linear = problem.axes.get(line.axis).isLinear();
        averaged = linear ? 0 : scheme.averagedAxes(line.staggering);
        int bounded = linear ? 0 : line.staggering & ~(1 << line.axis);
        int shared = bounded == 0 ? 0 : problem.components;
        sharedFlux = averaged == 0 ? line.flux : tile.workspace.buffers(shared);
        sharedProduct = tile.workspace.buffers(shared);
        region = line.sensed.widened(bounded, problem.quadrature.outerNodes(), problem.quadrature.outerNodes());
        fused = tile.workspace.loop(() -> {
            Expr[][] differences = line.differences();
            if (shared > 0) {
                Buffer.assign(line.slope, differences[0]);
            }
            assign(differences[0], differences[1], false);
        });
        fromDifferences = tile.workspace.loop(() -> assign(Buffer.load(line.slope), Buffer.load(line.mismatch), false));
        masked = tile.workspace.loop(() -> assign(Buffer.load(line.slope), Buffer.load(line.mismatch), true));
        scalarDissipation = tile.workspace.loop(() -> line.rate[0].assign(
                line.rate[0].load().minus(dissipation(line, law, Buffer.load(line.mismatch), line.speed.load())[0])));
        ownValues = tile.workspace.loop(this::assignOwnValues);
        canFuse = problem.components > 1
                && (linear || problem.dimensions == 1 || !problem.quadrature.readsNeighbouringCells())
                && Arrays.stream(scheme.terms).noneMatch(Term.Contribution::adjustsDifferences);
    }

    /** Returns what upwinding takes off h times the nodal rates. The speeds of a scalar must have been stored. */
    static Expr[] dissipation(Line line, LawKernel law, Expr[] mismatch, Expr speed) {
        if (mismatch.length > 1) {
            return law.dissipation(Buffer.load(line.nodes), mismatch, speed);
        }
        // A scalar's speed can vanish at a node beside a jump, which would then never move.
        return new Expr[] {
            line.speed
                    .load(-line.stride)
                    .max(line.speed.load(line.stride))
                    .max(speed)
                    .times(mismatch[0])
        };
    }

    private void assign(Expr[] slope, Expr[] mismatch, boolean underMask) {
        Expr[] u = Buffer.load(line.nodes);
        LawKernel.Linearisation own;
        Expr[] flux;
        Expr[] product;
        if (averaged == 0) {
            own = law.linearise(u, slope);
            flux = own.flux();
            product = own.product();
            Buffer.assign(sharedProduct, product);
        } else {
            Expr[][] averages = averages(slope);
            flux = averages[0];
            product = averages[1];
            // Without a mask the line's own J g is not needed, which spares a law of callbacks its differences.
            LawKernel.Flux plain = underMask ? null : law.evaluate(u);
            own = plain == null
                    ? law.linearise(u, slope)
                    : new LawKernel.Linearisation(plain.flux(), plain.speed(), product);
        }
        line.speed.assign(own.speed());
        Expr mask = underMask ? scheme.mask(line.staggering) : scheme.workspace.constant(0);
        Expr[] damped = problem.components > 1
                ? dissipation(line, law, mismatch, own.speed())
                : new Expr[] {scheme.workspace.constant(0)};
        for (int c = 0; c < u.length; c++) {
            line.flux[c].assign(Line.ifSmooth(mask, flux[c], own.flux()[c]));
            line.rate[c].assign(Line.ifSmooth(mask, product[c], own.product()[c])
                    .plus(damped[c])
                    .negate());
        }
        if (problem.limited) {
            line.indicator.assign(problem.sensor.indicator(line, mismatch, own.speed(), own.flux(), product));
        }
    }

    /**
     * Returns the averages of f and of J g. Over two axes the rule's nodes along the second take whole averages along the
     * first, and its nodes along the first take the inner points along the second. So each point counts once.
     */
    private Expr[][] averages(Expr[] slope) {
        Quadrature rule = problem.quadrature;
        int components = problem.components;
        Expr[][] quantities = new Expr[2 * components][];
        for (int k = 0; k < quantities.length; k++) {
            int c = k % components;
            Quadrature.Quantity quantity = k < components
                    ? (staggering, shift) -> tile.values[staggering][c].load(shift)
                    : (staggering, shift) -> staggering == line.staggering && shift == 0
                            ? slope[c]
                            : scheme.line(line.axis, staggering).slope[c].load(shift);
            quantities[k] = rule.atPoints(quantity, line.staggering, averaged, tile.strides, 0);
        }
        List<LawKernel.Linearisation> points = IntStream.range(0, rule.count(averaged))
                .mapToObj(p -> law.linearise(
                        Exprs.of(components, c -> quantities[c][p]),
                        Exprs.of(components, c -> quantities[components + c][p])))
                .toList();
        return new Expr[][] {
            average(points, LawKernel.Linearisation::flux, operator -> operator.sharedFlux),
            average(points, LawKernel.Linearisation::product, operator -> operator.sharedProduct)
        };
    }

    private Expr[] average(
            List<LawKernel.Linearisation> points,
            Function<LawKernel.Linearisation, Expr[]> value,
            Function<LineOperator, Buffer[]> shared) {
        Quadrature rule = problem.quadrature;
        Expr[] inner = Exprs.of(problem.components, c -> rule.fromPoints(averaged, p -> value.apply(points.get(p))[c]));
        Expr[] whole = inner.clone();
        for (LineOperator bound : earlier) {
            int across = bound.line.staggering & ~line.staggering;
            if (bound.line.axis == line.axis
                    && (bound.line.staggering & line.staggering) == line.staggering
                    && Integer.bitCount(across) == 1) {
                Arrays.setAll(
                        whole, c -> whole[c].plus(rule.fromNodes(shared.apply(bound)[c]::load, tile.offset(across))));
            }
        }
        boolean firstAcross = averaged < (line.staggering & ~(1 << line.axis));
        Buffer.assign(shared.apply(this), firstAcross ? whole : inner);
        return whole;
    }

    /** Finds the fluxes and rates, and with the limiter the troubled nodes: where it is rough, or else everywhere. */
    void evaluate(boolean everywhere) {
        boolean underMask = averaged != 0 && scheme.hasMask(line.staggering);
        boolean fuses = canFuse
                && !underMask
                && !scheme.boundary(line.axis, 0).narrowsStencils()
                && !scheme.boundary(line.axis, 1).narrowsStencils();
        if (!fuses) {
            differentiate();
        }
        tile.run(fuses ? fused : underMask ? masked : fromDifferences, region);
        if (problem.components == 1) {
            tile.run(scalarDissipation, Region.NODES);
        }
        line.hasTroubledNodes = false;
        if (problem.limited) {
            findTroubledNodes(everywhere);
            if (fuses && line.hasTroubledNodes) {
                differentiate();
            }
        }
    }

    private void differentiate() {
        scheme.differentiate(line);
        for (Term.Contribution term : scheme.terms) {
            term.adjustDifferences(line);
        }
    }

    private void findTroubledNodes(boolean everywhere) {
        if (everywhere) {
            tile.runs(line.sensed).fill(line.indicator, 1);
        } else {
            scheme.boundary(line.axis, 0).sense(line);
            scheme.boundary(line.axis, 1).sense(line);
        }
        for (Term.Contribution term : scheme.terms) {
            term.markTroubled(line);
        }
        line.hasTroubledNodes = !tile.runs(line.sensed).isZero(line.indicator);
    }

    private void assignOwnValues() {
        LawKernel.Linearisation own = law.linearise(Buffer.load(line.nodes), Buffer.load(line.slope));
        Buffer.assign(line.flux, own.flux());
        Buffer.assign(line.rate, own.product());
        line.speed.assign(own.speed());
        line.indicator.assign(
                problem.sensor.indicator(line, Buffer.load(line.mismatch), own.speed(), own.flux(), own.product()));
    }

    /** Finds the differences, speeds and troubled nodes, with f and J g of the line's own values as its flux and rate. */
    void evaluateOwnValues() {
        differentiate();
        tile.run(ownValues, line.sensed);
        findTroubledNodes(false);
    }
}
