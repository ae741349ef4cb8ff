package org.cepstra.simd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JvmSupportTest {
    private static final Map<String, String> HEALTHY = Map.of(
            "MaxVectorSize", "32",
            "UseCompiler", "true",
            "CompilationMode", "default",
            "TieredCompilation", "true",
            "TieredStopAtLevel", "4",
            "UseAVX", "2",
            "UseFMA", "true");

    @ParameterizedTest
    @CsvSource({
        "amd64, UseCompiler, false, C2",
        "amd64, TieredStopAtLevel, 1, C2",
        "amd64, CompilationMode, quick-only, C2",
        "amd64, MaxVectorSize, '', C2",
        "amd64, UseAVX, 1, AVX2",
        "amd64, UseFMA, false, FMA",
        "amd64, MaxVectorSize, 8, 128 bits",
        "s390x, UseAVX, '', s390x"
    })
    void namesTheObstacle(String architecture, String flag, String value, String reason) {
        assertThat(obstacle(architecture, flag, value).orElseThrow()).contains(reason);
    }

    @ParameterizedTest
    @CsvSource({"amd64, UseAVX, 3", "x86_64, TieredCompilation, false", "aarch64, UseAVX, ''"})
    void acceptsAHealthyJvm(String architecture, String flag, String value) {
        assertThat(obstacle(architecture, flag, value)).isEmpty();
    }

    private static Optional<String> obstacle(String architecture, String flag, String value) {
        return JvmSupport.obstacle(architecture, name -> name.equals(flag) ? value : HEALTHY.get(name));
    }
}
