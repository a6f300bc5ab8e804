package io.github.hvpde.solvers.internal.transport;

import io.github.hvpde.core.internal.kernel.Circulant;
import io.github.hvpde.core.internal.kernel.Line;
import io.github.hvpde.core.internal.kernel.StencilRow;
import io.github.hvpde.core.internal.kernel.VaryingSpeed;
import io.github.hvpde.solvers.internal.boundary.Derivatives;
import io.github.hvpde.solvers.internal.boundary.Ends;
import io.github.hvpde.solvers.internal.partition.LineWindow;
import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/**
 * The matrix A of u_t = -(cu)_x + μ u_xx, row by row. This is the definition; {@link
 * TransportOperator} applies it fast.
 *
 * @param ends null on a periodic grid
 */
public record TransportRows(
        int cells, double width, @Nullable Ends ends, Speeds speeds, double diffusivity, Derivatives derivatives) {

    private static final StencilRow NOTHING = new StencilRow(0, new double[0], 0, new double[0]);

    /** Returns a line of so many cells that joins the two end pieces of the whole, from these rows of a window. */
    public TransportRows joined(LineWindow window, @Nullable Ends wholeEnds, int count) {
        return new TransportRows(count, width, wholeEnds, speeds.joined(window, count), diffusivity, derivatives);
    }

    /** Returns the rows of a constant speed on another number of cells. */
    public TransportRows withCells(int count) {
        return new TransportRows(count, width, ends, speeds, diffusivity, derivatives);
    }

    public TransportRows withEnds(Ends other) {
        return new TransportRows(cells, width, other, speeds, diffusivity, derivatives);
    }

    public TransportRows withSpeeds(Speeds other) {
        return new TransportRows(cells, width, ends, other, diffusivity, derivatives);
    }

    public TransportRows withDerivatives(Derivatives other) {
        return new TransportRows(cells, width, ends, speeds, diffusivity, other);
    }

    public Line line() {
        return new Line(0, cells, cells, ends == null ? cells : cells + 1, ends == null);
    }

    /** Returns whether node j is an end whose value is given. */
    public boolean isGiven(int j) {
        return ends != null
                && ((j == 0 && ends.left().hasData())
                        || (j == cells && ends.right().hasData()));
    }

    public int closureCells() {
        return derivatives.closureCells(speeds.moves(), diffusivity > 0);
    }

    /** Returns the row of cell j: the flux through its left node less that through its right. */
    public StencilRow cellRow(int j) {
        return flux(j).plus(flux(j + 1).shifted(1).times(-1)).times(1 / width);
    }

    private StencilRow flux(int j) {
        StencilRow advective = own(speeds.at(j));
        return diffusivity == 0 ? advective : advective.plus(central(1, j).times(-diffusivity / width));
    }

    public StencilRow nodeRow(int j) {
        if (isGiven(j)) {
            return NOTHING;
        }
        double speed = speeds.at(j);
        StencilRow row = own(-speeds.slopeAt(j));
        if (speed != 0) {
            StencilRow upwind = ends == null ? derivatives.upwind(speed > 0) : derivatives.upwind(speed > 0, j, cells);
            row = row.plus(upwind.times(-speed / width));
        }
        return diffusivity == 0 ? row : row.plus(central(2, j).times(diffusivity / width / width));
    }

    StencilRow central(int derivative, int j) {
        return ends == null ? derivatives.central(derivative) : derivatives.central(derivative, j, cells, ends);
    }

    private static StencilRow own(double weight) {
        return new StencilRow(0, new double[0], 0, new double[] {weight});
    }

    /** Returns the rows away from the ends, as they are where the speed has a constant value. */
    public Circulant frozen(double speed) {
        StencilRow nodeRow =
                speed == 0 ? NOTHING : derivatives.upwind(speed > 0).times(-speed / width);
        if (diffusivity == 0) {
            return new Circulant(-speed / width, null, nodeRow);
        }
        double factor = diffusivity / width / width;
        StencilRow gradient = derivatives.central(1).times(factor);
        return new Circulant(
                -speed / width,
                gradient.shifted(1).plus(gradient.times(-1)),
                nodeRow.plus(derivatives.central(2).times(factor)));
    }

    /** Returns how many cells to a side the rows away from the ends reach. */
    public int reach() {
        Circulant moving = frozen(1);
        return Math.max(moving.leftReach(), moving.rightReach());
    }

    /** Returns how many cells to a side any row reaches, those near the ends included. */
    public int widestReach() {
        return ends == null ? reach() : Math.max(reach(), closureCells());
    }

    /** Returns A, without the columns of given nodes. */
    public DMatrixSparseCSC toSparse() {
        return new TransportMatrix(this, 0).toSparse();
    }

    /** Returns the rows away from the ends for a speed that varies, as if the grid were periodic, on a window of any depth. */
    public VaryingSpeed varying(LineWindow own, LineWindow deep) {
        // Speeds and slopes cross to the neighbours in the places of a state's averages and nodes.
        int count = own.block().cells();
        double[] block = new double[own.block().unknowns()];
        for (int j = 0; j < count; j++) {
            block[j] = speeds.at(own.from() + j) / width;
            block[count + j] = speeds.slopeAt(own.from() + j);
        }
        double[] seen = deep.view(block);
        int length = deep.shape().cells();
        return new VaryingSpeed(
                derivatives.upwind(speeds.goes(true)),
                derivatives.upwind(!speeds.goes(false)),
                frozen(0),
                Arrays.copyOf(seen, length),
                Arrays.copyOfRange(seen, length, 2 * length));
    }
}
