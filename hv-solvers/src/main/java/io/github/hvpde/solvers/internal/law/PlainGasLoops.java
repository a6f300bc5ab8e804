package io.github.hvpde.solvers.internal.law;

/** The dearest loops of {@link GasLoops}, to the same bits, in pieces short enough for JDK 17 to vectorise. */
final class PlainGasLoops extends GasLoops {
    private final double[] volumes;
    private final double[] velocities;
    private final double[] crossVelocities;
    private final double[] pressures;
    private final double[] changes;
    private final double[] energyChanges;
    private final LawLoops loops = new LawLoops();

    PlainGasLoops(int length) {
        volumes = new double[length];
        velocities = new double[length];
        crossVelocities = new double[length];
        pressures = new double[length];
        changes = new double[length];
        energyChanges = new double[length];
    }

    private void findVelocities(double[][] u, int from, int to) {
        double[] volume = volumes, v = velocities, density = u[0], momentum = u[1];
        for (int i = from; i < to; i++) {
            double inverse = 1 / density[i];
            volume[i] = inverse;
            v[i] = momentum[i] * inverse;
        }
    }

    @Override
    void linearise(
            double gamma,
            double[][] u,
            double[][] direction,
            double[][] flux,
            double[][] product,
            double[] speed,
            int from,
            int to) {
        int last = u.length - 1;
        findVelocities(u, from, to);
        findFluxes(gamma, u, flux, speed, from, to);
        double[] volume = volumes, v = velocities, p = pressures, densityTimesDv = changes, total = u[last];
        double[] dDensity = direction[0], dMomentum = direction[1], dTotal = direction[last], dEnergy = dTotal;
        double[] dMomentumFlux = product[1], dEnergyFlux = product[last];
        for (int c = 2; c < last; c++) {
            carryChange(u[c], direction, c, product[c], dEnergy, from, to);
            dEnergy = energyChanges;
        }
        double heatRatio = gamma - 1;
        for (int i = from; i < to; i++) {
            densityTimesDv[i] = dMomentum[i] - v[i] * dDensity[i];
        }
        for (int i = from; i < to; i++) {
            double dAdvected = v[i] * (dMomentum[i] + densityTimesDv[i]);
            double dp = (dEnergy[i] - dAdvected * 0.5) * heatRatio;
            dEnergyFlux[i] = v[i] * (dTotal[i] + dp);
            dMomentumFlux[i] = dAdvected + dp;
        }
        for (int i = from; i < to; i++) {
            dEnergyFlux[i] += (total[i] + p[i]) * volume[i] * densityTimesDv[i];
        }
        System.arraycopy(dMomentum, from, product[0], from, to - from);
    }

    /** Writes the change of the flux of a momentum across the line, and takes that of its energy off {@code dEnergy}. */
    private void carryChange(
            double[] momentum, double[][] direction, int c, double[] dFlux, double[] dEnergy, int from, int to) {
        double[] v = velocities, w = crossVelocities, densityTimesDw = changes, rest = energyChanges;
        double[] dDensity = direction[0], dAlong = direction[1], dMomentum = direction[c];
        loops.multiply(momentum, volumes, w, from, to);
        for (int i = from; i < to; i++) {
            densityTimesDw[i] = dMomentum[i] - w[i] * dDensity[i];
        }
        for (int i = from; i < to; i++) {
            dFlux[i] = v[i] * densityTimesDw[i] + w[i] * dAlong[i];
        }
        for (int i = from; i < to; i++) {
            rest[i] = dEnergy[i] - w[i] * (dMomentum[i] + densityTimesDw[i]) * 0.5;
        }
    }

    private void findFluxes(double gamma, double[][] u, double[][] flux, double[] speed, int from, int to) {
        int last = u.length - 1;
        double[] volume = volumes, v = velocities, p = pressures;
        double[] momentum = u[1], total = u[last], energy = total, momentumFlux = flux[1], energyFlux = flux[last];
        for (int c = 2; c < last; c++) {
            double[] across = u[c], carried = flux[c];
            for (int i = from; i < to; i++) {
                double w = across[i] * volume[i];
                double rest = energy[i] - across[i] * w * 0.5;
                carried[i] = momentum[i] * w;
                p[i] = rest;
            }
            energy = p;
        }
        double heatRatio = gamma - 1;
        for (int i = from; i < to; i++) {
            double advected = momentum[i] * v[i];
            double pressure = (energy[i] - advected * 0.5) * heatRatio;
            p[i] = pressure;
            momentumFlux[i] = advected + pressure;
        }
        for (int i = from; i < to; i++) {
            energyFlux[i] = (total[i] + p[i]) * v[i];
        }
        for (int i = from; i < to; i++) {
            speed[i] = Math.sqrt(p[i] * volume[i] * gamma) + Math.abs(v[i]);
        }
        for (int i = from; i < to; i++) {
            if (p[i] <= 0) {
                speed[i] = Double.NaN;
            }
        }
        System.arraycopy(momentum, from, flux[0], from, to - from);
    }

    @Override
    void damp(double gamma, double[][] u, double[][] mismatch, double[] speed, double[][] rate, int from, int to) {
        int last = u.length - 1;
        findVelocities(u, from, to);
        findContact(gamma, u, mismatch, speed, from, to);
        double[] v = velocities, w = crossVelocities, sound = pressures, contact = changes, shear = energyChanges;
        double[] dDensity = mismatch[0], densityRate = rate[0], momentumRate = rate[1], energyRate = rate[last];
        for (int c = 0; c <= last; c++) {
            loops.damp(speed, mismatch[c], rate[c], from, to);
        }
        for (int i = from; i < to; i++) {
            densityRate[i] += contact[i];
        }
        for (int i = from; i < to; i++) {
            double carried = contact[i] * v[i];
            double kinetic = carried * v[i] * 0.5;
            momentumRate[i] += carried;
            energyRate[i] += kinetic;
        }
        for (int c = 2; c < last; c++) {
            double[] dMomentum = mismatch[c], acrossRate = rate[c];
            loops.multiply(u[c], volumes, w, from, to);
            for (int i = from; i < to; i++) {
                shear[i] = sound[i] * (dMomentum[i] - w[i] * dDensity[i]);
            }
            for (int i = from; i < to; i++) {
                acrossRate[i] += shear[i] + contact[i] * w[i];
            }
            for (int i = from; i < to; i++) {
                energyRate[i] += w[i] * (shear[i] + contact[i] * w[i] * 0.5);
            }
        }
    }

    /** Leaves the speed of sound in {@link #pressures}, and what the contact wave is given back in {@link #changes}. */
    private void findContact(double gamma, double[][] u, double[][] mismatch, double[] speed, int from, int to) {
        double[] volume = volumes, v = velocities, sound = pressures, contact = changes;
        double[] dDensity = mismatch[0], dHeat = mismatch[u.length - 1];
        for (int c = 1; c < u.length - 1; c++) {
            double[] momentum = u[c], dMomentum = mismatch[c];
            for (int i = from; i < to; i++) {
                double w = momentum[i] * volume[i];
                contact[i] = dHeat[i] - w * (dMomentum[i] - w * dDensity[i] * 0.5);
            }
            dHeat = contact;
        }
        double heatRatio = gamma - 1;
        for (int i = from; i < to; i++) {
            sound[i] = speed[i] - Math.abs(v[i]);
        }
        for (int i = from; i < to; i++) {
            contact[i] = sound[i] * dDensity[i] - contact[i] * heatRatio / sound[i];
        }
    }
}
