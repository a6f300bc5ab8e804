package io.github.hvpde.solvers;

import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A law that has the components and the flux of another. */
abstract class DelegatingLaw implements ConservationLaw {
    final ConservationLaw law;

    DelegatingLaw(ConservationLaw law) {
        this.law = law;
    }

    @Override
    public int components() {
        return law.components();
    }

    @Override
    public List<String> componentNames() {
        return law.componentNames();
    }

    @Override
    public void flux(double[] u, double[] flux) {
        law.flux(u, flux);
    }

    @Override
    public double maxWaveSpeed(double[] u) {
        return law.maxWaveSpeed(u);
    }

    @Override
    public Optional<Characteristics> characteristics() {
        return law.characteristics();
    }

    @Override
    public List<PositiveQuantity> positiveQuantities() {
        return law.positiveQuantities();
    }

    @Override
    public Set<Integer> reflectedComponents() {
        return law.reflectedComponents();
    }

    @Override
    public void fluxes(StateBatch batch) {
        law.fluxes(batch);
    }

    @Override
    public void jacobianProducts(StateBatch batch) {
        law.jacobianProducts(batch);
    }
}
