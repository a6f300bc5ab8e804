package io.github.hvpde.core.internal;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Checks that the library's jars are of one version. They share internal packages, so a mix would otherwise fail late
 * and obscurely, or give wrong results. A jar's version is read from the {@code pom.properties} that Maven puts in it.
 */
public final class Versions {
    private static final List<String> ARTIFACTS =
            List.of("hv-core", "hv-analysis", "hv-formula", "hv-solvers", "hv-testkit", "hv-io", "hv-mpi");

    private Versions() {}

    /** Throws a {@link LinkageError} if the jars that this class can see differ in version. */
    public static void requireSame(Class<?> caller) {
        ClassLoader loader = caller.getClassLoader();
        if (loader == null) {
            return;
        }
        List<String> jars = new ArrayList<>();
        Set<String> versions = new HashSet<>();
        for (String artifact : ARTIFACTS) {
            String version = versionOf(artifact, loader);
            if (version != null) {
                jars.add(artifact + " " + version);
                versions.add(version);
            }
        }
        if (versions.size() > 1) {
            throw new LinkageError("The hvpde jars are of mixed versions: " + String.join(", ", jars)
                    + ". Use one version for all of them, for example by importing io.github.hvpde:hv-bom.");
        }
    }

    /** Returns null for a module that is absent, or is not in a jar. */
    private static @Nullable String versionOf(String artifact, ClassLoader loader) {
        String name = "META-INF/maven/io.github.hvpde/" + artifact + "/pom.properties";
        try (InputStream stream = loader.getResourceAsStream(name)) {
            if (stream == null) {
                return null;
            }
            Properties properties = new Properties();
            properties.load(stream);
            return properties.getProperty("version");
        } catch (IOException unreadable) {
            throw new LinkageError("The version of " + artifact + " cannot be read; replace its jar.", unreadable);
        }
    }
}
