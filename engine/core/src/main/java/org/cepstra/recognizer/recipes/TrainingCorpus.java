package org.cepstra.recognizer.recipes;

import java.util.List;
import java.util.Optional;
import org.cepstra.asr.data.Blocker;
import org.cepstra.asr.data.LocalData;
import org.cepstra.asr.data.TrainingData;
import org.cepstra.corpus.Listener;
import org.cepstra.corpus.Utterance;
import org.cepstra.corpus.reading.FrontEndChoice;
import org.cepstra.features.pipeline.Analyzer;
import org.cepstra.kernels.Backend;
import org.cepstra.parallel.Workers;

/** A corpus that can be made into training data, wherever it lies. */
public interface TrainingCorpus {
    /** Every label and speaker is needed, but of the audio only the headers that {@link FrontEndChoice} samples. */
    List<Utterance> utterances();

    /** Reads it, and tells the listener of what fails; empty if everything does. */
    Optional<TrainingData> extract(Extraction extraction, Listener listener);

    /** One that is read on this machine. */
    static TrainingCorpus local(List<Utterance> corpus, Backend backend, Workers workers) {
        return new TrainingCorpus() {
            @Override
            public List<Utterance> utterances() {
                return corpus;
            }

            @Override
            public Optional<TrainingData> extract(Extraction extraction, Listener listener) {
                Analyzer analyzer = new Analyzer(extraction.frontEnd().frontEnd(), backend);
                LocalData data = LocalData.filled(backend, workers, empty -> {
                    Blocker blocks = new Blocker(
                            extraction.byLabel(), analyzer.frontEnd().dimension(), backend, empty::add);
                    extraction.read(corpus, 0, analyzer, workers, listener, blocks);
                    blocks.flush();
                });
                return data.features().iterator().hasNext() ? Optional.of(data) : Optional.empty();
            }
        };
    }
}
