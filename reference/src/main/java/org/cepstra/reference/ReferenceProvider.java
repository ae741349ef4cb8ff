package org.cepstra.reference;

import java.util.Optional;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.BackendProvider;

/** Offers the reference backend, which runs on any JVM. */
public final class ReferenceProvider implements BackendProvider {
    @Override
    public String name() {
        return ReferenceBackend.NAME;
    }

    @Override
    public int priority() {
        return 0;
    }

    @Override
    public Optional<String> obstacle() {
        return Optional.empty();
    }

    @Override
    public String description() {
        return "scalar Java, double precision";
    }

    @Override
    public Backend create() {
        return new ReferenceBackend();
    }
}
