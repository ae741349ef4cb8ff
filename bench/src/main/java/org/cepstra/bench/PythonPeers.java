package org.cepstra.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Runs the Python peers through {@code peers.py}. That script's docstring describes the protocol. */
final class PythonPeers {
    private static final Map<String, String> HOW_TO_GET = Map.of(
            "numpy", "apt install python3-numpy libopenblas0",
            "faiss", "apt install python3-faiss",
            "librosa", "pip install librosa, or put it on PYTHONPATH",
            "sptk", "apt install sptk python3-numpy",
            "hmmlearn", "pip install hmmlearn, or put it on PYTHONPATH");

    private final Path work;
    private final Map<String, Optional<Installation>> installations = new HashMap<>();

    private record Installation(String python, String version) {}

    PythonPeers(Path work) throws IOException {
        this.work = work;
        for (String script : List.of("peers.py", "digits.py")) {
            try (InputStream source = Objects.requireNonNull(PythonPeers.class.getResourceAsStream(script))) {
                Files.copy(source, work.resolve(script), StandardCopyOption.REPLACE_EXISTING);
            }
        }
    }

    Peer.Library library(String module) {
        return new Peer.Library(
                () -> find(module).map(Installation::version),
                HOW_TO_GET.get(module) + "; CEPSTRA_PYTHON names the interpreter");
    }

    /**
     * Finds an interpreter that has the module. Debian's packages install into the system's Python, which may not be
     * the first on the PATH.
     */
    private Optional<Installation> find(String module) {
        List<String> pythons = Optional.ofNullable(System.getenv("CEPSTRA_PYTHON"))
                .map(List::of)
                .orElse(List.of("python3", "/usr/bin/python3"));
        return installations.computeIfAbsent(
                module,
                _ -> pythons.stream()
                        .flatMap(python -> probe(python, module).stream())
                        .findFirst());
    }

    private Optional<Installation> probe(String python, String module) {
        try {
            return Optional.of(new Installation(
                    python,
                    Processes.run(List.of(python, work.resolve("peers.py").toString(), "--version", module))
                            .strip()));
        } catch (IllegalStateException absent) {
            return Optional.empty();
        }
    }

    /** Checks the peer's answer, then returns the seconds of one run. */
    double measure(Workload workload, Peer.InPython peer, double[] expected, Effort effort) throws IOException {
        Path folder = Files.createTempDirectory(work, peer.driver());
        peer.inputs().write(folder);
        boolean cold = workload.description().kind() == Workload.Kind.COLD;
        Path errors = folder.resolve("errors");
        long start = System.nanoTime();
        ProcessBuilder builder = new ProcessBuilder(
                        find(peer.name()).orElseThrow().python,
                        work.resolve("peers.py").toString(),
                        peer.driver(),
                        folder.toString())
                .redirectError(errors.toFile());
        // Stop glibc from returning NumPy's temporary arrays to the system. The page faults that this causes would take
        // longer than the arithmetic.
        builder.environment().put("MALLOC_TRIM_THRESHOLD_", "1000000000");
        builder.environment().put("MALLOC_MMAP_THRESHOLD_", "1000000000");
        Process driver = builder.start();
        try (BufferedReader replies = driver.inputReader(StandardCharsets.UTF_8);
                Writer requests = driver.outputWriter(StandardCharsets.UTF_8)) {
            for (int variants = Integer.parseInt(reply(replies, errors)); variants > 0; variants--) {
                workload.check(peer.name(), expected, Data.read(folder.resolve("answer" + (variants - 1))));
            }
            if (cold || !effort.isTimed()) {
                return (System.nanoTime() - start) / 1e9;
            }
            requests.write(effort.iterations() + " " + effort.iterationMillis() / 1000.0 + "\n");
            requests.flush();
            return Double.parseDouble(reply(replies, errors));
        } finally {
            driver.destroy();
            driver.onExit().join();
        }
    }

    private static String reply(BufferedReader replies, Path errors) throws IOException {
        String line = replies.readLine();
        if (line == null) {
            throw new IllegalStateException(
                    "a Python driver failed: " + Files.readString(errors).strip());
        }
        return line;
    }
}
