package org.cepstra.kernels;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Working memory that belongs to the caller, so that kernels are immutable and allocate nothing once it has grown.
 * One serves any number of kernels, but only one thread at a time. No result depends on what it held before.
 */
public final class Scratch {
    private final Map<Class<?>, Object> parts = new HashMap<>();

    /** Empty; it grows with use. */
    public Scratch() {}

    /** For those who write kernels: the one object of this type here, made on first use. */
    public <T> T part(Class<T> type, Supplier<T> factory) {
        Object part = parts.get(type);
        if (part == null) {
            part = factory.get();
            parts.put(type, part);
        }
        return type.cast(part);
    }
}
