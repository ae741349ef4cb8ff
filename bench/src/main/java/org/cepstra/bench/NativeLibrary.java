package org.cepstra.bench;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** A shared library, called through {@code java.lang.foreign}. */
@SuppressWarnings("restricted")
record NativeLibrary(SymbolLookup symbols) {
    /** Loads the first of the named libraries that is installed. */
    static Optional<NativeLibrary> find(String... names) {
        return Stream.of(names).flatMap(name -> load(name).stream()).findFirst();
    }

    private static Optional<NativeLibrary> load(String name) {
        try {
            return Optional.of(new NativeLibrary(SymbolLookup.libraryLookup(name, Arena.global())));
        } catch (IllegalArgumentException absent) {
            return Optional.empty();
        }
    }

    MethodHandle function(String name, FunctionDescriptor type, Linker.Option... options) {
        return Linker.nativeLinker().downcallHandle(symbols.findOrThrow(name), type, options);
    }

    /** Calls a function through a slow generic path. Use it only for calls that are not timed. */
    static Object call(MethodHandle function, Object... arguments) {
        try {
            return Objects.requireNonNullElse(function.invokeWithArguments(arguments), "");
        } catch (Throwable failure) {
            throw new IllegalStateException(failure);
        }
    }

    static String text(MemorySegment pointer) {
        return pointer.reinterpret(Long.MAX_VALUE).getString(0);
    }

    /** Copies values to native memory that is aligned to a cache line and is never freed. */
    static MemorySegment aligned(float[] values) {
        return Arena.global().allocate((long) Float.BYTES * values.length, 64).copyFrom(MemorySegment.ofArray(values));
    }
}
