package io.github.hvpde.solvers.internal.limiter;

import io.github.hvpde.core.Ddo;
import io.github.hvpde.core.Kernel;
import io.github.hvpde.core.Stencil;
import io.github.hvpde.solvers.internal.law.CentralStencil;
import io.github.hvpde.solvers.internal.law.LawLoops;
import io.github.hvpde.solvers.internal.law.Line;

/**
 * Raises the alarm at nodes that are not admissible or not smooth. The measure is the mismatch of stencil
 * (3,2), which is the node less its interpolant from the six unknowns around it. Each component is
 * compared with its own variation and size, so units do not matter.
 */
public final class Sensor {
    private static final Ddo MEASURE = Ddo.optimal(Stencil.of(3, 2));
    private static final CentralStencil STENCIL = CentralStencil.of(MEASURE);

    /** A jump below this share of the state's size is not worth a warning. */
    private static final double FAINT = 1e-4;

    private final boolean sharesMismatch;
    private final LawLoops loops;
    private final LimiterLoops limiterLoops;
    private final double[][] mismatch;
    private final double[] scratch;

    /** Takes the operator whose mismatch the lines hold. */
    public Sensor(Ddo ddo, Kernel kernel, LawLoops loops, int components, int length) {
        this.loops = loops;
        sharesMismatch = ddo.equals(MEASURE);
        limiterLoops = LimiterLoops.of(kernel);
        mismatch = new double[components][length];
        scratch = new double[length];
    }

    /** Sets the line's alarm; {@code scaleOf[c]} is the component whose size tells noise in component c. */
    public void sense(Line line, int[] scaleOf) {
        for (int c = 0; !sharesMismatch && c < scaleOf.length; c++) {
            measure(line, c);
        }
        limiterLoops.sense(line, sharesMismatch ? line.mismatch : mismatch, scaleOf, loops, scratch);
    }

    /** Returns whether a mismatch at node i is more than noise beside the size of component {@code scale}. */
    public static boolean isAboveNoise(double mismatch, Line line, int scale, int i) {
        double size = line.speed[i] * Math.abs(line.nodes[scale][i]) + Math.abs(line.flux[scale][i]);
        return line.speed[i] * Math.abs(mismatch) > FAINT * size;
    }

    /** Returns a component's measure of roughness, valid until the next call. */
    public double[] measure(Line line, int component) {
        STENCIL.apply(loops, line, component, scratch, mismatch[component]);
        return mismatch[component];
    }
}
