package org.cepstra.tornado;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.foreign.ValueLayout;

/**
 * Keeps TornadoVM's native messages out of a program's results. Its C++ code reports every OpenCL error on {@code
 * std::cout}, even a harmless one such as a platform with no device. Java's own output does not go through that stream.
 */
final class NativeOutput {
    /** {@code std::ios::rdbuf()}, as the GNU C++ library names it. */
    private static final String GET_BUFFER = "_ZNKSt9basic_iosIcSt11char_traitsIcEE5rdbufEv";

    /** {@code std::ios::rdbuf(std::streambuf*)} */
    private static final String SET_BUFFER = "_ZNSt9basic_iosIcSt11char_traitsIcEE5rdbufEPSt15basic_streambufIcS1_E";

    private NativeOutput() {}

    /** Does {@code std::cout.rdbuf(std::cerr.rdbuf())}. Without the GNU C++ library, as on macOS, it does nothing. */
    @SuppressWarnings("restricted")
    static void sendToStandardError() {
        try {
            SymbolLookup library = SymbolLookup.libraryLookup("libstdc++.so.6", Arena.global());
            Linker linker = Linker.nativeLinker();
            // The streams are made by the first std::ios_base::Init, which is an empty object.
            linker.downcallHandle(
                            library.findOrThrow("_ZNSt8ios_base4InitC1Ev"),
                            FunctionDescriptor.ofVoid(ValueLayout.ADDRESS))
                    .invokeExact(Arena.global().allocate(1));
            FunctionDescriptor get = FunctionDescriptor.of(ValueLayout.ADDRESS, ValueLayout.ADDRESS);
            MemorySegment errors = (MemorySegment)
                    linker.downcallHandle(library.findOrThrow(GET_BUFFER), get).invokeExact(ios(library, "_ZSt4cerr"));
            MemorySegment _ = (MemorySegment) linker.downcallHandle(
                            library.findOrThrow(SET_BUFFER), get.appendArgumentLayouts(ValueLayout.ADDRESS))
                    .invokeExact(ios(library, "_ZSt4cout"), errors);
        } catch (Throwable unavailable) {
            System.getLogger("org.cepstra")
                    .log(System.Logger.Level.DEBUG, "native messages stay on standard output", unavailable);
        }
    }

    /** The {@code std::ios} within an {@code std::ostream} follows the stream's pointer to its virtual table. */
    private static MemorySegment ios(SymbolLookup library, String stream) {
        return MemorySegment.ofAddress(library.findOrThrow(stream).address() + ValueLayout.ADDRESS.byteSize());
    }
}
