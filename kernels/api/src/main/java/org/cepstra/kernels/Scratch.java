package org.cepstra.kernels;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Working memory that the caller owns and lends to kernels. It lets kernels be immutable, and allocate nothing once it
 * has grown large enough. One scratch serves any number of kernels, but only one thread at a time. No result depends on
 * what the scratch held before.
 */
public final class Scratch {
    private final Map<Class<?>, Object> parts = new HashMap<>();

    /** Creates an empty scratch, which grows as kernels use it. */
    public Scratch() {}

    /**
     * Returns this scratch's one object of the given type, and calls the factory to create it on first use. Kernels
     * keep their working memory in such objects; callers of kernels do not need this method.
     */
    public <T> T part(Class<T> type, Supplier<T> factory) {
        Object part = parts.get(type);
        if (part == null) {
            part = factory.get();
            parts.put(type, part);
        }
        return type.cast(part);
    }
}
