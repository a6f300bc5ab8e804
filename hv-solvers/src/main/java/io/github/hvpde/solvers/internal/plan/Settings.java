package io.github.hvpde.solvers.internal.plan;

import io.github.hvpde.core.Kernel;
import io.github.hvpde.core.internal.kernel.LoopProvider;
import io.github.hvpde.core.internal.kernel.Loops;
import io.github.hvpde.solvers.Partition;
import io.github.hvpde.solvers.StageHook;
import io.github.hvpde.solvers.internal.boundary.Ends;
import io.github.hvpde.solvers.internal.time.Method;
import java.util.StringJoiner;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Everything that a solver has been told. Only a solver under construction changes its copy. */
public final class Settings {
    public static final int MOST_AXES = 3;

    public Scheme scheme;
    public Method method;
    public StepRule step = new StepRule(StepRule.Kind.AUTOMATIC, 0);
    public double maxStep = Double.POSITIVE_INFINITY;
    public final @Nullable Ends[] endsByAxis = new Ends[MOST_AXES];
    public boolean limited;
    public boolean allowUnstable;
    public boolean inFourierSpace;
    public int threads = 1;
    public @Nullable Executor executor;
    public Kernel kernel = Kernel.preferred();
    public Loops loops = LoopProvider.of(kernel);
    public @Nullable StageHook hook;
    public @Nullable Partition partition;

    public Settings(Scheme scheme, Method method) {
        this.scheme = scheme;
        this.method = method;
    }

    public Settings(Settings other) {
        this(other.scheme, other.method);
        step = other.step;
        maxStep = other.maxStep;
        System.arraycopy(other.endsByAxis, 0, endsByAxis, 0, MOST_AXES);
        limited = other.limited;
        allowUnstable = other.allowUnstable;
        inFourierSpace = other.inFourierSpace;
        threads = other.threads;
        executor = other.executor;
        kernel = other.kernel;
        loops = other.loops;
        hook = other.hook;
        partition = other.partition;
    }

    /** Returns what holds at the ends of an axis, or null if it is periodic. */
    public @Nullable Ends ends(int axis) {
        return endsByAxis[axis];
    }

    /** Returns these settings for the right-hand side in the hands of an integrator, which brings its own step. */
    public Settings forIntegrator(Method given, double size) {
        Settings alone = new Settings(this);
        alone.method = given;
        alone.step = new StepRule(StepRule.Kind.FIXED, size);
        alone.maxStep = Double.POSITIVE_INFINITY;
        alone.inFourierSpace = false;
        alone.hook = null;
        return alone;
    }

    public boolean needsFourierSpace() {
        return inFourierSpace || method.isExact();
    }

    public IllegalArgumentException noFourierSpace(String reason) {
        return new IllegalArgumentException("This cannot run in Fourier space, because "
                + reason
                + ". "
                + (method.isExact() ? "Use another integrator than exact()." : "Leave out inFourierSpace()."));
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(", ")
                .add(scheme.toString())
                .add(method.describe())
                .add(step.toString());
        if (Double.isFinite(maxStep)) {
            text.add("steps of at most " + maxStep);
        }
        for (int axis = 0; axis < MOST_AXES; axis++) {
            if (ends(axis) != null) {
                text.add(ends(axis) + " on axis " + axis);
            }
        }
        if (limited) {
            text.add("convex limiter");
        }
        if (inFourierSpace) {
            text.add("in Fourier space");
        }
        if (hook != null) {
            text.add("a stage hook");
        }
        if (partition != null) {
            text.add("across " + partition.processes() + " processes");
        }
        if (allowUnstable) {
            text.add("unstable runs allowed");
        }
        return text.add(kernel + " kernel")
                .add(threads + (threads == 1 ? " thread" : " threads"))
                .toString();
    }
}
