package io.github.hvpde.solvers.internal.data;

import io.github.hvpde.core.internal.GaussLegendre;
import io.github.hvpde.core.internal.GaussLobatto;
import java.util.Arrays;

/**
 * Averages a side's data along one cell of it, at every stage and so without allocating. A panel is halved wherever a
 * Gauss and a Lobatto rule disagree on it, which closes in on a jump.
 */
final class SideAverage {
    private static final double TOLERANCE = 1e-5;

    /** Writes all components at a share of the cell. */
    @FunctionalInterface
    interface Data {
        void at(double fraction, double[] values);
    }

    private final GaussLegendre gauss;
    private final GaussLobatto lobatto;
    private final int panels;
    private final int mostHalvings;
    private final double[] values;
    private final double[] byGauss;
    private final double[] byLobatto;
    private final double[] sizes;

    SideAverage(int components, int points, int panels, int mostHalvings) {
        this.panels = panels;
        this.mostHalvings = mostHalvings;
        gauss = new GaussLegendre(points);
        lobatto = new GaussLobatto(points + 1);
        values = new double[components];
        byGauss = new double[components];
        byLobatto = new double[components];
        sizes = new double[components];
    }

    void average(Data data, double[] result) {
        Arrays.fill(result, 0);
        Arrays.fill(sizes, 0);
        for (int panel = 0; panel < panels; panel++) {
            addPanel(data, (double) panel / panels, 1.0 / panels, mostHalvings, result);
        }
    }

    private void addPanel(Data data, double from, double width, int halvings, double[] result) {
        Arrays.fill(byGauss, 0);
        Arrays.fill(byLobatto, 0);
        for (int k = 0; k < gauss.points(); k++) {
            addPoint(data, from + width * gauss.position(k), gauss.weight(k), byGauss);
        }
        for (int k = 0; halvings > 0 && k < lobatto.points(); k++) {
            addPoint(data, from + width * lobatto.position(k), lobatto.weight(k), byLobatto);
        }
        boolean agree = true;
        for (int c = 0; halvings > 0 && c < result.length; c++) {
            agree &= Math.abs(byGauss[c] - byLobatto[c]) <= TOLERANCE * sizes[c];
        }
        if (!agree) {
            addPanel(data, from, width / 2, halvings - 1, result);
            addPanel(data, from + width / 2, width / 2, halvings - 1, result);
            return;
        }
        for (int c = 0; c < result.length; c++) {
            result[c] += width * byGauss[c];
        }
    }

    private void addPoint(Data data, double fraction, double weight, double[] sum) {
        data.at(fraction, values);
        for (int c = 0; c < sum.length; c++) {
            sum[c] += weight * values[c];
            sizes[c] = Math.max(sizes[c], Math.abs(values[c]));
        }
    }
}
