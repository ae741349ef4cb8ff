package org.cepstra.recognizer;

import java.util.List;
import java.util.stream.IntStream;
import org.cepstra.audio.Audio;
import org.cepstra.corpus.Utterance;
import org.cepstra.corpus.reading.CorpusFeatures;
import org.cepstra.corpus.reading.Recordings;
import org.cepstra.features.pipeline.Analyzer;
import org.cepstra.features.pipeline.Features;
import org.cepstra.features.pipeline.Input;
import org.cepstra.features.transform.Calibration;
import org.cepstra.features.transform.SpeakerMoments;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;
import org.cepstra.parallel.Workers;

/** The way from audio to the features that a model sees, prepared on a backend. Immutable, and safe to share. */
final class ModelInput {

    final Analyzer analyzer;
    private final Model model;

    ModelInput(Model model, Backend backend) {
        this.model = model;
        analyzer = new Analyzer(model.frontEnd(), backend);
    }

    /** Throws {@link IllegalArgumentException} if it is too short for the model. */
    Input of(Audio audio, Scratch scratch) {
        return analyzer.fit(analyzer.input(audio, scratch), model.leastFrames());
    }

    /** Calibrated. They may lie in the scratch. */
    Features features(List<Input> inputs, Speakers speakers, Scratch scratch) {
        Features raw = analyzer.extract(inputs, scratch);
        Calibration calibration = model.data.calibration();
        return calibration.changesNothing()
                ? raw
                : Features.join(
                        IntStream.range(0, inputs.size())
                                .mapToObj(s -> calibration.apply(raw.matrix(s), speakers.at(s)))
                                .toList(),
                        model.dimension());
    }

    /** A pass over the corpus, if the model is normalised by speaker. */
    SpeakerMoments speakers(List<Utterance> corpus, Workers workers) {
        if (!model.frontEnd().normalizesBySpeaker()) {
            return SpeakerMoments.NONE;
        }
        List<Utterance> known = corpus.stream()
                .filter(utterance -> utterance.speaker() != null && Recordings.isRepeatable(utterance))
                .toList();
        return model.data.calibration().speakers(new CorpusFeatures(known, analyzer, workers).source());
    }

    /** One utterance's rows. */
    static Batch rows(Features features, int utterance) {
        return features.utterances().count() == 1
                ? features.frames()
                : Batch.of(features.matrix(utterance), features.frames().columns());
    }
}
