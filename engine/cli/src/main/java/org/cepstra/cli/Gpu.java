package org.cepstra.cli;

import org.cepstra.kernels.Backends;

/** The backend that is built only where its SDK is, and so cannot itself say how to get it. */
final class Gpu {
    static final String BACKEND = "tornado";
    static final String HOW_TO_GET =
            "install the TornadoVM SDK 5.2.0-jdk25 for OpenCL and set TORNADOVM_HOME; see docs/gpu.md";

    private Gpu() {}

    static boolean isBuilt() {
        return Backends.providers().stream()
                .anyMatch(provider -> provider.name().equals(BACKEND));
    }
}
