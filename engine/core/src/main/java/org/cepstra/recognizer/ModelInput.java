package org.cepstra.recognizer;

import java.util.List;
import org.cepstra.audio.Audio;
import org.cepstra.corpus.Utterance;
import org.cepstra.corpus.reading.ClipReader;
import org.cepstra.corpus.reading.CorpusFeatures;
import org.cepstra.corpus.reading.Recordings;
import org.cepstra.features.pipeline.Analyzer;
import org.cepstra.features.pipeline.Input;
import org.cepstra.features.transform.FeatureTransform;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Scratch;
import org.cepstra.parallel.Workers;

/** Takes audio to the features that one model sees, on one backend. Threads may share an instance. */
final class ModelInput {
    final Analyzer analyzer;
    private final Model model;
    private final int leastFrames;
    private final FeatureTransform unknownSpeaker;

    /** Audio that gives fewer than {@code leastFrames} frames is refused with an {@link IllegalArgumentException}. */
    ModelInput(Model model, int leastFrames, Backend backend) {
        this.model = model;
        this.leastFrames = leastFrames;
        analyzer = new Analyzer(model.frontEnd(), backend);
        unknownSpeaker = model.data.calibration().unknownSpeakers().of(null);
    }

    /** Prepares a recording whose speaker is unknown. */
    Input of(Audio audio, Scratch scratch) {
        return analyzer.fit(analyzer.input(audio, scratch), leastFrames).with(unknownSpeaker);
    }

    /** Prepares the first samples of an array without copying them. The analyzer must take plain samples. */
    Input of(float[] samples, int length) {
        return analyzer.fit(analyzer.plainInput(samples, length), leastFrames).with(unknownSpeaker);
    }

    /** Returns a reader that gives each clip its speaker's transform. Finding those may take a pass over the corpus. */
    ClipReader reader(List<Utterance> corpus, Workers workers) {
        List<Utterance> named = model.frontEnd().normalizesBySpeaker()
                ? corpus.stream()
                        .filter(utterance -> utterance.speaker() != null && Recordings.isRepeatable(utterance))
                        .toList()
                : List.of();
        return new ClipReader(
                analyzer, leastFrames, new CorpusFeatures(analyzer, model.data.calibration()).speakers(named, workers));
    }
}
