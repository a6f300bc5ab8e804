package io.github.hvpde.benchmarks;

/** Stands for other code in the JVM that uses the Vector API, and so fills its type profiles with other species. */
final class OtherSpecies {
    private OtherSpecies() {}

    static void use() {
        try {
            Class.forName(OtherSpecies.class.getPackageName() + ".VectorNoise")
                    .asSubclass(Runnable.class)
                    .getConstructor()
                    .newInstance()
                    .run();
        } catch (ReflectiveOperationException absent) {
            throw new IllegalStateException("This measurement needs the Vector API.", absent);
        }
    }
}
