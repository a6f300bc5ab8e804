package io.github.hvpde.solvers.internal.product;

import io.github.hvpde.core.internal.Memento;
import io.github.hvpde.core.internal.Resumable;
import io.github.hvpde.solvers.internal.law.LawLoops;
import io.github.hvpde.solvers.internal.law.Manning;

/**
 * Estimates how far a subsonic outflow has dammed one cell's water. Beyond the end the river goes on at the bed's slope, and
 * on level ground friction has no normal depth. The level then rises at about half the wave speed times the friction slope.
 */
final class Backwater implements Resumable {
    /** Ground counts as level if it falls by less than this share of the friction slope. */
    private static final double LEVEL = 0.1;

    private final Manning manning;
    private final double gravity;
    private final double bedSlope;
    private double rise;
    private double firstDepth = Double.NaN;

    /** Takes how steeply the bed falls towards the end. */
    Backwater(LawProblem problem, double bedSlope) {
        manning = problem.manning;
        gravity = problem.gravity;
        this.bedSlope = bedSlope;
    }

    /** Takes the depth and the discharge that leaves after a step, and returns the rise as a share of the depth. */
    double follow(double depth, double leaving, double step) {
        double frictionSlope = manning.resistance(depth) * leaving * Math.abs(leaving) / (gravity * depth);
        if (bedSlope < LEVEL * Math.abs(frictionSlope)) {
            rise += step * Math.sqrt(gravity * depth) * frictionSlope / 2;
        }
        // A flow that slows down everywhere alike changes no depth.
        firstDepth = Double.isNaN(firstDepth) ? depth : firstDepth;
        return LawLoops.minmod(rise, depth - firstDepth) / depth;
    }

    @Override
    public void remember(Memento memento) {
        rise = memento.keep("rise", rise);
        firstDepth = memento.keep("firstDepth", firstDepth);
    }
}
