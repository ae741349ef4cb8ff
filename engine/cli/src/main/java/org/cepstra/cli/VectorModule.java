package org.cepstra.cli;

/**
 * Loads {@code jdk.incubator.vector} into the running JVM. It uses the internal call with which the JDK loads its own
 * agent modules.
 *
 * <p>The documented way, {@code --add-modules}, has two costs. It prints a warning on every run, which no flag turns
 * off. It also slows start-up, because it disables the archived module graph.
 */
public final class VectorModule {
    private VectorModule() {}

    /**
     * Loads the module, and returns false if this JVM does not allow that. The SIMD backend then tells the user which
     * flag to give.
     */
    public static boolean load() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, "jdk.incubator.vector");
            return true;
        } catch (ReflectiveOperationException refused) {
            return false;
        }
    }
}
