package io.github.hvpde.solvers.internal.plan.box;

import io.github.hvpde.core.internal.Layout;
import io.github.hvpde.solvers.internal.boundary.End;
import io.github.hvpde.solvers.internal.boundary.Ends;
import io.github.hvpde.solvers.internal.box.InflowSide;
import io.github.hvpde.solvers.internal.box.NodalVelocity;
import io.github.hvpde.solvers.internal.box.Side;
import io.github.hvpde.solvers.internal.partition.Peers;
import io.github.hvpde.solvers.internal.partition.Window;
import io.github.hvpde.solvers.internal.plan.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Refuses sides that cannot work with a velocity, and finds the unknowns that take data. */
final class BoxSides {
    private BoxSides() {}

    /**
     * Returns the sides with data. If the velocity changes with time, the run decides where the flow enters.
     *
     * @param velocity null if it changes with time
     */
    static List<InflowSide> of(
            Window window,
            @Nullable NodalVelocity velocity,
            double crossingRate,
            double diffusivity,
            Settings settings) {
        List<InflowSide> inflows = new ArrayList<>();
        for (int axis = 0; axis < window.layout().dimensions(); axis++) {
            Ends ends = settings.ends(axis);
            for (int end = 0; ends != null && end < 2; end++) {
                ends.requireComponents(1);
                Side side = new Side(window, axis, end);
                End data = ends.side(end);
                if (diffusivity == 0 && (data.kind() == End.Kind.ROBIN || (data.isMixed() && velocity == null))) {
                    throw new IllegalArgumentException("The " + data + " at " + side
                            + " needs diffusion here. Give a diffusivity, or use Boundary.inflow or outflow.");
                }
                if (data.hasData()) {
                    int[] given = velocity == null || diffusivity > 0
                            ? side.indices()
                            : entering(side, data, velocity, crossingRate);
                    inflows.add(new InflowSide(side, data, given));
                } else if (velocity != null) {
                    side.whyNotClosed(side.indices(), data.isWall(), velocity, crossingRate)
                            .ifPresent(reason -> {
                                throw new IllegalArgumentException("The " + reason);
                            });
                }
            }
        }
        return inflows;
    }

    private static int[] entering(Side side, End data, NodalVelocity velocity, double crossingRate) {
        int[] all = side.indices();
        int[] entering = Arrays.stream(all)
                .filter(index -> side.inwards(velocity, index, crossingRate) > 0)
                .toArray();
        Peers peers = side.window().peers();
        if (!peers.any("whether the flow enters", entering.length > 0)) {
            throw new IllegalArgumentException(
                    "The flow enters nowhere at " + side + ", so nothing can flow in. Use Boundary.outflow() there.");
        }
        int faces = Layout.nodal(0, side.axis());
        boolean partly = Arrays.stream(all)
                .anyMatch(index -> side.layout().blockOf(index) == faces && Arrays.binarySearch(entering, index) < 0);
        if (data.isMixed() && peers.any("whether the flow enters all along a side", partly)) {
            throw new IllegalArgumentException("Without diffusion a flux needs the flow to enter all along " + side
                    + ", and it does not. Use Boundary.inflow there.");
        }
        return entering;
    }
}
