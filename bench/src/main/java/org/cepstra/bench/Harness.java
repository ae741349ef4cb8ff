package org.cepstra.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.cepstra.bench.Measurement.Timing;
import org.cepstra.kernels.BackendProvider;
import org.cepstra.kernels.Backends;

/** Runs a workload on each available backend and peer in turn, and throws if any of them gives a wrong answer. */
final class Harness implements AutoCloseable {

    private final Digits digits;
    private final Effort effort;
    private final PythonPeers python;
    private final Optional<DeviceRun> device;
    private final Map<String, String> versions = new TreeMap<>();

    Harness(Digits digits, Effort effort) throws IOException {
        this.digits = digits;
        this.effort = effort;
        python = new PythonPeers(digits.work());
        device = DeviceRun.start(digits, true);
    }

    @Override
    public void close() {
        device.ifPresent(DeviceRun::close);
    }

    /** Returns the version of each peer that has run, by name. */
    Map<String, String> versions() {
        return versions;
    }

    Comparison run(Workload workload) throws IOException {
        Workload.Description description = workload.description();
        boolean isKernel = description.kind() == Workload.Kind.KERNEL;
        Optional<String> obstacle = workload.obstacle();
        if (obstacle.isPresent()) {
            return new Comparison(
                    workload.name(), description.item(), 0, List.of(), List.of("not run: " + obstacle.get()));
        }
        double onReference = 0;
        if (isKernel) {
            Job job = workload.on(Backends.named(Comparison.REFERENCE));
            onReference = leastSeconds(job.run(), effort.iterations() * effort.iterationMillis() / 1000.0);
            Data.write(
                    JobBenchmark.expectedFile(digits.work(), workload.name()),
                    job.answer().get());
        }
        double[] expected = publishExpected(workload);

        List<Measurement> measurements = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        for (String backend : backends(workload)) {
            // The reference was timed above, while it computed the expected answer. Its runs are long enough to be
            // timed without a separate JVM.
            boolean timed = backend.equals(Comparison.REFERENCE) && isKernel;
            Timing timing = timed ? new Timing(onReference) : time(workload, backend, expected, effort);
            measurements.add(
                    Measurement.ofBackend(backend, timed ? workload.referenceTarget() : 0, timing.perItem(workload)));
        }
        if (isKernel && device.isPresent()) {
            DeviceRun.Result result = device.get().measure(workload, effort);
            Timing timing = new Timing(result.seconds());
            measurements.add(Measurement.ofBackend(DeviceRun.BACKEND, 0, timing).with(result.parts()));
        }
        for (Peer peer : workload.peers()) {
            timePeer(workload, peer, expected, notes)
                    .ifPresent(timing -> measurements.add(Measurement.ofPeer(peer, timing)));
        }
        return new Comparison(workload.name(), description.item(), workload.flopsPerItem(), measurements, notes);
    }

    /** Returns a peer's cost for one item. If the peer is not installed, it adds a note and returns nothing. */
    private Optional<Timing> timePeer(Workload workload, Peer peer, double[] expected, List<String> notes)
            throws IOException {
        return switch (peer) {
            case Peer.InJvm library ->
                isInstalled(peer, library.library(), notes)
                        ? Optional.of(
                                time(workload, peer.name(), expected, effort).perItem(workload))
                        : Optional.empty();
            case Peer.InPython driver ->
                isInstalled(peer, python.library(peer.name()), notes)
                        ? Optional.of(new Timing(python.measure(workload, driver, expected, effort)).perItem(workload))
                        : Optional.empty();
            case Peer.RealTime _ -> Optional.of(new Timing(1));
            case Peer.Baseline baseline -> {
                Workload other = baseline.workload();
                Timing timing = time(other, Backends.best().name(), publishExpected(other), effort);
                yield Optional.of(timing.perItem(other));
            }
        };
    }

    private double[] publishExpected(Workload workload) throws IOException {
        Path file = JobBenchmark.expectedFile(digits.work(), workload.name());
        if (!Files.exists(file)) {
            Data.write(file, workload.expected());
        }
        return Data.read(file);
    }

    private List<String> backends(Workload workload) {
        if (workload.description().kind() != Workload.Kind.KERNEL) {
            return List.of(Backends.best().name());
        }
        List<String> names = Backends.providers().stream()
                .filter(provider -> provider.obstacle().isEmpty())
                .map(BackendProvider::name)
                .collect(Collectors.toCollection(ArrayList::new));
        boolean widerThanAvx2 = names.contains("simd")
                && Backends.named("simd").lanes() > 8
                && !"aarch64".equals(System.getProperty("os.arch"));
        if (widerThanAvx2 && effort.isTimed()) {
            names.add(names.indexOf("simd") + 1, Comparison.HELD_TO_AVX2);
        }
        return names;
    }

    private boolean isInstalled(Peer peer, Peer.Library library, List<String> notes) {
        Optional<String> version = library.version().get();
        version.ifPresentOrElse(
                found -> versions.put(peer.name(), found),
                () -> notes.add(peer.name() + " is not installed: " + library.howToGet()));
        return version.isPresent();
    }

    private Timing time(Workload workload, String side, double[] expected, Effort chosen) throws IOException {
        if (chosen.isTimed() && workload.description().kind() != Workload.Kind.COLD) {
            return side.equals(Comparison.HELD_TO_AVX2)
                    ? Jmh.measure(workload, "simd", List.of("-XX:UseAVX=2"), digits, chosen)
                    : Jmh.measure(workload, side, List.of(), digits, chosen);
        }
        Job job = JobBenchmark.job(workload, side);
        double took = seconds(job.run());
        double first = job.counted().applyAsDouble(took);
        workload.check(side, expected, job.answer().get());
        // A cold job that takes a second or more runs only once, as its peer does.
        int repeats = took < 1 ? chosen.iterations() : 0;
        return new Timing(
                DoubleStream.generate(() -> seconds(job.run())).limit(repeats).reduce(first, Math::min));
    }

    /** Repeats a job for {@code budget} seconds, and at least once. Returns its shortest time in seconds. */
    static double leastSeconds(Runnable run, double budget) {
        double least = Double.POSITIVE_INFINITY;
        double spent = 0;
        do {
            double seconds = seconds(run);
            least = Math.min(least, seconds);
            spent += seconds;
        } while (spent < budget);
        return least;
    }

    private static double seconds(Runnable run) {
        long start = System.nanoTime();
        run.run();
        return (System.nanoTime() - start) / 1e9;
    }
}
