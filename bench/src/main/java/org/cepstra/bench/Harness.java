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
import org.cepstra.kernels.BackendProvider;
import org.cepstra.kernels.Backends;

/** Runs one workload on every side that is here, one after another, and refuses a side whose answer is wrong. */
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
        device = DeviceRun.start(digits);
    }

    @Override
    public void close() {
        device.ifPresent(DeviceRun::close);
    }

    /** The peers that have run. */
    Map<String, String> versions() {
        return versions;
    }

    Comparison run(Workload workload) throws IOException {
        Optional<String> obstacle = workload.obstacle();
        if (obstacle.isPresent()) {
            return new Comparison(
                    workload.name(), workload.item(), 0, List.of(), List.of("not run: " + obstacle.get()));
        }
        double onReference = 0;
        if (workload.kind() == Workload.Kind.KERNEL) {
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
            // The reference is timed as it gives the right answer. Its runs are too long to need a JVM of their own.
            boolean timed = backend.equals(Comparison.REFERENCE) && workload.kind() == Workload.Kind.KERNEL;
            Jmh.Timing timing =
                    timed ? new Jmh.Timing(onReference, Double.NaN) : time(workload, backend, expected, effort);
            measurements.add(measurement(workload, backend, true, timed ? workload.referenceTarget() : 0, timing));
        }
        if (workload.kind() == Workload.Kind.KERNEL && device.isPresent()) {
            DeviceRun.Result result = device.get().measure(workload, effort);
            measurements.add(
                    measurement(workload, DeviceRun.BACKEND, true, 0, new Jmh.Timing(result.seconds(), Double.NaN))
                            .with(result.parts()));
        }
        for (Peer peer : workload.peers()) {
            switch (peer) {
                case Peer.InJvm library -> {
                    if (isInstalled(peer, library.library(), notes)) {
                        measurements.add(measurement(
                                workload,
                                peer.name(),
                                false,
                                peer.target(),
                                time(workload, peer.name(), expected, effort)));
                    }
                }
                case Peer.InPython driver -> {
                    if (isInstalled(peer, python.library(peer.name()), notes)) {
                        Jmh.Timing timing =
                                new Jmh.Timing(python.measure(workload, driver, expected, effort), Double.NaN);
                        measurements.add(measurement(workload, peer.name(), false, peer.target(), timing));
                    }
                }
                case Peer.RealTime _ ->
                    measurements.add(new Measurement(peer.name(), false, peer.target(), 1, Double.NaN, Map.of()));
                case Peer.Baseline baseline -> {
                    Workload other = baseline.workload();
                    Jmh.Timing timing = time(other, Backends.best().name(), publishExpected(other), effort);
                    measurements.add(measurement(other, peer.name(), false, peer.target(), timing));
                }
            }
        }
        return new Comparison(workload.name(), workload.item(), workload.flopsPerItem(), measurements, notes);
    }

    private double[] publishExpected(Workload workload) throws IOException {
        Path file = JobBenchmark.expectedFile(digits.work(), workload.name());
        if (!Files.exists(file)) {
            Data.write(file, workload.expected());
        }
        return Data.read(file);
    }

    private List<String> backends(Workload workload) {
        if (workload.kind() != Workload.Kind.KERNEL) {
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

    private Jmh.Timing time(Workload workload, String side, double[] expected, Effort chosen) throws IOException {
        if (chosen.isTimed() && workload.kind() != Workload.Kind.COLD) {
            return side.equals(Comparison.HELD_TO_AVX2)
                    ? Jmh.measure(workload, "simd", List.of("-XX:UseAVX=2"), digits, chosen)
                    : Jmh.measure(workload, side, List.of(), digits, chosen);
        }
        Job job = JobBenchmark.job(workload, side);
        double took = seconds(job.run());
        double first = job.counted().applyAsDouble(took);
        workload.check(side, expected, job.answer().get());
        // A long cold job runs once, as its peer does.
        int repeats = took < 1 ? chosen.iterations() : 0;
        return new Jmh.Timing(
                DoubleStream.generate(() -> seconds(job.run())).limit(repeats).reduce(first, Math::min), Double.NaN);
    }

    /** The best of as many runs as fit a time, and at least one. */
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

    private static Measurement measurement(
            Workload workload, String side, boolean ours, double target, Jmh.Timing timing) {
        int items = workload.items();
        return new Measurement(side, ours, target, timing.seconds() / items, timing.bytes() / items, Map.of());
    }
}
