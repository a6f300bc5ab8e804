package io.github.hvpde.core.internal.sampling;

import java.util.ArrayList;
import java.util.List;

/**
 * Adaptive quadrature along a line. Each round splits the panels whose errors are near the largest,
 * so mirror images are treated alike, until all meet the tolerance or the splits run out.
 *
 * @param tolerance the error allowed in the mean, relative to the scale or to larger values met here
 * @param scale the size of the function on the whole grid
 * @param noise the function's {@linkplain Noise#level level of noise}
 * @param splits how many splits may be made; the last round may pass it
 */
record Subdivision(double tolerance, double scale, double noise, int splits) {

    /** The error is taken as at least this share of the last coefficients: a slope may hide a small jump. */
    private static final double LEAST_ERROR = 1e-3;

    /** Returns the width below which a gap does not show in a mean over the interval. */
    static double resolution(double from, double to) {
        return 0x1p-54 * (to - from);
    }

    /** Returns the mean over panels that cover an interval but for the gaps at jumps. */
    double mean(List<Panel> start) {
        return meanOfRefined(refine(start));
    }

    static double meanOfRefined(List<Panel> panels) {
        if (panels.size() == 1) {
            return panels.get(0).mean();
        }
        double width = panels.get(panels.size() - 1).to() - panels.get(0).from();
        double[] means = new double[panels.size()];
        double[] shares = new double[panels.size()];
        for (int i = 0; i < means.length; i++) {
            means[i] = panels.get(i).mean();
            shares[i] = panels.get(i).width() / width;
        }
        double covered = SymmetricMean.total(shares, shares.length);
        for (int i = 0; i < shares.length; i++) {
            shares[i] /= covered;
        }
        return SymmetricMean.of(means, shares, means.length);
    }

    /** Returns finer panels, in order. Where two do not touch, the function jumps between them. */
    List<Panel> refine(List<Panel> start) {
        double from = start.get(0).from();
        double to = start.get(start.size() - 1).to();
        List<Panel> panels = start;
        for (int made = 0; made < splits; ) {
            double[] errors = new double[panels.size()];
            double worst = 0;
            for (int i = 0; i < errors.length; i++) {
                errors[i] = error(panels.get(i), to - from);
                worst = Math.max(worst, errors[i]);
            }
            if (worst == 0) {
                break;
            }
            List<Panel> finer = new ArrayList<>();
            for (int i = 0; i < errors.length; i++) {
                if (errors[i] > 0 && errors[i] >= worst / 4) {
                    panels.get(i).split(resolution(from, to), finer);
                    made++;
                } else {
                    finer.add(panels.get(i));
                }
            }
            if (finer.isEmpty()) {
                break;
            }
            panels = finer;
        }
        return panels;
    }

    /** Returns what a panel adds to the error of the mean over this width, or 0 if it is good enough. */
    double error(Panel panel, double width) {
        Spectrum spectrum = panel.spectrum();
        double error = Math.max(spectrum.errorOf(Rule.LOBATTO), LEAST_ERROR * spectrum.top()) * (panel.width() / width);
        double size = Math.max(scale, panel.largest());
        double floor = Math.max(Noise.MARGIN * noise, 8 * (Math.ulp(size) + panel.roundingOfPoints()));
        return error > tolerance * size && spectrum.top() > floor ? error : 0;
    }
}
