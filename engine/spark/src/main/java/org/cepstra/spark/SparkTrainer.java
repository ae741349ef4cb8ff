package org.cepstra.spark;

import org.apache.spark.sql.Dataset;
import org.cepstra.corpus.Listener;
import org.cepstra.io.InputException;
import org.cepstra.kernels.Backends;
import org.cepstra.parallel.Workers;
import org.cepstra.recognizer.Model;
import org.cepstra.recognizer.Trainer;
import org.cepstra.recognizer.TrainingOptions;

/**
 * Trains on a cluster. The algorithms are {@link Trainer}'s own, and executors add up the statistics that threads do,
 * so the model is the one that a single machine would make, but for the order of those sums.
 */
public final class SparkTrainer {
    private final TrainingOptions training;
    private final SparkOptions options;

    /**
     * What training gave.
     *
     * @param backend what the executors ran on; several are joined by {@code +}
     */
    public record Result(Model model, long items, long failed, String backend) {}

    public SparkTrainer(TrainingOptions training) {
        this(training, SparkOptions.defaults());
    }

    public SparkTrainer(TrainingOptions training, SparkOptions options) {
        this.training = training;
        this.options = options;
    }

    /**
     * Trains on data like that of {@link SparkRecognizer}, with a column {@code label} or {@code speaker}. Its rows
     * must come in the same order each time that they are computed. The listener hears of the first thousand failures.
     *
     * @throws InputException if there are no labels, a label has no usable recording, or a lexicon cannot be read
     * @throws IllegalArgumentException if the options do not suit the method or the data
     */
    public Result train(Dataset<?> data, Listener listener) throws InputException {
        return train(new ClusterCorpus(data, options), listener);
    }

    Result train(ClusterCorpus corpus, Listener listener) throws InputException {
        try (Workers workers = new Workers(Runtime.getRuntime().availableProcessors())) {
            // The corpus reads itself on the executors, so the driver's backend computes nothing.
            Model model = new Trainer(training, Backends.named("reference"), workers).train(corpus, listener);
            return new Result(model, corpus.size(), corpus.notes.failed, corpus.notes.backend());
        }
    }
}
