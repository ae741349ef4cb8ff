package org.cepstra.bench;

import java.util.List;
import java.util.stream.Stream;

/** Every workload, in the order of the report. */
final class Catalogue {
    private Catalogue() {}

    static List<Workload> workloads(Digits digits) {
        return List.of(
                new FftWorkload(256),
                new FftWorkload(512),
                new FftWorkload(1024),
                new SpectrumWorkload(),
                FrontEndWorkload.mfcc(),
                FrontEndWorkload.lpcc(),
                FrontEndWorkload.of("third-octave-bank"),
                FrontEndWorkload.of("eih"),
                new AutocorrelationWorkload(),
                new VqWorkload(256, 24),
                new VqWorkload(1024, 39),
                TrellisWorkload.beside(false, 8, 4),
                TrellisWorkload.beside(false, 64, 8),
                TrellisWorkload.beside(true, 8, 10),
                TrellisWorkload.beside(true, 64, 8),
                new DtwWorkload(),
                new KMeansWorkload(),
                new ScoreDigitsWorkload(digits),
                new Scaling(
                        "score-digits-2-threads",
                        new ScoreDigitsWorkload(digits, 2),
                        1,
                        "1-thread",
                        new ScoreDigitsWorkload(digits, 1),
                        1.8),
                Scaling.tenfold("scale-frames", TrellisWorkload.banded(8, 10), 1, TrellisWorkload.banded(8, 1)),
                Scaling.tenfold("scale-states", TrellisWorkload.banded(80, 1), 10, TrellisWorkload.banded(8, 1)),
                Scaling.tenfold(
                        "scale-files", new ScoreFilesWorkload(digits, 3000), 1, new ScoreFilesWorkload(digits, 300)),
                new ConcurrentWorkload(digits, true),
                new ConcurrentWorkload(digits, false),
                new RequestWorkload(digits, false),
                new TrainColdWorkload(digits),
                new RecognizeColdWorkload(digits),
                new CorpusRunWorkload(digits, 300_000),
                new ConnectedWorkload(new An4(digits), true),
                new ConnectedWorkload(new An4(digits), false),
                new SparkWorkload(digits, 300_000, false));
    }

    /** A workload by name, among those above and their baselines. */
    static Workload find(String name, Digits digits) {
        return workloads(digits).stream()
                .flatMap(workload -> Stream.concat(Stream.of(workload), baselines(workload)))
                .filter(workload -> workload.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static Stream<Workload> baselines(Workload workload) {
        return workload.peers().stream()
                .flatMap(peer ->
                        peer instanceof Peer.Baseline baseline ? Stream.of(baseline.workload()) : Stream.empty());
    }
}
