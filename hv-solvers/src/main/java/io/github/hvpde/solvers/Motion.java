package io.github.hvpde.solvers;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.core.internal.Require;
import io.github.hvpde.solvers.internal.law.FormulaLaw;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The vector in the state of a built-in law, which starts at component 1.
 *
 * @param size the number of its components
 * @param axis the axis whose flux the law's methods give
 * @param dimensions those of the law: the size, or 1 for the law along one axis
 */
record Motion(int size, int axis, int dimensions) {
    static final Motion ON_A_LINE = new Motion(1, 0, 1);

    static Motion inDimensions(int dimensions, int most) {
        return new Motion(Require.between("The number of dimensions", dimensions, 1, most), 0, dimensions);
    }

    Motion along(int wanted) {
        Require.between("The axis", wanted, 0, dimensions - 1);
        return dimensions == 1 ? this : new Motion(size, wanted, 1);
    }

    /** Returns a text's law in this many dimensions, along the axis. */
    FormulaLaw of(Pde text) {
        return text.inDimensions(size).along(axis).resolved();
    }

    /** Returns the component along the axis. */
    int normal() {
        return 1 + axis;
    }

    /** Returns the names of a state's components; those of the vector end in "_x" and so on if it has several. */
    List<String> names(String first, String vector, String... rest) {
        List<String> names = new ArrayList<>(List.of(first));
        for (int d = 0; d < size; d++) {
            names.add(size == 1 ? vector : vector + "_" + Layout.axisName(d));
        }
        names.addAll(Arrays.asList(rest));
        return List.copyOf(names);
    }

    /** Returns a state of some length that starts with a density and its momentum. */
    double[] state(int length, double density, double[] velocity) {
        Require.length("the velocity", velocity, size);
        double[] u = new double[length];
        u[0] = density;
        for (int d = 0; d < size; d++) {
            u[1 + d] = density * Require.finite("The velocity", velocity[d]);
        }
        return u;
    }

    /** Returns a copy of a state with the velocity in place of the momentum. */
    double[] withVelocity(double[] u) {
        double[] primitive = u.clone();
        for (int c = 1; c <= size; c++) {
            primitive[c] /= u[0];
        }
        return primitive;
    }

    /** Checks a call that takes one velocity, given the form of it that takes any number. */
    void requireOne(String general) {
        requireSize(1, "use " + general);
    }

    private void requireSize(int velocities, String remedy) {
        if (velocities != size) {
            throw Require.refusal("The number of velocities", velocities, size + " for this law; " + remedy);
        }
    }

    /** Checks a call that samples so many velocities. */
    void requireSize(int velocities, Grid grid) {
        requireSize(velocities, "give one for each axis, or see inDimensions(" + velocities + ")");
        if (Require.present("The grid", grid).dimensions() != size) {
            throw Require.refusal("The grid's number of dimensions", grid.dimensions(), size + " for this law");
        }
    }

    /** Returns the end of a law's description. */
    @Override
    public String toString() {
        return size == 1
                ? ""
                : ", " + size + " dimensions" + (dimensions == 1 ? ", along " + Layout.axisName(axis) : "");
    }
}
