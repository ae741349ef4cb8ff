package org.cepstra.simd;

import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Decides from HotSpot's flags whether it will turn Vector API calls into vector instructions. */
final class JvmSupport {
    private JvmSupport() {}

    /**
     * Returns why this JVM will not emit vector instructions, or nothing if it will.
     *
     * @param flags gives the value of a HotSpot flag, or "" for a flag that this JVM lacks
     */
    static Optional<String> obstacle(String architecture, UnaryOperator<String> flags) {
        boolean hasC2 = !flags.apply("MaxVectorSize").isEmpty()
                && flags.apply("UseCompiler").equals("true")
                && !flags.apply("CompilationMode").equals("quick-only")
                && (flags.apply("TieredCompilation").equals("false") || number(flags, "TieredStopAtLevel") >= 4);
        if (!hasC2) {
            return Optional.of("the C2 compiler is off; drop -Xint, -XX:TieredStopAtLevel and the like");
        }
        if (Set.of("amd64", "x86_64").contains(architecture)) {
            if (number(flags, "UseAVX") < 2) {
                return Optional.of("AVX2 is missing or off; check -XX:UseAVX and the virtual machine's CPU model");
            }
        } else if (!architecture.equals("aarch64")) {
            return Optional.of("it needs x86-64 or AArch64, and this is " + architecture);
        }
        if (!flags.apply("UseFMA").equals("true")) {
            return Optional.of("FMA is missing or off; check -XX:UseFMA and the virtual machine's CPU model");
        }
        if (number(flags, "MaxVectorSize") < 16) {
            return Optional.of("vectors are held below 128 bits; drop -XX:MaxVectorSize");
        }
        return Optional.empty();
    }

    private static int number(UnaryOperator<String> flags, String name) {
        String value = flags.apply(name);
        return value.isEmpty() ? 0 : Integer.parseInt(value);
    }
}
