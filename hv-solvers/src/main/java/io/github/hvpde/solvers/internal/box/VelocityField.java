package io.github.hvpde.solvers.internal.box;

import io.github.hvpde.core.DoubleTernaryOperator;
import io.github.hvpde.core.Grid;
import io.github.hvpde.core.HybridField;
import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.solvers.internal.partition.Peak;
import io.github.hvpde.solvers.internal.partition.Window;
import io.github.hvpde.solvers.internal.time.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A velocity that varies in space and not in time, sampled once for all runs. */
public final class VelocityField extends VaryingVelocity {
    /** Coefficients this far below the speed, or below the speed over the cell width, are round-off. */
    private static final double NEGLIGIBLE = 1e-14;

    private static final int SPREAD_LINES = 7;

    /** A line that is slower than this share of the top speed at both ends does not decide a closure. */
    private static final double SLOW = 0.1;

    private final List<List<HybridField>> lines = new ArrayList<>();

    private double steepest;
    private Jump jump = Jump.NONE;

    private VelocityField(FieldCalculus calculus, int order, List<VelocityComponent> components) {
        super(calculus.window());
        for (int axis = 0; axis < layout.dimensions(); axis++) {
            VelocityComponent component = components.get(axis);
            fastest[axis] = Peak.of(window, component.values()).size();
            jump = jump.larger(component.jump());
            for (int block = 0; block < layout.blocks(); block++) {
                if (Layout.isNodal(block, axis)) {
                    terms(axis, block).addAll(split(calculus, order, component, axis, block));
                }
            }
            lines.add(someLines(axis, component.values()));
        }
    }

    /** Returns the field of a steady flow that is not uniform, for an operator of the given order. */
    public static VelocityField of(Flow flow, Window window, int schemeOrder) {
        FieldCalculus calculus = new FieldCalculus(window, schemeOrder);
        List<VelocityComponent> components = new ArrayList<>();
        if (flow instanceof Flow.ByStreamFunction stream) {
            components.addAll(StreamVelocity.of(calculus, schemeOrder, stream.psi()));
        } else {
            for (DoubleTernaryOperator function : ((Flow.ByComponents) flow).components()) {
                components.add(VelocityComponent.sample(calculus, components.size(), function));
            }
        }
        return new VelocityField(calculus, schemeOrder + 1, components);
    }

    private List<Term> split(FieldCalculus calculus, int order, VelocityComponent component, int axis, int block) {
        List<Moment> moments = Moment.of(layout, block, order);
        means[axis][block] = calculus.apply(TensorStencil.IDENTITY, component.values(), block);
        damping[axis][block] = ShearDamping.of(window, component.values(), axis, block, fastest[axis]);
        double[] meanSlopes = calculus.apply(TensorStencil.IDENTITY, component.slopes(), block);
        steepest = Math.max(steepest, Peak.of(window, meanSlopes, block).size());
        List<Term> split = new ArrayList<>(List.of(
                new Term(TensorStencil.IDENTITY, unless(means[axis][block], block, 0), unless(meanSlopes, block, 0))));
        List<Moment> higher = moments.subList(1, moments.size());
        List<double[]> speeds =
                higher.isEmpty() ? List.of() : component.moments().of(block, higher);
        double noise = NEGLIGIBLE * fastest[axis];
        for (int m = 0; m < higher.size(); m++) {
            TensorStencil stencil = higher.get(m).stencil();
            double[] slopes = calculus.apply(stencil, component.slopes(), block);
            split.add(new Term(
                    stencil,
                    unless(speeds.get(m), block, noise),
                    unless(slopes, block, noise / layout.axis(axis).cellWidth())));
        }
        return split.stream()
                .filter(term -> term.speeds() != null || term.slopes() != null)
                .toList();
    }

    /** Picks the fastest line of corners along a bounded axis, and evenly spread ones that are not slow at an end. */
    private List<HybridField> someLines(int axis, double[] speeds) {
        Grid grid = window.whole().axis(axis);
        if (grid.isPeriodic()) {
            return List.of();
        }
        Lines all = new Lines(window.whole(), axis, layout.corners());
        int fastestLine = fastestLine(all, axis, speeds);
        int spacing = (all.count() - 1) / SPREAD_LINES + 1;
        List<HybridField> picked = new ArrayList<>();
        for (int n = 0; n < all.count(); n++) {
            if (n == fastestLine || n % spacing == spacing / 2) {
                double[] line = gather(all, n, speeds, grid.unknowns());
                double atEnds = Math.max(Math.abs(line[grid.cells()]), Math.abs(line[line.length - 1]));
                if (n == fastestLine || atEnds > SLOW * fastest[axis]) {
                    picked.add(HybridField.ofState(grid, line));
                }
            }
        }
        return picked;
    }

    private int fastestLine(Lines all, int axis, double[] speeds) {
        double[] tops = new double[all.count()];
        for (int block : new int[] {Layout.averaged(layout.corners(), axis), layout.corners()}) {
            window.forOwn(block, index -> {
                int n = all.through(window.wholeIndex(index));
                tops[n] = Math.max(tops[n], Math.abs(speeds[index]));
            });
        }
        window.peers().max("the top speed on each line", tops);
        return Vectors.indexOfLargest(tops, 0, tops.length);
    }

    private double[] gather(Lines all, int n, double[] speeds, int length) {
        double[] line = new double[length];
        Arrays.setAll(line, i -> {
            int index = window.indexOf(all.index(n, i));
            return index < 0 ? Double.NEGATIVE_INFINITY : speeds[index];
        });
        window.peers().max("the speed on a line", line);
        return line;
    }

    /** Returns the speed on the lines along an axis by which its closures are judged; none if it is periodic. */
    public List<HybridField> lines(int axis) {
        return lines.get(axis);
    }

    private double @Nullable [] unless(double[] coefficients, int block, double noise) {
        return Peak.of(window, coefficients, block).size() <= noise ? null : coefficients;
    }

    /** Returns the largest slope of any component along its own axis. */
    public double steepest() {
        return steepest;
    }

    /** Returns the most abrupt change among those that the scheme needs to be smooth. */
    public Jump largestJump() {
        return jump;
    }

    /** Returns the largest Σ |c_d| / h_d of any cell: the Courant number of a unit step. */
    public double crossingRate() {
        double largest = 0;
        int corners = layout.corners();
        for (int k = window.from(2); k < window.to(corners, 2); k++) {
            for (int j = window.from(1); j < window.to(corners, 1); j++) {
                for (int i = window.from(0); i < window.to(corners, 0); i++) {
                    double sum = 0;
                    for (int axis = 0; axis < layout.dimensions(); axis++) {
                        sum += fastestAt(axis, i, j, k) / layout.axis(axis).cellWidth();
                    }
                    largest = Math.max(largest, sum);
                }
            }
        }
        return window.peers().largest("the fastest cell", largest);
    }

    /** Returns the top speed along an axis at a corner, and on the edges and faces that begin there. */
    private double fastestAt(int axis, int i, int j, int k) {
        double speed = 0;
        for (int block = 0; block < layout.blocks(); block++) {
            boolean inside = i < layout.count(block, 0) && j < layout.count(block, 1) && k < layout.count(block, 2);
            if (inside && Layout.isNodal(block, axis)) {
                speed = Math.max(
                        speed, Math.abs(means[axis][block][layout.index(block, i, j, k) - layout.offset(block)]));
            }
        }
        return speed;
    }
}
