package org.cepstra.recognizer.recipes;

import java.io.Reader;
import java.util.List;
import java.util.Optional;
import org.cepstra.asr.data.LocalData;
import org.cepstra.asr.data.TrainingData;
import org.cepstra.corpus.Listener;
import org.cepstra.corpus.Utterance;
import org.cepstra.corpus.reading.FrontEndChoice;
import org.cepstra.kernels.Backend;
import org.cepstra.parallel.Workers;
import org.cepstra.recognizer.Trainer;

/**
 * A corpus that can be turned into training data. A list of utterances that also implements this interface is asked to
 * read itself, which is how a cluster takes the work over from the {@link Trainer}.
 */
public interface TrainingCorpus {
    /**
     * Lists all utterances with their labels and speakers. Only those that {@link #needsHeader} picks must be readable
     * on this machine.
     */
    List<Utterance> utterances();

    /** Computes the features, and reports each failure to the listener. Returns nothing if every utterance fails. */
    Optional<TrainingData> extract(Extraction extraction, Listener listener);

    /** Tells whether an utterance's header will be read to choose the front end, in a corpus of the given size. */
    static boolean needsHeader(long index, long size) {
        return FrontEndChoice.isSampled(index, size);
    }

    /** Returns the list itself if it can read itself, and otherwise a corpus that is read on this machine. */
    static TrainingCorpus of(List<Utterance> corpus, Backend backend, Workers workers) {
        if (corpus instanceof TrainingCorpus own) {
            return own;
        }
        return new TrainingCorpus() {
            @Override
            public List<Utterance> utterances() {
                return corpus;
            }

            @Override
            public Optional<TrainingData> extract(Extraction extraction, Listener listener) {
                LocalData data = LocalData.filled(backend, workers, empty -> {
                    Extraction.Reader reader = extraction.new Reader(backend, empty::add);
                    reader.read(corpus, 0, workers, listener);
                    reader.flush();
                });
                return data.features().iterator().hasNext() ? Optional.of(data) : Optional.empty();
            }
        };
    }
}
