package org.cepstra.corpus.reading;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.cepstra.corpus.Listener;
import org.cepstra.corpus.Utterance;
import org.cepstra.featurefile.FeatureMatrix;
import org.cepstra.features.FrontEnd;
import org.cepstra.features.frontends.Piecewise;
import org.cepstra.features.pipeline.Analyzer;
import org.cepstra.features.transform.Calibration;
import org.cepstra.features.transform.FrameSums;
import org.cepstra.features.transform.Moments;
import org.cepstra.features.transform.SpeakerMoments;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;
import org.cepstra.parallel.Workers;
import org.jspecify.annotations.Nullable;

/** The features of a corpus's files, in order. */
public final class CorpusFeatures {
    private final List<Utterance> corpus;
    private final Analyzer analyzer;
    private final Workers workers;

    private record Result(FeatureMatrix matrix, @Nullable LongFeatures files) {}

    public CorpusFeatures(List<Utterance> corpus, Analyzer analyzer, Workers workers) {
        this.corpus = corpus;
        this.analyzer = analyzer;
        this.workers = workers;
    }

    /** Passes over them. Failures are left for {@link #forEach} to report. */
    public FrameSums.Source source() {
        return FrameSums.Source.of(sums -> read(
                Listener.SILENT,
                (utterance, matrix) ->
                        matrix.pieces().forEach(piece -> sums.accept(utterance.speaker(), piece.data()))));
    }

    /** Gives each usable file's features, which hold only during that call, and tells the listener of the others. */
    public void forEach(Calibration calibration, Listener listener, BiConsumer<Utterance, FeatureMatrix> results) {
        SpeakerMoments speakers = calibration.speakers(source());
        int dimension = calibration.dimension(analyzer.frontEnd());
        read(listener, (utterance, raw) -> {
            Moments known = speakers.of(utterance.speaker());
            Moments moments = known != null ? known : new Moments(raw.columns());
            if (known == null && !calibration.changesNothing()) {
                raw.pieces().forEach(piece -> moments.add(piece.data()));
            }
            results.accept(
                    utterance,
                    new FeatureMatrix(
                            raw.rows(),
                            dimension,
                            Piecewise.map(
                                    raw.pieces(),
                                    piece -> Batch.of(calibration.apply(piece.data(), moments), dimension))));
        });
    }

    private void read(Listener listener, BiConsumer<Utterance, FeatureMatrix> results) {
        new CorpusReader<>(analyzer, 1, workers, new Extraction())
                .read(corpus, 0, "reading", listener, (utterance, result) -> {
                    try (var _ = result.files) {
                        results.accept(utterance, result.matrix);
                    }
                });
    }

    private final class Extraction implements CorpusReader.Work<Result> {
        @Override
        public List<Result> apply(List<Clip> clips, Scratch scratch) {
            return analyzer.extract(Clip.inputs(clips), scratch).matrices().stream()
                    .map(matrix -> new Result(
                            FeatureMatrix.of(Batch.of(matrix, analyzer.design().width())), null))
                    .toList();
        }

        @Override
        public Optional<Result> applyInPieces(Utterance utterance, Consumer<String> warnings) throws IOException {
            if (analyzer.needsWholeSignal() || analyzer.frontEnd().name().equals(FrontEnd.EXTERNAL)) {
                return Optional.empty();
            }
            LongFeatures files = new LongFeatures(analyzer, utterance);
            return Optional.of(new Result(files.compute(warnings), files));
        }
    }
}
