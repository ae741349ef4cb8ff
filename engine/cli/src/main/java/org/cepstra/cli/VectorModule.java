package org.cepstra.cli;

/**
 * Loads {@code jdk.incubator.vector} into the running JVM, by the internal call with which the JDK loads its own agent
 * modules. The documented {@code --add-modules} prints a warning on every run that no flag turns off, and starts slower
 * because it disables the archived module graph.
 */
public final class VectorModule {
    private VectorModule() {}

    /** Returns false if this JVM does not allow it. The SIMD backend then says which flag to give. */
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
