package org.cepstra.recognizer;

import java.io.UncheckedIOException;
import java.util.List;
import org.cepstra.corpus.Listener;
import org.cepstra.corpus.Utterance;
import org.cepstra.io.InputException;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Backends;
import org.cepstra.parallel.Workers;
import org.cepstra.recognizer.recipes.Recipe;
import org.cepstra.recognizer.recipes.TrainingCorpus;

/**
 * Trains a {@link Model} from labelled recordings. On one backend and machine, equal inputs give equal bytes. Features
 * that outgrow a third of the heap go to a temporary file. If that cannot be written, an
 * {@link UncheckedIOException} says so.
 *
 * {@snippet :
 * List<Utterance> corpus = Corpus.read(Path.of("train.tsv"));
 * Model model = new Trainer(TrainingOptions.defaults()).train(corpus);
 * model.save(Path.of("words.model"));
 * }
 */
public final class Trainer {
    private final Recipe recipe;
    private final Backend backend;
    private final Workers workers;

    /**
     * On the caller's thread, and the fastest CPU backend.
     *
     * @throws IllegalArgumentException if the options set something that their method does not have
     */
    public Trainer(TrainingOptions options) {
        this(options, Backends.best(), new Workers(1));
    }

    /**
     * On the caller's choice of backend and threads.
     *
     * @throws IllegalArgumentException if the options set something that their method does not have
     */
    public Trainer(TrainingOptions options, Backend backend, Workers workers) {
        recipe = new Recipe(options);
        this.backend = backend;
        this.workers = workers;
    }

    /** As {@link #train(List, Listener)} does with {@link Listener#LOGGING}. */
    public Model train(List<Utterance> corpus) throws InputException {
        return train(corpus, Listener.LOGGING);
    }

    /**
     * Trains on the recordings that can be used, and tells the listener of the others.
     *
     * @throws InputException if there are no labels, a label has no usable recording, or a lexicon cannot be read
     * @throws IllegalArgumentException if the options do not suit the corpus; the message says how
     */
    public Model train(List<Utterance> corpus, Listener listener) throws InputException {
        return new Model(recipe.train(TrainingCorpus.local(corpus, backend, workers), workers, listener));
    }
}
