package org.cepstra.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.cepstra.kernels.BackendProvider;
import org.cepstra.kernels.Backends;

/** The public corpora and golden files, which are not part of the repository. */
public final class TestData {
    private TestData() {}

    /** A file of the data folder. Without that folder the calling test is skipped. */
    public static Path file(String name) {
        Path beside = Path.of(System.getProperty("cepstra.root"), "../shared/data");
        Path folder = Optional.ofNullable(System.getenv("CEPSTRA_TEST_DATA"))
                .map(Path::of)
                .orElse(beside);
        assumeTrue(Files.isDirectory(folder), "needs " + name + "; set CEPSTRA_TEST_DATA");
        return folder.resolve(name);
    }

    /** Every backend that can run here. */
    public static Stream<String> backends() {
        return Backends.providers().stream()
                .filter(provider -> provider.obstacle().isEmpty())
                .map(BackendProvider::name);
    }
}
