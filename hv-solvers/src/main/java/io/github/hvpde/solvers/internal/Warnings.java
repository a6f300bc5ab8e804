package io.github.hvpde.solvers.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A run's doubts about its result. Each topic is kept and logged once. */
public final class Warnings {
    private static final String LOGGER = "io.github.hvpde.solvers";

    private final boolean lifted;
    private final Map<String, String> byTopic = new LinkedHashMap<>();

    /** Takes whether the caller has asked to run without checks, so that nothing is kept. */
    public Warnings(boolean lifted) {
        this.lifted = lifted;
    }

    /** Returns whether a warning on this topic would be kept. Ask before building its text. */
    public synchronized boolean wants(String topic) {
        return !lifted && !byTopic.containsKey(topic);
    }

    /** Adds a warning that says what is doubtful, where, and what to do. */
    public synchronized void add(String topic, String message) {
        if (wants(topic)) {
            byTopic.put(topic, message);
            System.getLogger(LOGGER).log(System.Logger.Level.WARNING, message);
        }
    }

    /** Takes back a warning that the run has since disproved. */
    public synchronized void withdraw(String topic) {
        byTopic.remove(topic);
    }

    public synchronized List<String> list() {
        return List.copyOf(byTopic.values());
    }

    public synchronized Map<String, String> byTopic() {
        return new LinkedHashMap<>(byTopic);
    }

    /** Takes over a saved run's warnings, which were logged when they arose. */
    public synchronized void addSaved(Map<String, String> saved) {
        byTopic.putAll(saved);
    }
}
