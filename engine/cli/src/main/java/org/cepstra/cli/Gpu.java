package org.cepstra.cli;

import org.cepstra.kernels.Backends;

/** The TornadoVM backend can be compiled only where its SDK is. When it is absent, this class says why. */
final class Gpu {
    static final String BACKEND = "tornado";

    private Gpu() {}

    static boolean isBuilt() {
        return Backends.providers().stream()
                .anyMatch(provider -> provider.name().equals(BACKEND));
    }

    /** Says what is missing, for a backend that {@link #isBuilt is not built}. */
    static String obstacle() {
        String fromLauncher = System.getProperty("cepstra.gpu.obstacle");
        if (fromLauncher != null) {
            return fromLauncher;
        }
        String home = System.getenv("TORNADOVM_HOME");
        return home == null || home.isEmpty()
                ? "TORNADOVM_HOME is not set; set it to the TornadoVM SDK 5.2.0-jdk25 for OpenCL (see docs/gpu.md)"
                : "TORNADOVM_HOME is set, but cepstra-kernels-tornado is not on the class path; start Cepstra with"
                        + " bin/cepstra, which builds it";
    }

    /**
     * Sends {@code System.out} to standard error, because TornadoVM prints its warnings there. Results do not go
     * through {@code System.out}.
     */
    static void keepResultsClean() {
        if (ModuleLayer.boot().findModule("tornado.runtime").isPresent()) {
            System.setOut(System.err);
        }
    }
}
