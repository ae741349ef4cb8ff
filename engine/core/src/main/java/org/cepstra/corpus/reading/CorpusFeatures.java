package org.cepstra.corpus.reading;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.cepstra.audio.Audio;
import org.cepstra.corpus.Listener;
import org.cepstra.corpus.Utterance;
import org.cepstra.featurefile.FeatureMatrix;
import org.cepstra.features.FrontEnd;
import org.cepstra.features.frontends.Piecewise;
import org.cepstra.features.pipeline.Analyzer;
import org.cepstra.features.pipeline.Features;
import org.cepstra.features.transform.Calibration;
import org.cepstra.features.transform.FeatureTransform;
import org.cepstra.features.transform.FrameSums;
import org.cepstra.features.transform.SpeakerTransforms;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;
import org.cepstra.parallel.Workers;
import org.jspecify.annotations.Nullable;

/** Computes the features of whole corpora, whose recordings may be of any length. Immutable. */
public final class CorpusFeatures {
    private final Analyzer analyzer;
    private final Calibration calibration;

    /** The features of one utterance. Those of a long recording lie in temporary files, which must be closed. */
    private record Result(FeatureMatrix matrix, @Nullable LongFeatures files) {}

    /**
     * Makes an instance that neither normalises by speaker nor projects on principal components, even if the front
     * end's settings ask for that.
     */
    public CorpusFeatures(FrontEnd frontEnd, Backend backend) {
        this(new Analyzer(frontEnd, backend), Calibration.NONE);
    }

    public CorpusFeatures(Analyzer analyzer, Calibration calibration) {
        this.analyzer = analyzer;
        this.calibration = calibration;
    }

    /** Returns an instance that does normalise and project, with what it has learnt from this corpus. */
    public CorpusFeatures calibratedOn(List<Utterance> corpus, Workers workers) {
        return new CorpusFeatures(analyzer, Calibration.learn(analyzer.frontEnd(), source(corpus, workers)));
    }

    /** Computes the features of one recording, as if it were the whole corpus that the front end learns from. */
    public Batch calibratedAlone(Audio audio) {
        float[] plain = analyzer.extract(audio).data();
        Calibration own = Calibration.learn(analyzer.frontEnd(), FrameSums.Source.of(sums -> sums.accept(null, plain)));
        return Batch.of(own.unknownSpeakers().of(null).apply(plain), own.dimension(analyzer.frontEnd()));
    }

    /** Returns the number of values in each frame of the results. */
    public int dimension() {
        return calibration.dimension(analyzer.frontEnd());
    }

    /** Returns the transform of each speaker of a corpus. That takes a pass over it if speakers are normalised. */
    public SpeakerTransforms speakers(List<Utterance> corpus, Workers workers) {
        return calibration.speakers(source(corpus, workers));
    }

    /**
     * Gives the features of each usable utterance to {@code results}, in order, and reports the others to the listener.
     * A matrix is valid only during the call that receives it.
     */
    public void forEach(
            List<Utterance> corpus, Workers workers, Listener listener, BiConsumer<Utterance, FeatureMatrix> results) {
        SpeakerTransforms speakers = speakers(corpus, workers);
        read(corpus, workers, listener, (utterance, raw) -> {
            FeatureTransform transform = speakers.of(utterance.speaker(), raw.pieces());
            Iterable<Batch> pieces =
                    Piecewise.map(raw.pieces(), piece -> Batch.of(transform.apply(piece.data()), dimension()));
            results.accept(utterance, new FeatureMatrix(raw.rows(), dimension(), pieces));
        });
    }

    /** These passes are silent about failures, which the final pass reports. */
    private FrameSums.Source source(List<Utterance> corpus, Workers workers) {
        return FrameSums.Source.of(sums -> read(
                corpus,
                workers,
                Listener.SILENT,
                (utterance, matrix) ->
                        matrix.pieces().forEach(piece -> sums.accept(utterance.speaker(), piece.data()))));
    }

    private void read(
            List<Utterance> corpus, Workers workers, Listener listener, BiConsumer<Utterance, FeatureMatrix> results) {
        new CorpusReader<>(new ClipReader(analyzer, 1), workers, new RawFeatures())
                .read(corpus, 0, "reading", listener, (utterance, result) -> {
                    try (var _ = result.files) {
                        results.accept(utterance, result.matrix);
                    }
                });
    }

    private final class RawFeatures implements CorpusReader.Work<Result> {
        @Override
        public List<Result> apply(List<Clip> clips, Scratch scratch) {
            Features features = analyzer.extract(Clip.inputs(clips), scratch);
            return features.matrices().stream()
                    .map(matrix -> new Result(
                            FeatureMatrix.of(Batch.of(matrix, features.frames().columns())), null))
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
